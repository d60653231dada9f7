"""Reed and Merrell's (1939) short method, equations 3-18.

Equations 3, 4 and 6 are the "midpoint", "constant-hazard" and "reed-merrell" methods of
`mortlab.life_table`. The rest are here, out of its way, because equations 9-11 also correct for
the children whom the United States censuses of 1910-30 missed.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from mortlab import datasets
from mortlab.age_order import age_grid
from mortlab.ages import Floats
from mortlab.errors import DataError, gathering, warn_once
from mortlab.studies.comparison import compare
from mortlab.tables.conversion import rate_to_probability
from mortlab.tables.kernel import RADIX

# (age, width): a and b of equation 8, and the highest rate that the authors tabulate.
UNDERCOUNT_EQUATIONS = {
    (0, 1): (0.9539, -0.5509, 0.2),  # equation 10
    (1, 1): (0.9510, -1.921, 0.1),  # equation 9
    (1, 4): (0.9806, -2.079, 0.04),  # equation 11
}
# (age, width): weights on l(0), l(x) and l(x + n).
PERSON_YEAR_WEIGHTS = {
    (0, 1): (0.0, 0.276, 0.724),  # equation 12
    (1, 1): (0.0, 0.410, 0.590),  # equation 13
    (1, 4): (0.034, 1.184, 2.782),  # equation 14
    (2, 3): (-0.021, 1.384, 1.637),  # equation 15
    (5, 5): (-0.003, 2.242, 2.761),  # equation 16
}
APPENDIX_GROUPS = {
    "I": (0, 1),
    "II": (1, 1),
    "III": (2, 3),
    "IV": (1, 4),
    "V": (5, 5),
    "VI": (5, 10),
}
NOBODY = 1e-9  # survivors per 100,000


def probability(mx: ArrayLike, age: float, width: float) -> Floats:
    """The probability of dying, by the equation that the authors give for an age group.

    Parameters
    ----------
    mx : array_like
        Observed rates, not corrected for undercount.
    age, width : float
        The group's first age and its width.

    Returns
    -------
    numpy.ndarray

    Notes
    -----
    From age 2, q = 1 - exp(-n m - 0.008 n^3 m^2). At ages 0, 1 and 1-4,
    q = 1 - exp(-n m (a + b m)); those curves turn downwards at high rates, so a rate beyond the
    authors' tables is refused.

    References
    ----------
    Reed and Merrell (1939), equations 5-11.

    Examples
    --------
    >>> probability([0.06981], age=0, width=1).round(6)
    array([0.061908])
    """
    plain = rate_to_probability(mx, width, method="reed-merrell")
    if age >= 2:
        return plain
    if (age, width) not in UNDERCOUNT_EQUATIONS:
        raise DataError(
            f"Below age 2 the groups are 0, 1 and 1-4, not {width:g} years from {age:g}."
        )
    a, b, highest = UNDERCOUNT_EQUATIONS[int(age), int(width)]
    rates = np.asarray(mx, dtype=float)
    if (rates > highest + 1e-12).any():
        raise DataError(
            f"The rate at age {age:g} is above {highest}, where Reed and Merrell's table ends. "
            "Use life_table(data, method='reed-merrell'), which assumes no undercount."
        )
    return -np.expm1(-width * rates * (a + b * rates))


def total_person_years(lx: ArrayLike, width: int) -> Floats:
    """T at equally spaced ages, from survivors carried on until nobody is left.

    Parameters
    ----------
    lx : array_like
        Survivors every `width` years.
    width : {5, 10}

    Returns
    -------
    numpy.ndarray
        With a width of 5 the first value is missing: it would need the survivors before it.

    Notes
    -----
    With S the sum of all later survivors, T = (5/24)(l[x+5] - l[x-5]) + 2.5 l[x] + 5 S, or
    T = (25/6) l[x] + (5/6) l[x+10] + 10 S. The paper prints the fractions to five decimals.

    References
    ----------
    Reed and Merrell (1939), equations 17 and 18.

    Examples
    --------
    >>> total_person_years([120, 96, 48], 5).round(1)
    array([ nan, 465., 100.])
    """
    survivors = np.asarray(lx, dtype=float)
    after = np.append(survivors[1:], 0)
    later = np.cumsum(after[::-1])[::-1]
    if width == 5:
        return 5 / 24 * (after - np.append(np.nan, survivors[:-1])) + 2.5 * survivors + 5 * later
    if width == 10:
        return 25 / 6 * survivors + 5 / 6 * after + 10 * later
    raise DataError(f"The short method has sums for widths of 5 and 10 years, not {width:g}.")


def short_method(data: pd.DataFrame) -> pd.DataFrame:
    """An abridged table exactly as the authors build it.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` and `mx`, for ages 0, 1, (2,) 5 and then every 5 or every 10 years. The paper has
        no rule for an open group, so its rate is held until nobody is left.

    Returns
    -------
    pandas.DataFrame
        `age width mx qx lx dx Lx Tx ex`. Here `mx` is the observed rate and not dx / Lx. The sums
        lose accuracy where survivors fall steeply: above age 75 with ten-year groups.

    Notes
    -----
    q comes from `probability`; L from equations 12-16 in childhood; T from `total_person_years`.

    References
    ----------
    Reed and Merrell (1939).

    Examples
    --------
    >>> mexico = datasets.load("mexico/life_tables", year=1980, sex="male")
    >>> short_method(mexico)[["age", "qx", "ex"]].head(2).round(3)
       age     qx      ex
    0    0  0.055  63.415
    1    1  0.013  66.075
    """
    with gathering():  # a gap is refused below
        grid = age_grid(data)
    mx = grid.amounts("mx")
    young = int((grid.age < 5).sum())
    steps = set(grid.width[young:-1])
    if grid.age[: young + 1].tolist() not in ([0, 1, 5], [0, 1, 2, 5]) or steps not in ({5}, {10}):
        raise DataError("The short method needs ages 0, 1, (2,) 5, then every 5 or every 10 years.")
    grid.refuse(
        grid.is_open & (mx < 1e-4), "The open group never dies out", "Give it a realistic rate."
    )
    step = int(steps.pop())

    extra = int(np.log(RADIX / NOBODY) / (step * mx[-1])) + 2
    ages = np.append(grid.age, grid.age[-1] + step * np.arange(1, extra + 1))
    groups = list(zip(ages[:-1], np.diff(ages), strict=True))
    rates = np.append(mx, np.full(extra - 1, mx[-1]))
    qx = np.array([probability(m, *group) for m, group in zip(rates, groups, strict=True)])
    lx = RADIX * np.append(1, np.cumprod(1 - qx))

    Tx = np.append(np.zeros(young), total_person_years(lx[young:], step))
    for row in reversed(range(young + (step == 5))):
        weights = PERSON_YEAR_WEIGHTS[groups[row]]
        Tx[row] = Tx[row + 1] + np.dot(weights, lx[[0, row, row + 1]])

    qx, lx, Tx = np.append(qx[: len(mx) - 1], 1), lx[: len(mx)], Tx[: len(mx)]
    Lx = Tx - np.append(Tx[1:], 0)
    warn_once(
        grid.notice(Lx <= 0, "Survivors fall too steeply for the sums", "Disregard those rows.")
    )
    return grid.frame(mx=mx, qx=qx, lx=lx, dx=lx * qx, Lx=Lx, Tx=Tx, ex=Tx / lx)


def reproduction() -> pd.DataFrame:
    """Each cell of tables I and III-VI, recomputed, with its `status` and whether it `matches`.

    Examples
    --------
    >>> reproduction().status.eq("ok").value_counts().tolist()
    [2306, 18]
    """
    name = "reed-merrell/printed/appendix"
    cells = datasets.load(name).assign(printed=np.nan)
    for (table, quantity), rows in cells.groupby(["table", "quantity"]):
        group = APPENDIX_GROUPS[table]
        value = probability(rows["mx"], *group)
        if quantity == "delta":  # the step to the next row
            value = probability(rows["mx"] + 0.001, *group) - value
        cells.loc[rows.index, "printed"] = value
    return compare(name, cells, ["table", "mx", "quantity"], {"printed": 1.5e-6})
