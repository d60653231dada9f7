"""Merge age groups, and list the single years within them."""

from collections.abc import Iterable
from typing import Literal

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Flags, Floats, Keys, age_grid
from mortlab.arguments import as_numbers, require_number
from mortlab.errors import DataError, warn_once


def close_at(data: pd.DataFrame, age: float | Literal["auto"], *, by: Keys = None) -> pd.DataFrame:
    """Add up the counts from `age` onwards into one open group.

    Use it when the oldest groups hold too few people to give a rate.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, with `deaths`, `population` or both. Rates cannot be merged without counts.
    age : float or "auto"
        The new open age. It must begin a group in every table that reaches it; a table that is
        already open at a lower age is left alone. "auto" lowers it only in the tables that have
        an empty group, or too few deaths in the open one for a believable life expectancy (one
        that ends by age 105, or is under 8 years). It lowers it as little as it can, and warns.
    by : str or list of str, optional
        Columns that tell tables apart.

    Returns
    -------
    pandas.DataFrame
        The `by` columns, `age`, `width`, the counts, and `sex` if `data` has it.

    Notes
    -----
    The new open rate is (sum of deaths) / (sum of population). Its inverse overstates life
    expectancy in a growing population, the more so the lower the open age.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapter 3.

    Examples
    --------
    >>> old = pd.DataFrame({"age": [90, 95, 100], "deaths": [9, 2, 0], "population": [40, 5, 1]})
    >>> close_at(old, 95)
       age  width  deaths  population
    0   90    5.0     9.0        40.0
    1   95    NaN     2.0         6.0
    """
    grid = age_grid(data, by)
    if isinstance(age, str) and age == "auto":
        highest = highest_open_age(grid, grid.amounts("deaths"), grid.amounts("population"))
        limit = np.repeat(np.where(highest < 0, np.inf, highest), grid.sizes)
        lowered = (grid.age == limit) & ~grid.is_open
        warn_once(grid.notice(lowered, "The open group now starts", "Counts above were too few."))
        return _merged(grid, grid.age <= limit)
    require_number("age", age)
    if age < grid.age[grid.starts].max():
        raise DataError(f"age={age:g} is lower than the first age in the data.")
    _require_edges(grid, [age])
    return _merged(grid, grid.age <= age)


def group_ages(data: pd.DataFrame, ages: Iterable[float], *, by: Keys = None) -> pd.DataFrame:
    """Add up counts into wider groups, such as single years into five-year groups.

    Parameters
    ----------
    data, by
        As in `close_at`.
    ages : iterable of numbers
        Where the new groups start. The last takes in all later ages, and any beyond a table's
        end are ignored.

    Returns
    -------
    pandas.DataFrame
        As from `close_at`.

    Examples
    --------
    >>> singles = pd.DataFrame({"age": range(12), "population": 10})
    >>> group_ages(singles, [0, 5, 10]).population.tolist()
    [50.0, 50.0, 20.0]
    """
    grid = age_grid(data, by, needs_open=False)
    edges = as_numbers("ages", ages)
    _require_edges(grid, edges)
    kept = np.isin(grid.age, edges)
    grid.refuse(
        ~kept & np.isin(np.arange(len(kept)), grid.starts),
        "No new group starts where the data do,",
        "Add that age, or drop the rows below the first group.",
    )
    return _merged(grid, kept)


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


def five_year_groups(grid: AgeGrid) -> pd.DataFrame:
    """One table's counts in five-year groups from its first age, whatever they came in."""
    return group_ages(grid.data, np.arange(grid.age[0], grid.age[-1] + 1, 5))


def five_year_counts(grid: AgeGrid, counts: Floats, user: str, remedy: str) -> Floats:
    """The closed groups, which must be five years wide once ages 0 and 1-4 are joined."""
    has_infants = grid.age[0] == 0 and grid.width[:2].tolist() == [1, 4]
    grid.refuse(
        ~grid.is_open & (grid.width != 5) & ~(has_infants & (grid.age < 5)),
        f"{user} needs five-year groups, and finds another width",
        remedy,
    )
    closed = counts[~grid.is_open]
    return np.append(closed[:2].sum(), closed[2:]) if has_infants else closed


def single_ages(grid: AgeGrid) -> Floats:
    """Every birthday from a table's first age to the end of its last closed group."""
    grid.refuse(
        (grid.age % 1 > 0) | (grid.width % 1 > 0),
        "A group does not begin and end on birthdays",
        "Merge the groups into whole years.",
    )
    if grid.is_open.all():
        raise DataError("There is only an open group, so nothing can be split.")
    return np.arange(grid.age[0], grid.age[-1] + np.nan_to_num(grid.width[-1]) + 1)


def _require_edges(grid: AgeGrid, edges: list[float]) -> None:
    for edge in edges:
        grid.refuse(
            (grid.age < edge) & (grid.age + grid.width > edge),
            f"Age {edge:g} falls inside the group",
            "Groups can be merged only at the ages where they begin.",
        )


def _merged(grid: AgeGrid, kept: Flags) -> pd.DataFrame:
    counts = [column for column in ("deaths", "population") if column in grid.data.columns]
    if not counts:
        raise DataError("Only counts can be merged: there is no `deaths` or `population` column.")
    rows = np.flatnonzero(kept)
    sums = {"width": grid.width} | {name: grid.amounts(name) for name in counts}
    merged = grid.counts_frame().iloc[rows].reset_index(drop=True)
    merged = merged.assign(**{name: np.add.reduceat(each, rows) for name, each in sums.items()})
    merged.attrs = {"keys": list(grid.by)} if "keys" in grid.data.attrs else {}
    return merged
