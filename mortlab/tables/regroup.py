"""Merge the oldest age groups."""

import numpy as np
import pandas as pd

from mortlab.ages import Keys, age_grid
from mortlab.errors import DataError, require_number


def close_at(data: pd.DataFrame, age: float, *, by: Keys = None) -> pd.DataFrame:
    """Add up the counts from `age` onwards into one open group.

    Use it when the oldest groups hold too few people to give a rate.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, with `deaths`, `population` or both. Rates cannot be merged without counts.
    age : float
        The new open age. It must begin a group in every table that reaches it; a table that is
        already open at a lower age is left alone.
    by : str or list of str, optional
        Columns that tell tables apart.

    Returns
    -------
    pandas.DataFrame
        The `by` columns, `age`, `width`, the counts, and `sex` if `data` has it.

    Notes
    -----
    The new open rate is (sum of deaths) / (sum of population). Its inverse overstates life
    expectancy in a growing population, the more so the lower the open age.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapter 3.

    Examples
    --------
    >>> old = pd.DataFrame({"age": [90, 95, 100], "deaths": [9, 2, 0], "population": [40, 5, 1]})
    >>> close_at(old, 95)
       age  width  deaths  population
    0   90    5.0     9.0        40.0
    1   95    NaN     2.0         6.0
    """
    grid = age_grid(data, by)
    counts = [column for column in ("deaths", "population") if column in data.columns]
    if not counts:
        raise DataError("Only counts can be merged: there is no `deaths` or `population` column.")
    require_number("age", age)
    if age < grid.age[grid.starts].max():
        raise DataError(f"age={age:g} is lower than the first age in the data.")
    grid.refuse(
        (grid.age < age) & (grid.age + grid.width > age),
        f"Age {age:g} falls inside the group",
        "Choose an age at which a group begins.",
    )
    kept = np.flatnonzero(grid.age <= age)
    sex = {"sex": grid.labels("sex")} if "sex" in data.columns else {}
    merged = grid.frame(**sex).iloc[kept].reset_index(drop=True)
    merged.loc[merged["age"] == age, "width"] = np.nan
    return merged.assign(**{name: np.add.reduceat(grid.amounts(name), kept) for name in counts})
