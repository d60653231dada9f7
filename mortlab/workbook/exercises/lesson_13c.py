"""Counting the uncounted."""

import numpy as np

from mortlab import extinct_generations, growth_balance
from mortlab.errors import gathering
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction
from mortlab.workbook.invented_country import country


def one_tank() -> Key:
    return Key(
        6000 / (14_000 - 0.03 * 200_000),
        "Birthdays in, less growth, is deaths out.",
        {
            "Not all who come in replace a death. Some make the tank grow.": 6000 / 14_000,
            "That is the slope. The completeness is one over it.": (14_000 - 6000) / 6000,
        },
        atol=0.005,
    )


def poorer_census() -> Prediction:
    with gathering():
        line = growth_balance(*country(second_coverage=0.95), years=10).completeness
        ratios = extinct_generations(*country(second_coverage=0.95), years=10).completeness
    choices = ["Growth balance", "Extinct generations", "Both, about equally"]
    return Prediction(
        "The second census misses 5% of the people, at every age. Which method is led further from "
        "the true 0.70?",
        choices[abs(ratios - 0.7) > abs(line - 0.7)],
        f"It gives {ratios:.2f}, where growth balance gives {line:.2f}. The sliders will show why.",
        choices,
    )


def keep_to_the_old() -> Key:
    def both(leaving: float) -> list[float]:
        with gathering():
            return [
                growth_balance(*country(leaving=leaving), years=10, ages=ages).completeness
                for ages in [(5, 65), (45, 75)]
            ]

    return Key(
        both(0.01),
        "The older ages are nearly free of migrants. Try several ranges, and report the spread.",
        {"That is the country from which nobody leaves.": both(0)},
        parts=["the result from 5 to 65", "the result from 45 to 75"],
        atol=0.006,
    )


def the_babies() -> Key:
    return Key(
        "c",
        "No tank from 5 upwards holds an infant's death, and those are often the worst registered.",
        {
            "That assumes that babies are registered as well as adults. Was that tested?": "a",
            "They are for adults, but that is no evidence that no babies were missed.": "b",
        },
    )


def one_census() -> Key:
    entries, registered = np.array([0.040, 0.085]), np.array([0.006, 0.042])
    slope, growth = np.polyfit(registered, entries, 1)
    return Key(
        (1 / slope, growth),
        "Growth measured without a second count. It works only if the growth was steady.",
        {
            "That is the slope. The completeness is one over it.": (slope, growth),
            "The completeness is right. Correct the deaths before you take them away.": (
                1 / slope,
                entries[0] - registered[0],
            ),
            "Give the growth as a fraction.": (1 / slope, 100 * growth),
        },
        parts=["the completeness", "the growth rate"],
        rtol=0.016,
    )
