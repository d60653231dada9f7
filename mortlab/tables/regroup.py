"""Merge the age groups of counts or of finished life tables."""

from collections.abc import Iterable
from typing import Literal

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import AgeGrid, Flags, Indices
from mortlab.arguments import as_numbers, require_number
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.stacks import for_each_table
from mortlab.tables.given_table import given_table
from mortlab.tables.kernel import assemble
from mortlab.tables.open_age import highest_open_age, require_exposure, unexposed


@for_each_table("data", at_once=True)
def close_at(
    data: pd.DataFrame, age: float | Literal["auto"], *, by: Keys = None, errors: str = "raise"
) -> pd.DataFrame:
    """Merge the groups from `age` onwards into one open group.

    Use it when the oldest groups hold too few people to give a rate, or to make two tables match.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, with `deaths`, `population` or both. Or a life table, with `lx`.
    age : float or "auto"
        The new open age. It must begin a group in every table that reaches it; a table that is
        already open at a lower age is left alone. "auto" lowers it only in the tables that have
        an empty group, or too few deaths in the open one for a believable life expectancy (one
        that ends by age 105, or is under 8 years). It lowers it as little as it can, and warns.
    by : str or list of str, optional
        Columns that tell tables apart.
    errors : {"raise", "skip"}
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        The `by` columns, `age`, `width`, the counts or the life table, and any other labels.

    Notes
    -----
    The new open rate is (sum of deaths) / (sum of population). Its inverse overstates life
    expectancy in a growing population, the more so the lower the open age. In a life table, d and L
    are added up, so survivors and life expectancy stay as they were at every age that remains.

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
        deaths, population = grid.amounts("deaths"), grid.amounts("population")
        require_exposure(grid, deaths, population)
        highest = highest_open_age(grid, deaths, population)
        limit = np.repeat(np.where(highest < 0, np.inf, highest), grid.sizes)
        lowered = (grid.age == limit) & ~grid.is_open
        warn_once(grid.notice(lowered, "The open group now starts", "Counts above were too few."))
        return _merged(grid, grid.age <= limit)
    require_number("age", age)
    too_young = (grid.age > age) & (grid.age == grid.each(grid.age[grid.starts]))
    grid.refuse(too_young, f"age={age:g} is lower than the first age in the data,", "Raise it.")
    _require_edges(grid, [age])
    if {"deaths", "population"} <= set(data.columns):
        stray = unexposed(grid, grid.numbers("deaths"), grid.numbers("population"))
        warn_once(
            grid.notice(
                stray & (grid.age > age),
                "There are many deaths and no population",
                "The merged rate is right only if a younger group's population includes them.",
            )
        )
    return _merged(grid, grid.age <= age)


@for_each_table("data", at_once=True)
def group_ages(
    data: pd.DataFrame, ages: Iterable[float], *, by: Keys = None, errors: str = "raise"
) -> pd.DataFrame:
    """Merge counts or a life table into wider groups, such as single years into five-year groups.

    Parameters
    ----------
    data, by
        As in `close_at`.
    ages : iterable of numbers
        Where the new groups start. The last takes in all later ages, and any beyond a table's
        end are ignored.
    errors : {"raise", "skip"}
        As in `life_table`.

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


def _require_edges(grid: AgeGrid, edges: list[float]) -> None:
    for edge in edges:
        grid.refuse(
            (grid.age < edge) & (grid.age + grid.width > edge),
            f"Age {edge:g} falls inside the group",
            "Groups can be merged only at the ages where they begin.",
        )


def _merged(grid: AgeGrid, kept: Flags) -> pd.DataFrame:
    counts = [column for column in ("deaths", "population") if column in grid.data.columns]
    rows = np.flatnonzero(kept)
    if not counts and "lx" in grid.data.columns:
        return _merged_table(grid, rows)
    if not counts:
        raise DataError(
            "Only counts can be merged, or a life table: there is no `deaths`, `population` or "
            "`lx` column. Pass rates to life_table() first."
        )
    sums = {"width": grid.width} | {name: grid.amounts(name) for name in counts}
    merged = grid.counts_frame(**sums).iloc[rows].reset_index(drop=True)
    merged = merged.assign(**{name: np.add.reduceat(each, rows) for name, each in sums.items()})
    if "keys" in grid.data.attrs:
        merged.attrs["keys"] = list(grid.by)
    return merged


def _merged_table(grid: AgeGrid, rows: Indices) -> pd.DataFrame:
    _, table = given_table(grid.data, grid.by)
    wider = grid.with_ages(grid.table[rows], grid.age[rows], np.add.reduceat(grid.width, rows))
    lx, dx = table["lx"][rows], np.add.reduceat(table["dx"], rows)
    # Those who die in a narrow group have lived all of the wide one that comes before it.
    start = np.repeat(wider.age, np.diff(rows, append=len(grid.age)))
    years_of_the_dying = np.add.reduceat((grid.age - start + table["ax"]) * table["dx"], rows)
    ax = np.divide(years_of_the_dying, dx, out=wider.width / 2, where=dx > 0)
    radix = wider.each(lx[wider.starts])
    return wider.labelled(assemble(wider, dx / lx, ax, ax[wider.ends], radix))
