"""The puzzle of the rising survivors."""

import numpy as np

from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction

NODES = np.array([-5, 0, 5, 10])
INVENTED = 11 / 720 * 5**5  # times the fifth power of s


def _q_found(rate: float, s: float) -> float:
    """By the thesis's step, for a cause with a constant hazard."""
    w = np.array([-5, 65, 65, -5]) / 24 * np.exp(-s * NODES)
    known = np.delete(w * np.exp(-rate * NODES), 2).sum()
    return float(1 - (1 - (rate + s) * known) / (np.exp(-5 * s) + (rate + s) * w[2]))


def suspect() -> Prediction:
    return Prediction(
        "Where would you look first?",
        "In the formula itself",
        """Each is a reasonable suspect, and the smoothing will turn out to have played a part. But
        bad data can only make a probability too large or too small. It takes the *method* to make
        one negative. We shall convict it with an experiment that uses no data at all.""",
        [
            "In the counts of deaths",
            "In the smoothing",
            "In the computer's rounding",
            "In the formula itself",
        ],
    )


def doubling() -> Prediction:
    factor = _q_found(0, 0.08) / _q_found(0, 0.04)
    return Prediction(
        "Double $s$, from 0.04 to 0.08. The number of people who appear is multiplied by about",
        str(2 ** round(np.log2(factor))),
        """Five doublings in one. The gap between the curves grows with the fourth power of $s$,
        and the flows that it upsets grow with $s$ itself. An error that is invisible in a slowly
        growing country can be large in a fast one. Try it with the slider.""",
        ["2", "4", "16", "32"],
    )


def shrinking() -> Key:
    return Key(
        -1e6 * _q_found(0, -0.05),
        "Survivors would fall, as they should, and nobody would have looked for a fault.",
        {
            "The size is right. But what is the fifth power of a negative number?": -1e6
            * _q_found(0, 0.05)
        },
        rtol=0,
        atol=0.6,
    )


def share_found() -> Key:
    return Key(
        lambda rate, s: _q_found(rate, s) / -np.expm1(-5 * rate),
        "At s = 0.05 it finds 99.7% of the deaths if M = 0.001, and 70% if M = 0.00001.",
        {
            "That is the q that it finds. Divide by the true q.": _q_found,
            "That is upside down. Put the true q underneath.": (
                lambda rate, s: -np.expm1(-5 * rate) / _q_found(rate, s)
            ),
        },
        rtol=1e-5,
        trials=[(1e-5, 0.05), (0.02, 0.09), (1e-6, 0.04)],
    )


def quick_fix() -> Key:
    return Key(
        "b",
        "The impossible rows were the only warning of an error that is in every row.",
        {
            "That is a lot for so rare a cause. The row for 20-24 is out by a seventh.": "a",
            "We used some sixteen digits, and the survivors rose just the same.": "c",
        },
    )


def single_years() -> Key:
    return Key(
        5**5 / 5,
        "Each step invents 3,125 times fewer, and there are five of them.",
        {
            "That is for one step. How many steps cross the five years?": 5**5,
            "The area that the cubic misses goes as the fifth power of the width.": 5**4 / 5,
            "Five steps add to the error. They do not reduce it.": 5**5 * 5,
        },
        rtol=0.01,
    )
