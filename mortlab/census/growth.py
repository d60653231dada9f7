"""Growth between censuses, and a population carried to another date."""

from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid, require_same_ages
from mortlab.arguments import require_number
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.labels import (
    expect_same_people,
    labels_of,
    remembering,
    require_same_sex,
    undated,
    without_dates,
)
from mortlab.stacks import for_each_table


def years_between(start: str | date, end: str | date) -> float:
    """The time from one date to another, in years of 365.25 days.

    Parameters
    ----------
    start, end : str or datetime.date
        Text is read as year-month-day.

    Returns
    -------
    float
        Negative if `end` comes first.

    Examples
    --------
    >>> round(years_between("1960-06-08", "1970-01-28"), 3)
    9.64
    """
    try:
        first, last = (date.fromisoformat(str(day)[:10]) for day in (start, end))
    except ValueError:
        raise DataError(f"Write dates as year-month-day, not {start!r} and {end!r}.") from None
    return (last - first).days / 365.25


@for_each_table("first", "second")
def growth_rates(
    first: pd.DataFrame,
    second: pd.DataFrame,
    *,
    years: float,
    by: Keys = None,
    errors: str = "raise",
) -> pd.Series:
    """The continuous growth rate of each age group between two censuses.

    Parameters
    ----------
    first, second : pandas.DataFrame
        `age` and `population`, in the same groups.
    years : float
        The time between them.
    by, errors
        As in `life_table`. The keys lead the index.

    Returns
    -------
    pandas.Series
        Rates per year, indexed by age.

    Notes
    -----
    r = ln(P2 / P1) / years. It compares the same ages at two dates, not the same people.

    References
    ----------
    González Fragoso (1983), equation 16.

    Examples
    --------
    >>> first = pd.DataFrame({"age": [0, 5], "population": [100, 200]})
    >>> growth_rates(first, first.assign(population=[200, 200]), years=10).round(4).tolist()
    [0.0693, 0.0]
    """
    require_number("years", years, positive=True)
    grids = [age_grid(census, needs_open=False) for census in (first, second)]
    require_same_ages(grids[0], grids[1], "censuses")
    require_same_sex(first, second, "censuses")
    expect_same_people(first, second, "censuses", any_date=True)
    _check_span(first, second, years)
    before, after = (grid.amounts("population") for grid in grids)
    grids[0].refuse(
        (before == 0) | (after == 0), "A census counts nobody", "Merge that group with another."
    )
    rates = grids[0].frame(r=np.log(after / before) / years).set_index("age")["r"]
    return remembering(rates, without_dates(labels_of(first)))


def _check_span(first: pd.DataFrame, second: pd.DataFrame, years: float) -> None:
    start, end = (
        pd.to_numeric(labels_of(each).get("year", ""), "coerce") for each in (first, second)
    )
    # Equal years are no evidence: a projected population is often a copy of its census.
    if start != end and abs(end - start - years) > 1:
        warn_once(
            [f"The censuses are of {start:g} and {end:g}, in that order, but years={years:g}."]
        )


@for_each_table("data", aids=("rate",), at_once=True)
def move_population(
    data: pd.DataFrame, rate: Any, *, years: float, by: Keys = None, errors: str = "raise"
) -> pd.DataFrame:
    """Carry a census forwards or backwards, to mid-year for instance.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` and `population`.
    rate : float or pandas.Series
        The continuous growth rate: one for all ages, or the result of `growth_rates`.
    years : float
        Negative to go back in time.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        `age`, `width`, `population`, and the labels of `data` but for its date.

    Notes
    -----
    P(t) = P(0) exp(r t). For a compound rate g, pass r = ln(1 + g).

    References
    ----------
    González Fragoso (1983), equation 16; Villalobos Hernández (2004), chapter 2.

    Examples
    --------
    >>> census = pd.DataFrame({"age": [0, 5], "population": [1000, 2000]})
    >>> move_population(census, 0.03, years=2).population.round().tolist()
    [1062.0, 2124.0]
    """
    require_number("years", years)
    grid = age_grid(data, by, needs_open=False)
    expect_same_people(data, rate, "census and its growth rates", any_date=True)
    rates = grid.aligned("rate", rate)
    grid.refuse(np.abs(rates) >= 1, "`rate` is 100% a year or more", "Write 3% as 0.03.")
    moved = grid.counts_frame(population=grid.amounts("population") * np.exp(rates * years))
    return undated(moved, keep=grid.by)
