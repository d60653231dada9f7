"""Read an answer in whatever form came naturally: a list, a Series, a dict, a label or text."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import islice
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd

from mortlab.workbook.exercises.keys import Target
from mortlab.workbook.exercises.replies import REPLIES, listed

# The notes' script is given these same patterns.
PATTERNS = {
    "number": r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?)(%|years?)?",
    "fraction": r"([+-]?[0-9]+(?:\.[0-9]+)?)/([0-9]*[1-9][0-9]*)",
    "ages": r"([0-9]+)(?:(?:-|a|to)[0-9]+|\+)",
    "thousands": r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?",
    "comma": r"[+-]?[0-9.]*,[0-9]+(?:%|years?)?",
}
MOST_NUMBERS = 100_000  # so that an endless generator is refused


class Unreadable(Exception):
    """The answer is not in a form that can be marked. The message is for the learner."""


def is_blank(answer: Any) -> bool:
    if isinstance(answer, Mapping):
        answer = list(answer.values())
    if isinstance(answer, list | tuple):
        return any(map(is_blank, answer))
    return answer is Ellipsis


def plain_label(label: object) -> str:
    """Without case, accents or punctuation, so that "(B)" is "b"."""
    letters = unicodedata.normalize("NFKD", str(label).casefold())
    return " ".join(
        re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    )


def read_label(answer: Any) -> str:
    items = list(islice(_leaves(answer), 2))
    return plain_label(items[0]) if len(items) == 1 else ""


def read_numbers(answer: Any, target: Target) -> list[float]:
    """The numbers of an answer, in the order of its key's parts."""
    count = len(target.expected)
    wanted = "one number" if count == 1 else f"{count} numbers"
    wanted += f" ({listed(target.parts)})" if count > 1 and target.parts else ""
    if isinstance(answer, Set) and len(answer) > 1:
        raise Unreadable("A set has no order. Use round or square brackets.")
    items = list(islice(_leaves(_in_order(answer, target)), MOST_NUMBERS))
    try:
        numbers = [
            _number(item, target.expected[min(n, count - 1)]) for n, item in enumerate(items)
        ]
    except (TypeError, ValueError, OverflowError):
        kind = next(
            (type(i).__name__ for i in items if not isinstance(i, Real | str)), "number so large"
        )
        raise Unreadable(f"The answer should be {wanted}, not a {kind}.") from None

    if len(numbers) == count or any(len(numbers) == len(m) for m in target.mistakes.values()):
        return numbers
    if count == 1 and numbers and np.allclose(numbers, numbers[0], target.rtol, target.atol):
        return numbers[:1]  # several routes to one number
    whole = sum(isinstance(item, Integral) for item in items)
    if isinstance(answer, tuple | list) and 0 < 2 * (len(numbers) - count) <= whole:
        raise Unreadable(
            f"The answer should be {wanted}; yours has {len(numbers)}. Python splits a number at "
            "a decimal comma, or a thousands comma. Write 2.5 and 12000."
        )
    raise Unreadable(f"The answer should be {wanted}; yours has {len(numbers)}.")


def read_text(text: str, expected: float) -> float:
    """A number as someone would type it. `expected` settles what "12%" or "1,234" means."""
    plain = re.sub(r"[−–]", "-", re.sub(r"\s", "", text.lower()))
    if re.fullmatch(PATTERNS["thousands"], plain) and abs(expected) >= 1000:
        plain = plain.replace(",", "")
    if re.fullmatch(PATTERNS["comma"], plain):
        raise Unreadable(REPLIES["comma"])
    if number := re.fullmatch(PATTERNS["number"], plain):
        value = float(number[1])
        is_share = number[2] == "%" and abs(value / 100 - expected) < abs(value - expected)
        return value / 100 if is_share else value
    if fraction := re.fullmatch(PATTERNS["fraction"], plain):
        return float(fraction[1]) / float(fraction[2])
    if (ages := re.fullmatch(PATTERNS["ages"], plain)) and expected % 1 == 0:
        return float(ages[1])
    raise Unreadable(REPLIES["unreadable"].format(text=f'"{text.strip()}"'))


def _number(item: Any, expected: float) -> float:
    if isinstance(item, str):
        return read_text(item, expected)
    if isinstance(item, np.complexfloating):  # `float` would drop the imaginary part
        raise TypeError
    return float(item.left if isinstance(item, pd.Interval) else item)


def _in_order(answer: Any, target: Target) -> Any:
    """Put labelled values where their labels say, if each label picks out one part."""
    if isinstance(answer, pd.DataFrame) and 1 in answer.shape and answer.size > 1:
        answer = answer.squeeze()
    if not isinstance(answer, Mapping | pd.Series):
        return answer
    pairs = list(answer.items())
    if len(pairs) == 1 and len(target.expected) == 2:
        return pairs[0]  # such as {45: 66402}
    words = [set(plain_label(part).split()) for part in target.parts]
    places = [
        [place for place, part in enumerate(words) if set(plain_label(label).split()) <= part]
        for label, _ in pairs
    ]
    if sorted(places) == [[place] for place in range(len(words))]:
        pairs = [pairs[places.index([place])] for place in range(len(words))]
    return [value for _, value in pairs]


def _leaves(answer: Any) -> Iterator[Any]:
    if isinstance(answer, pd.DataFrame | np.ndarray):
        yield from np.asarray(answer).ravel()
    elif isinstance(answer, Iterable) and not isinstance(answer, str | bytes | type):
        for item in answer.values() if isinstance(answer, Mapping) else answer:
            yield from _leaves(item)
    else:
        yield answer
