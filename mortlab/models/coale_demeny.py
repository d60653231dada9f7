"""Coale and Demeny's regional model life tables, generated from their regressions."""

from collections.abc import Callable, Iterable
from functools import cache

import numpy as np
import pandas as pd
import scipy

from mortlab import datasets
from mortlab.age_order import age_grid
from mortlab.ages import Floats
from mortlab.arguments import as_numbers, require_choice, require_number
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.labels import (
    labels_of,
    remembering,
)
from mortlab.stacks import as_column, for_each_table
from mortlab.tables.conversion import rate
from mortlab.tables.kernel import assemble

FAMILIES = ("west", "north", "east", "south")
LEVELS = (1, 25)
# Years lived by children who die are a line in q0, level from q0 = 0.1. The intercepts at age 0
# and at ages 1-4 depend on the family, and the slopes only on the sex.
CHILD_INTERCEPTS = {
    "female": {
        "west": (0.05, 1.524),
        "north": (0.05, 1.733),
        "east": (0.01, 1.487),
        "south": (0.05, 1.402),
    },
    "male": {
        "west": (0.0425, 1.653),
        "north": (0.0425, 1.859),
        "east": (0.0025, 1.614),
        "south": (0.0425, 1.541),
    },
}
CHILD_SLOPES = {"female": (3.0, -1.627), "male": (2.875, -3.013)}
LATER_AX = (2.25, *[2.6] * 13, 2.5)  # ages 5-9, 10-74 and 75-79
HAZARD_AT_105 = {"female": 0.613, "male": 0.551}  # plus 1.75 q(75)


def model_table(
    family: str,
    *,
    sex: str,
    level: float | None = None,
    e0: float | None = None,
    open_age: int = 80,
) -> pd.DataFrame:
    """A Coale-Demeny model life table.

    Parameters
    ----------
    family : {"west", "north", "east", "south"}
    sex : {"female", "male"}
    level : float, optional
        From 1 to 25, whole or not. Women's e0 is 17.5 + 2.5 level; men's is lower.
    e0 : float, optional
        This sex's life expectancy at birth, in place of `level`.
    open_age : {80, 85, 90, 95, 100}

    Returns
    -------
    pandas.DataFrame
        An abridged life table.

    Notes
    -----
    Each q comes from two regressions on an index of the level, one linear and one logarithmic.
    Their mean is used where the line lies above the curve; elsewhere the line serves at high
    mortality, and the curve at low. From 80 the hazard follows Gompertz's law, through the rate
    at 75-79 and a set value at 105. The tables are regenerated, so last digits can differ from
    the book's.

    References
    ----------
    Coale, Demeny and Vaughan (1983), from second-hand copies of the coefficients.

    Examples
    --------
    >>> round(float(model_table("west", sex="female", level=15).ex[0]), 1)
    55.0
    """
    require_choice("family", family, FAMILIES)
    require_choice("sex", sex, CHILD_SLOPES)
    require_choice("open_age", open_age, range(80, 105, 5))
    if (level is None) == (e0 is None):
        raise DataError("Give either level= or e0=, but not both.")
    if e0 is not None:
        require_number("e0", e0)
        level = model_level(family, sex=sex, column="ex", age=0, value=e0)
    require_number("level", level)
    assert level is not None
    if not LEVELS[0] <= level <= LEVELS[1]:
        raise DataError(f"level={level:g} is outside 1-25. For a life expectancy, use e0=.")

    table = _table(family, sex, float(np.interp(level, *_steps_by_level(family))), int(open_age))
    return remembering(table, {"sex": sex})


def model_level(family: str, *, sex: str, column: str, age: int, value: float) -> float:
    """The level at which one entry of a model table has a given value.

    Parameters
    ----------
    family, sex
        As in `model_table`, which gives the reference.
    column : {"qx", "mx", "lx", "ex"}
        `lx` is per 100,000 births.
    age : int
        0, 1, 5, ... up to 75, or 80 for `lx` and `ex`.
    value : float

    Returns
    -------
    float

    Examples
    --------
    >>> round(model_level("west", sex="male", column="qx", age=0, value=0.05298), 1)
    19.9
    """
    require_choice("column", column, ("qx", "mx", "lx", "ex"))
    ages = [0, 1, *range(5, 85, 5)]
    require_choice("age", age, {"lx": ages[1:], "ex": ages}.get(column, ages[:-1]))
    require_number("value", value)
    row = ages.index(age)
    return _solve(family, sex, lambda table: table[column][row], value, f"`{column}` at age {age}")


