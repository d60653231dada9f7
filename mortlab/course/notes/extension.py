"""A Sphinx extension for the notes: search that needs no accents, and last touches to a page."""

import unicodedata
from pathlib import Path
from typing import Any

from sphinx.search import js_index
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


def _forget_removed_words(app: Any, failure: Exception | None) -> None:
    """After a partial build, the index still lists words that are on no page."""
    if failure is None:
        path = Path(app.outdir, "searchindex.js")
        index = js_index.loads(path.read_text(encoding="utf-8"))
        for kind in ("terms", "titleterms"):
            index[kind] = {word: pages for word, pages in index[kind].items() if pages != []}
        path.write_text(js_index.dumps(index), encoding="utf-8")


def setup(app: Any) -> dict[str, bool]:
    app.add_search_language(AccentsOptional)
    app.connect("html-page-context", _finish_page, priority=100)
    app.connect("build-finished", _forget_removed_words)
    return {"parallel_read_safe": True}
