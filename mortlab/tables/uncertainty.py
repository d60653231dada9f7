"""How far chance alone could have moved a life expectancy."""

import warnings
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from mortlab.ages import AgeGrid, Floats, Keys, age_grid, following
from mortlab.arguments import as_whole, require_choice, require_confidence
from mortlab.errors import DataError, DataWarning, warn_once
from mortlab.tables.life_table import life_table

FEW_DEATHS = 10


def confidence_intervals(
    data: pd.DataFrame,
    *,
    by: Keys = None,
    interval: str = "chiang",
    confidence: float = 0.95,
    replicates: int = 1000,
    seed: int = 0,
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
    replicates, seed : int
        For the bootstrap. Each table starts from the seed, so its result does not depend on which
        others come with it.
    **options
        Passed to `life_table`.

    Returns
    -------
    pandas.DataFrame
        The life tables, with `ex_lower` and `ex_upper`. A bootstrap limit is infinite if too many
        replicates have no deaths in the open group.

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
    replicates, seed = as_whole("replicates", replicates, lowest=40), as_whole("seed", seed)
    grid = age_grid(data, by)
    if not {"deaths", "population"} <= set(data.columns):
        raise DataError("An interval needs `deaths` and `population`: a rate hides how many died.")
    closed_by_rate = options.get("closure", "rate") == "rate"
    if interval == "chiang" and not closed_by_rate:
        raise DataError("Chiang's formula needs closure='rate'. Use interval='bootstrap'.")

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", DataWarning)
        table = life_table(data, by=by, **options)
    deaths = np.nan_to_num(grid.numbers("deaths"))
    if interval == "chiang":
        margin = ndtri((1 + confidence) / 2) * np.sqrt(_chiang_variance(grid, table, deaths))
        lower, upper = np.maximum(table["ex"] - margin, 0), table["ex"] + margin
    else:
        tails = [(1 - confidence) / 2, (1 + confidence) / 2]
        lower, upper = np.hstack(
            [
                np.quantile(
                    _replicates(counts, replicates, seed, options), tails, 0, method="nearest"
                )
                for counts in _each_table(grid, deaths)
            ]
        )
    thin = grid.notice(
        grid.is_open & (deaths < FEW_DEATHS) & closed_by_rate,
        f"There are fewer than {FEW_DEATHS} deaths in the open group",
        "The interval is unreliable: pool years, or use close_at(data, age).",
    )
    warn_once([*(str(warning.message) for warning in caught), *thin])
    return table.assign(ex_lower=lower, ex_upper=upper)


def _chiang_variance(grid: AgeGrid, table: pd.DataFrame, deaths: Floats) -> Floats:
    qx, ax, lx, ex = (table[name].to_numpy() for name in ("qx", "ax", "lx", "ex"))
    closed = (grid.width - ax + following(ex)) ** 2 * qx**2 * (1 - qx)
    terms = lx**2 * np.where(grid.is_open, ex**2, closed) / np.where(deaths > 0, deaths, np.inf)
    return grid.accumulate(np.add, terms, backwards=True) / lx**2


def _each_table(grid: AgeGrid, deaths: Floats) -> list[pd.DataFrame]:
    extras = {name: grid.labels(name) for name in ("sex", "ax") if name in grid.data.columns}
    counts = pd.DataFrame(
        {"age": grid.age, "deaths": deaths, "population": grid.numbers("population"), **extras}
    )
    return [counts[start : end + 1] for start, end in zip(grid.starts, grid.ends, strict=True)]


def _replicates(counts: pd.DataFrame, number: int, seed: int, options: dict[str, Any]) -> Floats:
    """Life expectancies, with a row for each replicate."""
    drawn = np.random.default_rng(seed).poisson(counts["deaths"], (number, len(counts)))
    immortal = (drawn[:, -1] == 0) & (options.get("closure", "rate") == "rate")
    drawn[immortal, -1] = 1
    stacked = counts.iloc[np.tile(np.arange(len(counts)), number)].assign(
        deaths=drawn.ravel(), replicate=np.repeat(np.arange(number), len(counts))
    )
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        try:
            tables = life_table(stacked, by="replicate", **options)
        except DataError as error:
            raise DataError(f"The counts are too small to resample. {error}") from None
    return np.where(immortal[:, None], np.inf, tables["ex"].to_numpy().reshape(number, -1))
