"""How far chance alone could have moved a life expectancy."""

from typing import Any

import numpy as np
import pandas as pd
import scipy

from mortlab.advice import Remedy, spell
from mortlab.age_order import age_grid
from mortlab.ages import AgeGrid, Floats, following
from mortlab.arguments import as_whole, require_choice, require_confidence
from mortlab.columns import Keys, column_of_numbers
from mortlab.errors import DataError, gathering, warn_once
from mortlab.stacks import for_each_table
from mortlab.tables.building import Rules, build
from mortlab.tables.life_table import life_table

FEW_DEATHS = 10
NARROWEST = 0.955  # of the width under Poisson deaths; below it, 95% limits cover about 93%


@for_each_table("data", at_once=True)
def confidence_intervals(
    data: pd.DataFrame,
    *,
    by: Keys = None,
    interval: str = "chiang",
    confidence: float = 0.95,
    replicates: int = 1000,
    seed: int | np.random.Generator | None = 0,
    errors: str = "raise",
    **options: Any,
) -> pd.DataFrame:
    """Life tables with an interval for each life expectancy.

    The interval allows for chance in the numbers of deaths. It does not allow for deaths or
    people that were missed, nor for wrong ages.

    Parameters
    ----------
    data : pandas.DataFrame
        As for `life_table`, with `deaths` and `population`. If the deaths are those of several
        years, give their sum, and the person-years of all those years.
    by : str or list of str, optional
    interval : {"chiang", "bootstrap"}
        Chiang's formula needs closure="rate". The bootstrap takes any closure.
    confidence : float
        The share of intervals that should hold the truth.
    replicates : int
    seed : int, numpy.random.Generator or None
        For the bootstrap. Each table starts afresh from a whole number, so its result does not
        depend on which others come with it.
    **options
        Passed to `life_table`.
    errors : {"raise", "skip"}
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        The life tables, with `ex_lower` and `ex_upper`. A bootstrap limit is infinite if too many
        replicates have no deaths in the open group.

    Warns
    -----
    DataWarning
        If the open group has few deaths. Also where q is so high that Chiang's interval is too
        narrow: it takes the number who enter a group as known, and a rate does not tell it.

    Notes
    -----
    Chiang: var e(x) is the sum, over groups from x, of l^2 (n - a + e[x+n])^2 q^2 (1 - q) / D,
    plus l^2 e^2 / D in the open group, all divided by l(x)^2. D is the deaths observed. The
    bootstrap draws each D from a Poisson law, rebuilds the table and takes percentiles.

    References
    ----------
    Chiang (1984); Silcocks, Jenner and Reza (2001), for the open group.

    Examples
    --------
    >>> counts = pd.DataFrame({"age": [80], "deaths": [100], "population": [1000]})
    >>> confidence_intervals(counts)[["ex", "ex_lower", "ex_upper"]].round(2)
         ex  ex_lower  ex_upper
    0  10.0      8.04     11.96
    """
    require_choice("interval", interval, ("chiang", "bootstrap"))
    require_confidence(confidence)
    if options.get("method") in ("chiang", "bootstrap"):
        raise DataError(f"method= is the life table's rule. Write interval={options['method']!r}.")
    replicates = as_whole("replicates", replicates, lowest=40)
    if not isinstance(seed, np.random.Generator | None):
        seed = as_whole("seed", seed)
    grid = age_grid(data, by)
    if not {"deaths", "population"} <= set(data.columns):
        raise DataError("An interval needs `deaths` and `population`: a rate hides how many died.")
    closed_by_rate = options.get("closure", "rate") == "rate"
    if interval == "chiang" and not closed_by_rate:
        raise DataError(
            f"Chiang's formula needs {spell(closure='rate')}.",
            remedies=[Remedy("Use {}.", {"interval": "bootstrap"})],
        )

    table = life_table(data, by=by, **options)
    deaths = np.nan_to_num(grid.numbers("deaths"))
    if interval == "chiang":
        z = scipy.special.ndtri((1 + confidence) / 2)
        margin = z * np.sqrt(_chiang_variance(grid, table, deaths))
        lower, upper = np.maximum(table["ex"] - margin, 0), table["ex"] + margin
    else:
        tails, rules = [(1 - confidence) / 2, (1 + confidence) / 2], Rules(**options)
        limits = [
            np.quantile(
                _replicates(grid, each, replicates, seed, rules), tails, 0, method="nearest"
            )
            for each in range(len(grid.starts))
        ]
        lower, upper = np.hstack(limits)
    warn_once(
        grid.notice(
            grid.is_open & (deaths < FEW_DEATHS) & closed_by_rate,
            f"There are fewer than {FEW_DEATHS} deaths in the open group",
            f"The interval is unreliable: add up years with {spell('pool()', average=...)}, or use "
            f"{spell('close_at(data, age)', close_at=...)}.",
        )
    )
    table["ex_lower"], table["ex_upper"] = lower, upper
    return table


def _chiang_variance(grid: AgeGrid, table: pd.DataFrame, deaths: Floats) -> Floats:
    qx, ax, lx, ex = (table[name].to_numpy() for name in ("qx", "ax", "lx", "ex"))
    n, years_lost = grid.width, grid.width - ax + following(ex)

    def variance(closed: Floats) -> Floats:
        """From the squared change in each group's e, for a relative change in its deaths."""
        terms = lx**2 * np.where(grid.is_open, ex**2, closed) / np.where(deaths > 0, deaths, np.inf)
        return grid.accumulate(np.add, terms, backwards=True) / lx**2

    chiang = variance((years_lost * qx) ** 2 * (1 - qx))
    poisson = variance((years_lost * qx * (1 - qx * (n - ax) / n)) ** 2)  # m dq/dm in place of q
    warn_once(
        grid.notice(
            chiang < NARROWEST**2 * poisson,
            "Chiang's interval is too narrow, because q is high,",
            f"Use {spell(interval='bootstrap')}.",
        )
    )
    return chiang


def _replicates(grid: AgeGrid, table: int, number: int, seed: Any, rules: Rules) -> Floats:
    """One table's life expectancies, with a row for each replicate."""
    rows = np.arange(grid.starts[table], grid.ends[table] + 1)
    columns = grid.data.columns.intersection(["deaths", "population", "sex", "ax"])
    counts = pd.DataFrame({name: grid.labels(name, rows) for name in columns})
    deaths = np.nan_to_num(column_of_numbers(counts, "deaths"))
    drawn = np.random.default_rng(seed).poisson(deaths, (number, len(rows)))
    immortal = (drawn[:, -1] == 0) & (rules.closure == "rate")
    drawn[immortal, -1] = 1
    stacked = counts.assign(age=grid.age[rows]).iloc[np.tile(np.arange(len(rows)), number)]
    stacked = stacked.assign(deaths=drawn.ravel(), replicate=np.repeat(range(number), len(rows)))
    try:
        with gathering():  # what the table itself earned has been said
            tables = build(age_grid(stacked, "replicate"), rules, strict=False)
    except DataError as error:
        at_fault = grid.keys_of(grid.table == table)
        raise DataError(f"The counts are too small to resample. {error}", tables=at_fault) from None
    return np.where(immortal[:, None], np.inf, tables["ex"].to_numpy().reshape(number, -1))
