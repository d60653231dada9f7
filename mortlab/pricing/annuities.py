"""Annuities, insurances and net premiums, with yearly payments."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import Floats
from mortlab.arguments import as_whole, require_number
from mortlab.columns import Keys
from mortlab.errors import DataError, gathering, warn_once
from mortlab.stacks import as_column, for_each_table
from mortlab.tables.complete import complete_table
from mortlab.tables.given_table import given_table

MOST_ASSUMED = 1 / 3  # of an annuity's value, that may lie past the open age without a warning
MOST_CUT_OFF = 0.01


@for_each_table("table", combine=as_column("annuity"))
def annuity(
    table: pd.DataFrame,
    age: int,
    *,
    interest: float,
    term: int | None = None,
    deferred: int = 0,
    by: Keys = None,
    errors: str = "raise",
) -> float:
    """The value today of 1 a year, paid in advance for as long as a person lives.

    Parameters
    ----------
    table : pandas.DataFrame
        A life table. An abridged one is split by `complete_table`. Past the open age, the hazard
        is constant at one over its life expectancy. A table of only `lx` or `qx` cannot say that,
        and its last survivors die within the year.
    age : int
        Exact age today.
    interest : float
        Effective, per year: 0.05 for 5%.
    term : int, optional
        The most payments that are made. By default there is no limit.
    deferred : int
        Years until the first.
    by, errors
        As in `life_table`. The result is then a frame of the keys and `annuity`.

    Returns
    -------
    float

    Warns
    -----
    DataWarning
        If over a third of the value lies past the open age.

    Notes
    -----
    The sum of v^t l(x + t) / l(x) over the years t of payment, where v = 1 / (1 + interest).

    References
    ----------
    Dickson, Hardy and Waters (2020), chapter 5.

    Examples
    --------
    >>> table = pd.DataFrame({"age": [97, 98, 99], "qx": [0.5, 0.5, 1]})
    >>> annuity(table, 97, interest=0.25)
    1.56
    """
    life = _life(table, age, interest)
    deferred = as_whole("deferred", deferred)
    return life.annuity(deferred, deferred + _years(term))


@for_each_table("table", combine=as_column("insurance"))
def insurance(
    table: pd.DataFrame,
    age: int,
    *,
    interest: float,
    term: int | None = None,
    by: Keys = None,
    errors: str = "raise",
) -> float:
    """The value today of 1, paid at the end of the year in which a person dies.

    Parameters
    ----------
    table, age, interest, by, errors
        As in `annuity`.
    term : int, optional
        Nothing is paid for a death after this many years.

    Returns
    -------
    float

    Notes
    -----
    The sum of v^(t + 1) d(x + t) / l(x). For the whole of life it is 1 - (1 - v) times the annuity.

    References
    ----------
    Dickson, Hardy and Waters (2020), chapter 4.

    Examples
    --------
    >>> table = pd.DataFrame({"age": [97, 98, 99], "qx": [0.5, 0.5, 1]})
    >>> round(insurance(table, 97, interest=0.25), 3)
    0.688
    """
    return _life(table, age, interest).insurance(_years(term))


@for_each_table("table", combine=as_column("premium"))
def net_premium(
    table: pd.DataFrame,
    age: int,
    *,
    interest: float,
    term: int | None = None,
    by: Keys = None,
    errors: str = "raise",
) -> float:
    """The level yearly premium, paid in advance, that just pays for an insurance of 1.

    Parameters
    ----------
    table, age, interest, term, by, errors
        As in `insurance`. Premiums are paid for as long as the cover lasts.

    Returns
    -------
    float

    Notes
    -----
    The insurance over the annuity. It allows nothing for expenses or profit.

    References
    ----------
    Dickson, Hardy and Waters (2020), chapter 6.

    Examples
    --------
    >>> table = pd.DataFrame({"age": [97, 98, 99], "qx": [0.5, 0.5, 1]})
    >>> round(net_premium(table, 97, interest=0.25), 3)
    0.441
    """
    life, years = _life(table, age, interest), _years(term, lowest=1)
    return life.insurance(years) / life.annuity(0, years)


@dataclass(frozen=True)
class Life:
    """The chance of being `alive` at each birthday to the open age, and `p` for each year after."""

    alive: Floats
    p: float
    v: float

    def annuity(self, start: float, end: float) -> float:
        within, beyond = self._parts(self.alive[:-1], start, end)
        if self.p and beyond > MOST_ASSUMED * (within + beyond):
            warn_once(
                [
                    f"{beyond / (within + beyond):.0%} of the value lies past the open age, where "
                    "the hazard is taken as constant. Use a table that opens later."
                ]
            )
        return within + beyond

    def insurance(self, end: float) -> float:
        if self.p and len(self.alive) == 1:
            warn_once(
                ["All of the value lies past the open age, where the hazard is taken as constant."]
            )
        within, beyond = self._parts(-np.diff(self.alive), 0, end)
        return self.v * (within + (1 - self.p) * beyond)

    def _parts(self, amounts: Floats, start: float, end: float) -> tuple[float, float]:
        """The value of some yearly amounts; and of the survivors after them, a geometric series."""
        t, last, ratio = np.arange(len(amounts)), len(amounts), self.v * self.p
        within = float((self.v**t * amounts)[(t >= start) & (t < end)].sum())
        first, after = max(start - last, 0), max(end - last, 0)
        if ratio >= 1 and after == np.inf:
            raise DataError("At this rate of interest the value is infinite. Give a term.")
        series = after - first if ratio == 1 else (ratio**first - ratio**after) / (1 - ratio)
        return within, float(self.v**last * self.alive[-1] * series)


def _years(term: int | None, lowest: int = 0) -> float:
    return np.inf if term is None else as_whole("term", term, lowest=lowest)


def _life(table: pd.DataFrame, age: int, interest: float) -> Life:
    age = as_whole("age", age)
    require_number("interest", interest)
    if not -0.5 < interest < 1:
        raise DataError(f"interest={interest:g} is not a fraction per year. Write 5% as 0.05.")
    grid = age_grid(table, needs_open=False)
    is_cut_off = not {"ex", "mx", "deaths"} & set(table.columns)
    if is_cut_off:
        table = table.assign(ex=0.5).drop(columns="width", errors="ignore")
        table = table[pd.to_numeric(table["lx"], "coerce") != 0] if "lx" in table else table
    is_yearly = (grid.width[:-1] == 1).all()
    with gathering():  # of when deaths fall within each year, which plays no part here
        grid, columns = given_table(table if is_yearly else complete_table(table))
    if age < grid.age[0] or grid.age[0] % 1 or (is_cut_off and age > grid.age[-1]):
        raise DataError(
            f"The table has no birthday {age}: it runs from {grid.age[0]:g} to {grid.age[-1]:g}."
        )
    lx = columns["lx"][grid.age >= min(age, grid.age[-1])]
    if lx[0] == 0:
        raise DataError(f"Nobody in the table is alive at {age}. Choose a younger age.")
    says_all_die = "qx" in table and table["qx"].max() == 1
    if is_cut_off and not says_all_die and lx[-1] / lx[0] > MOST_CUT_OFF:
        words = (
            f"{lx[-1] / lx[0]:.0%} reach the table's last age, and were taken to die within a year."
        )
        warn_once([f"{words} If they live longer, give `ex` in that row."])
    p = 0 if is_cut_off else float(np.exp(-1 / columns["ex"][-1]))
    return Life(lx / lx[0], p, 1 / (1 + interest))
