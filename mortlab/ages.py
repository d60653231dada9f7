"""The age groups of one table or many, checked and laid end to end."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mortlab.advice import Remedy
from mortlab.columns import column_of_numbers, plain_values
from mortlab.errors import DataError
from mortlab.labels import labels_of, possible_labels, remembering

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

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

    @cached_property
    def table(self) -> Indices:
        """The number of each row's table."""
        return self.each(np.arange(len(self.starts)))

    def each(self, per_table: NDArray[Any]) -> NDArray[Any]:
        """A value for each table, repeated in all its rows."""
        return np.repeat(per_table, self.sizes, axis=0)

    def total(self, values: NDArray[Any]) -> Floats:
        """The sum over each table."""
        return np.add.reduceat(values, self.starts, dtype=float)

    def last_rows(self, tables: Flags) -> Flags:
        """For naming some tables in a message, by their last ages."""
        rows = np.zeros(len(self.age), dtype=bool)
        rows[self.ends[tables]] = True
        return rows

    def alike(self) -> Iterator[Indices]:
        """For each set of ages that occurs, the rows of its tables: a matrix, a table to a line."""
        for size in np.unique(self.sizes):
            rows = self.starts[self.sizes == size, None] + np.arange(size)
            ages = np.column_stack([self.age[rows], np.nan_to_num(self.width[rows[:, -1]])])
            if (ages == ages[0]).all():
                yield rows
            else:
                kind = np.unique(ages, axis=0, return_inverse=True)[1].ravel()
                yield from (rows[kind == each] for each in range(kind.max() + 1))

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
            "age" in values.index.names or not values.index.equals(self.data.index)
        )
        if by_age:
            values = values.iloc[self.positions_in(values.index, name)]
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

    def positions_in(self, index: pd.Index, name: str) -> Indices:
        """Where each row is in an index of ages, or of the keys and then the ages."""
        ages = whole_if_possible(self.age)
        if self.by and index.nlevels == len(self.by) + 1:
            ours = pd.MultiIndex.from_arrays([*map(self.labels, self.by), ages])
        else:
            ours = pd.Index(ages)
        if index.nlevels != ours.nlevels:
            raise DataError(f"`{name}` is indexed by {list(index.names)}. Name its keys in by=.")
        fault = f"`{name}` must be indexed by the table's ages, each once. They differ"
        if not index.is_unique:
            raise DataError(f"{fault} at: a repeated age.")
        positions = index.get_indexer(ours)
        odd = ours[positions < 0].append(index.delete(positions[positions >= 0]))
        if len(odd):
            tables = odd.to_frame(index=False).iloc[:, :-1].drop_duplicates()
            listed = ", ".join(map(str, odd[:PLACES_NAMED].tolist()))
            tables = tables.set_axis(self.by, axis=1) if odd.nlevels > 1 else None
            raise DataError(f"{fault} at: {listed}.", tables=tables)
        return positions

    def share(self, name: str, values: Any) -> Floats:
        """Like `aligned`, for fractions between 0 and 1."""
        return self.fractions(name, self.aligned(name, values))

    def fractions(self, name: str, numbers: Floats) -> Floats:
        """Numbers in the grid's order, which must lie between 0 and 1."""
        self.refuse(np.isnan(numbers), f"`{name}` is missing", "Give a value for every age.")
        self.refuse(
            (numbers < 0) | (numbers > 1 + 1e-12),
            f"`{name}` lies outside 0-1",
            "Give fractions, not percentages or counts.",
        )
        return np.minimum(numbers, 1)

    def labels(self, column: Hashable, rows: Indices | None = None) -> Any:
        """A key column with its own dtype, in the grid's order."""
        values = plain_values(self.data[column])
        if rows is None:
            return values.copy() if self.order is None else values.take(self.order)
        return values.take(rows if self.order is None else self.order[rows])

    def describe(self, rows: Flags, unit: str = "age ") -> str:
        """Name the ages, and their tables, for a message."""
        found = np.flatnonzero(rows)
        found = found[~(rows[found - 1] & (self.width[found - 1] == 0))]  # a repeated age, once
        shown = found[:PLACES_NAMED]
        places = [f"{unit}{self.age[row]:g}" for row in shown]
        if self.by:
            keys = [[f"{key}={label}" for label in self.labels(key, shown)] for key in self.by]
            places = [f"{at} ({', '.join(of)})" for at, *of in zip(places, *keys, strict=True)]
        more = f" and {len(found) - len(shown):,} more" if len(found) > len(shown) else ""
        return ", ".join(places) + more

    def refuse(self, rows: Flags, fault: str, advice: str, *remedies: Remedy) -> None:
        """Raise `DataError` if any row is at fault."""
        if np.count_nonzero(rows):  # for a single table, several times quicker than any()
            message = f"{fault} at {self.describe(rows)}. {advice}".rstrip()
            raise DataError(message, tables=self.keys_of(rows), remedies=remedies)

    def keys_of(self, rows: Flags) -> pd.DataFrame | None:
        """The keys of the tables that some rows are in."""
        starts = self.starts[np.unique(self.table[rows])]
        return pd.DataFrame({key: self.labels(key, starts) for key in self.by}) if self.by else None

    def notice(self, rows: Flags, fault: str, outcome: str) -> list[str]:
        """The text of a warning about some rows, if there are any."""
        return [f"{fault} at {self.describe(rows)}. {outcome}"] if np.count_nonzero(rows) else []

    def accumulate(self, operation: np.ufunc, values: Floats, *, backwards: bool = False) -> Floats:
        """A running sum or product that starts afresh in each table."""
        step = -1 if backwards else 1
        sizes, result = self.sizes, np.empty_like(values)
        if (sizes == sizes[0]).all():  # the usual case, and much the quicker
            lines, into = (each.reshape(-1, sizes[0])[:, ::step] for each in (values, result))
            operation.accumulate(lines, axis=1, out=into)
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
        """Like `frame`, but keeping `sex`, which the infant rule needs, and the other labels."""
        sex = {"sex": self.labels("sex")} if "sex" in self.data.columns else {}
        return self.labelled(self.frame(**sex, **counts))

    def keys_and_age(self) -> dict[str, Any]:
        """The columns that every result begins with."""
        keys = {key: self.labels(key) for key in self.by}
        return keys | {"age": whole_if_possible(self.age)}

    @cached_property
    def label_columns(self) -> list[Hashable]:
        """The columns that, like the keys, are the same all through each table."""

        def is_constant(name: Any) -> bool:
            try:
                codes = pd.factorize(self.labels(name))[0]
            except TypeError:  # cells that hold lists
                return False
            return bool((codes == self.each(codes[self.starts])).all())

        return [n for n in possible_labels(self.data) if n not in self.by and is_constant(n)]

    def labelled(self, result: pd.DataFrame, rows: Indices | None = None) -> pd.DataFrame:
        """Add the data's labels to a new frame, whose rows stand for `rows` of the grid."""
        for name in self.label_columns:
            if name not in result.columns:
                result[name] = self.labels(name, rows)
        return remembering(result, labels_of(self.data))

    def with_ages(self, table: Indices, age: Floats, width: Floats) -> "AgeGrid":
        """The same tables, keys and labels, in other age groups. `table` must be in order."""
        names = dict.fromkeys([*self.by, *self.label_columns])
        labels = {name: self.labels(name, self.starts[table]) for name in names}
        data = remembering(pd.DataFrame(labels, index=range(len(age))), labels_of(self.data))
        starts = np.flatnonzero(np.diff(table, prepend=-1))
        return AgeGrid(data, self.by, None, age, width, starts, np.append(starts[1:], len(age)) - 1)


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
