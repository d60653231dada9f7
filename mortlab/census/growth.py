"""Growth between censuses, and a population carried to another date."""

from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from mortlab.ages import require_same_ages, single_grid
from mortlab.arguments import require_number
from mortlab.errors import DataError
from mortlab.tidy import require_same_sex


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


def growth_rates(first: pd.DataFrame, second: pd.DataFrame, *, years: float) -> pd.Series:
    """The continuous growth rate of each age group between two censuses.

    Parameters
    ----------
    first, second : pandas.DataFrame
        `age` and `population`, in the same groups.
    years : float
        The time between them.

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
    grids = [single_grid(census, needs_open=False) for census in (first, second)]
    require_same_ages(grids[0], grids[1], "censuses")
    require_same_sex(first, second, "censuses")
    before, after = (grid.amounts("population") for grid in grids)
    grids[0].refuse(
        (before == 0) | (after == 0), "A census counts nobody", "Merge that group with another."
    )
    return grids[0].frame(r=np.log(after / before) / years).set_index("age")["r"]


def move_population(data: pd.DataFrame, rate: Any, *, years: float) -> pd.DataFrame:
    """Carry a census forwards or backwards, to mid-year for instance.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` and `population`.
    rate : float or pandas.Series
        The continuous growth rate: one for all ages, or the result of `growth_rates`.
    years : float
        Negative to go back in time.

    Returns
    -------
    pandas.DataFrame
        `age`, `width`, `population`, and `sex` if `data` has it.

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
    grid = single_grid(data, needs_open=False)
    rates = grid.aligned("rate", rate)
    grid.refuse(np.abs(rates) >= 1, "`rate` is 100% a year or more", "Write 3% as 0.03.")
    return grid.counts_frame(population=grid.amounts("population") * np.exp(rates * years))
