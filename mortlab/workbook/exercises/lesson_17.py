"""Your state."""

import warnings
from functools import partial

import numpy as np
import pandas as pd

from mortlab import (
    DataWarning,
    combine_counts,
    datasets,
    life_table,
    mid_year_population,
    read_table,
)
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def _men(kind: str, year: int) -> pd.DataFrame:
    """The invented state's deaths of one kind, with its population."""
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        deaths, *censuses = (
            read_table(datasets.sample_file(f"simulated_{name}")).query("sex == 'male'")
            for name in (kind, "census_2010", "census_2020")
        )
    people = mid_year_population(censuses[0], censuses[1], year)
    return combine_counts(deaths[deaths["year"] == year], people)


def _e0(counts: pd.DataFrame) -> float:
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        return float(life_table(counts)["ex"][0])


def covid_or_homicide() -> Prediction:
    before, killed = _men("deaths", 2019), _men("homicides", 2019)["deaths"]
    epidemic = _e0(before) - _e0(_men("deaths", 2021))
    homicide = _e0(before.assign(deaths=before["deaths"] - killed)) - _e0(before)
    return Prediction(
        f"In the invented state, the epidemic took about {epidemic:.0f} years "
        "from men's life expectancy in 2021. Homicide caused about "
        f"{killed.sum() / before['deaths'].sum():.0%} of men's deaths in 2019. How many years did "
        "homicide take?",
        round(homicide, 1),
        """That is much less than the epidemic took. But the epidemic passed, and homicide takes
        its share every year. Now find both figures for a state of your own.""",
        unit="years",
    )


def first_lines() -> Prediction:
    right = _men("deaths", 2019)
    people = right["population"]
    slipped = right.assign(population=people.mask(right["age"] == 0, people[:2].sum()))
    return Prediction(
        "Suppose that you divide the deaths of infant boys by all the boys aged 0–4. By how many "
        "years will the invented state's life expectancy be too high?",
        round(_e0(slipped) - _e0(right), 1),
        """It is too little to look absurd, and enough to spoil a comparison of states. Life
        expectancy will not show you this slip. Only the infant rate itself will.""",
        unit="years",
    )


def two_years() -> Key:
    occurred, registered = (1260 + 130 + 10, 1450 + 45), (25 + 1260, 5 + 130 + 1450)
    rises = [100 * (later / earlier - 1) for earlier, later in (occurred, registered)]
    return Key(
        rises,
        "A backlog takes from one year and gives to the next, so it counts twice.",
        {
            "Those are the other way round. Occurrence is along the rows.": rises[::-1],
            "Those are fractions. Give percentages.": np.divide(rises, 100),
        },
        parts=["the rise by occurrence", "the rise by registration"],
        atol=0.06,
    )


def mid_year() -> Key:
    def carried(
        count_1: float, count_2: float, date_1: float, date_2: float, year: int, into: float = 0.5
    ) -> float:
        return float(count_1 * (count_2 / count_1) ** ((year + into - date_1) / (date_2 - date_1)))

    return Key(
        carried,
        "That is all that `ml.mid_year_population` does, for each age group.",
        {
            "That is 1 January. The middle of the year is half a year later.": partial(
                carried, into=0
            ),
            "That is a straight line. Equation (1) multiplies.": (
                lambda p1, p2, t1, t2, year: p1 + (p2 - p1) * (year + 0.5 - t1) / (t2 - t1)
            ),
            "That takes the censuses to be ten years apart. Use their dates.": (
                lambda p1, p2, t1, t2, year: carried(p1, p2, t1, t1 + 10, year)
            ),
        },
        trials=[(20_000, 30_000, 2010.45, 2020.2, 2021), (900, 500, 2000.1, 2005.8, 2003)],
    )


def first_two_rates() -> Key:
    deaths, under_5, infants = 1000 * np.array([148, 27]), 61_200, 11_400
    right = deaths / [infants, under_5 - infants]
    return Key(
        right,
        "Each count of deaths is over the very people who could have been in it.",
        {
            "The first line of the census is ages 0–4, and not age 0.": deaths / [under_5, 64_900],
            "Both are over all aged 0–4. Split that line in two.": deaths / under_5,
            "The first is right. Take the infants out of the second.": deaths / [infants, under_5],
            "Those are per person. Give them per 1,000.": right / 1000,
        },
        parts=["the rate at age 0", "the rate at ages 1–4"],
        atol=0.006,
    )


def what_it_means() -> Key:
    return Key(
        "c",
        "A period table is a thermometer for its year, and no real child's forecast.",
        {
            "He will not meet the rates of 2021 when he is sixty.": "a",
            "The six years are spread over everyone born, and not over those who died.": "b",
        },
    )


def league_table() -> Key:
    return Key(
        "c",
        "The worse a register is, the healthier its people seem.",
        {
            "That rules out luck. It does not rule out missing deaths.": "a",
            "The intervals are narrow enough. Three years of a bias is the same bias.": "b",
        },
    )
