"""What share of adult deaths is registered, judged against the censuses."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from mortlab.ages import Floats, whole_if_possible
from mortlab.arguments import require_number
from mortlab.census.intercensal import STEP, Intercensal, from_each_age_on, intercensal
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.models.fits import Fit, as_parameters
from mortlab.stacks import for_each_table

BELIEVABLE = 0.6, 1.1
MOST_DISAGREEMENT = 1.15  # between the younger and the older half of the ages
MOST_CHANGE_IN_COVERAGE = 0.15
SUSPECTS = "Suspect migration, misstated ages, or registration that varies with age."


@dataclass(frozen=True, eq=False, repr=False)
class GrowthBalanceFit(Fit):
    """The line entry rate - growth rate = intercept + slope * death rate.

    Attributes
    ----------
    completeness : float
        One over the slope. Divide the deaths by it, to set them against the censuses' mean.
    slope, intercept : float
        From one census, the intercept is the growth rate.
    coverage : float
        The first census's completeness over the second's.
    points : pandas.DataFrame
        `age`, `death_rate` and `balance` for everyone of that age and over, and `fitted`.
    """

    completeness: float
    slope: float
    intercept: float
    coverage: float
    points: pd.DataFrame
    headline = ("completeness", "slope", "intercept", "coverage")

    def predict(self, death_rate: Any) -> Floats:
        """The line's height at some registered death rates."""
        return self.intercept + self.slope * np.asarray(death_rate, float)


@dataclass(frozen=True, eq=False, repr=False)
class ExtinctGenerationsFit(Fit):
    """Birthdays rebuilt from the deaths, against birthdays in the censuses.

    Attributes
    ----------
    completeness : float
        The mean of their ratio, over the chosen ages.
    open_ex : float
        The life expectancy that was used for the open group.
    points : pandas.DataFrame
        `age`, `from_deaths`, `from_censuses`, their ratio `completeness`, and `fitted`.
    """

    completeness: float
    open_ex: float
    points: pd.DataFrame
    headline = ("completeness", "open_ex")


