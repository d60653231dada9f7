"""Split counts in age groups into single years."""

from functools import cache

import numpy as np
import pandas as pd
import scipy

from mortlab import datasets
from mortlab.age_order import age_grid
from mortlab.ages import AgeGrid, Floats, following
from mortlab.arguments import as_whole, require_choice
from mortlab.census.pclm import smooth_singles
from mortlab.columns import Keys, require_column
from mortlab.curves.spline import rising_spline
from mortlab.errors import DataError, warn_once
from mortlab.stacks import for_each_table
from mortlab.tables.usual_groups import (
    joined_infants,
    require_five_year_groups,
    rows_of_singles,
    single_years,
)

STEEP_FALL = 3  # from one group to the next, per year of age
WINDOW = 5  # groups that each panel draws on


@for_each_table("data", at_once=True)
def split_ages(
    data: pd.DataFrame,
    column: str,
    *,
    method: str = "beers",
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Split a count, such as population or deaths, keeping every group's total.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` and the column. The last group is open, and is passed through, unless a `width`
        column closes it.
    column : str
    method : {"beers", "sprague", "monotone", "pclm"}
        Beers's ordinary formula (his "modified" one, which smooths and so changes the totals, is
        not offered) and Sprague's need at least five closed five-year groups. Ages 0 and 1-4 are
        split as one group, after which age 0 is restored and ages 1-4 share the difference.
        The monotone spline takes any whole ages, and is never negative. **For deaths, use
        "pclm"**, the penalised composite link model: it too takes any whole ages and is never
        negative, and it alone can follow the steep fall after infancy.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        `age`, `width`, the column, and the labels of `data`.

    Warns
    -----
    DataWarning
        If a single year comes out negative, or the counts fall too steeply for the method.

    Notes
    -----
    The first three interpolate the running total at every birthday, and take differences; for
    Beers and Sprague that is a product with `split_matrix`. "pclm" finds the single years whose
    logarithms bend least against ln(age + 0.2) + age / 10, while their sums explain the groups as
    Poisson counts. That scale was chosen on CONAPO's 132 national tables of deaths for 1950-2015,
    where the largest error at ages 1-89 is 9.5%.

    References
    ----------
    Beers (1945); Sprague (1880); Hyman (1983); Rizzi, Gampe and Eilers (2015);
    Maldonado Haro (2013), chapter 6.

    Examples
    --------
    >>> groups = pd.DataFrame({"age": range(0, 25, 5), "width": 5, "deaths": [50, 40, 30, 20, 10]})
    >>> split_ages(groups, "deaths").deaths.head().round(2).tolist()
    [10.8, 10.4, 10.0, 9.6, 9.2]
    """
    require_choice("method", method, ("beers", "sprague", "monotone", "pclm"))
    require_column(data, column)
    if column in ("age", "width", "mx", "qx", "px", "lx", "ax", "Tx", "ex"):
        raise DataError(
            f"`{column}` is not a count that adds up over ages. To split a life table, use "
            "complete_table()."
        )
    grid = age_grid(data, by, needs_open=False)
    counts, singles = grid.amounts(column), single_years(grid)
    if method in ("beers", "sprague"):
        require_five_year_groups(grid, f"The {method} split", "Use method='monotone'.")
        grid.refuse(
            grid.last_rows(grid.total(grid.width >= 4) < WINDOW),
            f"The {method} split needs five closed groups, and there are fewer in the table ending",
            "Use method='monotone'.",
        )

    values = np.empty(len(singles.age))
    values[singles.is_open] = counts[grid.is_open]
    for rows in grid.alike():
        into = rows_of_singles(grid, singles, rows)
        if grid.is_open[rows[0, -1]]:
            rows, into = rows[:, :-1], into[:, :-1]
        edges = np.append(grid.age[rows[0]], (grid.age + grid.width)[rows[0, -1]])
        values[into] = _split(edges, counts[rows], method)
    if method != "pclm":
        _warn_of_steep_counts(grid, counts, singles, values)
    return singles.counts_frame(**{column: values})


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


def _split(edges: Floats, counts: Floats, method: str) -> Floats:
    """`counts` has a line of closed groups for each table, and so has the result."""
    if method == "pclm":
        return np.array([smooth_singles(edges, table) for table in counts])
    if method == "monotone":
        running_total = np.pad(counts.cumsum(axis=1), [(0, 0), (1, 0)])
        return np.diff(rising_spline(edges, running_total, np.arange(edges[0], edges[-1] + 1)))
    groups = joined_infants(np.diff(edges), counts)
    singles = groups @ split_matrix(groups.shape[1], method=method).T
    if edges[1] - edges[0] == 1:
        singles[:, 1:5] += (singles[:, :1] - counts[:, :1]) / 4
        singles[:, 0] = counts[:, 0]
    return singles


def _warn_of_steep_counts(grid: AgeGrid, counts: Floats, singles: AgeGrid, values: Floats) -> None:
    per_year = counts / grid.width
    plunges = (grid.age < 5) & (per_year > STEEP_FALL * following(per_year))
    largest = singles.each(np.maximum.reduceat(counts, grid.starts))
    warn_once(
        singles.notice(
            values < -1e-12 * largest,
            "The split is negative",
            "method='pclm' and method='monotone' keep the same totals and are never negative.",
        )
        + grid.notice(
            plunges & ~grid.last_rows(grid.sizes > 0) & (following(grid.width) > 1),
            "The counts fall steeply, as deaths do, after the group",
            "This method will be far out in childhood. Use method='pclm'.",
        )
    )


@cache
def _beers_panels() -> Floats:
    return datasets.load("constants/beers_ordinary")["coefficient"].to_numpy().reshape(5, 5, 5)


@cache
def _sprague_panels() -> Floats:
    """Quartics through the running total at the ends, and a quintic that kisses both between."""
    totals = np.tril(np.ones((WINDOW + 1, WINDOW)), -1)  # at each edge, per unit in each group
    young = scipy.interpolate.KroghInterpolator(range(5), totals[:5])
    old = scipy.interpolate.KroghInterpolator(range(1, 6), totals[1:])
    middle = scipy.interpolate.BPoly.from_derivatives(
        [2, 3], [young.derivatives(2, 3), old.derivatives(3, 3)]
    )
    curves = [young, young, middle, old, old]
    return np.array(
        [np.diff(curve(group + np.arange(6) / 5), axis=0) for group, curve in enumerate(curves)]
    )
