"""A question to guess at, with its answer and the reason for it."""

import html
from collections.abc import Sequence
from dataclasses import dataclass

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from mortlab.arguments import as_list, require_kind, require_number
from mortlab.errors import DataError


@dataclass(frozen=True, repr=False)
class Prediction:
    """See `predict`. With no `choices`, the learner guesses a number."""

    question: str
    answer: str | float
    explanation: str
    choices: Sequence[str] = ()
    unit: str = ""

    def __post_init__(self) -> None:
        for name in ("question", "explanation", "unit"):
            require_kind(name, getattr(self, name), str, "text")
        object.__setattr__(
            self, "choices", [str(each) for each in as_list("choices", self.choices)]
        )
        if self.choices and str(self.answer) not in self.choices:
            raise DataError(f"answer={self.answer!r} must be one of the choices, word for word.")
        if not self.choices and isinstance(self.answer, str):
            raise DataError("An answer in words needs choices=[...] to be picked from.")
        if not self.choices:
            require_number("answer", self.answer)

    def __repr__(self) -> str:
        return f"Predict first. {' '.join(self.question.split())}"

    def question_html(self) -> str:
        return _rendered(f"**Predict first.** {self.question}")

    def outcome_html(self, guess: str) -> str:
        """The guess beside the answer, and then the explanation."""
        answer = str(self.answer) if self.choices else f"{float(self.answer):,.6g}"
        unit = html.escape(self.unit if self.unit in ("", "%") else f" {self.unit}")
        return (
            f'<p><span class="mortlab-said">You said: <strong>{html.escape(guess)}</strong>{unit}'
            f"<br></span>The answer: <strong>{html.escape(answer)}</strong>{unit}</p>"
            + _rendered(self.explanation)
        )


def _rendered(text: str) -> str:
    """Markdown and mathematics become HTML; any HTML in the text stays text."""

    def delimited(tex: str, options: dict[str, bool]) -> str:
        return (r"\[{}\]" if options["display_mode"] else r"\({}\)").format(html.escape(tex))

    markdown = MarkdownIt("commonmark", {"html": False})
    markdown.use(dollarmath_plugin, allow_space=False, allow_digits=False, renderer=delimited)
    # Text written inside a function is indented, which Markdown would take for code.
    return str(markdown.render("\n".join(line.strip() for line in text.splitlines())))
