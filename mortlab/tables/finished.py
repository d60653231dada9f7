"""Accept a finished life table as the input to another method."""

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Floats, following, single_grid
from mortlab.errors import warn_once
from mortlab.tables.agreement import overruled
from mortlab.tables.life_table import life_table


def finished_table(table: pd.DataFrame) -> tuple[AgeGrid, pd.DataFrame]:
    """One table, checked and with every column, keeping its own survivors and person-years.

    Printed tables have rounded columns that disagree a little, and often no `ax`; `lx` is taken
    as the truth, with a warning if `mx` or `qx` is further from it than that. A frame without `lx`,
    or one whose `lx` has been rounded to zero beside its rates, is built by `life_table`.
    """
    grid = single_grid(table)
    if "lx" not in table.columns:
        sound = life_table(table)
        return single_grid(sound), sound

    lx = grid.amounts("lx")
    if lx[0] > 0 == lx[-1] and "mx" in table.columns and (grid.numbers("mx") >= 0).all():
        sound = life_table(table, radix=lx[0])
        return single_grid(sound), sound

    kept = {name: grid.numbers(name) for name in ("ax", "ex") if name in table.columns}
    if "ax" not in kept and "Lx" in table.columns:
        kept["ax"] = ax_from_person_years(grid)
    if "mx" in table.columns and not kept:
        kept["mx"] = np.where(grid.is_open, grid.numbers("mx"), np.nan)
    sex = {"sex": grid.labels("sex")} if "sex" in table.columns and "ax" not in kept else {}
    sound = life_table(grid.frame(lx=lx, **kept, **sex), radix=lx[0] or 1)
    qx, ax = sound["qx"].to_numpy(), sound["ax"].to_numpy()
    warn_once(overruled(grid, "`lx`", qx, ax, ["mx", "qx"]))
    return single_grid(sound), sound


def ax_from_person_years(grid: AgeGrid) -> Floats:
    """a = (L - n l[x+n]) / d, left missing where nobody dies."""
    lx, Lx = grid.numbers("lx"), grid.numbers("Lx")
    with np.errstate(all="ignore"):
        closed = (Lx - grid.width * following(lx)) / (lx - following(lx))
        ax = np.where(grid.is_open, Lx / lx, closed)
    return np.where(np.isfinite(ax), ax, np.nan)
