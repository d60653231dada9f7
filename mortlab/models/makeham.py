"""Makeham's curve, y = k a^j b^(d^j)."""

from dataclasses import InitVar, dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from mortlab.age_order import age_grid
from mortlab.ages import Floats
from mortlab.arguments import as_floats, require_choice
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.models.fits import Fit
from mortlab.stacks import for_each_table

LARGEST_LOG = 600  # exp() of more than this is about to overflow
OLDEST_AGE = 130
FLAT = 1e-11  # a bend in the logarithms that is only rounding
ADVICE = "Try another first point or number of points, or method='least-squares'."


@dataclass(frozen=True, repr=False)
class MakehamFit(Fit):
    """The constants of y = k a^j b^(d^j), where j counts the points from 0.

    If the values were indexed by age, `ages` is the first age and the step between points.
    """

    k: float
    a: float
    b: float
    d: float
    ages: InitVar[tuple[float, float] | None] = None  # not a field: a fit unpacks to four numbers
    headline = ("k", "a", "b", "d")

    def __post_init__(self, ages: tuple[float, float] | None) -> None:
        object.__setattr__(self, "ages", ages)

    def at_ages(self, ages: ArrayLike) -> Floats:
        """The curve at some ages, for a fit to values that were indexed by age.

        Examples
        --------
        >>> MakehamFit(k=100, a=0.9, b=0.5, d=2, ages=(40, 5)).at_ages([40, 45])
        array([50. , 22.5])
        """
        if (known := vars(self)["ages"]) is None:
            raise DataError("This fit knows no ages. Index the values by `age`, or use predict(j).")
        first, step = known
        return self.predict((as_floats("ages", ages) - first) / step)

    def predict(self, j: ArrayLike) -> Floats:
        """The curve at positions j, which may lie beyond the points that were fitted.

        Examples
        --------
        >>> MakehamFit(k=100, a=0.9, b=0.5, d=2).predict([0, 1])
        array([50. , 22.5])
        """
        steps = as_floats("j", j)
        if self.d < 0 and (steps % 1).any():
            raise DataError("With a negative d, the curve exists only at whole values of j.")
        with np.errstate(over="ignore"):
            y = np.exp(np.log(self.k) + steps * np.log(self.a) + self.d**steps * np.log(self.b))
        first, step = vars(self)["ages"] or (0, 0)
        notices = []
        if steps.size and first + step * steps.max() > OLDEST_AGE:
            notices.append(
                f"j counts the points from 0, so j = {steps.max():g} is age "
                f"{first + step * steps.max():g}. To give ages, use at_ages()."
            )
        if np.isinf(y).any():
            notices.append(f"The curve overflows at j = {steps[np.isinf(y)].flat[0]:g}.")
        warn_once(notices)
        return y


@for_each_table("values")
def fit_makeham(
    values: ArrayLike | pd.DataFrame,
    *,
    method: str = "groups",
    by: Keys = None,
    errors: str = "raise",
) -> MakehamFit:
    """Fit Makeham's curve to equally spaced values, such as survivors.

    Parameters
    ----------
    values : array_like or pandas.DataFrame
        Positive numbers at j = 0, 1, 2, ...; or a Series of them indexed by age; or a frame with
        `age` and `lx`.
    method : {"groups", "least-squares"}
        Four non-overlapping groups, which needs 4m points; or least squares on the logarithms,
        which takes four or more and keeps d positive.
    by, errors
        As in `life_table`, for a frame. The result is then a frame of the keys and constants.

    Returns
    -------
    MakehamFit

    Raises
    ------
    DataError
        If no real curve fits.

    Warns
    -----
    DataWarning
        If d is negative, so that the curve zigzags; if there are only four points, which any such
        curve fits exactly; or if the ages are not equally spaced.

    Notes
    -----
    With S0..S3 the sums of ln y over the groups, and D their second differences:
    d^m = D1 / D0; ln b = D0 (d - 1) / (d^m - 1)^3; ln a = (S1 - S0 - D0 / (d^m - 1)) / m^2.
    Then k = sum(y v) / sum(v^2), where v = a^j b^(d^j).

    Survivors every n years from age x0, under the hazard A + B c^x, follow this curve with
    a = exp(-n A), d = c^n and ln b = -B c^x0 / ln c.

    References
    ----------
    Makeham (1860); González Fragoso (1983), chapter 5.

    Examples
    --------
    >>> fit = fit_makeham(MakehamFit(1000, 0.99, 0.95, 1.5).predict(range(8)))
    >>> round(fit.a, 6), round(fit.b, 6), round(fit.d, 6)
    (0.99, 0.95, 1.5)
    """
    require_choice("method", method, ("groups", "least-squares"))
    if isinstance(values, pd.DataFrame):
        grid = age_grid(values, needs_open=False)
        values = pd.Series(grid.numbers("lx"), pd.Index(grid.age, name="age"))
    y, ages = _checked(values, method), _ages_of(values)
    log_y, j = np.log(y), np.arange(len(y))
    if np.abs(np.diff(log_y, 2)).max() < FLAT:  # a plain exponential, in which d plays no part
        return MakehamFit(float(y[0]), float(y[1] / y[0]), 1.0, 1.0, ages)

    if method == "groups":
        log_a, log_b, d = _by_groups(log_y)
        log_v = j * log_a + d**j * log_b
        v = np.exp(log_v - log_v.max())
        log_k = np.log(y @ v / (v @ v)) - log_v.max()
    else:
        log_k, log_a, log_b, d = _by_least_squares(log_y)
    if not max(abs(log_k), abs(log_a), abs(log_b)) < LARGEST_LOG:
        raise DataError(
            f"The constants overflow (d = {d:.4g}): the logarithms of these values bend like a "
            "parabola, or at one point only. Try another first point or number of points."
        )
    if d < 0:
        warn_once([f"d = {d:.4g} is negative, so the curve zigzags from point to point. {ADVICE}"])
    k, a, b = np.exp([log_k, log_a, log_b]).tolist()
    if len(y) == 4:
        untested = "so nothing tests the curve, and it can explode beyond them. Use more points."
        warn_once([f"Four constants pass through any four points, {untested}"])
    return MakehamFit(k, a, b, float(d), ages)


