"""From an abridged life table to single years of age."""

import numpy as np
import pandas as pd

from mortlab.ages import single_grid
from mortlab.curves.spline import rising_spline
from mortlab.errors import warn_once
from mortlab.tables.conversion import constant_hazard_ax
from mortlab.tables.finished import finished_table
from mortlab.tables.kernel import assemble
from mortlab.tables.regroup import single_ages

AGE_SHIFT = 0.1  # gives birth a place on the log scale
NOTABLE_CHANGE = 0.1  # years of life expectancy


def complete_table(table: pd.DataFrame) -> pd.DataFrame:
    """A single-year life table through the same survivors.

    Parameters
    ----------
    table : pandas.DataFrame
        One abridged life table, with whole ages.

    Returns
    -------
    pandas.DataFrame
        A life table with the same radix and open group. Groups that were single years already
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
    grid, abridged = finished_table(table)
    ages, lx = single_ages(grid), abridged["lx"].to_numpy()
    summed = np.log(lx[0] / lx)
    # Infancy obeys another law, and would bend the curve at ages 1-4.
    skip = int(grid.age[0] == 0 and grid.width[0] == 1 and len(lx) > 2)
    curve = rising_spline(
        np.log(grid.age[skip:] + AGE_SHIFT), summed[skip:], np.log(ages[skip:] + AGE_SHIFT)
    )
    hazard = np.append(np.diff(np.append(summed[:skip], curve)), 0)  # 0 stands for the open row
    ax = constant_hazard_ax(hazard, np.ones(len(ages)))
    single = grid.width == 1
    ax[np.isin(ages, grid.age[single])] = abridged["ax"][single]

    singles = single_grid(pd.DataFrame({"age": ages}))
    complete = assemble(singles, -np.expm1(-hazard), ax, abridged["ex"].iloc[-1], lx[0])
    change = complete["ex"][0] - abridged["ex"][0]
    if abs(change) > NOTABLE_CHANGE:
        warn_once(
            [
                f"Life expectancy moves by {change:+.2f} years: the table's `ax` do not fit a "
                "smooth curve through its survivors. Check them, in the widest groups first."
            ]
        )
    return complete
