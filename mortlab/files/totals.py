"""Totals are checked against their parts, and people of unstated age or sex are shared out."""

import numpy as np
import pandas as pd

from mortlab.errors import DataError
from mortlab.files.cells import place
from mortlab.files.options import Reading
from mortlab.files.units import COUNTS

ROUNDING = 0.5  # persons, allowed in a total whose parts are not whole numbers


def settle_totals(cells: pd.DataFrame, keys: list[str], reading: Reading) -> pd.DataFrame:
    """Check each total against its parts, then drop it. One that fits shows that blanks are 0."""
    is_part = cells["finest"] | (cells["kind"] == "unstated")
    sums = cells[~is_part & cells["measure"].isin(COUNTS) & cells["value"].notna()]
    parts = cells[is_part].copy()
    if sums.empty:
        return parts
    series = parts.groupby(["table", "measure"]).indices
    start, end, value = (parts[column].to_numpy(copy=True) for column in ("start", "end", "value"))
    wrong = []
    for total in sums.itertuples():
        rows = series.get((total.table, total.measure), np.empty(0, dtype=int))
        rows = rows[(start[rows] >= total.start) & (end[rows] <= total.end)]
        added = np.nansum(value[rows])
        slack = total.scale * ROUNDING * (1 if total.scale == 1 else len(rows))
        if abs(added - total.value) <= slack:
            value[rows] = np.nan_to_num(value[rows])
        else:
            wrong.append((total.Index, added))
    if wrong:
        cell, added = cells.loc[wrong[0][0]], wrong[0][1]
        reading.notices.append(
            _disagreement(cell, place(keys, cell), added, len(wrong), "The parts were used.")
        )
    return parts.assign(value=value)


def settle_sexes(cells: pd.DataFrame, keys: list[str], reading: Reading) -> pd.DataFrame:
    """Check both sexes together against the two, and share out those of unstated sex."""
    same_age = [*(key for key in keys if key != "sex"), "measure", "start", "end"]
    each_sex = cells["sex"].isin(["female", "male"])
    groups = [cells[column] for column in same_age]
    added = cells["value"].where(cells["sex"] != "total").groupby(groups).transform("sum")
    has_both = each_sex.groupby(groups).transform("sum") == 2
    off = (added - cells["value"]).abs() > 3 * ROUNDING * cells["scale"].astype(float)
    wrong = cells[(cells["sex"] == "total") & cells["measure"].isin(COUNTS) & has_both & off]
    if len(wrong):
        cell = wrong.iloc[0]
        outcome = "Each sex, and the total, keeps its own figure."
        reading.notices.append(
            _disagreement(cell, place(keys, cell), added[cell.name], len(wrong), outcome)
        )
    return prorate_unstated(cells, cells["sex"] == "unstated", each_sex, same_age, "sex", reading)


def prorate_unstated(
    cells: pd.DataFrame,
    unstated: pd.Series,
    stated: pd.Series,
    within: list[str],
    what: str,
    reading: Reading,
) -> pd.DataFrame:
    """Share the unstated cells among the stated ones of their group; equally, if those are 0."""
    if not unstated.any():
        return cells

    def summed(values: pd.Series) -> pd.Series:
        return values.groupby([cells[column] for column in within]).transform("sum")

    value = cells["value"]
    extra, known = summed(value.where(unstated, 0)), summed(value.where(stated, 0))
    if (unstated & (value > 0) & (summed(stated) == 0)).any():
        raise DataError(f"Some people of unstated {what} have no others to be shared among.")
    part = (value / known.where(known > 0)).fillna(1 / summed(stated).clip(lower=1))
    if value[unstated].any():
        reading.notices.append(
            f"People of unstated {what} were shared out in proportion to the rest."
        )
    return cells.assign(value=value.mask(stated, value + extra * part))[~unstated]


def _disagreement(cell: pd.Series, where: str, added: float, count: int, outcome: str) -> str:
    more = f" So do {count - 1:,} more." if count > 1 else ""
    return (
        f"A total disagrees with its parts: row {cell['row']} gives {cell['value']:,.10g} "
        f"`{cell['measure']}` for {where}, but they add up to {added:,.10g}.{more} {outcome}"
    )
