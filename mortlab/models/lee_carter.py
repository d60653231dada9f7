"""Lee and Carter's model: one index of mortality, forecast as a random walk with drift."""

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import AgeGrid, Floats, whole_if_possible
from mortlab.arguments import require_number
from mortlab.columns import Keys, column_of_numbers
from mortlab.errors import DataError, warn_once
from mortlab.labels import labels_of, remembering
from mortlab.models.lee_carter_forecast import LeeCarterFit, LeeCarterFits
from mortlab.stacks import for_each_table
from mortlab.tables.edited_columns import rate_beside_counts
from mortlab.tables.inputs import check_scale, per_thousand

MOST_CANCELLING = 2  # the sum of abs(b), which is 1 if every age moves the same way
LEAST_EXPLAINED = 0.5
OUTLYING_STEP = 4  # standard deviations of the earlier steps


@for_each_table("data", combine=LeeCarterFits)
def fit_lee_carter(
    data: pd.DataFrame, *, zero_rate: float | None = None, by: Keys = None, errors: str = "raise"
) -> LeeCarterFit:
    """Fit Lee and Carter's model to rates by age and year.

    Parameters
    ----------
    data : pandas.DataFrame
        `year` and `age`, with `deaths` and `population` or else `mx`, for three or more years at
        any spacing, all with the same ages.
    zero_rate : float, optional
        A small rate to stand in for each zero, which has no logarithm.
    by, errors
        As in `life_table`, for the keys other than `year`. The result is then a `LeeCarterFits`.

    Returns
    -------
    LeeCarterFit

    Warns
    -----
    DataWarning
        If the ages move in opposite directions, one index explains under half of the change, or
        the last years are out of line with the others, as a pandemic's are.

    Notes
    -----
    a is the mean of ln m at each age; b and k are the first singular vectors of what is left.
    k is not readjusted to match total deaths.

    References
    ----------
    Lee and Carter (1992).

    Examples
    --------
    >>> from mortlab import datasets
    >>> fit = fit_lee_carter(datasets.load("mexico/life_tables", sex="female"))
    >>> fit.forecast([1990]).shape, round(fit.explained, 2)
    ((18, 10), 0.99)
    """
    grid = age_grid(data, "year", own_key="year", needs_open=False)
    year, mx = grid.numbers("year"), _rates(grid)
    if not np.isfinite(column_of_numbers(data, "year")).all() or len(grid.starts) < 3:
        raise DataError("Lee-Carter needs a year in every row, and at least three years.")
    notices = check_scale(grid, mx, per_thousand("mx"))
    if zero_rate is None:
        grid.refuse(
            mx == 0,
            "The rate is zero, which has no logarithm,",
            "Merge ages or years, or state a replacement with zero_rate=.",
        )
    else:
        require_number("zero_rate", zero_rate, positive=True)
        notices += grid.notice(mx == 0, "The rate is zero", f"{zero_rate:g} was used instead.")
        mx[mx == 0] = zero_rate

    cells = {"age": whole_if_possible(grid.age), "year": whole_if_possible(year), "log": np.log(mx)}
    logs = pd.DataFrame(cells).pivot(index="age", columns="year", values="log")
    if logs.isna().any(axis=None):
        age, gap = logs.isna().stack().idxmax()
        raise DataError(f"There is no rate at age {age} in {gap}. Every year needs the same ages.")
    a = logs.mean(axis=1)
    left, sizes, right = np.linalg.svd(logs.sub(a, axis=0), full_matrices=False)
    scale = left[:, 0].sum()
    if sizes[0] < 1e-12 or abs(scale) < 1e-9:
        raise DataError("The rates have no overall trend for k to follow.")
    k = pd.Series(sizes[0] * right[0] * scale, index=logs.columns, name="k")

    gaps, steps = np.diff(k.index), np.diff(k)
    drift = steps.sum() / gaps.sum()
    variance = ((steps - drift * gaps) ** 2 / gaps).sum() / (len(steps) - 1)
    latest = year == year.max()
    labels = {name: label for name, label in labels_of(data).items() if name != "year"}
    observed = grid.frame(
        mx=mx, **{str(name): grid.labels(name) for name in labels if name in data}
    )
    fit = LeeCarterFit(
        a.rename("a"),
        pd.Series(left[:, 0] / scale, index=logs.index, name="b"),
        k,
        float(drift),
        float(np.sqrt(variance)),
        float(sizes[0] ** 2 / (sizes**2).sum()),
        remembering(observed[latest].drop(columns="year").reset_index(drop=True), labels),
    )
    warn_once(notices + _doubts(fit))
    return fit


def _doubts(fit: LeeCarterFit) -> list[str]:
    notices = []
    if fit.b.abs().sum() > MOST_CANCELLING:
        notices.append(
            f"Rates rose at some ages as they fell at others, so b runs from {fit.b.min():.2g} to "
            f"{fit.b.max():.2g}. A forecast drives them ever further apart. Fit a longer period."
        )
    if fit.explained < LEAST_EXPLAINED:
        notices.append(
            f"One index explains only {fit.explained:.0%} of the change. Use wider age groups, a "
            "larger population or a longer period."
        )
    steps = np.diff(fit.k) / np.diff(fit.k.index)
    earlier, latest = steps[:-2], steps[-2:]
    if len(earlier) >= 5:
        spread = max(earlier.std(ddof=1), 0.1 * abs(earlier.mean()))
        if (is_outlying := np.abs(latest - earlier.mean()) > OUTLYING_STEP * spread).any():
            notices.append(
                f"The change into {fit.k.index[-2:][is_outlying][0]:g} is far out of line with the "
                "earlier ones, and it bends the drift. If it was a passing crisis, stop before it."
            )
    return notices


def _rates(grid: AgeGrid) -> Floats:
    if not {"deaths", "population"} <= set(grid.data.columns):
        return grid.amounts("mx")
    population = grid.amounts("population")
    grid.refuse(population == 0, "The population is zero", "Merge the oldest ages with close_at().")
    mx = grid.amounts("deaths") / population
    warn_once(rate_beside_counts(grid, mx))
    return mx
