"""Two small repairs to counts by age: unstated ages, and ups and downs between groups."""

import numpy as np
import pandas as pd

from mortlab.ages import Keys, age_grid, checked_keys, single_grid
from mortlab.arguments import require_flag, require_number
from mortlab.errors import DataError, warn_once
from mortlab.tables.regroup import five_year_counts
from mortlab.tidy import column_of_numbers, table_numbers

SIXTEENTHS = np.array([-1, 4, 10, 4, -1]) / 16


def prorate(
    data: pd.DataFrame, column: str, *, by: Keys = None, unknown: float = 0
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

    Returns
    -------
    pandas.DataFrame
        The `by` columns, `age`, `width`, the column, and `sex` if `data` has it.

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
        labels = data[list(keys)].iloc[np.argmax(known[table] == 0)].to_dict()
        place = f" in {labels}" if keys else ""
        raise DataError(f"Nobody has a stated age{place}, so there are no proportions to follow.")
    factors = (1 + (extra + unknown) / known)[table[~unstated]]
    return grid.counts_frame(**{column: stated * grid.aligned("factors", factors)})


def graduate(data: pd.DataFrame, column: str, *, keep_total: bool = False) -> pd.DataFrame:
    """Smooth five-year groups by the United Nations' 1/16 formula.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` and the column. Ages 0 and 1-4 count as one group.
    column : str
    keep_total : bool
        Scale every group afterwards, so that the total is unchanged.

    Returns
    -------
    pandas.DataFrame
        `age`, `width`, the column, and `sex` if `data` has it. The first two groups, the last two
        closed ones and the open one lack neighbours, and are not smoothed.

    Notes
    -----
    (-P[i-2] + 4 P[i-1] + 10 P[i] + 4 P[i+1] - P[i+2]) / 16, in one pass. It keeps a cubic, and
    removes an error that alternates from group to group. It also blurs real small cohorts.

    References
    ----------
    Barrón Rivero (1985), chapter 2; Villalobos Hernández (2004), section 2.3.

    Examples
    --------
    >>> counts = pd.DataFrame({"age": range(0, 25, 5), "width": 5, "n": [110, 90, 110, 90, 110]})
    >>> graduate(counts, "n").n.tolist()
    [110.0, 90.0, 100.0, 90.0, 110.0]
    """
    require_flag("keep_total", keep_total)
    grid = single_grid(data, needs_open=False)
    counts = grid.amounts(column)
    groups = five_year_counts(grid, counts, "The 1/16 formula", "Regroup with group_ages().")
    if len(groups) < len(SIXTEENTHS):
        raise DataError(f"The 1/16 formula needs five closed groups, and there are {len(groups)}.")
    smoothed = counts.copy()
    inner = np.flatnonzero(~grid.is_open)[-(len(groups) - 2) : -2]
    smoothed[inner] = np.convolve(groups, SIXTEENTHS, "valid")
    warn_once(grid.notice(smoothed < 0, "The smoothed count is negative", "Merge small groups."))
    if keep_total and counts.any():
        smoothed *= counts.sum() / smoothed.sum()
    return grid.counts_frame(**{column: smoothed})
