"""A Sphinx extension for the notes: search that needs no accents, and last touches to a page."""

import unicodedata
from typing import Any

from sphinx.search.en import SearchEnglish


class AccentsOptional(SearchEnglish):
    """Indexes "generación" as "generacion" too."""

    def split(self, input: str) -> list[str]:
        words = super().split(input)
        letters = (unicodedata.normalize("NFD", word) for word in words if not word.isascii())
        return words + [
            "".join(c for c in word if not unicodedata.combining(c)) for word in letters
        ]


def _finish_page(
    _app: Any, _page: str, _template: str, context: dict[str, Any], _tree: Any
) -> None:
    body = context.get("body", "")
    # A screen reader would say this in place of the fold's own words.
    context["body"] = body.replace(' aria-label="Toggle hidden content"', "")
    # Sphinx loads MathJax only for mathematics that it saw, and a prediction's is not among them.
    context["has_maths_elements"] = context.get("has_maths_elements") or 'class="math' in body


def setup(app: Any) -> dict[str, bool]:
    app.add_search_language(AccentsOptional)
    app.connect("html-page-context", _finish_page, priority=100)
    return {"parallel_read_safe": True}
