"""Compare numbers with a key's, and say the most useful true thing about them.

`course/notes/static/marking.js` does the same in the notes, and a test holds the two together.
"""

import math
from collections.abc import Callable, Sequence
from itertools import permutations

from mortlab.workbook.exercises.keys import Target
from mortlab.workbook.exercises.replies import REPLIES, WRONG_SCALES, listed, part_names, sentence

Test = Callable[[float, float], bool]  # of a given number and a wanted one
MOST_NAMED = 4  # longer answers get a count of their wrong values, and the first of them
LIMITS = {
    "exact": 1e-9,  # relative; only the very same calculation comes this close
    "rounded": 0.15,  # relative; 0 is not a rounding of 0.3 worth calling close
    "near": 0.001,
}


def mark(given: Sequence[float], target: Target) -> tuple[bool, str]:
    """Whether the numbers are right, and the reply."""

    def within(value: float, wanted: float, times: float = 1) -> bool:
        return abs(value - wanted) <= times * (target.atol + target.rtol * abs(wanted))

    def roughly(value: float, wanted: float) -> bool:
        return within(value, wanted) or _is_rounding(value, wanted)

    def near(value: float, wanted: float) -> bool:
        close = within(value, wanted, 2) or abs(value - wanted) <= LIMITS["near"] * abs(wanted)
        return close or _is_rounding(value, wanted, units=0.999)  # digits cut off, not rounded

    def nearest(answers: dict[str, list[float]], test: Test) -> str | None:
        fitting = [reply for reply, wanted in answers.items() if _all(test, given, wanted)]
        return min(fitting, key=lambda reply: math.dist(given, answers[reply]), default=None)

    if not all(map(math.isfinite, given)):
        return False, REPLIES["not_finite"]
    # A known wrong method is wrong even where it lands within the tolerance.
    for test in (_is_exact, within):
        if (remark := nearest(target.right, test)) is not None:
            return True, remark
        if (reply := nearest(target.mistakes, test)) is not None:
            return False, reply

    expected, names = target.expected, part_names(target.parts, len(target.expected))
    if len(given) != len(expected):
        return False, f"The answer should have {len(expected)} numbers; yours has {len(given)}."
    wrong = [n for n in range(len(expected)) if not within(given[n], expected[n])]
    if nearest(target.right, roughly) is not None:
        if 1 < len(expected) <= MOST_NAMED:
            return False, sentence(REPLIES["close_part"], part=listed([names[n] for n in wrong]))
        return False, REPLIES["close"]
    if (reply := nearest(target.mistakes, roughly)) is not None:
        return False, reply
    if _all(near, given, expected):
        return False, REPLIES["near"]
    orders = permutations(given) if len(given) <= MOST_NAMED else [given[::-1]]
    if any(_all(roughly, order, expected) for order in orders):
        template = REPLIES["swapped" if target.parts else "swapped_unnamed"]
        return False, sentence(template, parts=", then ".join(names))
    if scale := _wrong_scale(given, expected, within):
        return False, sentence(scale, part="that")

    def about(n: int) -> str:
        if n not in wrong:
            template = REPLIES["right_part"]
        elif _is_rounding(given[n], expected[n]):
            template = REPLIES["close_part"]
        else:
            direction = REPLIES["high" if given[n] > expected[n] else "low"]
            template = _wrong_scale([given[n]], [expected[n]], within) or direction
        return sentence(template, part=names[n])

    if len(expected) > MOST_NAMED:
        said = [sentence(REPLIES["many"], wrong=len(wrong), count=len(expected)), about(wrong[0])]
    else:
        said = [about(n) for n in range(len(expected))]
    return False, " ".join([*said, REPLIES["hint"]])


def _all(test: Test, given: Sequence[float], wanted: Sequence[float]) -> bool:
    return len(given) == len(wanted) and all(map(test, given, wanted))


def _is_exact(value: float, wanted: float) -> bool:
    return abs(value - wanted) <= LIMITS["exact"] * abs(wanted)


def _is_rounding(value: float, wanted: float, units: float = 0.5) -> bool:
    """Whether `value` is within so many units of its own last digit of `wanted`."""
    gap = abs(value - wanted)
    if gap > LIMITS["rounded"] * abs(wanted):
        return False
    # The zeros that end 74,600 may be rounding; the one that ends an age of 30 is not.
    for decimals in range(-6 if abs(wanted) >= 1000 else 0, 13):
        scaled = value * 10.0**decimals
        if _is_exact(scaled, math.floor(scaled + 0.5)):
            return gap * 10.0**decimals <= units * (1 + LIMITS["exact"])
    return False


def _wrong_scale(given: Sequence[float], expected: Sequence[float], within: Test) -> str | None:
    for factor, template in WRONG_SCALES:
        if any(expected) and _all(within, [value / factor for value in given], expected):
            return template
    return None
