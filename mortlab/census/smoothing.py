"""Smooth away the ups and downs between five-year groups."""

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.arguments import require_flag
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.stacks import for_each_table
from mortlab.tables.usual_groups import joined_infants, require_five_year_groups

SIXTEENTHS = np.array([-1, 4, 10, 4, -1]) / 16


@for_each_table("data")
def graduate(
    data: pd.DataFrame,
    column: str,
    *,
    keep_total: bool = False,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Smooth five-year groups by the United Nations' 1/16 formula.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` and the column. Ages 0 and 1-4 count as one group.
    column : str
    keep_total : bool
        Scale every group afterwards, so that the total is unchanged.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        `age`, `width`, the column, and the labels of `data`. The first two groups, the last two
        closed ones and the open one lack neighbours, and are not smoothed.

    Notes
    -----
    (-P[i-2] + 4 P[i-1] + 10 P[i] + 4 P[i+1] - P[i+2]) / 16, in one pass. It keeps a cubic, and
    removes an error that alternates from group to group. It also blurs real small cohorts.

    References
    ----------
    Barrón Rivero (1985), chapter 2; Villalobos Hernández (2004), section 2.3.

    Examples
    --------
    >>> counts = pd.DataFrame({"age": range(0, 25, 5), "width": 5, "n": [110, 90, 110, 90, 110]})
    >>> graduate(counts, "n").n.tolist()
    [110.0, 90.0, 100.0, 90.0, 110.0]
    """
    require_flag("keep_total", keep_total)
    grid = age_grid(data, needs_open=False)
    counts = grid.amounts(column)
    require_five_year_groups(grid, "The 1/16 formula", "Regroup with group_ages().")
    closed = ~grid.is_open
    groups = joined_infants(grid.width[closed], counts[closed]) if closed.any() else counts[:0]
    if len(groups) < len(SIXTEENTHS):
        raise DataError(f"The 1/16 formula needs five closed groups, and there are {len(groups)}.")
    smoothed = counts.copy()
    inner = np.flatnonzero(~grid.is_open)[-(len(groups) - 2) : -2]
    smoothed[inner] = np.convolve(groups, SIXTEENTHS, "valid")
    warn_once(grid.notice(smoothed < 0, "The smoothed count is negative", "Merge small groups."))
    if keep_total and counts.any():
        smoothed *= counts.sum() / smoothed.sum()
    return grid.counts_frame(**{column: smoothed})
