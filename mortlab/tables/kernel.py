"""The one place where the columns of a life table are computed."""

import numpy as np
import pandas as pd

from mortlab.ages import TABLE_COLUMNS, AgeGrid, Floats
from mortlab.arguments import require_number
from mortlab.tidy import frame_of_block

RADIX = 100_000.0
COLUMNS = ("width", *TABLE_COLUMNS)


def survival(grid: AgeGrid, qx: Floats, out: Floats | None = None) -> Floats:
    """The share of each table's first age that reaches every later age."""
    px_before = np.empty_like(qx)
    np.subtract(1, qx[:-1], out=px_before[1:])
    px_before[grid.starts] = 1
    share = grid.accumulate(np.multiply, px_before, out=out)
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
    radix: float = RADIX,
) -> pd.DataFrame:
    """Build sound tables from q and a in the closed groups, and e in the open ones."""
    require_number("radix", radix, positive=True)
    # Every column is written straight into one array: fresh memory costs more than arithmetic.
    block = np.empty((len(COLUMNS), len(grid.age)))
    width, mx, ax, qx, px, lx, dx, Lx, Tx, ex = block
    width[:], qx[:], ax[:] = grid.width, closed_qx, closed_ax
    qx[grid.ends], ax[grid.ends] = 1, open_ex

    np.subtract(1, qx, out=px)  # p = 1 - q
    np.multiply(radix, survival(grid, qx, out=lx), out=lx)  # l = radix p p ... p
    np.multiply(lx, qx, out=dx)  # d = l q
    np.multiply(width, px, out=Lx)  # L = n p l + a d
    Lx[grid.ends] = 0
    Lx *= lx
    Lx += ax * dx
    grid.accumulate(np.add, Lx, backwards=True, out=Tx)  # T = L + the L of all later ages
    np.divide(Tx, lx, out=ex)  # e = T / l
    np.divide(dx, Lx, out=mx)  # m = d / L
    return frame_of_block(grid.keys_and_age(), COLUMNS, block)
