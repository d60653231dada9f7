"""The one place where the columns of a life table are computed."""

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Floats, previous
from mortlab.errors import require_number

RADIX = 100_000.0


def survival(grid: AgeGrid, qx: Floats) -> Floats:
    """The share of each table's first age that reaches every later age."""
    px_before = previous(1 - qx)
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
    qx: Floats,
    ax: Floats,
    open_ex: Floats | float,
    radix: float = RADIX,
) -> pd.DataFrame:
    """Build sound tables from q and a in the closed groups, and e in the open ones."""
    require_number("radix", radix, positive=True)
    qx, ax = qx.copy(), ax.copy()
    qx[grid.ends] = 1
    ax[grid.ends] = open_ex
    px = 1 - qx
    lx = radix * survival(grid, qx)
    dx = lx * qx
    lived_by_survivors = grid.width * px
    lived_by_survivors[grid.ends] = 0
    Lx = lx * lived_by_survivors + ax * dx
    Tx = grid.accumulate(np.add, Lx, backwards=True)
    return grid.frame(mx=dx / Lx, ax=ax, qx=qx, px=px, lx=lx, dx=dx, Lx=Lx, Tx=Tx, ex=Tx / lx)
