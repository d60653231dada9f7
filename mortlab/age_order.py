"""Sort a frame's rows by table and by age, and check that the ages make sense."""

from itertools import combinations

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mortlab.advice import Remedy
from mortlab.ages import AgeGrid, Floats, Indices, following, whole_if_possible
from mortlab.columns import (
    NOT_KEYS,
    Keys,
    as_keys,
    column_of_numbers,
    require_column,
    table_numbers,
)
from mortlab.errors import DataError, warn_once


def age_grid(
    data: pd.DataFrame, by: Keys = None, *, needs_open: bool = True, own_key: str | None = None
) -> AgeGrid:
    """Sort and check the ages of a tidy frame.

    `needs_open` says whether each table must end in an open group. `own_key` is a key that the
    method itself added to `by`, and that advice to the user must leave out.
    """
    keys = checked_keys(data, by)
    age = _checked_ages(data)
    order, starts = None, _starts_if_together(data, keys)
    if starts is None or np.count_nonzero((width := _widths(age, starts)) < 0):
        table = table_numbers(data, keys)
        order = _sorting_order(table, age)
        age, starts = age[order], np.flatnonzero(np.diff(table[order], prepend=-1))
        width = _widths(age, starts)
    ends = np.concatenate((starts[1:], [len(age)])) - 1
    grid = AgeGrid(data, keys, order, age, width, starts, ends)
    if np.count_nonzero(width == 0):
        remedy = _remedy_for_repeats(data, keys, own_key)
        grid.refuse(width == 0, "Ages repeat", remedy)
    if "width" in data.columns:
        _apply_stated_widths(grid, needs_open)
    else:
        _doubt_gaps(grid)
    return grid


def require_same_ages(first: AgeGrid, second: AgeGrid, what: str) -> None:
    """Refuse two stacks of tables or censuses whose age groups differ, and say where."""
    if not (np.array_equal(first.age, second.age) and np.array_equal(first.starts, second.starts)):
        places = [pd.MultiIndex.from_arrays([grid.table, grid.age]) for grid in (first, second)]
        for grid, (own, other) in zip((first, second), (places, places[::-1]), strict=True):
            if (odd := ~own.isin(other)).any():
                raise DataError(
                    f"The {what} have different age groups: only one has a group starting at "
                    f"{grid.describe(odd, unit='')}. Regroup them to match, with close_at() or "
                    "group_ages().",
                    tables=grid.keys_of(odd),
                )
    first.refuse(
        first.is_open != second.is_open, f"Only one of the {what} is open", "Make them match."
    )


def with_numeric_ages(data: pd.DataFrame) -> pd.DataFrame:
    """A frame with rows, whose ages sort and match as numbers even if they came as text."""
    checked_keys(data, None)
    ages = _checked_ages(data)
    return data.assign(age=whole_if_possible(ages))


def checked_keys(data: pd.DataFrame, by: Keys) -> tuple[str, ...]:
    require_column(data, "age")
    if len(data) == 0:
        raise DataError("The data have no rows. Check the filter that selected them.")
    keys = as_keys(by)
    for key in keys:
        require_column(data, key)
    return keys


def _checked_ages(data: pd.DataFrame) -> Floats:
    age = column_of_numbers(data, "age")
    if not (age.min() >= 0 and age.max() < np.inf):
        row = data.index[np.argmin((age >= 0) & (age < np.inf))]
        raise DataError(
            f"`age` is missing or negative in row {row}. Give each group's first age or, if these "
            "are people of unstated age, share them out with prorate()."
        )
    return age


def _widths(age: Floats, starts: Indices) -> Floats:
    width = following(age)
    width -= age
    width[starts - 1] = np.nan  # the row before a table's first is another's last
    return width


