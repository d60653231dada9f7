"""Rates to probabilities. Every rule is a choice of ax, the years lived by those who die."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from mortlab.ages import AgeGrid, Floats, following, previous
from mortlab.arguments import as_floats, require_choice
from mortlab.errors import DataError

REED_MERRELL_CONSTANT = 0.008
TYPICAL_SLOPE = 0.095  # of ln m with age, for a group that has no neighbour to measure it by
GREVILLE_FIRST_AGE = 15  # below it rates are not log-linear in age, and the UN uses n/2
GREVILLE_LIMIT = 12**0.5  # past this n m, the series gives a lower q for a higher rate


def probability(mx: Floats, width: Floats, ax: Floats) -> Floats:
    """The identity q = n m / (1 + (n - a) m)."""
    return width * mx / (1 + (width - ax) * mx)


def rate(qx: Floats, width: Floats, ax: Floats) -> Floats:
    """The identity m = q / (n - (n - a) q)."""
    return qx / (width - (width - ax) * qx)


def constant_hazard_ax(mx: Floats, width: Floats) -> Floats:
    """a = 1/m - n / (exp(n m) - 1), by its series where the two terms would cancel."""
    hazard = width * mx
    safe = np.clip(hazard, 0.01, 700)
    closed_form = 1 / np.maximum(hazard, 0.01) - 1 / np.expm1(safe)
    return width * np.where(hazard < 0.01, 0.5 - hazard / 12 + hazard**3 / 720, closed_form)


def midpoint_ax(mx: Floats, width: Floats) -> Floats:
    """a = n / 2: survivors fall along a straight line."""
    return width / 2


def reed_merrell_ax(mx: Floats, width: Floats) -> Floats:
    """The a that turns the identity into q = 1 - exp(-n m - 0.008 n^3 m^2)."""
    bend = REED_MERRELL_CONSTANT * width**2
    inflation = 1 + bend * mx
    return bend / inflation + constant_hazard_ax(mx * inflation, width)


def greville_ax(mx: Floats, width: Floats, slope: Floats | float = TYPICAL_SLOPE) -> Floats:
    """a = n/2 - (n^2 / 12)(m - k), where k is the slope of ln m."""
    return width / 2 - width**2 / 12 * (mx - slope)


def log_rate_slope(grid: AgeGrid, mx: Floats) -> Floats:
    """The slope of ln m between the middles of each group's two closed neighbours."""
    middle = grid.age + grid.width / 2
    log_rate = np.log(mx)
    span = following(middle) - previous(middle)
    slope = (following(log_rate) - previous(log_rate)) / span

    # An end group borrows the slope next to it; a table too short to have one takes the typical.
    long = grid.sizes > 3
    slope[np.isnan(span)] = TYPICAL_SLOPE
    first, last = grid.starts[long], grid.ends[long] - 1
    slope[first], slope[last] = slope[first + 1], slope[last - 1]
    return slope


def _greville(grid: AgeGrid, mx: Floats, qx: Floats | None) -> Floats:
    ax = greville_ax(mx, grid.width, log_rate_slope(grid, mx))
    ax[grid.width * mx > GREVILLE_LIMIT] = np.nan
    return np.where(grid.age < GREVILLE_FIRST_AGE, grid.width / 2, ax)


def keyfitz_ax(grid: AgeGrid, qx: Floats) -> Floats:
    """a = n/2 + (n/24)(d[x+n] - d[x-n]) / d[x], between equally wide neighbours; else NaN."""
    n = grid.width
    between_equals = (previous(n) == n) & (following(n) == n) & (previous(grid.age) > 0)
    deaths_after = (1 - qx) * following(qx)
    deaths_before = previous(qx / (1 - qx))
    return np.where(between_equals, n / 2 + n / 24 * (deaths_after - deaths_before) / qx, np.nan)


def _keyfitz(grid: AgeGrid, mx: Floats, qx: Floats | None) -> Floats:
    assert qx is not None
    ax = keyfitz_ax(grid, qx)
    return np.where(np.isnan(ax), grid.width / 2, ax)


Rule = Callable[[AgeGrid, Floats, Floats | None], Floats]  # a, from m and, for Keyfitz's alone, q

RULES: dict[str, Rule] = {
    "greville": _greville,
    "midpoint": lambda grid, mx, qx: midpoint_ax(mx, grid.width),
    "constant-hazard": lambda grid, mx, qx: constant_hazard_ax(mx, grid.width),
    "reed-merrell": lambda grid, mx, qx: reed_merrell_ax(mx, grid.width),
    "keyfitz": _keyfitz,
}


def rate_to_probability(mx: ArrayLike, width: ArrayLike, *, method: str = "greville") -> Floats:
    """Apply one rule's bare formula to rates, each taken on its own.

    This is for studying the rules. It has no safeguard, so the midpoint rule can return a value
    above 1; `life_table` never does.

    Parameters
    ----------
    mx : array_like
        Deaths per person-year.
    width : array_like
        Width n of each age group, in years.
    method : {"greville", "midpoint", "constant-hazard", "reed-merrell"}
        Greville's rule is used with the typical slope k = 0.095.

    Returns
    -------
    numpy.ndarray
        The probability of dying in each group.

    Notes
    -----
    q = n m / (1 + (n - a) m), with the a that `life_table` lists for each method.

    References
    ----------
    Reed and Merrell (1939), equations 3, 4 and 6; Greville (1943).

    Examples
    --------
    >>> rate_to_probability([0.05, 0.45], 5, method="midpoint").round(4)
    array([0.2222, 1.0588])
    """
    formulas: dict[str, Callable[[Floats, Floats], Floats]] = {
        "greville": greville_ax,
        "midpoint": midpoint_ax,
        "constant-hazard": constant_hazard_ax,
        "reed-merrell": reed_merrell_ax,
    }
    require_choice("method", method, formulas)
    rates, widths = as_floats("mx", mx), as_floats("width", width)
    try:
        rates, widths = np.broadcast_arrays(rates, widths)
    except ValueError:
        raise DataError(f"Give one width, or one for each of the {rates.size} rates.") from None
    if not (np.isfinite(rates) & (rates >= 0)).all():
        raise DataError("Every rate must be a finite number, zero or more.")
    if not (np.isfinite(widths) & (widths > 0)).all():
        raise DataError("Every width must be a positive number. In an open group, q is 1.")
    return probability(rates, widths, formulas[method](rates, widths))
