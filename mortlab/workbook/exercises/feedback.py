"""Tell a learner whether an answer is right, and name the mistake when it is a usual one."""

import difflib
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from mortlab.ages import Floats
from mortlab.errors import DataError
from mortlab.workbook.exercises import Key, all_exercises
from mortlab.workbook.figures.look import PALETTE, callout

Verdict = Literal["right", "wrong", "unanswered"]
HEADINGS = {
    "right": ("Right.", PALETTE[2]),
    "wrong": ("Not yet.", PALETTE[1]),
    "unanswered": ("Your turn.", PALETTE[6]),
}
WRONG_SCALES = {
    -1: "The size is right, but the sign is not.",
    100: "That is 100 times too large. Is it a percentage?",
    1000: "That is 1,000 times too large. Is it per 1,000?",
    100_000: "That is 100,000 times too large. Divide by the radix.",
    0.01: "That is 100 times too small. Does the question ask for a percentage?",
    0.001: "That is 1,000 times too small. Does the question ask for it per 1,000?",
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """The result of `check`. It is true if the answer is right."""

    verdict: Verdict
    message: str

    def __bool__(self) -> bool:
        return self.verdict == "right"

    def __repr__(self) -> str:
        return f"{HEADINGS[self.verdict][0]} {self.message}"

    def _repr_html_(self) -> str:
        heading, colour = HEADINGS[self.verdict]
        return callout(heading, self.message, colour)


UNANSWERED = Feedback("unanswered", "Replace each ... with your own code, then run the cell.")


def check(exercise: str, answer: Any) -> Feedback:
    """Mark the answer to an exercise, without giving the right one away.

    Parameters
    ----------
    exercise : str
        The id printed in the lesson.
    answer : number, sequence or function
        What the exercise asks for. A function is tried on inputs of the exercise's choosing.

    Returns
    -------
    Feedback

    Examples
    --------
    >>> check("00-reaching-65", 24718 / 100000).verdict
    'wrong'
    >>> check("00-reaching-65", ...)
    Your turn. Replace each ... with your own code, then run the cell.
    """
    exercises = all_exercises()
    if exercise not in exercises:
        close = difflib.get_close_matches(str(exercise), exercises, n=1)
        guess = f" Did you mean {close[0]!r}?" if close else ""
        raise DataError(f"There is no exercise {exercise!r}.{guess}")
    if _is_blank(answer):
        return UNANSWERED
    key = exercises[exercise]()
    if key.arguments is not None:
        if not callable(answer):
            return Feedback("wrong", "Pass the function itself: its name, with no brackets.")
        try:
            answer = answer(*key.arguments)
        except Exception as error:
            return Feedback("wrong", f"Your function raised {type(error).__name__}: {error}")
        if _is_blank(answer):
            return UNANSWERED
        if answer is None:
            return Feedback("wrong", "Your function returns nothing. Is `return` missing?")
    return _mark(key, answer)


def _is_blank(answer: Any) -> bool:
    parts = answer if isinstance(answer, list | tuple) else [answer]
    return any(part is Ellipsis for part in parts)


def _mark(key: Key, answer: Any) -> Feedback:
    expected = np.asarray(key.expected, dtype=float).squeeze()
    wanted = "one number" if expected.size == 1 else f"{expected.size} numbers"
    try:
        given = np.asarray(answer, dtype=float).squeeze()
    except (TypeError, ValueError):
        return Feedback("wrong", f"The answer should be {wanted}, not a {type(answer).__name__}.")

    def matches(values: Floats, target: Any) -> bool:
        target = np.asarray(target, dtype=float).squeeze()
        return values.shape == target.shape and np.allclose(values, target, key.rtol, key.atol)

    if matches(given, expected):
        return Feedback("right", key.remark)
    distances = {
        message: np.abs(given - np.asarray(wrong, dtype=float).squeeze()).sum()
        for message, wrong in key.mistakes.items()
        if matches(given, wrong)
    }
    if distances:
        return Feedback("wrong", min(distances, key=distances.__getitem__))
    if given.shape != expected.shape:
        return Feedback("wrong", f"The answer should be {wanted}; yours has {given.size}.")
    if not np.isfinite(given).all():
        return Feedback("wrong", "There is a missing or infinite value. Look for an open group.")
    for factor, message in WRONG_SCALES.items():
        if matches(given / factor, expected):
            return Feedback("wrong", message)
    if expected.size > 1:
        off = np.flatnonzero(~np.isclose(given, expected, key.rtol, key.atol))
        where = f"{len(off)} of the {expected.size} values differ, the first at position {off[0]}"
        return Feedback("wrong", f"{where} (counting from 0). The hint may help.")
    return Feedback("wrong", f"That is too {'high' if given > expected else 'low'}. Try the hint.")
