"""Tables as a reader sees them."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

DECIMALS = {"mx": 5, "qx": 5, "px": 5, "ax": 2, "ex": 2, "lx": 0, "dx": 0, "Lx": 0, "Tx": 0}
DECIMALS |= {"ex_lower": 2, "ex_upper": 2}


@dataclass(frozen=True, repr=False)
class PrettyTable:
    """A frame of formatted text, shown whole."""

    cells: pd.DataFrame

    def __repr__(self) -> str:
        return str(self.cells.to_string(index=False))

    def _repr_html_(self) -> str:
        return str(self.cells.to_html(index=False, border=0))


def pretty(table: pd.DataFrame, decimals: int | None = None, /, **by_column: int) -> PrettyTable:
    """Show a table with the decimals that suit each column. The table itself is not rounded.

    Parameters
    ----------
    table : pandas.DataFrame
        Its index is shown if it has a name or holds text.
    decimals : int, optional
        For every column of fractions. The default is the usual precision for a life table's
        columns, and three decimals for others.
    **by_column : int
        Decimals for particular columns.

    Examples
    --------
    >>> pretty(pd.DataFrame({"age": [0, 1], "lx": [100000.0, 94159.3], "ex": [63.157, 66.061]}))
    age      lx    ex
      0 100,000 63.16
      1  94,159 66.06
    """
    if any(table.index.names):
        table = table.reset_index()
    elif not pd.api.types.is_numeric_dtype(table.index):
        table = table.reset_index(names="")

    def written(name: str, values: pd.Series) -> pd.Series:
        if name in ("age", "width", "year", "period") and pd.api.types.is_numeric_dtype(values):
            return values.map("{:g}".format).mask(values.isna(), "open" if name == "width" else "")
        if values.dtype.kind not in "iuf":
            return values.astype(object).where(values.notna(), "")
        usual = DECIMALS.get(name, 3) if decimals is None else decimals
        places = by_column.get(name, usual if values.dtype.kind == "f" else 0)
        return values.map(lambda value: "" if pd.isna(value) else f"{value:z,.{places}f}")

    return PrettyTable(pd.DataFrame({name: written(str(name), table[name]) for name in table}))


def each_table(tables: pd.DataFrame, keys: list[str]) -> Iterator[tuple[str, pd.DataFrame]]:
    """The tables of a stack one by one, each with a name made from its keys."""
    if not keys:
        yield "Life table", tables
        return
    for labels, table in tables.groupby(keys, sort=False):
        name = ", ".join(f"{key}: {label}" for key, label in zip(keys, labels, strict=True))
        yield name, table.drop(columns=keys).reset_index(drop=True)


def summary(tables: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """A row for each table, with life expectancy at its first age."""
    first = tables.drop_duplicates(keys) if keys else tables[:1]
    columns = ["age", *tables.columns.intersection(["ex", "ex_lower", "ex_upper"])]
    return first[keys].astype(str).join(first[columns]).reset_index(drop=True)
