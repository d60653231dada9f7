"""Direct and indirect standardisation, and Kitagawa's split of a difference in crude rates."""

from typing import Any

import numpy as np
import pandas as pd
import scipy

from mortlab.age_order import age_grid
from mortlab.ages import AgeGrid, Floats, whole_if_possible
from mortlab.arguments import as_floats, require_confidence
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.stacks import for_each_table
from mortlab.tables.inputs import IN_THOUSANDS, check_scale, per_thousand


@for_each_table("data", "standard")
def standardise(
    data: pd.DataFrame,
    standard: pd.DataFrame,
    *,
    confidence: float = 0.95,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """The death rate that a population would have with a standard age structure.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, with `deaths` and `population`, or with `mx`.
    standard : pandas.DataFrame
        `age` and `population`, in any unit. Counts are merged to the groups that both have.
    confidence : float
        The coverage of the limits.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        A row of `rate`, `rate_lower` and `rate_upper`, per person-year. From `mx` alone, the limits
        are missing.

    Notes
    -----
    The rate is the sum of w m, where w is the standard's share of each group. Its variance is the
    sum of w^2 D / P^2. The limits are Fay and Feuer's, from the gamma distribution. They err on the
    wide side with few deaths, and are the exact Poisson limits for the population's own structure.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapter 2; Fay and Feuer (1997).

    Examples
    --------
    >>> town = pd.DataFrame({"age": [0, 60], "deaths": [18, 50], "population": [9000, 1000]})
    >>> standardise(town, pd.DataFrame({"age": [0, 60], "population": [1, 1]})).round(4)
        rate  rate_lower  rate_upper
    0  0.026      0.0195       0.034
    """
    require_confidence(confidence)
    grid, other = age_grid(data, needs_open=False), age_grid(standard, needs_open=False)
    ages = _common_ages(grid, other, "data and the standard")
    weights = _summed(other, "population", ages)
    if not weights.any():
        raise DataError("The standard has nobody in it. Give its `population` by age.")
    weights /= weights.sum()
    mx = _rates(grid, ages)
    if (empty := np.isnan(mx) & (weights > 0)).any():
        raise DataError(
            f"Nobody is at risk at age {ages[empty][0]:g}, so it has no rate. Merge that group "
            "with group_ages(), or use smr()."
        )
    rate, limits = float(weights @ np.nan_to_num(mx)), (np.nan, np.nan)
    if _has_counts(grid):
        per_death = weights / np.where(weights > 0, _summed(grid, "population", ages), 1)
        variance = float(per_death**2 @ _summed(grid, "deaths", ages))
        limits = _gamma_limits(rate, variance, per_death.max(), confidence)
    return pd.DataFrame({"rate": [rate], "rate_lower": limits[0], "rate_upper": limits[1]})


@for_each_table("data", "standard", aids=("deaths",))
def smr(
    data: pd.DataFrame,
    standard: pd.DataFrame,
    *,
    deaths: Any = None,
    confidence: float = 0.95,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """The standardised mortality ratio: deaths observed, over those expected at standard rates.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, `population` and, unless they are given apart, `deaths`.
    standard : pandas.DataFrame
        `age`, with `mx`, or with `deaths` and `population`.
    deaths : float or pandas.Series, optional
        The total, where its ages are unknown. With `by`, index it by the keys.
    confidence, by, errors
        As in `standardise`.

    Returns
    -------
    pandas.DataFrame
        A row of `observed`, `expected`, `smr`, `smr_lower` and `smr_upper`. A ratio of 1 is par.

    Notes
    -----
    SMR = (sum of D) / (sum of P m), where m is the standard's rate. The limits are exact for
    Poisson deaths and a standard that is known without error. Each ratio is weighted by its own
    population, so two of them can differ though their rates are the same.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapter 2; Garwood (1936).

    Examples
    --------
    >>> town = pd.DataFrame({"age": [0, 60], "population": [9000, 1000]})
    >>> smr(town, pd.DataFrame({"age": [0, 60], "mx": [0.001, 0.041]}), deaths=100).round(2)
       observed  expected  smr  smr_lower  smr_upper
    0     100.0      50.0  2.0       1.63       2.43
    """
    require_confidence(confidence)
    grid, other = age_grid(data, needs_open=False), age_grid(standard, needs_open=False)
    end = grid.age[-1] + np.nan_to_num(grid.width[-1], nan=np.inf)
    inside = (other.age >= grid.age[0]) & (other.age < end)
    if inside.any() and not inside.all():  # as for a workforce
        rows = standard if other.order is None else standard.iloc[other.order]
        other = age_grid(rows.assign(width=other.width)[inside], needs_open=False)
    ages = _common_ages(grid, other, "data and the standard")
    people, mx = _summed(grid, "population", ages), _rates(other, ages)
    expected = people[people > 0] @ mx[people > 0]
    if not expected > 0:
        raise DataError(
            "No deaths are expected. Give a standard with a rate at each of these ages."
        )
    total = np.ravel(
        grid.amounts("deaths").sum() if deaths is None else as_floats("deaths", deaths)
    )
    if len(total) != 1 or not 0 <= total[0] < np.inf:
        raise DataError("`deaths` is one total for each table. Put deaths by age in the data.")
    observed = float(total[0])
    lower, upper = _gamma_limits(observed, observed, 1, confidence)
    ratios = {"smr": observed, "smr_lower": lower, "smr_upper": upper}
    counts = {"observed": [observed], "expected": expected}
    return pd.DataFrame(counts | {name: each / expected for name, each in ratios.items()})


@for_each_table("before", "after")
def kitagawa(
    before: pd.DataFrame, after: pd.DataFrame, *, by: Keys = None, errors: str = "raise"
) -> pd.DataFrame:
    """Split a difference in crude death rates into a part from rates and a part from age structure.

    Parameters
    ----------
    before, after : pandas.DataFrame
        `age` and `population`, with `deaths` or `mx`. They may be two dates or two places.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        `age`, `rates` and `composition`, per person-year. Together they add up to the crude rate
        after, less that before.

    Notes
    -----
    With c the share of the people in a group, rates = (m2 - m1) (c1 + c2) / 2 and composition =
    (c2 - c1) (m1 + m2) / 2. A group that is empty in one population counts as composition.

    References
    ----------
    Kitagawa (1955); Preston, Heuveline and Guillot (2001), chapter 2.

    Examples
    --------
    >>> young = pd.DataFrame({"age": [0, 60], "mx": [0.004, 0.06], "population": [9, 1]})
    >>> old = pd.DataFrame({"age": [0, 60], "mx": [0.002, 0.05], "population": [7, 3]})
    >>> kitagawa(young, old)[["rates", "composition"]].sum().round(4).tolist()
    [-0.0036, 0.0104]
    """
    grids = [age_grid(each, needs_open=False) for each in (before, after)]
    ages = _common_ages(grids[0], grids[1], "two populations")
    people = [_summed(grid, "population", ages) for grid in grids]
    if not all(map(np.any, people)):
        raise DataError("One of the populations has nobody in it. Check the rows selected.")
    c1, c2 = (each / each.sum() for each in people)
    m1, m2 = (_rates(grid, ages) for grid in grids)
    m1, m2 = (np.nan_to_num(np.where(np.isnan(a), b, a)) for a, b in [(m1, m2), (m2, m1)])
    parts = {"rates": (m2 - m1) * (c1 + c2) / 2, "composition": (c2 - c1) * (m1 + m2) / 2}
    return pd.DataFrame({"age": whole_if_possible(ages), **parts})


def _common_ages(first: AgeGrid, second: AgeGrid, what: str) -> Floats:
    ends = [grid.age[-1] + np.nan_to_num(grid.width[-1], nan=np.inf) for grid in (first, second)]
    if first.age[0] != second.age[0] or ends[0] != ends[1]:
        spans = [
            f"{grid.age[0]:g} to {end:g}".replace("to inf", "up")
            for grid, end in zip((first, second), ends, strict=True)
        ]
        raise DataError(f"The {what} cover ages {spans[0]} and {spans[1]}. Select the same ages.")
    ages = np.intersect1d(first.age, second.age)
    for grid, other in ((first, second), (second, first)):
        if "width" not in grid.data.columns and (other.age > grid.age[-1]).sum() > 1:
            taken = f"Age {grid.age[-1]:g} was taken as {grid.age[-1]:g} and over."
            warn_once([f"{taken} If that group is closed, give its `width`."])
    if len(ages) < min(len(first.age), len(second.age)):
        warn_once([f"The {what} have unlike groups, and were both merged into {len(ages)}."])
    return ages


def _has_counts(grid: AgeGrid) -> bool:
    return {"deaths", "population"} <= set(grid.data.columns)


def _summed(grid: AgeGrid, column: str, ages: Floats) -> Floats:
    return np.add.reduceat(grid.amounts(column), np.searchsorted(grid.age, ages))


def _rates(grid: AgeGrid, ages: Floats) -> Floats:
    """NaN where nobody is at risk."""
    if not _has_counts(grid):
        mx = grid.amounts("mx")
        warn_once(check_scale(grid, mx, per_thousand("mx")))
        if len(ages) == len(mx):
            return mx
        if "population" not in grid.data.columns:
            extra = np.setdiff1d(grid.age, ages)[0]
            raise DataError(
                f"Only the rates have a group at age {extra:g}, and rates cannot be added up. "
                "Give counts, or merge a life table's groups with group_ages()."
            )
        deaths = mx * grid.amounts("population")
    else:
        deaths, people = grid.amounts("deaths"), grid.amounts("population")
        grid.refuse(
            np.isin(grid.age, ages) & (deaths > 0) & (people == 0) & (len(ages) == len(deaths)),
            "There are deaths and no population",
            "Merge that group with group_ages().",
        )
        warn_once(check_scale(grid, deaths / np.where(people > 0, people, np.inf), IN_THOUSANDS))
    people = _summed(grid, "population", ages)
    return np.add.reduceat(deaths, np.searchsorted(grid.age, ages)) / np.where(
        people, people, np.nan
    )


def _gamma_limits(
    mean: float, variance: float, one_more: float, confidence: float
) -> tuple[float, float]:
    """Of a weighted sum of Poisson counts. `one_more` is the most that one death can add."""

    def quantile(mean: float, variance: float, below: float) -> float:
        return float(scipy.special.gammaincinv(mean**2 / variance, below) * variance / mean)

    lower = quantile(mean, variance, (1 - confidence) / 2) if mean > 0 else 0.0
    return lower, quantile(mean + one_more, variance + one_more**2, (1 + confidence) / 2)