def _ages_of(values: Any) -> tuple[float, float] | None:
    """The first age and the step. An index with no name is ages only if it strides like them."""
    if not isinstance(values, pd.Series) or values.index.dtype.kind not in "iuf":
        return None
    index, is_named = values.index.to_numpy(float), values.index.name == "age"
    steps = np.diff(index)
    if np.allclose(steps, steps[0]) and steps[0] > 0:
        return (index[0], steps[0]) if is_named or steps[0] in (5, 10) else None
    if is_named:
        listed = ", ".join(f"{age:g}" for age in index[:4])
        advice = "but were fitted as if they were. Keep only ages that are."
        warn_once([f"The ages {listed}, ... are not equally spaced and rising, {advice}"])
    return None


def _checked(values: ArrayLike, method: str) -> Floats:
    try:
        y = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise DataError("The values must be numbers.") from None
    if y.ndim != 1 or len(y) < 4:
        raise DataError("Four constants need a single series of at least four values.")
    bad = np.flatnonzero(~((y > 0) & (y < np.inf)))
    if len(bad):
        raise DataError(
            f"The value at j = {bad[0]} is {y[bad[0]]:g}, which has no logarithm. Start after it, "
            "or fit a running sum."
        )
    if method == "groups" and len(y) % 4:
        raise DataError(
            f"{len(y)} values do not make four equal groups. Drop {len(y) % 4}, or use "
            "method='least-squares'."
        )
    return y


def _by_groups(log_y: Floats) -> tuple[float, float, float]:
    m = len(log_y) // 4
    sums = log_y.reshape(4, m).sum(axis=1)
    first, second = np.diff(sums, 2)
    if min(abs(first), abs(second), abs(second - first)) < FLAT:
        raise DataError(f"The group sums do not determine d. {ADVICE}")
    ratio = second / first
    if ratio < 0 and m % 2 == 0:
        raise DataError(
            f"There is no real solution: d^{m} = {ratio:.4g}, because the logarithms bend one way "
            f"and then the other. {ADVICE}"
        )
    d = np.sign(ratio) * abs(ratio) ** (1 / m)
    log_a = (sums[1] - sums[0] - first / (ratio - 1)) / m**2
    return log_a, first * (d - 1) / (ratio - 1) ** 3, d


def _by_least_squares(log_y: Floats) -> tuple[float, float, float, float]:
    """Given d the problem is linear, so only d is searched for."""
    j = np.arange(len(log_y))

    def solve(log_d: float) -> tuple[Floats, Floats]:
        scale = max(1, np.exp(log_d * j[-1]))
        terms = np.column_stack([np.ones(len(j)), j, np.exp(log_d * j) / scale])
        constants = np.linalg.lstsq(terms, log_y)[0]
        return constants / [1, 1, scale], terms @ constants - log_y

    limit = 40 / j[-1]
    trials = np.linspace(-limit, limit, 160)[1:-1]
    start = min(trials, key=lambda log_d: np.sum(solve(log_d)[1] ** 2))
    best = scipy.optimize.least_squares(
        lambda x: solve(x[0])[1], [start], bounds=(-limit, limit), xtol=1e-14, ftol=1e-14, gtol=None
    ).x[0]
    log_k, log_a, log_b = solve(best)[0]
    return log_k, log_a, log_b, np.exp(best)
