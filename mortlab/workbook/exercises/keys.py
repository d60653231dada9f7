"""What an exercise accepts, and what it says to the answers that it does not."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from mortlab.arguments import require_kind, require_number
from mortlab.errors import DataError


@dataclass(frozen=True, repr=False)
class Key:
    """The right answer to an exercise, and the wrong ones worth recognising. Give it to `check`.

    A number is right if ``abs(given - expected) <= atol + rtol * abs(expected)``.

    Parameters
    ----------
    expected : number, sequence, dict, str or function
        A dict names the parts of the answer. Text makes a multiple-choice exercise, whose other
        choices are those in `mistakes`. A function is compared with the learner's on `trials`.
    remark : str
        Shown with a right answer.
    mistakes : dict
        From a reply to the wrong answer that earns it, in the same form as `expected`.
    rtol, atol : float
        The relative and the absolute tolerance.
    arguments : tuple, optional
        Asks for a function, which is called once with these and must return `expected`.
    trials : list of tuple
        The arguments to try a function on. Choose them so that a wrong method fails on one.
    parts : list of str
        A name for each number in the answer, such as "the forecast".
    also_right : dict
        From a remark to the result of another sound method.

    Examples
    --------
    >>> from mortlab.workbook import check
    >>> rate = Key(40 / 896, "Deaths over years lived.", {"That is a probability.": 40 / 200})
    >>> check(rate, 0.2)
    Not yet. That is a probability.
    >>> choice = Key("b", "Old towns bury more.", {"A crude rate is a rate.": "a"})
    >>> check(choice, "B")
    Right. Old towns bury more.
    >>> doubling = Key(lambda r: np.log(2) / r, "Exactly.", trials=[(0.01,), (0.5,)])
    >>> check(doubling, lambda r: 0.72 / r)
    Not yet. That is too high. Try the hint.
    Your function, given r=0.01, returned 72.
    """

    expected: Any
    remark: str = ""
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    rtol: float = 0.001
    atol: float = 0.0
    arguments: tuple[Any, ...] | None = None
    trials: Sequence[tuple[Any, ...]] = ()
    parts: Sequence[str] = ()
    also_right: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        require_kind("remark", self.remark, str, "text")
        for name, tolerance in {"rtol": self.rtol, "atol": self.atol}.items():
            require_number(name, tolerance)
        for name, replies in {"mistakes": self.mistakes, "also_right": self.also_right}.items():
            if not isinstance(replies, Mapping) or not all(isinstance(r, str) for r in replies):
                raise DataError(f"{name}= goes from a reply to its answer: {{'Halve it.': 4}}.")
        if isinstance(self.expected, Mapping) and not self.parts:
            object.__setattr__(self, "parts", [str(name) for name in self.expected])
        others = [*self.mistakes.values(), *self.also_right.values()]
        if callable(self.expected):
            if not self.trials or not all(isinstance(trial, tuple) for trial in self.trials):
                raise DataError("A function needs inputs to be tried on: trials=[(1, 2), (3, 4)].")
        elif self.trials:
            raise DataError("With trials=, the expected answer must be a function.")
        elif self.kind == "choice":
            if not self.mistakes or not all(isinstance(other, str) for other in others):
                raise DataError("Give each wrong choice a reason: mistakes={'Why not.': 'a'}.")
        else:
            count = len(_numbers(self.expected, self.parts))
            if self.parts and len(self.parts) != count:
                raise DataError(f"parts= names {len(self.parts)} numbers; the answer has {count}.")
            if not count or not np.isfinite(_numbers(self.expected, self.parts)).all():
                raise DataError("The expected answer is empty, missing or infinite.")
            for other in others:
                _numbers(other, self.parts)

    def __repr__(self) -> str:
        return f"<Key: {self.kind}>"  # never the answer

    @property
    def kind(self) -> Literal["numbers", "choice", "function"]:
        """What the exercise asks for."""
        if callable(self.expected) or self.arguments is not None:
            return "function"
        return "choice" if isinstance(self.expected, str) else "numbers"


def _numbers(answer: Any, parts: Sequence[str]) -> list[float]:
    if isinstance(answer, Mapping):
        named = {str(name): value for name, value in answer.items()}
        answer = [named[name] for name in (parts if set(parts) == set(named) else named)]
    try:
        return list(map(float, np.asarray(answer, dtype=float).ravel()))
    except (TypeError, ValueError):
        raise DataError(f"A key's answers must be numbers, and {answer!r} is not.") from None


@dataclass(frozen=True)
class Target:
    """A key's answers to one question, as flat lists of numbers."""

    expected: list[float]
    right: dict[str, list[float]]  # by remark; `expected` comes first
    mistakes: dict[str, list[float]]
    parts: list[str]
    rtol: float
    atol: float


def target_of(key: Key, trial: tuple[Any, ...] = ()) -> Target:
    """The numbers that a key holds, or that its functions return on one trial."""

    def flat(answer: Any) -> list[float]:
        return _numbers(answer(*deepcopy(trial)) if callable(answer) else answer, key.parts)

    right = {key.remark: flat(key.expected)}
    right |= {remark: flat(answer) for remark, answer in key.also_right.items()}
    mistakes = {}
    for reply, answer in key.mistakes.items():
        # A wrong method need not work on every trial.
        with suppress(ArithmeticError, LookupError, ValueError), np.errstate(all="ignore"):
            if np.isfinite(numbers := flat(answer)).all():
                mistakes[reply] = numbers
    return Target(flat(key.expected), right, mistakes, list(key.parts), key.rtol, key.atol)
