"""How old an open group the counts can support."""

import numpy as np

from mortlab.ages import AgeGrid, Floats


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
