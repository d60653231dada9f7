"""What to do where a file has no value."""

import numpy as np
import pandas as pd

from mortlab.errors import DataError
from mortlab.files.cells import place
from mortlab.files.options import Reading
from mortlab.files.units import COUNTS

EXHAUSTED_AGE = 100  # above it, a rate may be missing because nobody was left


def drop_exhausted_ages(cells: pd.DataFrame, reading: Reading) -> pd.DataFrame:
    present = cells["start"].where(cells["value"].notna() | cells["measure"].isin(COUNTS))
    last = present.groupby([cells["table"], cells["measure"]]).transform("max")
    last = last.groupby(cells["table"]).transform("min")
    beyond = (
        (cells["start"] > last) & (last >= EXHAUSTED_AGE - 5) & (cells["start"] >= EXHAUSTED_AGE)
    )
    if not beyond.any():
        return cells
    reading.notices.append(
        f"The oldest ages have no values, from {cells['start'][beyond].min():g} at the lowest; the "
        "last group that has one was made the open group."
    )
    shortened = cells["table"].isin(cells["table"][beyond]) & (cells["start"] == last)
    return cells.assign(end=cells["end"].mask(shortened, np.inf))[~beyond]


def fill_or_refuse_absent(cells: pd.DataFrame, keys: list[str], reading: Reading) -> pd.DataFrame:
    unstated = (cells["kind"] == "unstated") | (cells.get("sex") == "unstated")
    cells = cells[~unstated | cells["measure"].isin(COUNTS)]
    cells = cells.assign(value=cells["value"].mask(unstated & cells["value"].isna(), 0.0))
    # The lesser columns of a published table may have gaps, since a table is built without them.
    sources = ("mx", "qx", "lx")
    needed = cells["measure"].isin([*COUNTS, *sources]) & ~(
        np.isinf(cells["end"]) & (cells["measure"] == "qx")
    )
    absent = cells[cells["value"].isna() & needed]
    if len(absent) and reading.missing is None:
        cell = absent.iloc[0]
        shown = repr(cell["text"]) if cell["text"] else "empty"
        raise DataError(
            f"Row {cell['row']} has no `{cell['measure']}` for {place(keys, cell)}: the cell is "
            f"{shown}. Cells like it in the file: {len(absent):,}. Fill them in, or pass "
            "the number that they stand for, as in missing=0."
        )
    if len(absent):
        reading.notices.append(
            f"{len(absent):,} empty or suppressed cells were set to {reading.missing:g}."
        )
        cells.loc[absent.index, "value"] = reading.missing
    return cells


def notice_uneven_tables(table: np.ndarray, start: np.ndarray, reading: Reading) -> None:
    """A missing first or last group leaves no gap to find."""
    ages = pd.Series(start).groupby(table)
    if ages.min().max() > 0:
        reading.notices.append(f"A table starts at age {ages.min().max():g}, not at birth.")
    if ages.max().nunique() > 1:
        reading.notices.append(
            f"The tables' last ages run from {ages.max().min():g} to {ages.max().max():g}."
        )
