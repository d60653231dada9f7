"""Take columns out of a tidy frame, tell its tables apart, and put columns back into one."""

from collections.abc import Hashable
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api.internals import create_dataframe_from_blocks

from mortlab.errors import DataError


def require_column(data: pd.DataFrame, column: str) -> None:
    if not isinstance(column, Hashable):
        raise DataError(f"Give the name of one column, not a {type(column).__name__}.")
    if not isinstance(data, pd.DataFrame):
        raise DataError(f"Expected a pandas DataFrame with a column `{column}`, not {type(data)}.")
    if not data.columns.is_unique:
        twice = data.columns[data.columns.duplicated()][0]
        raise DataError(f"Two columns are named `{twice}`. Drop or rename one.")
    if column not in data.columns:
        hint = " It is in the index: call reset_index()." if column in data.index.names else ""
        present = ", ".join(map(str, data.columns))
        raise DataError(f"There is no `{column}` column. The columns are: {present}.{hint}")


def column_of_numbers(data: pd.DataFrame, column: str) -> NDArray[np.float64]:
    """A column as floats, with NaN where it is empty. It may share the frame's memory."""
    require_column(data, column)
    series = data[column]
    if isinstance(stored := series.values, np.ndarray) and stored.dtype.kind in "iuf":
        return np.asarray(stored, dtype=float)
    values = pd.to_numeric(series.astype(object), errors="coerce")
    unread = (values.isna() & series.notna()).to_numpy()
    if unread.any():
        row = int(np.argmax(unread))
        raise DataError(
            f"`{column}` holds {series.iloc[row]!r} in row {data.index[row]}, which is not a "
            "number. Convert the column to numbers."
        )
    return values.to_numpy(dtype=float, na_value=np.nan)


def require_same_sex(first: pd.DataFrame, second: pd.DataFrame, what: str) -> None:
    """Refuse two frames of counts that say that they are of different sexes."""
    if "sex" in first.columns and "sex" in second.columns:
        sexes = [sorted({str(sex).lower() for sex in each["sex"]}) for each in (first, second)]
        if sexes[0] != sexes[1]:
            named = " and ".join("/".join(each) for each in sexes)
            raise DataError(f"The {what} are of different sexes: {named}. Select the same in both.")


def plain_values(series: pd.Series) -> Any:
    """A NumPy array where that loses nothing, and pandas's own array otherwise."""
    is_plain = isinstance(series.dtype, np.dtype) and series.dtype.kind not in "mM"
    return series.to_numpy() if is_plain else series.array


def starts_if_together(data: pd.DataFrame, keys: tuple[str, ...]) -> NDArray[np.intp] | None:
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
    return None if data.take(starts).duplicated(list(keys)).any() else starts


def table_numbers(data: pd.DataFrame, keys: tuple[str, ...]) -> NDArray[np.intp]:
    """Number the tables in order of first appearance. A missing key is a key like any other."""
    if not keys:
        return np.zeros(len(data), dtype=np.intp)
    groups = data.groupby(list(keys), sort=False, dropna=False, observed=True)
    return groups.ngroup().to_numpy()


def sorting_order(table: NDArray[np.intp], age: NDArray[np.float64]) -> NDArray[np.intp]:
    """By table, then by age. As small integers, NumPy sorts them by counting, in linear time."""
    ranks = (pd.factorize(age, sort=True)[0], table)
    return np.lexsort([rank.astype(np.min_scalar_type(rank.max())) for rank in ranks])


def frame_of_block(
    leading: dict[str, Any], names: tuple[str, ...], block: NDArray[np.float64]
) -> pd.DataFrame:
    """Some columns, followed by the rows of one array, with nothing copied.

    The usual constructor would take longer than all the arithmetic of a single table.
    """
    blocks = [
        (values[None] if isinstance(values, np.ndarray) else values, np.array([position]))
        for position, values in enumerate(leading.values())
    ]
    blocks.append((block, np.arange(len(leading), len(leading) + len(names))))
    rows = pd.RangeIndex.from_range(range(block.shape[1]))
    return create_dataframe_from_blocks(blocks, rows, _column_index(*leading, *names).view())


@lru_cache(maxsize=64)
def _column_index(*names: str) -> pd.Index:
    return pd.Index(names, tupleize_cols=False)
