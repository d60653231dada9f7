"""A table laid out as Coale and Demeny's program prints it, which several theses use."""

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import Floats
from mortlab.tables.closure import modelled_open_ex
from mortlab.tables.kernel import assemble


def west_columns(ages: np.ndarray, qx: Floats, ax: Floats) -> pd.DataFrame:
    """Close a table at 80 and add its survival ratios. `ax` is used as given, however absurd."""
    grid = age_grid(pd.DataFrame({"age": ages}))
    qx, ax = np.append(qx, 1), np.append(ax, np.nan)
    table = assemble(grid, qx, ax, modelled_open_ex(grid, qx, ax, "coale-demeny"))
    Lx, Tx = table["Lx"].to_numpy(), table["Tx"].to_numpy()
    under_five = Lx[0] + Lx[1]
    ratios = [under_five / (5 * table["lx"][0]), Lx[2] / under_five, *(Lx[3:-1] / Lx[2:-2])]
    return table.assign(survival_ratio=[*ratios, Tx[-1] / Tx[-2], 0])
