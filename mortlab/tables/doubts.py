"""Signs that a sound table rests on a mistake, or on a model outside its range."""

import numpy as np
import pandas as pd

from mortlab.advice import spell
from mortlab.ages import AgeGrid, Floats
from mortlab.tables.inputs import stated_open_rates
from mortlab.tables.kannisto import typical_open_ex

NOTABLE_YEARS = 0.5  # of life expectancy at the table's first age
MOST_SURVIVORS_UNCHECKED = 1 / 3
OLD_DECADES = (60, 70, 80, 90)


def doubts_about(grid: AgeGrid, table: pd.DataFrame, closure: str) -> list[str]:
    """Notices about the tables that were built on a grid."""
    mx, lx = table["mx"].to_numpy(), table["lx"].to_numpy()
    surviving = lx[grid.ends] / lx[grid.starts]
    if closure == "rate":
        return _falling_rates(grid, mx) + _open_group_cut_short(grid, mx, surviving)
    observed = stated_open_rates(grid)[grid.ends]
    return _falling_rates(grid, mx) + _closure_out_of_range(grid, closure, mx, observed, surviving)


def _falling_rates(grid: AgeGrid, mx: Floats) -> list[str]:
    """Decade by decade from 60, and then in the open group, rates should rise."""
    if not np.count_nonzero((mx[1:] < mx[:-1]) & (grid.age[1:] > OLD_DECADES[0])):
        return []
    falls, before = np.zeros(len(mx), dtype=bool), np.full(len(grid.starts), np.nan)
    for decade in OLD_DECADES[:-1]:
        rows = (grid.age >= decade) & (grid.age < decade + 10) & ~grid.is_open
        with np.errstate(invalid="ignore"):
            mean = grid.total(np.where(rows, mx, 0)) / grid.total(rows)
        falls |= (grid.age == decade) & grid.each(mean < before * (1 - 1e-9))
        before = np.where(np.isnan(mean), before, mean)
    falls |= grid.last_rows((mx[grid.ends] < before * (1 - 1e-9)) & (grid.age[grid.ends] <= 90))
    return grid.notice(
        falls,
        "Death rates are lower than in the decade of age before,",
        "Unless the counts are small, ages are overstated or old people's deaths are missed, and "
        f"life expectancy is too high. Consider a lower open age, by "
        f"{spell('close_at()', close_at=...)}, with {spell(closure='kannisto')}.",
    )


def _open_group_cut_short(grid: AgeGrid, mx: Floats, surviving: Floats) -> list[str]:
    """`surviving` is the share of each table that reaches its open age."""
    return grid.notice(
        grid.last_rows(_looks_cut_short(grid, mx, mx[grid.ends], surviving)),
        "The open group's rate is low beside the rate before it,",
        "Check that it holds all the older ages, and not only the next five. If it does, growth or "
        "overstated ages may make life expectancy too high: compare with "
        f"{spell(closure='kannisto')}.",
    )


def _closure_out_of_range(
    grid: AgeGrid, closure: str, mx: Floats, observed_rate: Floats, surviving: Floats
) -> list[str]:
    """Hold a modelled open group against the data's own rate or, failing that, its usual range."""
    modelled_ex = 1 / mx[grid.ends]
    with np.errstate(all="ignore"):
        gap = surviving * np.abs(modelled_ex - 1 / observed_rate)
        can_check = (observed_rate > 0) & ~_looks_cut_short(grid, mx, observed_rate, surviving)
    return grid.notice(
        grid.last_rows((observed_rate > 0) & (gap > NOTABLE_YEARS)),
        f"{spell(closure=closure)} and the open group's own rate differ by over half a year of "
        "life expectancy,",
        f"If you trust that rate, use {spell(closure='rate')}.",
    ) + grid.notice(
        grid.last_rows(~can_check & (surviving > MOST_SURVIVORS_UNCHECKED)),
        f"More than a third survive, and {spell(closure=closure)} alone says how long they live,",
        "With so many it can be years out. Use data that go on to older ages, if there are any.",
    )


def _looks_cut_short(grid: AgeGrid, mx: Floats, open_rate: Floats, surviving: Floats) -> np.ndarray:
    """Whether the open rate is more like the next closed group's, and that would matter."""
    last_rate, last_width = mx[grid.ends - 1], grid.width[grid.ends - 1]
    open_age = grid.age[grid.ends]
    applies = (grid.sizes > 1) & (last_width <= 5) & (open_age >= 65) & (open_age <= 95)
    typical_ex = typical_open_ex(last_rate, last_width)
    excess = surviving * (1 / open_rate - typical_ex)
    # Set on the UN's 6,608 tables: every cut at 80 or 85 that costs a year is caught, and under 2%
    # of true open groups are. The yardstick is rougher at younger ages.
    least_ratio, least_excess = (
        np.where(open_age >= 80, 1.05, 1.18),
        np.where(open_age == 80, 0.23, 0.42),
    )
    return applies & (1 / open_rate > least_ratio * typical_ex) & (excess > least_excess)
