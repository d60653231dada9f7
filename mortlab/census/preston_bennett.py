"""Adult mortality from two censuses, with no count of deaths."""

from typing import Any

import numpy as np
import pandas as pd
import scipy

from mortlab.age_order import age_grid, require_same_ages
from mortlab.ages import Floats
from mortlab.census.growth import growth_rates
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.labels import undated
from mortlab.stacks import for_each_table
from mortlab.tables.regroup import group_ages
from mortlab.tables.usual_groups import five_year_groups

SETTLED = 0.0001  # years
LOWEST_OPEN_AGE = 65
TOLERATED_RISE = 1.01
PLAUSIBLE_AGE_AT_DEATH = (30, 92)  # of those who reach an age up to 50
ADVICE = (
    "The likely causes are migration and a change in coverage between the censuses. Pass net "
    "rates as migration=, or adjust one census."
)


@for_each_table("first", "second", aids=("migration",))
def preston_bennett(
    first: pd.DataFrame,
    second: pd.DataFrame,
    *,
    years: float,
    migration: Any = 0.0,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Estimate life expectancy from the age structure and growth of a population.

    Parameters
    ----------
    first, second : pandas.DataFrame
        `age` and `population` in the same five-year or finer groups, open at 65 or later and
        preferably at 85.
    years : float
        The time between the censuses.
    migration : float, sequence or pandas.Series by age
        Net arrivals per person-year in each group.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        `age width r Lx lx Tx ex`, from the second group on, with the last two groups as one. `r` is
        growth net of migration. `lx` is on the scale of yearly births. These are raw estimates,
        not a sound life table: see `model_level_from_ex` for the next step.

    Warns
    -----
    DataWarning
        If survivors rise or life expectancy is implausible. No warning does not mean no bias.

    Notes
    -----
    With N the mean population, L(x) = N(x) exp(5 (r0 + ... + r[x-5]) + 2.5 r[x]), and
    l(x) = (L(x-5) + L(x)) / 10. In the open group, e = exp(y r) N(A+) / N(A) and
    y = e (0.802 - 0.0106 e - 1.34 r) are iterated from y = 4. The UN's Manual X treats the open
    group differently: on its example, Panama open at 75, our e10 to e50 are 0.6 to 0.75 years
    higher, and that accounts for the gap to within 0.17 years.

    References
    ----------
    Preston and Bennett (1983), as set out by Barrón Rivero (1985), chapter 1.

    Examples
    --------
    >>> from mortlab import model_table
    >>> table = model_table("west", sex="female", level=15, open_age=85)
    >>> census = table[["age"]].assign(population=table.Lx)  # a stationary population
    >>> estimate = preston_bennett(census, census, years=10).set_index("age")
    >>> round(float(estimate.ex[10]), 1), round(float(table.ex[3]), 1)
    (54.6, 54.7)
    """
    grids = [age_grid(census) for census in (first, second)]
    require_same_ages(grids[0], grids[1], "censuses")
    rates = grids[0].aligned("migration", migration)
    grids[0].refuse(np.abs(rates) >= 0.5, "`migration` is too large", "Write 1% a year as 0.01.")
    groups = [five_year_groups(grid) for grid in grids]
    ages = groups[0]["age"].to_numpy()
    if len(ages) < 4 or ages[-1] < LOWEST_OPEN_AGE:
        raise DataError(
            f"The method needs at least four groups, open at {LOWEST_OPEN_AGE} or later; these "
            f"run from {ages[0]} to {ages[-1]}+."
        )

    def mean_and_growth(starts: Floats) -> tuple[Floats, Floats]:
        before, after = (group_ages(census, starts) for census in groups)
        growth = growth_rates(before, after, years=years).to_numpy()
        weights = grids[0].amounts("population") + grids[1].amounts("population")
        rows = np.searchsorted(grids[0].age, starts)
        net = np.add.reduceat(rates * weights, rows) / np.add.reduceat(weights, rows)
        return before["population"].to_numpy() * scipy.special.exprel(growth * years), growth - net

    people, r = (values[:-1] for values in mean_and_growth(ages))
    open_people, open_r = (values[-1] for values in mean_and_growth(ages[:-1]))
    columns = variable_r_columns(people, r, open_people, open_r)
    columns["Lx"][-1] = columns["Tx"][-1]
    starts = ages[1:-1].astype(float)
    grid = grids[0].with_ages(
        np.zeros(len(starts), np.intp), starts, np.diff(starts, append=np.nan)
    )
    result = grid.frame(
        r=np.append(r[1:-1], open_r), **{name: values[1:] for name, values in columns.items()}
    )

    lx, dying_at = result["lx"].to_numpy(), grid.age + result["ex"].to_numpy()
    lowest, highest = PLAUSIBLE_AGE_AT_DEATH
    # Several small rises can add up to a large one, so measure from the lowest point so far.
    rises = (lx > TOLERATED_RISE * np.minimum.accumulate(lx)) & (np.diff(lx, prepend=np.inf) > 0)
    absurd = (grid.age <= 50) & ((dying_at < lowest) | (dying_at > highest))
    faults = grid.notice(rises, "Survivors rise", "") + grid.notice(
        absurd, "Life expectancy is implausible", ""
    )
    warn_once([*map(str.strip, faults), ADVICE] if faults else [])
    return undated(grid.labelled(result))


def variable_r_columns(
    people: Floats, r: Floats, open_people: float, open_r: float
) -> dict[str, Floats]:
    """Lx, lx, Tx and ex. The last group is closed, and the open one starts at the same age."""
    Lx = people * np.exp(5 * r.cumsum() - 2.5 * r)
    lx = np.append(np.nan, (Lx[:-1] + Lx[1:]) / 10)
    entering = (people[-1] * np.exp(2.5 * r[-1]) + people[-2] * np.exp(-2.5 * r[-2])) / 10
    open_ex = _open_expectancy(open_people / entering, open_r)
    Tx = np.append(Lx[:-1], lx[-1] * open_ex)[::-1].cumsum()[::-1]
    return {"Lx": Lx, "lx": lx, "Tx": Tx, "ex": Tx / lx}


def _open_expectancy(ratio: float, r: float) -> float:
    years_above, ex = 4.0, np.inf
    for _ in range(200):
        last, ex = ex, ratio * np.exp(years_above * r)
        if abs(ex - last) < SETTLED:
            return float(ex)
        years_above = ex * (0.802 - 0.0106 * ex - 1.34 * r)
        if abs(years_above * r) > 50:
            break
    raise DataError(f"Life expectancy in the open group does not settle. {ADVICE}")
