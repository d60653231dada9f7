"""Add counts together over years, sexes or places."""

import pandas as pd

from mortlab.age_order import age_grid, checked_keys, with_numeric_ages
from mortlab.columns import Keys, as_keys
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
