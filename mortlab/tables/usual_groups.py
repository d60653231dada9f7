"""The five-year groups and the single years that many methods work in."""

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Floats, Indices
from mortlab.tables.regroup import group_ages


def five_year_groups(grid: AgeGrid) -> pd.DataFrame:
    """One table's counts in five-year groups from its first age, whatever they came in."""
    return group_ages(grid.data, np.arange(grid.age[0], grid.age[-1] + 1, 5))


def require_five_year_groups(grid: AgeGrid, user: str, remedy: str) -> None:
    """The closed groups must be five years wide once ages 0 and 1-4 are joined."""
    first, second = grid.starts, np.minimum(grid.starts + 1, grid.ends)
    has_infants = (grid.age[first] == 0) & (grid.width[first] == 1) & (grid.width[second] == 4)
    grid.refuse(
        ~grid.is_open & (grid.width != 5) & ~(grid.each(has_infants) & (grid.age < 5)),
        f"{user} needs five-year groups, and finds another width",
        remedy,
    )


def joined_infants(widths: Floats, counts: Floats) -> Floats:
    """Closed groups, along the last axis, with any ages 0 and 1-4 as one."""
    starts = np.flatnonzero(widths != 4)
    return np.add.reduceat(counts, starts, axis=-1)


def single_years(grid: AgeGrid) -> AgeGrid:
    """The same tables in single years of age, with any open group as it was."""
    grid.refuse(
        (grid.age % 1 > 0) | (grid.width % 1 > 0),
        "A group does not begin and end on birthdays",
        "Merge the groups into whole years.",
    )
    grid.refuse(
        grid.is_open & (grid.each(grid.sizes) == 1),
        "There is only an open group, so nothing can be split,",
        "Give at least one closed group.",
    )
    years = np.nan_to_num(grid.width, nan=1).astype(np.intp)
    group = np.repeat(np.arange(len(years)), years)
    age = grid.age[group] + np.arange(len(group)) - (years.cumsum() - years)[group]
    return grid.with_ages(grid.table[group], age, np.where(grid.is_open[group], np.nan, 1))


def rows_of_singles(grid: AgeGrid, singles: AgeGrid, rows: Indices) -> Indices:
    """The rows of `single_years` that go with one matrix from `grid.alike`."""
    tables = grid.table[rows[:, 0]]
    return singles.starts[tables, None] + np.arange(singles.sizes[tables[0]])
