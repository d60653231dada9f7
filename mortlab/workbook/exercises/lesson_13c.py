"""Counting the uncounted."""

import numpy as np

from mortlab import extinct_generations, growth_balance, life_table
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


def years_too_many() -> Key:
    first, second, deaths = country()
    found = growth_balance(first, second, deaths, years=10).completeness
    counts = deaths.assign(population=np.sqrt(first["population"] * second["population"]))[3:]

    def e15(factor: float) -> float:
        with gathering():
            return float(life_table(counts.assign(deaths=factor * counts["deaths"]))["ex"][0])

    return Key(
        e15(1) - e15(1 / found),
        "The worse the register, the longer its people seem to live.",
        {
            "Adding 30% does not undo a loss of 30%. Divide instead.": e15(1) - e15(2 - found),
            "That uses the 0.7 that we hid. Use the method's estimate.": e15(1) - e15(1 / 0.7),
            "That hides still more deaths. Divide by the completeness.": e15(found) - e15(1),
        },
        atol=0.06,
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
