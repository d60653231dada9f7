"""Preston's iteration as the thesis's FORTRAN program runs it.

Only the end of the listing survives, so the rest is inferred from the printed iterates. Unlike
`mortlab.preston_table`, it finds r from the cause's own survivors, which counts h twice; it takes
ages 0 and 1 as if they were -5 and 0; and nothing stops survivors from rising.
"""

import numpy as np
import pandas as pd

from mortlab import datasets
from mortlab.studies.puebla.rates import AGES, population_1967, starting_table
from mortlab.tables.preston_sweep import area_weights

SWEEPS = 20
ITERATED = range(2, 15)  # the positions of ages 5 to 65
LAST_AGE_KEPT = 65


def sweeps(cause: str) -> pd.DataFrame:
    """The printouts: `lx` at each age and sweep, with `r` and `h` of the group that ends there.

    Examples
    --------
    >>> sweeps("enteritis").query("age == 20").lx.head(2).round(3).tolist()
    [98.172, 98.172]
    """
    start = starting_table(cause)
    lx, mx = start["lx"].to_numpy(copy=True), start["mx"].to_numpy()
    people = population_1967()["population"].to_numpy()
    everyone = datasets.load("puebla/general_life_table_1970")["lx"].to_numpy()

    def weights(s: float) -> np.ndarray:
        return area_weights(np.array([s]), 5, "lagrange")[0]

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


def survivors(cause: str) -> pd.Series:
    """The survivors that he keeps, by age on a radix of 100: iterated to 65, then as they began.

    Examples
    --------
    >>> bool(survivors("diabetes").max() > 100)
    True
    """
    last = sweeps(cause).query(f"sweep == {SWEEPS} and age <= {LAST_AGE_KEPT}").set_index("age")
    return last["lx"].combine_first(starting_table(cause).set_index("age")["lx"])
