"""Makeham's curve, y = k a^j b^(d^j)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares

from mortlab.ages import Floats
from mortlab.arguments import as_floats, require_choice
from mortlab.errors import DataError, warn_once

LARGEST_LOG = 600  # exp() of more than this is about to overflow
FLAT = 1e-11  # a bend in the logarithms that is only rounding
ADVICE = "Try another first point or number of points, or method='least-squares'."


@dataclass(frozen=True)
class MakehamFit:
    """The constants of y = k a^j b^(d^j), where j counts the points from 0."""

    k: float
    a: float
    b: float
    d: float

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
            return np.exp(np.log(self.k) + steps * np.log(self.a) + self.d**steps * np.log(self.b))


def fit_makeham(values: ArrayLike, *, method: str = "groups") -> MakehamFit:
    """Fit Makeham's curve to equally spaced values, such as survivors.

    Parameters
    ----------
    values : array_like
        Positive numbers at j = 0, 1, 2, ...
    method : {"groups", "least-squares"}
        Four non-overlapping groups, which needs 4m points; or least squares on the logarithms,
        which takes four or more and keeps d positive.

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
        If d is negative, so that the curve zigzags.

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
    y = _checked(values, method)
    log_y, j = np.log(y), np.arange(len(y))
    if np.abs(np.diff(log_y, 2)).max() < FLAT:  # a plain exponential, in which d plays no part
        return MakehamFit(float(y[0]), float(y[1] / y[0]), 1.0, 1.0)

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
    return MakehamFit(k, a, b, float(d))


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
    best = least_squares(
        lambda x: solve(x[0])[1], [start], bounds=(-limit, limit), xtol=1e-14, ftol=1e-14, gtol=None
    ).x[0]
    log_k, log_a, log_b = solve(best)[0]
    return log_k, log_a, log_b, np.exp(best)
