"""From counts on particular days to the population in the middle of each year."""

from collections.abc import Iterable, Sequence
from datetime import date
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from mortlab.advice import spell
from mortlab.age_order import age_grid, require_same_ages, with_numeric_ages
from mortlab.arguments import as_list, as_whole
from mortlab.census.growth import years_between
from mortlab.columns import Keys, as_keys, require_column
from mortlab.errors import DataError, warn_once
from mortlab.labels import expect_same_people, require_same_sex, undated
from mortlab.stacks import for_each_table
from mortlab.tables.pooling import whole_years
from mortlab.tables.regroup import group_ages

FURTHEST_REACH = 5  # years outside the censuses, beyond which steady growth is a poor guess


def mid_year_population(
    first: pd.DataFrame,
    second: pd.DataFrame,
    years: int | Iterable[int],
    *,
    dates: Sequence[str | date] | None = None,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Carry two censuses to 1 July of each year, age group by age group.

    Parameters
    ----------
    first, second : pandas.DataFrame
        `age` and `population`. The finest groups that both have are used.
    years : int or list of int
        Calendar years.
    dates : pair of dates, optional
        Of the two censuses, as year-month-day. By default, those that `read_table` found.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        The keys, `year`, `age`, `width` and `population`, ready for `combine_counts`.

    Warns
    -----
    DataWarning
        For a year that is more than five years outside the censuses.

    Notes
    -----
    P(t) = P1 (P2 / P1) ** f, where f = (t - t1) / (t2 - t1). A group that is empty in one census
    follows a straight line instead. An unusually large cohort is smeared over the years between.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapter 1.

    Examples
    --------
    >>> first = pd.DataFrame({"age": [0, 5], "population": [100, 900]})
    >>> second = first.assign(population=[400, 900])
    >>> mid_year_population(first, second, 2014, dates=["2010-07-01", "2018-07-01"])
       year  age  width  population
    0  2014    0    5.0       200.0
    1  2014    5    NaN       900.0
    """
    for census in (first, second):
        require_column(census, "population")
    start, end = census_dates(first, second, dates)
    listed: list[Any] = [years] if isinstance(years, Real) else as_list("years", years)
    wanted = list(dict.fromkeys(as_whole("years", year, lowest=1000) for year in listed))
    if not wanted or max(wanted) > date.max.year:
        raise DataError("Give calendar years, such as years=[2010, 2019].")
    span = years_between(start, end)
    shares = {year: years_between(start, date(year, 7, 1)) / span for year in wanted}
    areas = [census.attrs.get("area") for census in (first, second)]
    if all(areas) and areas[0] != areas[1]:
        raise DataError(f"One census is of {areas[0]!r} and the other of {areas[1]!r}.")
    result: pd.DataFrame = _carried(first, second, shares, by=by, errors=errors)
    if far := [year for year in wanted if years_outside(year, start, end) > FURTHEST_REACH]:
        named = ", ".join(map(str, far))
        warn_once([f"These years are far outside the censuses, and little but a guess: {named}."])
    result.attrs = {"keys": [*as_keys(by), "year"]} | ({"area": areas[0]} if areas[0] else {})
    return result


def census_dates(
    first: pd.DataFrame, second: pd.DataFrame, dates: Sequence[str | date] | None
) -> tuple[str, str]:
    """Those that were given, or else those that the files named."""
    if dates is None:
        dates = [str(census.attrs.get("date", "")) for census in (first, second)]
        if not all(day[:4].isdigit() for day in dates):
            example = spell(dates=["2010-06-12", "2020-03-15"])
            raise DataError(f"The censuses' dates are not known. Give both, as in {example}.")
    days = as_list("dates", dates)
    if len(days) != 2 or abs(years_between(*days)) < 0.5:
        raise DataError(f"Two censuses need two dates, well apart. These are: {days}.")
    return str(days[0])[:10], str(days[1])[:10]


def years_outside(year: int, start: str, end: str) -> float:
    """How far the middle of a year is from the span between two dates; negative inside it."""
    middle = date(year, 7, 1)
    return max(years_between(middle, min(start, end)), years_between(max(start, end), middle))


@for_each_table("first", "second")
def _carried(
    first: pd.DataFrame,
    second: pd.DataFrame,
    shares: dict[int, float],
    *,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    own_ages = [age_grid(census, needs_open=False).age for census in (first, second)]
    require_same_sex(first, second, "censuses")
    expect_same_people(first, second, "censuses", any_date=True)
    common = np.intersect1d(own_ages[0], own_ages[1])
    grids = [age_grid(group_ages(each, common), needs_open=False) for each in (first, second)]
    require_same_ages(grids[0], grids[1], "censuses")
    before, after = (grid.amounts("population") for grid in grids)
    can_grow = (before > 0) & (after > 0)
    growth = np.divide(after, before, out=np.ones(len(before)), where=can_grow)
    frames = []
    for year, share in shares.items():
        straight = np.maximum(before + share * (after - before), 0)
        people = np.where(can_grow, before * growth**share, straight)
        frames.append(undated(grids[0].counts_frame(population=people)))
        frames[-1].insert(frames[-1].columns.get_loc("age"), "year", year)
    return pd.concat(frames, ignore_index=True)


def average_januaries(data: pd.DataFrame, *, by: Keys = None) -> pd.DataFrame:
    """Turn populations on each 1 January into those of mid-year.

    Parameters
    ----------
    data : pandas.DataFrame
        `year`, `age` and `population`.
    by : str or list of str, optional
        The other keys.

    Returns
    -------
    pandas.DataFrame
        The keys, `year`, `age`, `width` and `population`, for each year whose successor is there
        too. Where the two have different groups, those of both are merged to match.

    Notes
    -----
    P(mid-year t) = (P(1 January t) + P(1 January t + 1)) / 2, at each age.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapter 1.

    Examples
    --------
    >>> january = pd.DataFrame({"year": [2010, 2011], "age": 0, "population": [100, 110]})
    >>> average_januaries(january)
       year  age  width  population
    0  2010    0    NaN       105.0
    """
    keys = list(dict.fromkeys([*as_keys(by), "year"]))
    grid = age_grid(data, keys, needs_open=False)
    now = grid.frame(population=grid.amounts("population"))
    now["year"] = whole_years(now)
    # Each January serves its own year and the one before.
    both = pd.concat([now.assign(end=0), now.assign(year=now["year"] - 1, end=1)])
    both = both.sort_values("year", kind="stable")
    both = both[both.groupby(keys, dropna=False, observed=True)["end"].transform("nunique") == 2]
    if both.empty:
        raise DataError("No year has its successor. Give two neighbouring years' populations.")
    is_shared = both.duplicated([*keys, "age"], keep=False).to_numpy()
    both = both.assign(age=both["age"].where(is_shared).ffill(), population=both["population"] / 2)
    both["width"] = both["width"].fillna(np.inf) / 2
    groups = both.groupby([*keys, "age"], sort=False, dropna=False, observed=True)
    result = with_numeric_ages(groups[["width", "population"]].sum().reset_index())
    result["width"] = result["width"].where(np.isfinite(result["width"]))
    result.attrs = {"keys": keys} | {k: v for k, v in data.attrs.items() if k == "area"}
    return result
