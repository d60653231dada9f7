"""Check a frame of cause shares against life tables."""

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid
from mortlab.columns import column_of_numbers
from mortlab.errors import DataError
from mortlab.labels import expect_same_people, possible_labels

ROUNDING = 0.005  # how far printed shares may miss a total of 1
REST = "other"


def complete_shares(grid: AgeGrid, shares: pd.DataFrame) -> pd.DataFrame:
    """Shares in the grid's order that add up to exactly 1, with any remainder under "other"."""
    if not isinstance(shares, pd.DataFrame) or shares.empty or not shares.columns.is_unique:
        raise DataError("`shares` must be a DataFrame indexed by age, with one column per cause.")
    expect_same_people(grid.data, shares, "table and its shares")
    if "age" in shares.columns:
        shares = shares.set_index([*grid.by, "age"])
    labels = [name for name in possible_labels(shares) if name in grid.data.columns]
    in_order = shares.drop(columns=labels).iloc[grid.positions_in(shares.index, "shares")]
    in_order = in_order.set_axis(range(len(in_order)))
    table = pd.DataFrame(
        {
            cause: grid.fractions(f"the share of {cause}", column_of_numbers(in_order, cause))
            for cause in in_order
        }
    )
    total = table.sum(axis=1).to_numpy()
    grid.refuse(
        total > 1 + ROUNDING, "The shares add up to more than 1", "Remove any total or subtotal."
    )
    has_rest = grid.each(grid.total(total < 1 - ROUNDING) > 0)
    if has_rest.any():
        table[REST] = table.get(REST, 0) + np.where(has_rest, np.maximum(1 - total, 0), 0)
    return table.div(table.sum(axis=1), axis=0)
