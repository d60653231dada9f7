"""From an abridged life table to single years of age."""

import numpy as np
import pandas as pd

from mortlab.ages import Floats
from mortlab.columns import Keys
from mortlab.curves.spline import rising_spline
from mortlab.errors import warn_once
from mortlab.stacks import for_each_table
from mortlab.tables.conversion import constant_hazard_ax
from mortlab.tables.given_table import given_table
from mortlab.tables.kernel import assemble
from mortlab.tables.usual_groups import rows_of_singles, single_years

AGE_SHIFT = 0.1  # gives birth a place on the log scale
NOTABLE_CHANGE = 0.1  # years of life expectancy


@for_each_table("table", at_once=True)
def complete_table(table: pd.DataFrame, *, by: Keys = None, errors: str = "raise") -> pd.DataFrame:
    """A single-year life table through the same survivors.

    Parameters
    ----------
    table : pandas.DataFrame
        An abridged life table, with whole ages.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        A life table with the same radix, open group and labels. Groups that were single years
        keep their `ax`; the others take a constant hazard within each year.

    Warns
    -----
    DataWarning
        If life expectancy at the first age moves by more than 0.1 years, which means that the
        table's `ax` do not fit a smooth curve through its survivors.

    Notes
    -----
    The cumulative hazard H = -ln l is interpolated against ln(age + 0.1) by a spline that cannot
    fall. On that scale the steep drop of mortality in childhood is nearly a straight line.

    On CONAPO's 132 national tables for 1950-2015, abridged to 85+ and split again, e0 moves by
    at most 0.012 years. The median (largest) error in q is 5.3% (13.6%) at ages 1-4, 1.4% (10.3%)
    at 5-14 and 0.1% (1.6%) at 15-84.

    References
    ----------
    Hyman (1983), for the spline.

    Examples
    --------
    >>> from mortlab import datasets
    >>> abridged = datasets.load("mexico/life_tables", year=1980, sex="male")
    >>> complete_table(abridged).lx[[0, 1, 5, 80]].round().tolist()
    [100000.0, 94159.0, 92924.0, 29265.0]
    """
    grid, abridged = given_table(table, by)
    singles = single_years(grid)
    hazard = np.zeros(len(singles.age))  # the open rows' are not used
    for rows in grid.alike():
        into = rows_of_singles(grid, singles, rows)[:, :-1]
        hazard[into] = _yearly_hazards(grid.age[rows[0]], abridged["lx"][rows])
    ax = constant_hazard_ax(hazard, np.ones(len(hazard)))
    first_year = singles.starts[grid.table] + (grid.age - grid.each(grid.age[grid.starts])).astype(
        int
    )
    ax[first_year[grid.width == 1]] = abridged["ax"][grid.width == 1]

    radix = singles.each(abridged["lx"][grid.starts])
    complete = assemble(singles, -np.expm1(-hazard), ax, abridged["ex"][grid.ends], radix)
    change = np.zeros(len(grid.age))
    change[grid.starts] = complete["ex"].to_numpy()[singles.starts] - abridged["ex"][grid.starts]
    warn_once(
        grid.notice(
            np.abs(change) > NOTABLE_CHANGE,
            f"Life expectancy moves by {change[np.abs(change).argmax()]:+.2f} years, at most,",
            "The table's `ax` do not fit a smooth curve through its survivors. Check them, in the "
            "widest groups first.",
        )
    )
    return singles.labelled(complete)


def _yearly_hazards(ages: Floats, lx: Floats) -> Floats:
    """`lx` has a line for each table, and so has the result."""
    summed, birthdays = np.log(lx[:, :1] / lx), np.arange(ages[0], ages[-1] + 1)
    # Infancy obeys another law, and would bend the curve at ages 1-4.
    skip = 1 if len(ages) > 2 and ages[:2].tolist() == [0, 1] else 0
    nodes, at = (np.log(each[skip:] + AGE_SHIFT) for each in (ages, birthdays))
    return np.diff(np.hstack([summed[:, :skip], rising_spline(nodes, summed[:, skip:], at)]))
