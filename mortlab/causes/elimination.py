"""The life table that would remain if a cause were removed."""

from typing import Any

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Floats
from mortlab.arguments import require_choice, require_number
from mortlab.columns import Keys
from mortlab.errors import DataError
from mortlab.labels import (
    expect_same_people,
)
from mortlab.stacks import for_each_table
from mortlab.tables.conversion import keyfitz_ax
from mortlab.tables.given_table import given_table
from mortlab.tables.kernel import assemble


@for_each_table("table", aids=("share",), at_once=True)
def eliminate_cause(
    table: pd.DataFrame,
    share: Any,
    *,
    method: str = "chiang",
    fraction: float = 1.0,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Remove a cause of death, wholly or in part, leaving the others' hazards as they are.

    Parameters
    ----------
    table : pandas.DataFrame
        A life table.
    share : float, sequence or pandas.Series by age
        The cause's share of the deaths in each group.
    method : {"chiang", "cerisola"}
    fraction : float
        How much of the cause is removed, from 0 to 1. With 0 the table comes back unchanged.
    by, errors
        As in `life_table`. `share` may be indexed by the keys too, as from `cause_shares`.

    Returns
    -------
    pandas.DataFrame
        A life table with the same ages, radix and labels.

    Notes
    -----
    With s the share removed, Chiang's survival is p' = p^(1 - s), and Cerisola's probability is
    q' = q (1 - s) / (1 - s q / 2). Under both, the open life expectancy becomes e / (1 - s).

    Cerisola keeps `ax`. Chiang's moves by as much as the 5/24 rule on the neighbouring deaths
    does, and is n + (1 - s)(q / q')(a - n) where that rule cannot serve.

    References
    ----------
    Preston, Heuveline and Guillot (2001), box 4.2, for Chiang's method; Villalobos Hernández
    (2004), chapter 2, for Cerisola's.

    Examples
    --------
    >>> table = pd.DataFrame({"age": [60, 70], "lx": [1000, 640], "ax": [5, 10]})
    >>> eliminate_cause(table, 0.5).lx.round().tolist()
    [1000.0, 800.0]
    """
    require_choice("method", method, ("chiang", "cerisola"))
    require_number("fraction", fraction)
    if not 0 <= fraction <= 1:
        raise DataError(f"fraction={fraction:g} lies outside 0-1. Write half as 0.5.")
    grid, sound = given_table(table, by)
    expect_same_people(table, share, "table and the share")
    removed = fraction * grid.share("share", share)
    grid.refuse(
        grid.is_open & (removed == 1),
        "Nobody would ever die: every death is removed in the open group",
        "Remove less there, or use a lower open age.",
    )
    qx, ax = sound["qx"], sound["ax"]
    if method == "cerisola":
        new_qx, new_ax = cerisola_probability(qx, removed), ax
    else:
        new_qx = chiang_probability(qx, removed)
        new_ax = _chiang_ax(grid, qx, new_qx, ax, 1 - removed)
    open_ex, radix = ax[grid.ends] / (1 - removed[grid.ends]), grid.each(sound["lx"][grid.starts])
    return grid.labelled(assemble(grid, new_qx, new_ax, open_ex, radix))


def chiang_probability(qx: Floats, removed: Floats) -> Floats:
    """q' = 1 - p^(1 - s), in a form that keeps the digits of a small q."""
    with np.errstate(divide="ignore"):
        return 0 - np.expm1((1 - removed) * np.log1p(-qx))


def cerisola_probability(qx: Floats, removed: Floats) -> Floats:
    """Those who are spared count as at risk for half of the group."""
    return qx * (1 - removed) / (1 - removed * qx / 2)


def _chiang_ax(grid: AgeGrid, qx: Floats, new_qx: Floats, ax: Floats, kept: Floats) -> Floats:
    n = grid.width
    with np.errstate(all="ignore"):
        proportional = np.where(new_qx > 0, n + kept * qx / new_qx * (ax - n), ax)
        graduated = ax + keyfitz_ax(grid, new_qx) - keyfitz_ax(grid, qx)
    return np.where((graduated >= 0) & (graduated <= n), graduated, np.clip(proportional, 0, n))
