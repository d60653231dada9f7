"""Her gains from eliminating each cause, and her decomposition (annex 7), with their repairs.

All of these rest on the inferred shares; see `shares`.
"""

import numpy as np
import pandas as pd

from mortlab.arguments import require_choice
from mortlab.causes.decomposition import decompose, pollard_weights
from mortlab.causes.elimination import cerisola_probability, eliminate_cause
from mortlab.errors import gathering
from mortlab.studies.oaxaca.inputs import (
    PERIODS,
    SERIES,
    implied_shares,
    printed_table,
    shares,
    un_table,
)
from mortlab.tables.kernel import RADIX
from mortlab.tables.life_table import life_table


def gains(area: str, sex: str, period: str, cause: str | None) -> pd.Series:
    """Years gained at each age by Cerisola's formula, as she runs it. None removes nothing.

    Her new table has midpoints and Ortega's closure, and is set against the UN's printed e(x),
    which has neither. It also uses two mistyped death counts. This gives back her printed gains
    by construction, since the shares came from them.

    Examples
    --------
    >>> round(float(gains("oaxaca", "male", "1999-2001", None)[0]), 1)
    -0.2
    """
    table, young = printed_table(area, sex, period)
    removed = np.zeros(len(table))
    if cause is not None:
        implied = implied_shares(area, sex, period).dropna(axis=1)
        require_choice("cause", cause, implied.columns)
        removed[:-1] = implied[cause]
    qx = cerisola_probability((table["dx_as_used"] / table["lx"]).to_numpy(), removed)
    ax = np.append(young, np.full(len(table) - 2, 2.5))
    with gathering():  # her closure disagrees with the table's own, which is the slip
        new = life_table(table[["age"]].assign(qx=qx, ax=ax), closure="ortega")
    return pd.Series((new["ex"] - table["ex"]).to_numpy(), table["age"], name="gain")


def repaired_gains(area: str, sex: str, period: str, cause: str) -> pd.Series:
    """Years gained at each age by Chiang's method, against the table itself.

    Unlike hers, these remove the cause above 85 too.

    Examples
    --------
    >>> bool((repaired_gains("oaxaca", "male", "1989-1991", "diabetes") > 0).all())
    True
    """
    table, known = un_table(area, sex, period), shares(area, sex, period)
    require_choice("cause", cause, known.columns)
    gain = eliminate_cause(table, known[cause])["ex"] - table["ex"]
    return pd.Series(gain.to_numpy(), table["age"], name="gain")


def pollard_table(area: str, sex: str) -> pd.DataFrame:
    """Her contributions by age, for each cause and for "all".

    She weighs each group at its start, where the weight is greatest, and leaves out 85+.

    Examples
    --------
    >>> round(float(pollard_table("oaxaca", "male")["all"].sum()), 2)
    8.56
    """
    tables = [printed_table(area, sex, period)[0] for period in PERIODS]
    first, second = ({"lx": t["lx"].to_numpy() / RADIX, "ex": t["ex"].to_numpy()} for t in tables)
    weight, ages = pollard_weights(first, second)[:-1], tables[0]["age"][:-1]
    parts = []
    for table, period in zip((first, second), PERIODS, strict=True):
        known = (
            implied_shares(area, sex, period) if (area, sex) in SERIES else pd.DataFrame(index=ages)
        )
        parts.append(known.assign(all=1.0).mul(-np.diff(np.log(table["lx"])) * weight, axis=0))
    return parts[0] - parts[1]


def repaired_decomposition(area: str, sex: str, *, method: str = "pollard") -> pd.DataFrame:
    """`mortlab.decompose` on the same tables and shares.

    Examples
    --------
    >>> round(float(repaired_decomposition("oaxaca", "male").contribution.sum()), 1)
    8.0
    """
    before, after = (un_table(area, sex, period) for period in PERIODS)
    first, second = (shares(area, sex, period) for period in PERIODS)
    return decompose(before, after, method=method, shares=(first, second))
