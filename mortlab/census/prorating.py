"""Share out the people whose age was not stated."""

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid, checked_keys
from mortlab.arguments import require_number
from mortlab.columns import Keys, column_of_numbers, table_numbers
from mortlab.errors import DataError
from mortlab.matching import named
from mortlab.stacks import for_each_table


@for_each_table("data", at_once=True)
def prorate(
    data: pd.DataFrame, column: str, *, by: Keys = None, unknown: float = 0, errors: str = "raise"
) -> pd.DataFrame:
    """Share out the people of unstated age in proportion to the others.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` and the column. Rows with no age hold people of unstated age.
    column : str
    by : str or list of str, optional
        Columns that tell populations apart. Each shares out its own.
    unknown : float
        Any more of them, counted apart, for a single population.
    errors : {"raise", "skip"}
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        The `by` columns, `age`, `width`, the column, and the labels of `data`.

    Notes
    -----
    Every group is multiplied by 1 + unknown / known. This assumes that age goes unstated equally
    often at all ages.

    References
    ----------
    Villalobos Hernández (2004), section 2.2.

    Examples
    --------
    >>> counts = pd.DataFrame({"age": [0, 15, None], "population": [300, 100, 20]})
    >>> prorate(counts, "population").population.tolist()
    [315.0, 105.0]
    """
    require_number("unknown", unknown)
    keys = checked_keys(data, by)
    if keys and unknown:
        raise DataError("With by=, give each population's unknown count in a row with no age.")
    unstated, counts = np.isnan(column_of_numbers(data, "age")), column_of_numbers(data, column)
    if not (np.append(counts[unstated], unknown) >= 0).all():
        raise DataError("The count of unstated age is negative or missing.")
    grid = age_grid(data[~unstated], keys, needs_open=False)
    stated = grid.amounts(column)

    table = table_numbers(data, keys)
    known, extra = (np.bincount(table, np.where(rows, counts, 0)) for rows in (~unstated, unstated))
    if not known.all():
        tables = data.loc[known[table] == 0, list(keys)].drop_duplicates() if keys else None
        place = "" if tables is None else f" in {named(tables)}"
        fault = f"Nobody has a stated age{place}, so there are no proportions to follow."
        raise DataError(fault, tables=tables)
    factors = (1 + (extra + unknown) / known)[table[~unstated]]
    return grid.counts_frame(**{column: stated * grid.aligned("factors", factors)})