@for_each_table("first", "second", "deaths", aids=("migration",), combine=as_parameters)
def growth_balance(
    first: pd.DataFrame,
    second: pd.DataFrame | None,
    deaths: pd.DataFrame,
    *,
    years: float | None = None,
    ages: tuple[float, float] = (5, 65),
    migration: Any = 0,
    by: Keys = None,
    errors: str = "raise",
) -> GrowthBalanceFit:
    """The completeness of death registration, by Hill's growth balance or by Brass's.

    Parameters
    ----------
    first, second : pandas.DataFrame
        `age` and `population`. With None for the second, it is Brass's method, which takes the
        population to be stable and the deaths to be of the census's date.
    deaths : pandas.DataFrame
        `age` and `deaths`: the yearly mean of those registered between the censuses.
    years : float
        The time between the censuses.
    ages : (first, last)
        The points to fit the line to.
    migration : float or pandas.Series
        Net arrivals per person-year: one rate, or one for each age of the first census.
    by, errors
        As in `life_table`. The result is then a frame of the keys and the fit's numbers.

    Returns
    -------
    GrowthBalanceFit

    Warns
    -----
    DataWarning
        If the result is under 0.6 or over 1.1, or the points do not lie on one line.

    Notes
    -----
    For everyone aged x and over, N(x) / P - r + migration = k + (D / P) / c. Here P is the
    geometric mean of the censuses, r = ln(P2 / P1) / years, and the birthdays N(x) are a fifth of
    the geometric mean of the first census's group below x and the second's above it. The line
    passes through the means, with the slope sd(y) / sd(x). The coverage is exp(k years).

    It assumes that registration and coverage are the same at every adult age. It says nothing of
    children's deaths.

    References
    ----------
    Brass (1975); Hill (1987); Moultrie and others (2013).

    Examples
    --------
    >>> from mortlab import model_table
    >>> table = model_table("west", sex="female", level=18, open_age=85)
    >>> census = table[["age"]].assign(population=table.Lx)
    >>> registered = table[["age"]].assign(deaths=0.7 * table.dx)
    >>> round(growth_balance(census, census, registered, years=10).completeness, 1)
    0.7
    """
    if second is not None and years is None:
        raise DataError("Two censuses need the time between them, as in years=10.")
    data = intercensal(
        first, first if second is None else second, deaths, 1 if years is None else years, migration
    )
    before, after = from_each_age_on(data.first), from_each_age_on(data.second)
    people = np.sqrt(before * after)
    entries = (data.birthdays + from_each_age_on(data.migrants)) / people
    x, y = from_each_age_on(data.deaths) / people, entries - np.log(after / before) / data.years
    rows = data.chosen(ages)
    if np.ptp(x[rows]) == 0 or np.cov(x[rows], y[rows])[0, 1] <= 0:
        raise DataError(f"The points do not rise with the death rate, so no line fits. {SUSPECTS}")

    slope = float(y[rows].std() / x[rows].std())
    intercept = float(y[rows].mean() - slope * x[rows].mean())
    # The young points crowd together, so they get the larger part.
    used = np.flatnonzero(rows)
    halves = used[: 2 * len(used) // 3 + 1], used[2 * len(used) // 3 - 1 :]
    with np.errstate(all="ignore"):
        own = [float(x[half].std() / y[half].std()) for half in halves]
    warn_once(_doubts(1 / slope, own))
    points = {"age": whole_if_possible(data.age), "death_rate": x, "balance": y, "fitted": rows}
    coverage = np.nan if second is None else float(np.exp(intercept * data.years))
    if abs(coverage - 1) > MOST_CHANGE_IN_COVERAGE:
        seems = (
            f"The first census seems to have counted {coverage:.2f} times as well as the second."
        )
        warn_once([f"{seems} Check their order, and `years`; or suspect migration."])
    return GrowthBalanceFit(1 / slope, slope, intercept, coverage, _inner(points))


@for_each_table("first", "second", "deaths", aids=("migration",), combine=as_parameters)
def extinct_generations(
    first: pd.DataFrame,
    second: pd.DataFrame,
    deaths: pd.DataFrame,
    *,
    years: float,
    ages: tuple[float, float] = (15, 60),
    migration: Any = 0,
    coverage: float = 1,
    open_ex: float | None = None,
    by: Keys = None,
    errors: str = "raise",
) -> ExtinctGenerationsFit:
    """The completeness of death registration, by Bennett and Horiuchi's extinct generations.

    Parameters
    ----------
    first, second, deaths, years, migration, by, errors
        As in `growth_balance`.
    ages : (first, last)
        The birthdays over which to average.
    coverage : float
        The first census's completeness over the second's, as from `growth_balance`.
    open_ex : float, optional
        Life expectancy at the open age. By default it is found from that group's growth and its
        corrected death rate.

    Returns
    -------
    ExtinctGenerationsFit

    Warns
    -----
    DataWarning
        If the result is under 0.6 or over 1.1, or drifts with age.

    Notes
    -----
    With r each group's growth rate, less migration and plus ln(coverage) / years, the birthdays
    are N(x) = N(x + 5) exp(5 r) + D exp(2.5 r). In the open group N = D (exp(z) - z^2 / 6), where
    z = r e. They are divided by the censuses' birthdays, which are as in `growth_balance`.

    References
    ----------
    Bennett and Horiuchi (1981, 1984); Moultrie and others (2013).

    Examples
    --------
    >>> from mortlab import model_table
    >>> table = model_table("west", sex="female", level=18, open_age=85)
    >>> census = table[["age"]].assign(population=table.Lx)
    >>> registered = table[["age"]].assign(deaths=0.7 * table.dx)
    >>> round(extinct_generations(census, census, registered, years=10).completeness, 2)
    0.7
    """
    if second is None:
        raise DataError("This method needs two censuses. With one, use growth_balance().")
    require_number("coverage", coverage, positive=True)
    if open_ex is not None:
        require_number("open_ex", open_ex, positive=True)
    data = intercensal(first, second, deaths, years, migration)
    rows, people = data.chosen(ages), np.sqrt(data.first * data.second)
    r = np.log(coverage * data.second / data.first) / years - data.migrants / people
    if np.abs(r).max() > 0.5:
        raise DataError("A group grows by over 50% a year. Check the censuses, and `years`.")

    completeness, ex = 1.0, open_ex or 5.0
    for _ in range(1 if open_ex else 30):  # each of the two needs the other, but only a little
        ex = open_ex or _open_ex(data.deaths[-1] / people[-1] / completeness, r[-1], ex)
        rebuilt = _birthdays_from_deaths(data, r, ex)
        ratio = rebuilt / data.birthdays
        completeness = float(ratio[rows].mean())
    warn_once(_doubts(completeness, [half.mean() for half in np.array_split(ratio[rows], 2)]))
    points = {"age": whole_if_possible(data.age), "from_deaths": rebuilt}
    points |= {"from_censuses": data.birthdays, "completeness": ratio, "fitted": rows}
    return ExtinctGenerationsFit(completeness, float(ex), pd.DataFrame(points))


def _open_ex(rate: float, r: float, guess: float) -> float:
    """Entries are deaths plus growth, and Preston and Bennett's distance undoes the growth."""
    distance = guess * (0.802 - 0.0106 * guess - 1.34 * r)
    return float(np.clip(np.exp(r * distance) / max(rate + r, 0.02), 1, 30))


def _birthdays_from_deaths(data: Intercensal, r: Floats, open_ex: float) -> Floats:
    z = r[-1] * open_ex
    birthdays = np.full(len(r), data.deaths[-1] * (np.exp(z) - z**2 / 6))
    for row in reversed(range(len(r) - 1)):
        growth = np.exp(STEP * r[row])
        birthdays[row] = birthdays[row + 1] * growth + data.deaths[row] * np.sqrt(growth)
    return birthdays


def _inner(points: dict[str, Any]) -> pd.DataFrame:
    return pd.DataFrame(points)[1:-1].reset_index(drop=True)


def _doubts(completeness: float, halves: list[float]) -> list[str]:
    notices = []
    if completeness < BELIEVABLE[0]:
        notices.append(
            f"Only {completeness:.0%} of deaths seem to be registered. So few are unlikely to have "
            "the same ages as the rest, as the method assumes."
        )
    if completeness > BELIEVABLE[1]:
        notices.append(
            f"There seem to be {completeness:.0%} as many deaths as the censuses allow. Check that "
            "they are one year's, by residence; or suspect immigration or a better second census."
        )
    if max(halves) > MOST_DISAGREEMENT * min(halves):
        notices.append(
            f"The younger ages give {halves[0]:.0%}, and the older {halves[1]:.0%}. {SUSPECTS}"
        )
    return notices
