"""Check a frame of cause shares against a life table."""

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid
from mortlab.errors import DataError

ROUNDING = 0.005  # how far printed shares may miss a total of 1
REST = "other"


def complete_shares(grid: AgeGrid, shares: pd.DataFrame) -> pd.DataFrame:
    """Shares in the grid's order that add up to exactly 1, with any remainder under "other"."""
    if not isinstance(shares, pd.DataFrame) or shares.empty or not shares.columns.is_unique:
        raise DataError("`shares` must be a DataFrame indexed by age, with one column per cause.")
    if "age" in shares.columns:
        shares = shares.set_index("age")
    shares = shares.rename_axis(index="age")
    table = pd.DataFrame(
        {cause: grid.share(f"the share of {cause}", shares[cause]) for cause in shares}
    )
    total = table.sum(axis=1).to_numpy()
    grid.refuse(
        total > 1 + ROUNDING, "The shares add up to more than 1", "Remove any total or subtotal."
    )
    if (total < 1 - ROUNDING).any():
        table[REST] = table.get(REST, 0) + np.maximum(1 - total, 0)
    return table.div(table.sum(axis=1), axis=0)