@for_each_table("table", combine=as_column("level"))
def model_level_from_ex(
    table: pd.DataFrame,
    family: str,
    *,
    sex: str | None = None,
    ages: Iterable[int] = range(10, 55, 5),
    by: Keys = None,
    errors: str = "raise",
) -> float:
    """The level whose life expectancies best match some estimated ones.

    Parameters
    ----------
    table : pandas.DataFrame
        `age` and `ex`, as from `preston_bennett`.
    family, sex
        As in `model_table`. The default sex is the table's own.
    ages : iterable of int
        The ages to match. Estimates at 5 and after 50 are the least reliable.
    by, errors
        As in `life_table`. The result is then a frame of the keys and `level`.

    Returns
    -------
    float

    Notes
    -----
    Each e(x) is divided by that of level 15. The level is the one with the same mean ratio.

    References
    ----------
    Preston and Bennett (1983), as applied by Barrón Rivero (1985), who uses ages 5-50.

    Examples
    --------
    >>> table = model_table("north", sex="male", level=12.5)
    >>> round(model_level_from_ex(table, "north", sex="male"), 3)
    12.5
    """
    grid, wanted = age_grid(table, needs_open=False), as_numbers("ages", ages)
    own_sex = labels_of(table).get("sex", sex)
    sex = own_sex if sex is None else sex
    require_choice("sex", sex, CHILD_SLOPES)
    assert sex is not None
    if str(own_sex).lower() != sex:
        warn_once([f"The table's `sex` is {own_sex}, and it was matched to {sex} models."])
    yardstick = model_table(family, sex=sex, level=15).set_index("age")["ex"].reindex(wanted)
    ratios = (
        pd.Series(grid.amounts("ex", np.isin(grid.age, wanted)), grid.age).reindex(wanted)
        / yardstick
    )
    if ratios.isna().any():
        absent = ratios.index[ratios.isna()].tolist()
        raise DataError(f"There is no `ex` to compare at ages {absent}. Choose others with ages=.")

    def mean_ratio(model: pd.DataFrame) -> float:
        return float((model.set_index("age")["ex"][wanted] / yardstick).mean())

    return _solve(family, sex, mean_ratio, ratios.mean(), "The mean ratio of ex to level 15")


def regression_probabilities(family: str, sex: str, index: float) -> Floats:
    """q at ages 0 to 75, for a value of the regressions' index."""
    a_linear, b_linear, a_log, b_log = _coefficients(family, sex)
    line, curve = a_linear + b_linear * index, 10 ** (a_log + b_log * index) / 10_000
    high_mortality = b_linear > np.log(10) * b_log * curve  # the curve is the steeper there
    return np.where(line > curve, (line + curve) / 2, np.where(high_mortality, line, curve))


def childhood_ax(family: str, sex: str, q0: float) -> Floats:
    return np.array(CHILD_INTERCEPTS[sex][family]) + np.array(CHILD_SLOPES[sex]) * min(q0, 0.1)


def _solve(
    family: str, sex: str, measure: Callable[[pd.DataFrame], float], value: float, what: str
) -> float:
    def at(level: float) -> float:
        return measure(model_table(family, sex=sex, level=level))

    ends = [at(level) for level in LEVELS]
    if not min(ends) <= value <= max(ends):
        raise DataError(
            f"{what} is {value:.5g}, but the {family} {sex} tables only run from {ends[0]:.5g} at "
            f"level 1 to {ends[1]:.5g} at level 25."
        )
    return float(scipy.optimize.brentq(lambda level: at(level) - value, *LEVELS, xtol=1e-9))


@cache
def _coefficients(family: str, sex: str) -> Floats:
    rows = datasets.load("constants/coale_demeny_coefficients", family=family, sex=sex)
    return rows[["a_linear", "b_linear", "a_log", "b_log"]].to_numpy().T


@cache
def _indices(family: str, sex: str) -> Floats:
    return datasets.load("constants/coale_demeny_levels", family=family, sex=sex)[
        "e10_index"
    ].to_numpy()


@cache
def _steps_by_level(family: str) -> tuple[Floats, Floats]:
    """How far to go between two levels' indices, so that women's e0 rises evenly with the level."""
    steps = np.linspace(*LEVELS, 24 * 8 + 1)
    e0 = np.array([_table(family, "female", step, 80)["ex"][0] for step in steps])
    return np.interp(e0, e0[::8], steps[::8]), steps


def _table(family: str, sex: str, step: float, open_age: int) -> pd.DataFrame:
    qx = regression_probabilities(
        family, sex, float(np.interp(step, range(1, 26), _indices(family, sex)))
    )
    ax = np.append(childhood_ax(family, sex, qx[0]), LATER_AX)
    at_77 = rate(qx[-1], np.array(5.0), ax[-1])
    slope = np.log((HAZARD_AT_105[sex] + 1.75 * qx[-1]) / at_77) / 27.5

    def alive(age: float) -> float:
        return float(np.exp(-at_77 / slope * (np.exp(slope * (age - 77.5)) - np.exp(slope * 2.5))))

    for age in range(80, open_age, 5):
        deaths = alive(age) - alive(age + 5)
        years = scipy.integrate.quad(alive, age, age + 5)[0]
        qx, ax = (
            np.append(qx, deaths / alive(age)),
            np.append(ax, (years - 5 * alive(age + 5)) / deaths),
        )
    open_ex = scipy.integrate.quad(lambda age: alive(age) / alive(open_age), open_age, 130)[0]
    grid = age_grid(pd.DataFrame({"age": [0, 1, *range(5, open_age + 1, 5)]}))
    return assemble(grid, np.append(qx, 1), np.append(ax, np.nan), open_ex)
