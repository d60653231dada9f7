"""Mortality without deaths."""

import warnings

import numpy as np
import pandas as pd

from mortlab import DataWarning, preston_bennett, years_between
from mortlab.studies import four_states
from mortlab.workbook.exercises.keys import Key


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
        "Believable, but only as good as the survey.",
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
