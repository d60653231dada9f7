"""Preston's iteration as the thesis's FORTRAN program runs it.

Only the end of the listing survives, so the rest is inferred from the printed iterates. Unlike
`mortlab.preston_table`, it finds r from the cause's own survivors, which counts h twice; it takes
ages 0 and 1 as if they were -5 and 0; and nothing stops survivors from rising.
"""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from mortlab import datasets
from mortlab.arguments import require_choice
from mortlab.errors import DataError
from mortlab.studies.puebla.rates import AGES, ASSUMED_AX, WIDTHS, population_1967, starting_table
from mortlab.tables.conversion import rate
from mortlab.tables.preston_sweep import area_weights

SWEEPS = 20
ITERATED = range(2, 15)  # the positions of ages 5 to 65
LAST_AGE_KEPT = 65


def sweeps(
    cause: str, *, qx: Mapping[int, float] | None = None, integration: str = "lagrange"
) -> pd.DataFrame:
    """The printouts: `lx` at each age and sweep, with `r` and `h` of the group that ends there.

    To see what would have happened, `qx` replaces his smoothed probability at some ages, and
    `integration="exact"` replaces his weights.

    Examples
    --------
    >>> sweeps("enteritis").query("age == 20").lx.head(2).round(3).tolist()
    [98.172, 98.172]
    """
    require_choice("integration", integration, ("lagrange", "exact"))
    start = _start(cause, qx)
    lx, mx = start["lx"].to_numpy(copy=True), start["mx"].to_numpy()
    people = population_1967()["population"].to_numpy()
    everyone = datasets.load("puebla/general_life_table_1970")["lx"].to_numpy()

    def weights(s: float) -> np.ndarray:
        return area_weights(np.array([s]), 5, integration)[0]

    rows = []
    for sweep in range(1, SWEEPS + 1):
        s = 0.0
        for x in ITERATED:
            below, above = weights(s) @ lx[x - 2 : x + 2], weights(s) @ lx[x : x + 4]
            r = np.log(people[x - 1] / below * above / people[x + 1]) / 10
            h = np.log(lx[x + 1] / lx[x] * everyone[x] / everyone[x + 1]) / 5
            s = r + h
            w, force = weights(s), mx[x] + s
            known = w[0] * lx[x - 1] + w[1] * lx[x] + w[3] * lx[x + 2]
            lx[x + 1] = (lx[x] - force * known) / (np.exp(-5 * s) + force * w[2])
            rows.append((sweep, AGES[x + 1], lx[x + 1], r, h))
    return pd.DataFrame(rows, columns=["sweep", "age", "lx", "r", "h"])


def survivors(
    cause: str, *, qx: Mapping[int, float] | None = None, integration: str = "lagrange"
) -> pd.Series:
    """The survivors that he keeps, by age on a radix of 100: iterated to 65, then as they began.

    `qx` and `integration` are as in `sweeps`.

    Examples
    --------
    >>> bool(survivors("diabetes").max() > 100)
    True
    """
    last = (
        sweeps(cause, qx=qx, integration=integration)
        .query(f"sweep == {SWEEPS} and age <= {LAST_AGE_KEPT}")
        .set_index("age")
    )
    return last["lx"].combine_first(_start(cause, qx).set_index("age")["lx"])


def _start(cause: str, changed: Mapping[int, float] | None) -> pd.DataFrame:
    table = starting_table(cause)
    if not changed:
        return table
    if not all(age in AGES[1:] and 0 <= q < 1 for age, q in changed.items()):
        raise DataError("qx= takes the first ages of groups, from 1 to 80, and probabilities.")
    qx = table["age"].map(changed).fillna(table["qx"]).to_numpy()
    mx = np.append(table["mx"][0], rate(qx, WIDTHS, ASSUMED_AX)[1:])
    return table.assign(qx=qx, mx=mx, lx=100 * np.append(1, np.cumprod(1 - qx[:-1])))
