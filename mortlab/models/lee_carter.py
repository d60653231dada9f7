"""Lee and Carter's model: one index of mortality, forecast as a random walk with drift."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import ndtri

from mortlab.ages import AgeGrid, Floats, age_grid, whole_if_possible
from mortlab.arguments import as_numbers, require_confidence, require_number
from mortlab.errors import DataError, warn_once
from mortlab.tables.inputs import check_scale
from mortlab.tidy import column_of_numbers


@dataclass(frozen=True, eq=False)
class LeeCarterFit:
    """The model ln m(x, t) = a(x) + b(x) k(t).

    Attributes
    ----------
    a, b : pandas.Series
        By age. `b` adds up to 1.
    k : pandas.Series
        By year. It adds up to 0.
    drift, sigma : float
        The mean and standard deviation of the change in `k` over one calendar year, whatever the
        spacing of the data.
    explained : float
        The share of the variation of ln m about `a` that the model accounts for.
    """

    a: pd.Series
    b: pd.Series
    k: pd.Series
    drift: float
    sigma: float
    explained: float

    def forecast(self, years: ArrayLike, *, confidence: float = 0.95) -> pd.DataFrame:
        """Rates in later years, starting from the fitted rates of the last one.

        Parameters
        ----------
        years : array_like
        confidence : float
            The coverage of the interval for k.

        Returns
        -------
        pandas.DataFrame
            `year age mx mx_lower mx_upper k k_lower k_upper`. `mx_lower` is the whole schedule at
            `k_lower`, ready for `life_table`; at an age whose b is negative it is the higher rate.

        Notes
        -----
        After h years, with T years of data, k has the variance sigma^2 (h + h^2 / T). That allows
        for chance and for error in the drift, but not for error in a and b or in the model.
        """
        wanted = np.array(as_numbers("years", [years] if np.isscalar(years) else years))
        last = self.k.index[-1]
        if not (wanted >= last).all():
            raise DataError(f"Give calendar years, from {last:g} onwards.")
        require_confidence(confidence)
        ahead = np.repeat(wanted - last, len(self.a))
        centre = self.k.iloc[-1] + self.drift * ahead
        spread = self.sigma * np.sqrt(ahead + ahead**2 / (last - self.k.index[0]))
        margin = ndtri((1 + confidence) / 2) * spread
        paths = {"": centre, "_lower": centre - margin, "_upper": centre + margin}
        age, a, b = (np.tile(each, len(wanted)) for each in (self.a.index, self.a, self.b))
        rates = {f"mx{end}": np.exp(a + b * k) for end, k in paths.items()}
        indices = {f"k{end}": k for end, k in paths.items()}
        return pd.DataFrame({"year": last + ahead, "age": age, **rates, **indices})


def fit_lee_carter(data: pd.DataFrame, *, zero_rate: float | None = None) -> LeeCarterFit:
    """Fit Lee and Carter's model to rates by age and year.

    Parameters
    ----------
    data : pandas.DataFrame
        `year` and `age`, with `deaths` and `population` or else `mx`, for three or more years at
        any spacing, all with the same ages.
    zero_rate : float, optional
        A small rate to stand in for each zero, which has no logarithm.

    Returns
    -------
    LeeCarterFit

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
    ((18, 8), 0.99)
    """
    grid = age_grid(data, "year", takes_by=False, needs_open=False)
    year, mx = grid.numbers("year"), _rates(grid)
    if not np.isfinite(column_of_numbers(data, "year")).all() or len(grid.starts) < 3:
        raise DataError("Lee-Carter needs a year in every row, and at least three years.")
    notices = check_scale(grid, mx, "If the rates are per 1,000, divide them by 1,000.")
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
    warn_once(notices)
    return LeeCarterFit(
        a.rename("a"),
        pd.Series(left[:, 0] / scale, index=logs.index, name="b"),
        k,
        float(drift),
        float(np.sqrt(variance)),
        float(sizes[0] ** 2 / (sizes**2).sum()),
    )


def _rates(grid: AgeGrid) -> Floats:
    if not {"deaths", "population"} <= set(grid.data.columns):
        return grid.amounts("mx")
    population = grid.amounts("population")
    grid.refuse(population == 0, "The population is zero", "Merge the oldest ages with close_at().")
    return grid.amounts("deaths") / population
