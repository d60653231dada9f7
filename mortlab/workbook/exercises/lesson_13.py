"""Mortality without deaths."""

import warnings

import numpy as np
import pandas as pd
from scipy.integrate import quad

from mortlab import DataWarning, preston_bennett, years_between
from mortlab.studies import four_states
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def _ex(first: pd.DataFrame, second: pd.DataFrame, years: float, migration: float = 0) -> pd.Series:
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        return preston_bennett(first, second, years=years, migration=migration).set_index("age")[
            "ex"
        ]


def undo_growth() -> Key:
    people, summed = 50_000, 5 * 0.04 + 5 * 0.03 + 2.5 * 0.02
    return Key(
        people * np.exp(summed),
        "Growth undone, person-years remain.",
        {
            "That goes to the end of the group. Stop at its middle.": people
            * np.exp(summed + 0.05),
            "That uses the group's own rate for every age.": people * np.exp(12.5 * 0.02),
            "Growth made this cohort small, so undoing it must enlarge it.": people
            / np.exp(summed),
            "That compounds once a year. These are continuous rates: use exp.": (
                people * 1.04**5 * 1.03**5 * 1.02**2.5
            ),
        },
        rtol=0.0002,
    )


def migrants() -> Key:
    first, second = (four_states.graduated("queretaro", "female", year) for year in (1970, 1980))
    years = years_between("1970-01-28", "1980-06-04")
    closed = _ex(first, second, years, 0.008)
    return Key(
        closed[10],
        "Not circular, but fragile: a tenth of a point of migration moves it by two years.",
        {
            "That is e5, in the first row.": closed[5],
            "`.ex[10]` is row 10, which is age 55. Set `age` as the index first.": closed.iloc[10],
            "Arrivals are positive migration.": _ex(first, second, years, -0.008)[10],
            "That leaves the migrants in.": _ex(first, second, years)[10],
        },
        rtol=0,
        atol=0.06,
    )


def one_digit() -> Key:
    """Retired."""
    first = four_states.graduated("nayarit", "male", 1970)
    right = four_states.projected("nayarit", "male")
    wrong = right.assign(population=right["population"] + 500 * (right["age"] == 75))
    before, after = _ex(first, right, 10)[10], _ex(first, wrong, 10)[10]
    return Key(
        after - before,
        "The oldest groups are small, and they weigh heavily.",
        {
            "That is e10 with the slip. By how much did it rise?": after,
            "Both runs had the same numbers. Change a `.copy()`, and not the original.": 0,
        },
        atol=0.006,
    )


def two_per_cent() -> Prediction:
    def e10(error: float) -> float:
        def alive(x: float) -> float:
            return float(np.exp((error - 0.002) * x - 0.00006 * 1.095**x / np.log(1.095)))

        return float(quad(alive, 10, 130)[0] / alive(10))

    return Prediction(
        "Censuses commonly miss 2 to 5% of the people. Suppose that the second counts just 2% more "
        f"of them than the first. By how many years will our $e_{{10}}$ of {e10(0):.0f} be out?",
        round(e10(np.log(1.02) / 10) - e10(0)),
        """It is too high by about 7%, not 2%. Every cohort seems to grow by 2% in each decade of
        its life, and that piles up. Move the first slider below to see it.""",
        unit="years",
    )


def upside_down() -> Key:
    slope, growth = 0.010, -0.013
    return Key(
        -slope - growth,
        "A small difference of two larger numbers, so an error in either one weighs heavily.",
        {
            "The pyramid rises with age here, so its slope is positive.": slope - growth,
            "The number at a fixed age is shrinking, so r is negative.": growth - slope,
        },
    )


def shorter_lever() -> Key:
    span, error = 45, 0.002
    expectancy, lever = span / 2, span / 3
    return Key(
        expectancy * lever * error,
        "That is 3%, against 7% at age 10. The older the age, the shorter the lever.",
        {
            "That is the error as a fraction. Multiply by the life expectancy.": lever * error,
            "The lever is not the life expectancy. Where does the triangle balance?": (
                expectancy**2 * error
            ),
            "Measure the lever from age 50, not from birth.": expectancy * (50 + lever) * error,
        },
        atol=0.0051,
    )


def two_countries() -> Key:
    return Key(
        "a",
        "A steady undercount changes only the radix. It is an improvement that does the damage.",
        {
            "Its second census is 2% more complete than its first. What did that cost us?": "b",
            "Multiply both censuses by 0.9. Does any growth rate change?": "c",
        },
    )
