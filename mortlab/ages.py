"""The age groups of one table or many, checked and laid end to end."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mortlab.arguments import as_list
from mortlab.errors import DataError
from mortlab.tidy import (
    column_of_numbers,
    plain_values,
    require_column,
    sorting_order,
    starts_if_together,
    table_numbers,
)

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
Keys = str | Sequence[str] | None

TABLE_COLUMNS = ("mx", "ax", "qx", "px", "lx", "dx", "Lx", "Tx", "ex")
MEASURES = frozenset(("age", "width", "deaths", "population", *TABLE_COLUMNS))
PLACES_NAMED = 5


@dataclass(frozen=True)
class AgeGrid:
    """The rows of a frame, sorted by table and then by age.

    Every array has one entry per row, so that a rule is written once and serves any number of
    tables, whatever their ages.
    """

    data: pd.DataFrame
    by: tuple[str, ...]
    order: Indices | None  # None when the rows came sorted
    age: Floats
    width: Floats  # NaN in an open group
    starts: Indices  # first row of each table
    ends: Indices  # last row of each table

    @cached_property
    def is_open(self) -> Flags:
        return np.isnan(self.width)

    @cached_property
    def sizes(self) -> Indices:
        return self.ends - self.starts + 1

    def numbers(self, column: str) -> Floats:
        """A copy of a column, as floats in the grid's order."""
        values = column_of_numbers(self.data, column)
        return values.copy() if self.order is None else values[self.order]

    def amounts(self, column: str, where: Flags | None = None) -> Floats:
        """A column that must be present, finite and not negative (in the rows `where`)."""
        values = self.numbers(column)
        if not (values.min() >= 0 and values.max() < np.inf):
            bad = ~((values >= 0) & (values < np.inf)) & (True if where is None else where)
            self.refuse(bad & np.isnan(values), f"`{column}` is missing", "Fill it in.")
            self.refuse(bad, f"`{column}` is negative or infinite", "Correct the value.")
        return values

    def aligned(self, name: str, values: Any) -> Floats:
        """An argument with a value for each age: one number, a Series by age, or a sequence.

        A sequence follows the rows of the frame, and so does a Series that shares its index.
        """
        by_age = isinstance(values, pd.Series) and (
            values.index.name == "age" or not values.index.equals(self.data.index)
        )
        if by_age:
            if not values.index.is_unique or set(values.index) != set(self.age):
                odd = sorted(set(values.index) ^ set(self.age.tolist()), key=str)[:PLACES_NAMED]
                raise DataError(
                    f"`{name}` must be indexed by the table's ages, each once. "
                    f"They differ at: {', '.join(map(str, odd)) or 'a repeated age'}."
                )
            values = values.loc[self.age]
        try:
            numbers = np.broadcast_to(np.asarray(values, dtype=float), self.age.shape).copy()
        except (TypeError, ValueError):
            raise DataError(
                f"`{name}` must be one number, or one for each of the {len(self.age)} age groups."
            ) from None
        if self.order is not None and not by_age:
            numbers = numbers[self.order]
        self.refuse(~np.isfinite(numbers), f"`{name}` is missing", "Give a value for every age.")
        return numbers

    def share(self, name: str, values: Any) -> Floats:
        """Like `aligned`, for fractions between 0 and 1."""
        numbers = self.aligned(name, values)
        self.refuse(
            (numbers < 0) | (numbers > 1 + 1e-12),
            f"`{name}` lies outside 0-1",
            "Give fractions, not percentages or counts.",
        )
        return np.minimum(numbers, 1)

    def labels(self, column: str, rows: Indices | None = None) -> Any:
        """A key column with its own dtype, in the grid's order."""
        values = plain_values(self.data[column])
        if rows is None:
            return values.copy() if self.order is None else values.take(self.order)
        return values.take(rows if self.order is None else self.order[rows])

    def describe(self, rows: Flags) -> str:
        """Name the ages, and their tables, for a message."""
        found = np.flatnonzero(rows)
        shown = found[:PLACES_NAMED]
        places = [f"age {self.age[row]:g}" for row in shown]
        if self.by:
            keys = [[f"{key}={label}" for label in self.labels(key, shown)] for key in self.by]
            places = [f"{at} ({', '.join(of)})" for at, *of in zip(places, *keys, strict=True)]
        more = f" and {len(found) - len(shown):,} more" if len(found) > len(shown) else ""
        return ", ".join(places) + more

    def refuse(self, rows: Flags, fault: str, remedy: str) -> None:
        """Raise `DataError` if any row is at fault."""
        if np.count_nonzero(rows):  # for a single table, several times quicker than any()
            raise DataError(f"{fault} at {self.describe(rows)}. {remedy}")

    def notice(self, rows: Flags, fault: str, outcome: str) -> list[str]:
        """The text of a warning about some rows, if there are any."""
        return [f"{fault} at {self.describe(rows)}. {outcome}"] if np.count_nonzero(rows) else []

    def accumulate(
        self,
        operation: np.ufunc,
        values: Floats,
        *,
        backwards: bool = False,
        out: Floats | None = None,
    ) -> Floats:
        """A running sum or product that starts afresh in each table."""
        step = -1 if backwards else 1
        sizes = self.sizes
        result = np.empty_like(values) if out is None else out
        if len(sizes) == 1:
            operation.accumulate(values[::step], out=result[::step])
            return result
        if (sizes == sizes[0]).all():
            shape = (len(sizes), sizes[0])
            operation.accumulate(
                values.reshape(shape)[:, ::step], axis=1, out=result.reshape(shape)[:, ::step]
            )
            return result
        for size in np.unique(sizes):
            rows = self.starts[sizes == size, None] + np.arange(size)[::step]
            result[rows] = operation.accumulate(values[rows], axis=1)
        return result

    def frame(self, **columns: Any) -> pd.DataFrame:
        """The keys, `age` and `width`, followed by the given columns."""
        leading = self.keys_and_age() | {"width": self.width.copy()}
        return pd.DataFrame(leading | columns, copy=False)

    def counts_frame(self, **counts: Floats) -> pd.DataFrame:
        """Like `frame`, but keeping `sex`, by which `life_table` chooses its infant rule."""
        sex = {"sex": self.labels("sex")} if "sex" in self.data.columns else {}
        return self.frame(**sex, **counts)

    def keys_and_age(self) -> dict[str, Any]:
        """The columns that every result begins with."""
        keys = {key: self.labels(key) for key in self.by}
        return keys | {"age": whole_if_possible(self.age)}


