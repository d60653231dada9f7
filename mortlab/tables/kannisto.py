"""Close a table by continuing its oldest rates along Kannisto's logistic curve."""

from functools import cache

import numpy as np
import scipy

from mortlab.advice import spell
from mortlab.ages import AgeGrid, Flags, Floats

YOUNGEST_FITTED = 60
ALWAYS_FITTED = 80  # the age from which the curve was proposed
YEARS_FITTED = 15  # younger rates climb too slowly, and would flatter the open group
YEARS_FITTED_IF_THIN, ENOUGH_DEATHS = 20, 100
TYPICAL_SLOPE = 0.11  # of logit m with age
PLAUSIBLE_SLOPES = (0.02, 0.25)
HORIZON = 120  # years beyond the open age
MOST_STEPS = 100


def kannisto_closure(
    grid: AgeGrid, mx: Floats, exposure: Floats, *, are_counts: bool, strict: bool = True
) -> Floats:
    """Each table's open life expectancy, under the hazard 1 / (1 + exp(-u - b t)).

    t is the age less the open age. u and b maximise the Poisson likelihood of the oldest closed
    groups (Thatcher, Kannisto and Vaupel, 1998). Unless `strict`, an implausible b is held to its
    bounds instead of refused.
    """
    fitted = _oldest_groups(grid, mx * exposure if are_counts else None)
    grid.refuse(
        grid.last_rows(grid.total(fitted) < 3),
        "The Kannisto fit needs three groups from age 60, in the 20 years before the open one",
        _advice(),
    )
    exposure, mx = np.where(fitted, exposure, 0), np.where(fitted, mx, 0)
    mean_rate = grid.total(mx * exposure) / grid.total(exposure)
    if strict:
        grid.refuse(
            fitted & grid.each((mean_rate == 0) | (mean_rate >= 1)),
            "The Kannisto fit fails, since its curve stays between 0 and 1 and the rates do not,",
            _advice(),
        )
    t = grid.age - grid.each(grid.age[grid.ends])
    level, slope, wanted_slope = _fit(
        grid.table[fitted], t[fitted], grid.width[fitted], mx[fitted], exposure[fitted]
    )
    if strict:
        lowest, highest = PLAUSIBLE_SLOPES
        for tables, how in [
            (wanted_slope < lowest, "fall, or barely rise,"),
            (wanted_slope > highest, "rise too steeply"),
        ]:
            fault = f"The Kannisto fit is implausible: rates {how} towards the open group"
            grid.refuse(grid.last_rows(tables), fault, _advice())
    return _years_lived(level, slope, HORIZON, points=64)


def typical_open_ex(last_rate: Floats, last_width: Floats) -> Floats:
    """A rough yardstick: the curve through the last closed group's rate, at the usual slope."""
    rate = np.clip(last_rate, 1e-6, 0.9)
    return np.interp(np.log(rate / (1 - rate)) + TYPICAL_SLOPE * last_width / 2, *_typical_curve())


@cache
def _typical_curve() -> tuple[Floats, Floats]:
    levels = np.linspace(-8, 4, 121)
    return levels, _years_lived(levels, np.full(len(levels), TYPICAL_SLOPE), HORIZON, points=64)


def _oldest_groups(grid: AgeGrid, deaths: Floats | None) -> Flags:
    open_age = grid.each(grid.age[grid.ends])

    def within(years: int) -> Flags:
        youngest = np.clip(open_age - years, YOUNGEST_FITTED, ALWAYS_FITTED)
        return ~grid.is_open & (grid.age >= youngest)

    oldest = within(YEARS_FITTED)
    is_thin = grid.total(oldest) < 3
    if deaths is not None:
        is_thin |= grid.total(np.where(oldest, deaths, 0)) < ENOUGH_DEATHS
    return np.where(grid.each(is_thin), within(YEARS_FITTED_IF_THIN), oldest)


def _summed_hazard(level: Floats, slope: Floats, years: Floats | float) -> Floats:
    return (np.logaddexp(0, level + slope * years) - np.logaddexp(0, level)) / slope


def _years_lived(level: Floats, slope: Floats, span: Floats | float, points: int) -> Floats:
    """The area under the survivors over `span` years, from an age where the logit is `level`."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    alive = np.exp(-_summed_hazard(level, slope, (nodes[:, None] + 1) / 2 * span))
    return weights @ alive * span / 2


def _fit(
    table: np.ndarray, start: Floats, width: Floats, mx: Floats, exposure: Floats
) -> tuple[Floats, Floats, Floats]:
    """Fisher's scoring, for all tables together. Returns u, b, and b before it was bounded."""
    middle = start + width / 2

    def total(values: Floats) -> Floats:
        return np.bincount(table, values).astype(float)

    def expected_rate(level: Floats, slope: Floats) -> Floats:
        # A wide group's rate is its deaths over its years lived, not the hazard at its middle.
        u, b = level[table] + slope[table] * start, slope[table]
        over_group = -np.expm1(-_summed_hazard(u, b, width)) / _years_lived(u, b, width, points=6)
        return np.where(width > 1, over_group, scipy.special.expit(u + b * width / 2))

    mean_rate = np.clip(total(mx * exposure) / total(exposure), 1e-4, 0.9)
    slope = np.full(len(mean_rate), TYPICAL_SLOPE)
    level = scipy.special.logit(mean_rate) - slope * total(middle * exposure) / total(exposure)
    for _ in range(MOST_STEPS):
        rate = np.clip(expected_rate(level, slope), 1e-12, 1 - 1e-9)
        # Each step is a weighted regression of the residuals, as logits, on age.
        weight, residual = exposure * rate * (1 - rate) ** 2, (mx - rate) / (rate * (1 - rate))
        centre = total(weight * middle) / total(weight)
        spread = middle - centre[table]
        wanted_slope = slope + total(weight * spread * residual) / total(weight * spread**2)
        turn = np.clip(wanted_slope, *PLAUSIBLE_SLOPES) - slope
        shift = np.clip(total(weight * residual) / total(weight), -1, 1) - turn * centre
        level, slope = np.clip(level + shift, -12, 12), slope + turn
        if np.abs(shift).max() + np.abs(turn).max() < 1e-11:
            break
    return level, slope, wanted_slope


def _advice() -> str:
    merging = spell("close_at(data, age)", close_at=...)
    return f"Use {spell(closure='rate')}. If the oldest counts are small, first use {merging}."
