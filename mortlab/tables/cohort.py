"""A cohort's life table, from a diagonal of period rates."""

from typing import Any

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.arguments import require_number
from mortlab.columns import Keys, require_column
from mortlab.errors import DataError
from mortlab.labels import labels_of, without_dates
from mortlab.stacks import for_each_table
from mortlab.tables.life_table import life_table


@for_each_table("rates")
def cohort_table(
    rates: pd.DataFrame,
    born: float,
    *,
    from_age: float | None = None,
    by: Keys = None,
    errors: str = "raise",
    **options: Any,
) -> pd.DataFrame:
    """The life table of those born in one year, who meet each age in a later year.

    Parameters
    ----------
    rates : pandas.DataFrame
        `year`, `age` and `mx`, past or forecast, as from `LeeCarterFit.forecast`. Every year must
        have the same groups, but the years need not be consecutive.
    born : float
        The year of birth.
    from_age : float, optional
        By default, the youngest group that the cohort passes through within these years.
    by, errors
        As in `life_table`.
    **options
        Passed to `life_table`.

    Returns
    -------
    pandas.DataFrame
        A life table.

    Notes
    -----
    The group from x to x + n takes its rate from the year born + x + n / 2, with ln m interpolated
    between the years given. The open group takes its rate from 1 / m years after it is reached.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapters 2 and 3.

    Examples
    --------
    >>> rates = pd.DataFrame({"year": [2000, 2000, 2020, 2020], "age": [70, 80] * 2})
    >>> cohort_table(rates.assign(mx=[0.04, 0.2, 0.01, 0.2]), 1935).mx.round(3).tolist()
    [0.02, 0.2]
    """
    require_number("born", born)
    require_column(rates, "year")
    require_column(rates, "age")
    if (twice := rates.duplicated(["year", "age"])).any():
        raise DataError(
            f"The year {rates['year'][twice].iloc[0]} has an age twice. Keep one set of its rates, "
            "or name the other keys with by=."
        )
    grid = age_grid(rates, "year")
    years = grid.numbers("year")[grid.starts]
    ages, widths = grid.age[: grid.sizes[0]], grid.width[: grid.sizes[0]]
    if not np.array_equal(grid.age, np.tile(ages, len(years))):
        raise DataError("The years have different age groups. Match them with group_ages().")
    mx = grid.amounts("mx")
    grid.refuse(mx == 0, "`mx` is zero", "Graduate the rates first, or merge the groups.")
    order = np.argsort(years)
    years, logs = years[order], np.log(mx).reshape(len(years), -1)[order]

    when = born + ages + np.nan_to_num(widths) / 2
    when[-1] += np.exp(-np.interp(when[-1], years, logs[:, -1]))
    if from_age is not None:
        require_number("from_age", from_age)
        if from_age not in ages:
            raise DataError(f"No group begins at {from_age:g}. Choose an age at which one does.")
    kept = when >= min(years[0], when[-1]) if from_age is None else ages >= from_age
    if when[kept][0] < years[0] or when[-1] > years[-1] + 1e-9:
        raise DataError(
            f"Those born in {born:g} need rates from {np.floor(when[kept][0]):g} to "
            f"{np.ceil(when[-1]):g}, and these are for {years[0]:g} to {years[-1]:g}. Add years."
        )
    met = [np.exp(np.interp(year, years, log)) for year, log in zip(when, logs.T, strict=True)]
    labels = {
        name: rates[name].iloc[0] for name in without_dates(labels_of(rates)) if name in rates
    }
    diagonal = pd.DataFrame({"age": ages, "width": widths, "mx": met, **labels})
    return life_table(diagonal[kept], **options)
