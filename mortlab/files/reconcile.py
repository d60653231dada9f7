"""From a file's numbers to a tidy frame, with a row for each table and age group."""

from functools import partial

import numpy as np
import pandas as pd

from mortlab.ages import whole_if_possible
from mortlab.errors import DataError
from mortlab.files.cells import place
from mortlab.files.columns import MEASURES
from mortlab.files.gaps import drop_exhausted_ages, fill_or_refuse_absent, notice_uneven_tables
from mortlab.files.groups import Groups, resolve_groups
from mortlab.files.options import Reading
from mortlab.files.totals import prorate_unstated, settle_sexes, settle_totals


def reconcile(cells: pd.DataFrame, keys: list[str], reading: Reading) -> pd.DataFrame:
    cells = cells.assign(table=cells.groupby(keys, sort=False).ngroup() if keys else 0)
    cells = _with_groups(cells, keys, reading)
    cells = settle_totals(cells, keys, reading)
    cells = drop_exhausted_ages(cells, reading)
    cells = fill_or_refuse_absent(cells, keys, reading)
    if "sex" in keys:
        cells = settle_sexes(cells, keys, reading)
    unstated = cells["kind"] == "unstated"
    cells = prorate_unstated(cells, unstated, ~unstated, ["table", "measure"], "age", reading)

    wide = cells.pivot(index=["table", "start", "end"], columns="measure", values="value")
    if len(cells) < wide.size:
        rows = cells.pivot(index=["table", "start", "end"], columns="measure", values="row")
        table, start, _, measure = rows.isna().stack().idxmax()
        cell = cells[(cells["table"] == table) & (cells["start"] == start)].iloc[0]
        raise DataError(
            f"There is no `{measure}` at {place(keys, cell)}, or it has other age groups."
        )
    table, start, end = (wide.index.get_level_values(level).to_numpy() for level in range(3))
    labels = cells.drop_duplicates("table").set_index("table")[keys].loc[table]
    notice_uneven_tables(table, start, reading)
    return (
        labels.reset_index(drop=True)
        .infer_objects()
        .assign(
            age=whole_if_possible(start),
            width=np.where(np.isinf(end), np.nan, end - start),
            **{measure: wide[measure].to_numpy() for measure in MEASURES if measure in wide},
        )
    )


def _with_groups(cells: pd.DataFrame, keys: list[str], reading: Reading) -> pd.DataFrame:
    """Give each cell its span of ages, and mark those in the finest groups."""
    aged = cells["start"].notna().to_numpy()
    codes = cells.groupby(["kind", "start", "end"], dropna=False, sort=False).ngroup().to_numpy()
    labels = cells[["kind", "start", "end"]].groupby(codes).first().to_numpy(object)
    spans = np.tile([-np.inf, np.inf], (len(cells), 1))  # that of a total
    finest = np.zeros(len(cells), dtype=bool)
    resolved: dict[bytes, Groups] = {}  # most tables have the same labels
    for rows in cells.groupby(["table", "measure"], sort=False).indices.values():
        rows = rows[aged[rows]]
        if len(rows):
            pattern = codes[rows].tobytes()
            if pattern not in resolved:
                where = partial(place, keys, cells.iloc[rows[0]])
                resolved[pattern] = resolve_groups(
                    [*map(tuple, labels[codes[rows]])], where, reading
                )
            spans[rows], finest[rows] = resolved[pattern].spans, resolved[pattern].finest
    cells = cells.assign(start=spans[:, 0], end=spans[:, 1], finest=finest)

    twice = aged & cells.duplicated(["table", "measure", "start", "end"], keep=False)
    if twice.any():
        first = cells[twice].iloc[0]
        same = (
            cells[["table", "measure", "start", "end"]]
            == first[["table", "measure", "start", "end"]]
        ).all(axis=1)
        rows = " and ".join(map(str, cells["row"][same][:2]))
        raise DataError(
            f"Rows {rows} both give {place(keys, first)}. Remove one or, if a column tells them "
            "apart, name it with columns={'its heading': 'key'}."
        )
    return cells
