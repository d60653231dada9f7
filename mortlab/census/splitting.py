"""Split counts in age groups into single years."""

from functools import cache

import numpy as np
import pandas as pd
from scipy.interpolate import BPoly, KroghInterpolator

from mortlab import datasets
from mortlab.ages import AgeGrid, Floats, single_grid
from mortlab.arguments import as_whole, require_choice
from mortlab.curves.spline import rising_spline
from mortlab.errors import DataError, warn_once
from mortlab.tables.regroup import five_year_counts, single_ages
from mortlab.tidy import require_column

WINDOW = 5  # groups that each panel draws on


def split_ages(data: pd.DataFrame, column: str, *, method: str = "beers") -> pd.DataFrame:
    """Split a count, such as population or deaths, keeping every group's total.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` and the column. The last group is open, and is passed through, unless a `width`
        column closes it.
    column : str
    method : {"beers", "sprague", "monotone"}
        Beers's ordinary formula (his "modified" one, which smooths and so changes the totals, is
        not offered) and Sprague's need at least five closed five-year groups. Ages 0 and 1-4 are
        split as one group, after which age 0 is restored and ages 1-4 share the difference.
        The monotone spline takes any whole ages, and is never negative.

    Returns
    -------
    pandas.DataFrame
        `age`, `width`, the column, and `sex` if `data` has it.

    Warns
    -----
    DataWarning
        If a single year comes out negative.

    Notes
    -----
    Each method interpolates the running total at every birthday, and takes differences. For the
    first two that is a product with `split_matrix`.

    References
    ----------
    Beers (1945); Sprague (1880); Hyman (1983); Maldonado Haro (2013), chapter 6.

    Examples
    --------
    >>> groups = pd.DataFrame({"age": range(0, 25, 5), "width": 5, "deaths": [50, 40, 30, 20, 10]})
    >>> split_ages(groups, "deaths").deaths.head().round(2).tolist()
    [10.8, 10.4, 10.0, 9.6, 9.2]
    """
    require_choice("method", method, ("beers", "sprague", "monotone"))
    require_column(data, column)
    if column in ("age", "width", "mx", "qx", "px", "lx", "ax", "Tx", "ex"):
        raise DataError(
            f"`{column}` is not a count that adds up over ages. To split a life table, use "
            "complete_table()."
        )
    grid = single_grid(data, needs_open=False)
    counts, closed = grid.amounts(column), ~grid.is_open
    ages = single_ages(grid)
    if method == "monotone":
        edges = np.append(grid.age[closed], ages[-1])
        singles = np.diff(rising_spline(edges, np.append(0, counts[closed].cumsum()), ages))
    else:
        singles = _by_panels(grid, counts, method)

    values = np.append(singles, counts[~closed])
    rows = pd.DataFrame({"age": ages, "width": np.append(np.ones(len(singles)), np.nan)})
    if "sex" in data.columns:
        rows["sex"] = grid.labels("sex")[0]
    result = single_grid(rows[: len(values)], needs_open=False)
    warn_once(
        result.notice(
            values < -1e-12 * counts.max(),
            "The split is negative",
            "method='monotone' keeps the same totals and is never negative.",
        )
    )
    return result.counts_frame(**{column: values})


def split_matrix(groups: int, *, method: str = "beers") -> Floats:
    """The matrix that turns five-year totals into single years.

    Parameters
    ----------
    groups : int
        The number of closed groups, five or more.
    method : {"beers", "sprague"}

    Returns
    -------
    numpy.ndarray
        A row for each single year and a column for each group. Every row adds up to 1/5. Over a
        group's five rows, its own column adds up to 1 and the others to 0.

    References
    ----------
    As for `split_ages`.

    Examples
    --------
    >>> split_matrix(5, method="sprague")[0].round(4) + 0
    array([ 0.3616, -0.2768,  0.1488, -0.0336,  0.    ])
    """
    require_choice("method", method, ("beers", "sprague"))
    groups = as_whole("groups", groups)
    if groups < WINDOW:
        raise DataError(
            f"The {method} split needs five closed groups, and there are {groups}. "
            "Use method='monotone'."
        )
    panels = _beers_panels() if method == "beers" else _sprague_panels()
    matrix = np.zeros((5 * groups, groups))
    for group in range(groups):
        first = min(max(group - 2, 0), groups - WINDOW)
        matrix[5 * group : 5 * group + 5, first : first + WINDOW] = panels[group - first]
    return matrix


def _by_panels(grid: AgeGrid, counts: Floats, method: str) -> Floats:
    groups = five_year_counts(grid, counts, f"The {method} split", "Use method='monotone'.")
    singles = split_matrix(len(groups), method=method) @ groups
    if grid.width[0] == 1:
        singles[1:5] += (singles[0] - counts[0]) / 4
        singles[0] = counts[0]
    return singles


@cache
def _beers_panels() -> Floats:
    return datasets.load("constants/beers_ordinary")["coefficient"].to_numpy().reshape(5, 5, 5)


@cache
def _sprague_panels() -> Floats:
    """Quartics through the running total at the ends, and a quintic that kisses both between."""
    totals = np.tril(np.ones((WINDOW + 1, WINDOW)), -1)  # at each edge, per unit in each group
    young = KroghInterpolator(range(5), totals[:5])
    old = KroghInterpolator(range(1, 6), totals[1:])
    middle = BPoly.from_derivatives([2, 3], [young.derivatives(2, 3), old.derivatives(3, 3)])
    curves = [young, young, middle, old, old]
    return np.array(
        [np.diff(curve(group + np.arange(6) / 5), axis=0) for group, curve in enumerate(curves)]
    )
