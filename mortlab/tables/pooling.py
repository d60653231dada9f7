"""Add counts together over years, sexes or places."""

import pandas as pd

from mortlab.age_order import age_grid, checked_keys, with_numeric_ages
from mortlab.arguments import as_whole
from mortlab.columns import Keys, as_keys, require_column
from mortlab.errors import DataError
from mortlab.labels import labels_of
from mortlab.stacks import for_each_table


@for_each_table("data", at_once=True)
def pool(data: pd.DataFrame, over: Keys, *, by: Keys = None, errors: str = "raise") -> pd.DataFrame:
    """Add up deaths and populations, age by age, where each table's counts are too few.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, with `deaths`, `population` or both, in the same age groups throughout.
    over : str or list of str
        The keys to add over, such as "year". They must not include a subtotal, such as the nation.
    by, errors
        The keys to keep, as in `life_table`.

    Returns
    -------
    pandas.DataFrame
        The `by` columns, `age`, `width` and the counts. Pooled over years, `population` is
        person-years. Pooled over sex, `sex` is "total".

    Notes
    -----
    The pooled rate is (sum of deaths) / (sum of person-years).

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapter 1.

    Examples
    --------
    >>> years = pd.DataFrame({"year": [1, 2], "age": 80, "deaths": [3, 5], "population": [40, 42]})
    >>> pool(years, "year")
       age  width  deaths  population
    0   80    NaN     8.0        82.0
    """
    keys, summed = list(checked_keys(data, by)), list(as_keys(over))
    if not summed or set(summed) & set(keys):
        raise DataError(
            "Name the keys to add over, such as over='year', and leave them out of by=."
        )
    counts = [name for name in ("deaths", "population") if name in data.columns]
    if not counts:
        raise DataError("Only counts can be pooled: there is no `deaths` or `population` column.")
    grid = age_grid(data, [*keys, *summed], needs_open=False)
    if "sex" in summed and len(sexes := set(grid.labels("sex"))) > 1 and "total" in sexes:
        raise DataError("The rows for sex='total' would count everyone twice. Leave them out.")

    parts = grid.frame(**{name: grid.amounts(name) for name in counts})
    groups = parts.groupby([*keys, "age", "width"], sort=False, dropna=False, observed=True)
    whole = with_numeric_ages(groups[counts].sum().reset_index())
    tables = parts.assign(first=grid.age == grid.each(grid.age[grid.starts]), all=0)
    in_pool = tables.groupby(keys or "all", dropna=False, observed=True)["first"].transform("sum")
    grid.refuse(
        (groups["age"].transform("size") != in_pool).to_numpy(),
        "The tables to be pooled have different age groups",
        "Regroup them to match, with close_at() or group_ages().",
    )
    kept = [name for name, _ in labels_of(data).items() if name in data and name not in summed]
    whole = whole.assign(**{str(name): data[name].iloc[0] for name in kept})
    return whole.assign(sex="total") if "sex" in summed and len(sexes) > 1 else whole


def pool_years(data: pd.DataFrame, span: int = 3, *, by: Keys = None) -> pd.DataFrame:
    """Add to each year's counts those of its neighbours, to steady a small population's rates.

    Parameters
    ----------
    data : pandas.DataFrame
        `year` and `age`, with `deaths`, `population` or both.
    span : int
        An odd number of years.
    by : str or list of str, optional
        The other keys.

    Returns
    -------
    pandas.DataFrame
        As from `pool`, with `year` the middle one. A year that lacks a neighbour is left out.

    Notes
    -----
    The rate is that of the averaged counts, (sum of deaths) / (sum of populations). The sums are
    kept so that an interval knows how many died. An epidemic year is blurred into its neighbours.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapter 3.

    Examples
    --------
    >>> years = pd.DataFrame({"year": [1, 2, 3], "age": 80, "deaths": [3, 5, 4], "population": 40})
    >>> pool_years(years)
       year  age  width  deaths  population
    0     2   80    NaN    12.0       120.0
    """
    if (span := as_whole("span", span, lowest=1)) % 2 == 0:
        raise DataError(f"{span} years have no middle one. Use an odd number, such as 3.")
    keys = list(dict.fromkeys([*checked_keys(data, by), "year"]))
    age_grid(data, keys, needs_open=False)  # so that a fault is named by the caller's own keys
    years = whole_years(data)
    reach = range(-(span // 2), span // 2 + 1) if span <= years.nunique() else [0]
    shifted = pd.concat([data.assign(year=years + step, _step=step) for step in reach])
    shifted = shifted.sort_values("year", kind="stable")
    groups = shifted.groupby(keys, dropna=False, observed=True)
    complete = shifted[groups["_step"].transform("nunique") == span].reset_index(drop=True)
    if complete.empty:
        raise DataError(f"The data do not have {span} years in a row. Use fewer, or add years.")
    result: pd.DataFrame = pool(complete, "_step", by=keys)
    result.attrs["keys"] = keys
    return result


def whole_years(data: pd.DataFrame) -> pd.Series:
    """The `year` column as numbers."""
    require_column(data, "year")
    years = pd.to_numeric(data["year"].astype(object), errors="coerce")
    if (odd := years % 1 != 0).any():
        raise DataError(f"The year {data['year'][odd].iloc[0]!r} is not a single calendar year.")
    return years.astype(int)
