"""How old an open group the counts can support."""

import numpy as np

from mortlab.advice import Remedy
from mortlab.ages import AgeGrid, Flags, Floats

BY_A_MODEL = Remedy("Or close the table by a model, with {}.", {"closure": "kannisto"})
BY_ITS_RATE = Remedy("To use the open group's own rate, pass {}.", {"closure": "rate"})
MANY_DEATHS, MANY_OF_ALL = 20, 0.01


def unexposed(grid: AgeGrid, deaths: Floats, population: Floats) -> Flags:
    """Groups with deaths and nobody at risk, in tables where that is too common to be chance."""
    rows = (population == 0) & (deaths > 0)
    stray, everyone = grid.total(np.where(rows, deaths, 0)), grid.total(np.nan_to_num(deaths))
    return rows & grid.each(stray > np.maximum(MANY_DEATHS, MANY_OF_ALL * everyone))


def require_exposure(grid: AgeGrid, deaths: Floats, population: Floats) -> None:
    """Merging such a group would set its deaths against other people."""
    rows = unexposed(grid, deaths, population)
    grid.refuse(
        rows,
        f"There are {deaths[rows].sum():,.0f} deaths where the population is zero,",
        "That is too many for chance, so give the population of those ages.",
        *[BY_A_MODEL] * bool(grid.is_open[rows].all()),
    )


def highest_open_age(grid: AgeGrid, deaths: Floats, population: Floats) -> Floats:
    """For each table, the oldest open age that leaves every rate defined; -1 if there is none.

    An age that gives a believable life expectancy is preferred to an older one that does not.
    """
    after_empty_group = grid.accumulate(np.add, 1.0 * (population == 0)) > (population == 0)
    deaths_on, people_on = (
        grid.accumulate(np.add, each, backwards=True) for each in (deaths, population)
    )
    workable = (deaths_on > 0) & (people_on > 0) & ~after_empty_group
    believable = workable & (people_on <= longest_believable_ex(grid.age) * deaths_on)
    best, passable = (
        np.maximum.reduceat(np.where(each, grid.age, -1), grid.starts)
        for each in (believable, workable)
    )
    return np.where(best < 0, passable, best)


def longest_believable_ex(age: Floats) -> Floats:
    """Far beyond any population's record: a mean age at death of 105, or 8 more years."""
    return np.maximum(105 - age, 8)