def age_grid(
    data: pd.DataFrame, by: Keys = None, *, takes_by: bool = True, needs_open: bool = True
) -> AgeGrid:
    """Sort and check the ages of a tidy frame.

    `takes_by` says whether the calling function has a `by` argument to recommend, and
    `needs_open` whether each table must end in an open group.
    """
    keys = checked_keys(data, by)
    age = _checked_ages(data)
    order, starts = None, starts_if_together(data, keys)
    if starts is None or np.count_nonzero((width := _widths(age, starts)) < 0):
        table = table_numbers(data, keys)
        order = sorting_order(table, age)
        age, starts = age[order], np.flatnonzero(np.diff(table[order], prepend=-1))
        width = _widths(age, starts)
    ends = np.concatenate((starts[1:], [len(age)])) - 1
    grid = AgeGrid(data, keys, order, age, width, starts, ends)
    if np.count_nonzero(width == 0):
        grid.refuse(width == 0, "Ages repeat", _remedy_for_repeats(data, keys, takes_by))
    if "width" in data.columns:
        _apply_stated_widths(grid, needs_open)
    return grid


def single_grid(data: pd.DataFrame, *, needs_open: bool = True) -> AgeGrid:
    """The grid of a frame that must hold exactly one table."""
    return age_grid(data, takes_by=False, needs_open=needs_open)


def require_same_ages(first: AgeGrid, second: AgeGrid, what: str) -> None:
    """Refuse two tables or censuses whose age groups differ, and say where."""
    if not np.array_equal(first.age, second.age):
        odd = ", ".join(f"{age:g}" for age in np.setxor1d(first.age, second.age)[:PLACES_NAMED])
        raise DataError(
            f"The {what} have different age groups: only one has a group starting at {odd}. "
            "Regroup them to match."
        )
    first.refuse(
        first.is_open != second.is_open, f"Only one of the {what} is open", "Make them match."
    )


def with_numeric_ages(data: pd.DataFrame) -> pd.DataFrame:
    """A frame with rows, whose ages sort and match as numbers even if they came as text."""
    checked_keys(data, None)
    ages = _checked_ages(data)
    return data.assign(age=whole_if_possible(ages))


def whole_if_possible(values: Floats) -> NDArray[Any]:
    """Integers where nothing is lost, so that ages print as 5 and not 5.0."""
    whole = values.astype(np.int64)
    return whole if (whole == values).all() else values.copy()


def previous(values: Floats) -> Floats:
    """Each row's predecessor. At a table's first row this is the open row of another."""
    return np.concatenate((values[-1:], values[:-1]))


def following(values: Floats) -> Floats:
    """Each row's successor. It means nothing at a table's last row."""
    return np.concatenate((values[1:], values[:1]))


def checked_keys(data: pd.DataFrame, by: Keys) -> tuple[str, ...]:
    require_column(data, "age")
    if len(data) == 0:
        raise DataError("The data have no rows. Check the filter that selected them.")
    keys = [] if by is None else [by] if isinstance(by, str) else as_list("by", by)
    for key in keys:
        require_column(data, key)
        if key in MEASURES:
            raise DataError(f"`{key}` belongs to the table itself. Leave it out of by=.")
    return tuple(dict.fromkeys(keys))


def _checked_ages(data: pd.DataFrame) -> Floats:
    age = column_of_numbers(data, "age")
    if not (age.min() >= 0 and age.max() < np.inf):
        row = data.index[np.argmin((age >= 0) & (age < np.inf))]
        raise DataError(f"`age` is missing or negative in row {row}. Give each group's first age.")
    return age


def _widths(age: Floats, starts: Indices) -> Floats:
    width = following(age)
    width -= age
    width[starts - 1] = np.nan  # the row before a table's first is another's last
    return width


def _remedy_for_repeats(data: pd.DataFrame, keys: tuple[str, ...], takes_by: bool) -> str:
    # A column that differs in nearly every row is a measurement, not a key.
    spare = [
        column
        for column in data.columns
        if column not in MEASURES
        and column not in keys
        and 1 < data[column].nunique(dropna=False) <= max(2, len(data) // 2)
    ]
    trials = [extra for size in (1, 2, 3) for extra in combinations(spare[:10], size)]
    for extra in [*trials, tuple(spare)]:
        if extra and not data.duplicated([*keys, *extra, "age"]).any():
            if takes_by:
                return f"The data hold several tables: pass by={[*keys, *extra]}."
            return f"This takes one table at a time: select a single {' and '.join(extra)}."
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
            "Add the open group above it, or leave its `width` missing if it is the open group.",
        )
    grid.refuse(closed_end & (stated <= 0), "`width` is not positive", "Correct the value.")
    grid.width[closed_end] = stated[closed_end]
    grid.is_open[closed_end] = False