def _starts_if_together(data: pd.DataFrame, keys: tuple[str, ...]) -> NDArray[np.intp] | None:
    """Each table's first row, if no table's rows are scattered. It spares grouping every row."""
    if not keys:
        return np.zeros(1, dtype=np.intp)
    is_new = np.zeros(len(data), dtype=bool)
    is_new[0] = True
    for key in keys:
        column = data[key]
        values = np.asarray(column.cat.codes if column.dtype == "category" else column)
        try:
            is_new[1:] |= values[1:] != values[:-1]
        except TypeError:  # pandas's missing value is neither equal nor unequal
            return None
    starts = np.flatnonzero(is_new)
    if len(starts) > len(data) / 2:  # almost surely scattered, and slow to prove so
        return None
    if len(keys) == 1:
        return starts if pd.Index(values[starts]).is_unique else None
    return None if data.take(starts).duplicated(list(keys)).any() else starts


def _sorting_order(table: NDArray[np.intp], age: NDArray[np.float64]) -> NDArray[np.intp]:
    """By table, then by age. As small integers, NumPy sorts them by counting, in linear time."""
    ranks = (pd.factorize(age, sort=True)[0], table)
    return np.lexsort([rank.astype(np.min_scalar_type(rank.max())) for rank in ranks])


def _remedy_for_repeats(data: pd.DataFrame, keys: tuple[str, ...], own: str | None) -> str:
    # A column that differs in nearly every row is a measurement, not a key.
    spare = [
        column
        for column in data.columns
        if column not in NOT_KEYS
        and column not in keys
        and 1 < data[column].nunique(dropna=False) <= max(2, len(data) // 2)
    ]
    trials = [extra for size in (1, 2, 3) for extra in combinations(spare[:10], size)]
    for extra in [*trials, tuple(spare)]:
        if extra and not data.duplicated([*keys, *extra, "age"]).any():
            by = [*(key for key in keys if key != own), *extra]
            single = " and ".join(map(str, extra))
            return f"The data hold several tables: pass by={by}, or select a single {single}."
    return "No column tells the rows apart: remove the duplicates or add them together."


def _apply_stated_widths(grid: AgeGrid, needs_open: bool) -> None:
    stated = grid.numbers("width")
    last = grid.is_open
    grid.refuse(
        ~last & ~(np.abs(stated - grid.width) < 1e-6),
        "`width` does not reach exactly to the next age",
        "An age group is missing or two overlap; only the last may be open.",
    )
    closed_end = last & np.isfinite(stated)
    if needs_open:
        grid.refuse(
            closed_end,
            "The last group is closed",
            "Add the open group above it.",
            Remedy(
                "If it is the open group, say so: {}.",
                {"last_open": True},
                "leave its `width` missing",
            ),
        )
    grid.refuse(closed_end & (stated <= 0), "`width` is not positive", "Correct the value.")
    grid.width[closed_end] = stated[closed_end]
    grid.is_open[closed_end] = False


def _doubt_gaps(grid: AgeGrid) -> None:
    """First ages cannot show a gap, but a group as wide as two of its neighbours suggests one."""
    width = grid.width
    narrows = np.flatnonzero(width[:-1] > width[1:])
    last = grid.ends[grid.sizes > 4] - 1
    widens = last[width[last] > width[last - 1]]
    if not (len(narrows) or len(widens)):
        return
    doubtful = np.zeros(len(width), dtype=bool)
    step = width[narrows + 1]
    is_regular = (step == width[narrows - 1]) | (step == width[narrows + 2])
    fits = (width[narrows] % step == 0) | ((grid.age[narrows] == 1) & (width[narrows] == 9))
    doubtful[narrows] = is_regular & fits & (width[narrows] <= 3 * step)
    step = width[widens - 1]
    is_regular = (step == width[widens - 2]) & (step == width[widens - 3])
    doubtful[widens] = is_regular & (width[widens] == 2 * step)
    warn_once(
        grid.notice(
            doubtful,
            "An age group seems to be missing after the one",
            "Add its row or, if the groups really are uneven, give a `width` column.",
        )
    )
