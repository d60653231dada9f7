"""Accept finished life tables, printed or edited, as the input to another method."""

from dataclasses import replace

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import AgeGrid, Flags, Floats, following
from mortlab.columns import TABLE_COLUMNS, Keys
from mortlab.errors import warn_once
from mortlab.tables.building import Rules, build
from mortlab.tables.edited_columns import overruled
from mortlab.tables.kernel import RADIX

Table = dict[str, Floats]  # the columns, by name


def given_table(table: pd.DataFrame, by: Keys = None) -> tuple[AgeGrid, Table]:
    """Tables checked and with every column, keeping their own survivors and person-years.

    Printed tables have rounded columns that disagree a little, and often no `ax`; `lx` is taken
    as the truth, with a warning if `mx` or `qx` is further from it than that. A frame without `lx`,
    or a table whose `lx` has been rounded to zero beside its rates, is built as by `life_table`.
    """
    grid = age_grid(table, by)
    if "lx" not in table.columns:
        return grid, _columns(build(grid, Rules()))

    lx = grid.amounts("lx")
    radix = lx[grid.starts]
    from_rates = (radix > 0) & (lx[grid.ends] == 0) & ("mx" in table.columns)
    if from_rates.any():
        from_rates &= grid.total(grid.numbers("mx") >= 0) == grid.sizes
    columns = {name: np.empty(len(lx)) for name in TABLE_COLUMNS}
    for rows, route in [(from_rates, _from_rates), (~from_rates, _from_survivors)]:
        if rows.any():
            rows = grid.each(rows)
            for name, values in route(_part(grid, rows)).items():
                columns[name][rows] = values
    for name in ("lx", "dx", "Lx", "Tx"):
        columns[name] *= grid.each(radix / RADIX)
    return grid, columns


def ax_from_person_years(grid: AgeGrid) -> Floats:
    """a = (L - n l[x+n]) / d, left missing where nobody dies."""
    lx, Lx = grid.numbers("lx"), grid.numbers("Lx")
    with np.errstate(all="ignore"):
        closed = (Lx - grid.width * following(lx)) / (lx - following(lx))
        ax = np.where(grid.is_open, Lx / lx, closed)
    return np.where(np.isfinite(ax), ax, np.nan)


def _from_rates(grid: AgeGrid) -> Table:
    return _columns(build(grid, Rules()))


def _from_survivors(grid: AgeGrid) -> Table:
    given = grid.data.columns
    kept = {name: grid.numbers(name) for name in ("ax", "ex") if name in given}
    if "ax" not in kept and "Lx" in given:
        kept["ax"] = ax_from_person_years(grid)
    if "mx" in given and not kept:
        kept["mx"] = np.where(grid.is_open, grid.numbers("mx"), np.nan)
    if "sex" in given and "ax" not in kept:
        kept["sex"] = grid.labels("sex")
    survivors = grid.frame(lx=grid.numbers("lx"), **kept)
    # With its own `ax` a table needs no infant rule, so its `sex` may be spelled in any way.
    has_ax = "ax" in kept and not np.isnan(kept["ax"][grid.age < 5]).any()
    rules = Rules(infant=None) if has_ax else Rules()
    sound = _columns(build(replace(grid, data=survivors, order=None), rules))
    warn_once(overruled(grid, "`lx`", sound["qx"], sound["ax"], ["mx", "qx"]))
    return sound


def _part(grid: AgeGrid, rows: Flags) -> AgeGrid:
    if rows.all():
        return grid
    positions = np.flatnonzero(rows) if grid.order is None else grid.order[rows]
    return age_grid(grid.data.iloc[positions], grid.by)


def _columns(table: pd.DataFrame) -> Table:
    return {name: table[name].to_numpy() for name in TABLE_COLUMNS}
