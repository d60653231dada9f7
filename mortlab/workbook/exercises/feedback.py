"""The reply to an answer, as a value and as the learner sees it."""

from dataclasses import dataclass, field
from typing import Literal

from mortlab.workbook.figures.look import PALETTE, callout

Verdict = Literal["right", "wrong", "unanswered"]
HEADINGS = {
    "right": ("Right.", PALETTE[2]),
    "wrong": ("Not yet.", PALETTE[1]),
    "unanswered": ("Your turn.", PALETTE[6]),
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """The result of `check`. It is true if the answer is right."""

    verdict: Verdict
    message: str
    markup: str = field(default="", compare=False)  # shown in place of the message, in the notes

    def __bool__(self) -> bool:
        return self.verdict == "right"

    def __repr__(self) -> str:
        return f"{HEADINGS[self.verdict][0]} {self.message}".strip()

    def _repr_html_(self) -> str:
        heading, colour = HEADINGS[self.verdict]
        return self.markup or callout(heading, self.message, colour)
