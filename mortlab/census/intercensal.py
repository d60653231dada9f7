"""Two censuses and the deaths between them, in five-year groups."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import Flags, Floats
from mortlab.arguments import as_numbers, require_number
from mortlab.errors import DataError
from mortlab.labels import expect_same_people, require_same_sex
from mortlab.tables.regroup import group_ages

STEP = 5
LOWEST_OPEN_AGE, FEWEST_POINTS = 50, 3
LIKELY_CRUDE_RATES = 0.0002, 0.06


@dataclass(frozen=True)
class Intercensal:
    """`deaths` and net `migrants` are per year."""

    age: Floats
    first: Floats
    second: Floats
    deaths: Floats
    migrants: Floats
    years: float

    @property
    def birthdays(self) -> Floats:
        """Those who reach each age in a year, from the groups on either side. NaN at the first."""
        reaching = np.sqrt(self.first[:-2] * self.second[1:-1]) / STEP
        return np.concatenate([[np.nan], reaching, [np.nan]])

    def chosen(self, ages: Any) -> Flags:
        """The birthdays from one age to another, both included."""
        span = as_numbers("ages", ages)
        if len(span) != 2:
            raise DataError("Give the first and the last age to use, as in ages=(15, 55).")
        rows = (self.age >= span[0]) & (self.age <= span[1]) & ~np.isnan(self.birthdays)
        if rows.sum() < FEWEST_POINTS:
            raise DataError(f"ages={tuple(span)} takes in too few of the groups. Widen it.")
        return np.asarray(rows)


def intercensal(
    first: pd.DataFrame, second: pd.DataFrame, deaths: pd.DataFrame, years: float, migration: Any
) -> Intercensal:
    """Checked, and merged to the oldest open age that all three have."""
    require_number("years", years, positive=True)
    grids = [age_grid(each) for each in (first, second, deaths)]
    for other, what in [(second, "censuses"), (deaths, "census and the deaths")]:
        require_same_sex(first, other, what)
        expect_same_people(first, other, what, any_date=True)
    common = reduce(np.intersect1d, [grid.age for grid in grids])
    ages = common[common % STEP == 0]
    if not len(ages) or ages[-1] < LOWEST_OPEN_AGE or (np.diff(ages) != STEP).any():
        raise DataError("The censuses and the deaths all need five-year groups, to age 50 or more.")

    def merged(frame: pd.DataFrame, column: str) -> Floats:
        grid = age_grid(frame)
        counts = grid.frame(population=grid.amounts(column))[grid.age >= ages[0]]
        return group_ages(counts, ages)["population"].to_numpy()

    before, after, died = (
        merged(first, "population"),
        merged(second, "population"),
        merged(deaths, "deaths"),
    )
    if (empty := before * after == 0).any():
        raise DataError(f"A census counts nobody at {ages[empty][0]:g}. Use close_at() on it.")
    crude = died.sum() / np.sqrt(before.sum() * after.sum())
    if not died[-1] or ages[0] < 15 and not LIKELY_CRUDE_RATES[0] < crude < LIKELY_CRUDE_RATES[1]:
        raise DataError(
            f"The deaths are {crude:.2%} of the population, with {died[-1]:g} in the open group. "
            "Give one year's deaths, the mean between the censuses, and people in persons."
        )
    rates = grids[0].aligned("migration", migration)
    grids[0].refuse(np.abs(rates) >= 0.2, "`migration` is 20% a year or more", "Write 1% as 0.01.")
    weights = (rates * grids[0].amounts("population"))[grids[0].age >= ages[0]]
    starts = np.searchsorted(grids[0].age[grids[0].age >= ages[0]], ages)
    migrants = np.add.reduceat(weights, starts) * np.sqrt(after / before)
    return Intercensal(ages, before, after, died, migrants, years)


def from_each_age_on(counts: Floats) -> Floats:
    return np.cumsum(counts[::-1])[::-1]
