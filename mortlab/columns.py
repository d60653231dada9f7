"""Take checked columns out of a tidy frame, and put columns back into one."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mortlab.arguments import as_list, require_kind
from mortlab.errors import DataError

try:
    from pandas.api.internals import create_dataframe_from_blocks
except ImportError:  # before pandas 3
    create_dataframe_from_blocks = None

Keys = str | Sequence[str] | None
TABLE_COLUMNS = ("mx", "ax", "qx", "px", "lx", "dx", "Lx", "Tx", "ex")
NOT_KEYS = frozenset(("age", "width", "deaths", "population", *TABLE_COLUMNS))


def as_keys(by: Keys) -> tuple[str, ...]:
    """The names in a `by` argument."""
    keys = [] if by is None else [by] if isinstance(by, str) else as_list("by", by)
    for key in keys:
        require_kind("by", key, Hashable, "the name of a column, or a list of them")
        if key in NOT_KEYS:
            raise DataError(f"`{key}` belongs to the table itself. Leave it out of by=.")
    return tuple(dict.fromkeys(keys))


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


def plain_values(series: pd.Series) -> Any:
    """A NumPy array where that loses nothing, and pandas's own array otherwise."""
    is_plain = isinstance(series.dtype, np.dtype) and series.dtype.kind not in "mM"
    return series.to_numpy() if is_plain else series.array


def table_numbers(data: pd.DataFrame, keys: tuple[str, ...]) -> NDArray[np.intp]:
    """Number the tables in order of first appearance. A missing key is a key like any other."""
    if not keys:
        return np.zeros(len(data), dtype=np.intp)
    groups = data.groupby(list(keys), sort=False, dropna=False, observed=True)
    return groups.ngroup().to_numpy()


def frame_of_block(
    leading: dict[str, Any], names: tuple[str, ...], block: NDArray[np.float64]
) -> pd.DataFrame:
    """Some columns, followed by the rows of one array, with nothing copied."""
    if create_dataframe_from_blocks is None:
        return pd.DataFrame(leading | dict(zip(names, block, strict=True)), copy=False)
    # The usual constructor takes longer than all the arithmetic of a single table.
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
