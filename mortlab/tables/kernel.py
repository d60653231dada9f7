"""The one place where the columns of a life table are computed."""

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Floats, previous
from mortlab.columns import TABLE_COLUMNS, frame_of_block

RADIX = 100_000.0
COLUMNS = ("width", *TABLE_COLUMNS)


def survival(grid: AgeGrid, px: Floats) -> Floats:
    """The share of each table's first age that reaches every later age: p(0) p(1) ... p(x - n)."""
    px_before = previous(px)
    px_before[grid.starts] = 1
    share = grid.accumulate(np.multiply, px_before)
    grid.refuse(
        ~(share > 1e-290),
        "Nobody is left alive",
        "End the table with an open group at the last age that has survivors.",
    )
    return share


def assemble(
    grid: AgeGrid,
    closed_qx: Floats,
    closed_ax: Floats,
    open_ex: Floats | float,
    radix: Floats | float = RADIX,
) -> pd.DataFrame:
    """Build sound tables from q and a in the closed groups, and e in the open ones."""
    # The columns are rows of one array, which the frame then takes over without a copy.
    block = np.empty((len(COLUMNS), len(grid.age)))
    n, mx, ax, qx, px, lx, dx, Lx, Tx, ex = block
    n[:], qx[:], ax[:] = grid.width, closed_qx, closed_ax
    # Everyone dies in the open group, after e years on average, so nobody lives its width.
    n[grid.ends], qx[grid.ends], ax[grid.ends] = 0, 1, open_ex

    px[:] = 1 - qx
    lx[:] = radix * survival(grid, px)
    dx[:] = lx * qx
    Lx[:] = n * px * lx + ax * dx
    Tx[:] = grid.accumulate(np.add, Lx, backwards=True)
    ex[:] = Tx / lx
    mx[:] = dx / Lx

    n[grid.ends] = np.nan
    return frame_of_block(grid.keys_and_age(), COLUMNS, block)
