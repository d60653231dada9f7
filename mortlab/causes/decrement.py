"""Who dies of what: the multiple-decrement table."""

import numpy as np
import pandas as pd

from mortlab.causes.shares import complete_shares
from mortlab.columns import Keys
from mortlab.stacks import for_each_table
from mortlab.tables.given_table import given_table


@for_each_table("table", aids=("shares",), at_once=True)
def multiple_decrement(
    table: pd.DataFrame, shares: pd.DataFrame, *, by: Keys = None, errors: str = "raise"
) -> pd.DataFrame:
    """Split a life table's deaths among causes that all act together.

    Parameters
    ----------
    table : pandas.DataFrame
        A life table.
    shares : pandas.DataFrame
        Indexed by the table's ages, with a column per cause. Any remainder becomes "other".
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        `age width cause mx qx dx lx eventual`. `lx` counts those alive who will die of the cause,
        and `eventual` is their share of all those alive.

    Notes
    -----
    d_i = s_i d, q_i = s_i q and m_i = s_i m; l_i(x) is the sum of d_i from x on.

    References
    ----------
    Villalobos Hernández (2004), chapter 2; Preston, Heuveline and Guillot (2001), box 4.1.

    Examples
    --------
    >>> table = pd.DataFrame({"age": [60, 70], "lx": [1000, 800], "ax": [5, 10]})
    >>> shares = pd.DataFrame({"cancer": [0.5, 0.25]}, index=[60, 70])
    >>> multiple_decrement(table, shares).query("age == 60").eventual.round(2).tolist()
    [0.3, 0.7]
    """
    grid, sound = given_table(table, by)
    parts = []
    for cause, share in complete_shares(grid, shares).items():
        columns = {name: share.to_numpy() * sound[name] for name in ("mx", "qx", "dx")}
        lx = grid.accumulate(np.add, columns["dx"], backwards=True)
        parts.append(grid.frame(cause=cause, **columns, lx=lx, eventual=lx / sound["lx"]))
    by_age = pd.concat(parts).sort_index(kind="stable")
    return grid.labelled(by_age.reset_index(drop=True), by_age.index.to_numpy())
