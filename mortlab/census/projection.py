"""Age a closed population with a life table."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import Floats
from mortlab.arguments import as_floats, as_whole, require_number
from mortlab.columns import Keys
from mortlab.errors import DataError
from mortlab.labels import (
    expect_same_people,
    labels_of,
    remembering,
    undated,
)
from mortlab.stacks import for_each_table
from mortlab.tables.given_table import given_table
from mortlab.tables.usual_groups import five_year_groups


@for_each_table("table")
def survival_ratios(
    table: pd.DataFrame,
    *,
    years: int = 5,
    open_age: float | None = None,
    by: Keys = None,
    errors: str = "raise",
) -> pd.Series:
    """The share of each five-year group that is still alive some years later.

    Parameters
    ----------
    table : pandas.DataFrame
        A life table.
    years : int
        A multiple of 5.
    open_age : float, optional
        The population's open age, if it is lower than the table's.
    by, errors
        As in `life_table`. The keys lead the index.

    Returns
    -------
    pandas.Series
        By age at the start. The last ratio is for everyone of that age and over.

    Notes
    -----
    5L(x + years) / 5L(x), and T(x + years) / T(x) for the last.

    References
    ----------
    Barrón Rivero (1985), chapter 2.

    Examples
    --------
    >>> from mortlab import datasets
    >>> table = datasets.load("mexico/life_tables", year=1980, sex="male")
    >>> round(float(survival_ratios(table, years=10)[20]), 4)
    0.9577
    """
    grid, sound = given_table(table)
    last = grid.age[-1] if open_age is None else as_whole("open_age", open_age)
    ages = np.arange(np.ceil(grid.age[0] / 5) * 5, last + 1, 5)
    ratios = _ratios(pd.Series(sound["Tx"], grid.age), ages, years)
    index = pd.Index(ages[: len(ratios)].astype(int), name="age")
    return remembering(pd.Series(ratios, index, name="survival_ratio"), labels_of(table))


@for_each_table("data", aids=("table", "births"))
def project_population(
    data: pd.DataFrame,
    table: pd.DataFrame,
    *,
    years: int,
    births: Sequence[float] | None = None,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """The survivors of a census after some years, and the children born meanwhile.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` and `population`, in five-year or finer groups, with an open group.
    table : pandas.DataFrame
        A life table that reaches the census's open age.
    years : int
        A multiple of 5, no more than the span of the census's closed groups. To go further,
        project the result again.
    births : sequence of float, optional
        The births in each five-year period, earliest first. Without them, the result starts at
        the youngest age that the census's survivors have reached.
    by, errors
        As in `life_table`. `table`, and `births` as a Series, may have the keys too.

    Returns
    -------
    pandas.DataFrame
        `age`, `width`, `population`, and the labels of `data` but for its date, in five-year
        groups. Nobody migrates.

    Notes
    -----
    Each group is multiplied by its `survival_ratios`. Of a period's B births, spread evenly,
    B 5L(x) / (5 l0) are alive in the group x that they have reached.

    References
    ----------
    Barrón Rivero (1985), chapter 2.

    Examples
    --------
    >>> from mortlab import datasets
    >>> table = datasets.load("mexico/life_tables", year=1980, sex="male")
    >>> census = pd.DataFrame({"age": [0, 5, 10], "population": [1000, 900, 5000]})
    >>> project_population(census, table, years=5, births=[1100]).population.round().tolist()
    [1032.0, 988.0, 5432.0]
    """
    grid = age_grid(five_year_groups(age_grid(data)))
    table_grid, sound = given_table(table)
    expect_same_people(data, table, "census and the life table", any_date=True)
    Tx, people = pd.Series(sound["Tx"], table_grid.age), grid.amounts("population")
    ratios = _ratios(Tx, grid.age, years)
    steps = len(people) - len(ratios)
    projected = np.append(people[: len(ratios) - 1], people[len(ratios) - 1 :].sum()) * ratios
    if births is None:
        rows = grid.counts_frame(population=np.append(np.zeros(steps), projected))[steps:]
        return undated(rows.reset_index(drop=True))

    born = np.atleast_1d(as_floats("births", births))
    if born.shape != (steps,) or not (born >= 0).all() or grid.age[0] != 0:
        raise DataError(
            f"`births` needs a census from age 0, and {steps} counts: one for each five years."
        )
    children = born[::-1] * _person_years(Tx, grid.age)[:steps] / (5 * sound["lx"][0])
    return undated(grid.counts_frame(population=np.append(children, projected)))


def _person_years(Tx: pd.Series, ages: Floats) -> Floats:
    Tx = Tx.reindex(ages)
    if Tx.isna().any():
        raise DataError(
            f"The life table has no group that starts at {Tx.isna().idxmax():g}. Close the "
            "population at a lower age, or split the table with complete_table()."
        )
    return -np.diff(Tx, append=0)


def _ratios(Tx: pd.Series, ages: Floats, years: int) -> Floats:
    require_number("years", years, positive=True)
    if years % 5 or years > 5 * (len(ages) - 1):
        raise DataError(
            f"years={years} must be a multiple of 5, and at most the {5 * (len(ages) - 1)} years "
            "that the closed groups span. Go further in several steps."
        )
    Lx, steps = _person_years(Tx, ages), int(years // 5)
    return Lx[steps:] / np.append(Lx[: -steps - 1], Lx[-steps - 1 :].sum())
