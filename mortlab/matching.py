"""Tell apart the tables of one input by their keys, and find each one's rows in another input."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mortlab.columns import require_column, table_numbers
from mortlab.errors import DataError

Pandas: TypeAlias = pd.DataFrame | pd.Series
TABLES_NAMED = 5


def keys_in(data: Any, keys: Sequence[str]) -> list[str]:
    """Those of the keys that an input has, as columns or in its index."""
    if not isinstance(data, Pandas):
        return []
    return [key for key in keys if key in getattr(data, "columns", ()) or key in data.index.names]


def key_columns(data: Pandas, keys: Sequence[str]) -> pd.DataFrame:
    def values(key: str) -> Any:
        if key in data.index.names and key not in getattr(data, "columns", ()):
            return data.index.get_level_values(key).array
        require_column(data, key)
        return data[key].array

    return pd.DataFrame({key: values(key) for key in keys}, index=range(len(data)))


def named(tables: pd.DataFrame) -> str:
    """Some tables' keys, for a message."""
    rows = tables[:TABLES_NAMED].astype(object).itertuples(index=False, name=None)
    names = [", ".join(f"{k}={v}" for k, v in zip(tables, row, strict=True)) for row in rows]
    more = len(tables) - len(names)
    return "; ".join(names) + (f" and {more:,} more" if more else "")


class Stack:
    """The tables of one input, numbered in order of first appearance."""

    def __init__(self, leader: Pandas, keys: Sequence[str]) -> None:
        self.leader, self.keys = leader, list(keys)
        self.row_keys = key_columns(leader, keys)
        self.number = table_numbers(self.row_keys, tuple(keys))
        first_rows = np.unique(self.number, return_index=True)[1]
        self.tables = self.row_keys.iloc[first_rows].reset_index(drop=True)

    def without(self, tables: pd.DataFrame) -> Pandas:
        """The leading input, less some of its tables."""
        marked = self.row_keys.merge(tables.drop_duplicates(), "left", self.keys, indicator=True)
        return self.leader[(marked["_merge"] == "left_only").to_numpy()]

    def rows_in(self, other: Pandas, name: str) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Table numbers in order, and the rows of `other` for each.

        A key that `other` lacks is not compared, so one set of rows can serve many tables.
        """
        shared = keys_in(other, self.keys)
        ours = self.tables[shared].assign(_table=range(len(self.tables)))
        theirs = key_columns(other, shared).assign(_row=range(len(other)))
        try:
            pairs = ours.merge(theirs, "left", shared) if shared else ours.merge(theirs, "cross")
        except ValueError:
            raise DataError(
                f"The keys of `{name}` are of another type, such as text for numbers. Convert them."
            ) from None
        absent = self.tables.iloc[pairs["_table"][pairs["_row"].isna()]]
        if len(absent):
            raise DataError(f"`{name}` has no rows for {named(absent)}.", tables=absent)
        return pairs["_table"].to_numpy(), pairs["_row"].to_numpy(dtype=np.intp)

    def unused(self, other: Pandas) -> pd.DataFrame:
        """The tables of another input, which has all the keys, that are not among ours."""
        ours = set(self.tables.astype(str).itertuples(index=False, name=None))
        theirs = key_columns(other, self.keys).drop_duplicates()
        return theirs[
            [row not in ours for row in theirs.astype(str).itertuples(index=False, name=None)]
        ]

    def spread(self, other: Pandas, name: str) -> Pandas:
        """`other` with rows for every table, in our order, and with all the keys."""
        table, rows = self.rows_in(other, name)
        picked, labels = other.iloc[rows], self.tables.iloc[table]
        if "age" in getattr(other, "columns", ()):
            picked = picked.reset_index(drop=True)
            return picked.assign(**{key: labels[key].array for key in self.keys})
        ages = picked.index.get_level_values("age" if "age" in picked.index.names else -1)
        index = pd.MultiIndex.from_frame(labels.assign(age=ages.array))
        if isinstance(picked, pd.DataFrame):
            picked = picked.drop(columns=self.keys, errors="ignore")
        return picked.set_axis(index)

    def split(self, other: Pandas, name: str) -> list[Pandas]:
        """The part of `other` that goes with each table."""
        table, rows = self.rows_in(other, name)
        levels = [key for key in self.keys if key in other.index.names]
        if levels:
            is_all = len(levels) == other.index.nlevels
            other = other.reset_index(drop=True) if is_all else other.droplevel(levels)
        return [other.iloc[part] for part in np.split(rows, np.flatnonzero(np.diff(table)) + 1)]

    def keyed(self, values: Any) -> Any:
        """Index by key and age any values that follow the rows, of the stack or of each table."""
        if isinstance(values, pd.Series):
            follows = "age" not in values.index.names and values.index.equals(self.leader.index)
        else:
            follows = isinstance(values, list | tuple | np.ndarray) and _are_numbers(values)
        if not follows or "age" not in getattr(self.leader, "columns", ()):
            return values
        numbers = np.asarray(values)
        if len(numbers) != len(self.leader):
            if (np.bincount(self.number) != len(numbers)).any():
                return values
            numbers = numbers[pd.Series(self.number).groupby(self.number).cumcount()]
        rows = self.row_keys.assign(age=self.leader["age"].array)
        return pd.Series(numbers, pd.MultiIndex.from_frame(rows))


def _are_numbers(values: Any) -> bool:
    return getattr(values, "ndim", 1) == 1 and all(map(np.isscalar, values[:2]))
