"""From the censuses and the deaths of 1967 to smoothed probabilities (chapter 5)."""

from dataclasses import replace

import numpy as np
import pandas as pd

from mortlab import datasets
from mortlab.arguments import require_choice
from mortlab.causes.measures import cause_rates
from mortlab.census.growth import growth_rates, move_population
from mortlab.models.makeham import MakehamFit, fit_makeham
from mortlab.tables.conversion import probability, rate

CAUSES = (
    "enteritis",
    "measles",
    "diabetes",
    "circulatory",
    "pneumonia",
    "obstruction",
    "ill_defined",
    "accidents",
)
AGES = np.array([0, 1, *range(5, 85, 5)])  # the group 85+ is never used
WIDTHS = np.append(np.diff(AGES), 5.0)
ASSUMED_AX = np.where(AGES == 1, 1.5, WIDTHS / 2)
INTERCENSAL_YEARS = 9.6381278
YEARS_TO_MID_1967 = 7.0627397  # as used; his own way of counting gives 7.0602740
BIRTHS_1967 = 112_596  # not printed: infant deaths divided by his q0


def population_1967() -> pd.DataFrame:
    """Tables IX and X: each age group's `growth_rate`, and its `population` in mid-1967.

    Examples
    --------
    >>> int(population_1967().population[0])
    78299
    """
    first, second = (datasets.load("puebla/census_population", year=year) for year in (1960, 1970))
    growth = growth_rates(first, second, years=INTERCENSAL_YEARS)
    moved = move_population(first, growth, years=YEARS_TO_MID_1967)
    return moved.assign(population=moved["population"].round(), growth_rate=growth.to_numpy())


def observed_rates(cause: str) -> pd.DataFrame:
    """Tables XI-XVIII: `mx` and `qx` of one cause. Infant deaths are divided by births.

    Examples
    --------
    >>> round(float(observed_rates("enteritis").qx[0]), 7)
    0.0076468
    """
    deaths = datasets.load("puebla/deaths_by_cause_age_1967", cause=cause)
    mx = cause_rates(deaths, population_1967())[cause].loc[AGES].to_numpy()
    qx = probability(mx, WIDTHS, ASSUMED_AX)
    qx[0] = deaths["deaths"][0] / BIRTHS_1967
    return pd.DataFrame({"age": AGES, "width": WIDTHS, "mx": mx, "qx": qx})


def fit_settings(fit: str) -> pd.Series:
    return datasets.load("puebla/makeham_fits", fit=fit).iloc[0]


def fit_points(fit: str) -> pd.DataFrame:
    """The quotients that he typed into a fit, and `y`, the series that it follows."""
    settings = fit_settings(fit)
    ages = settings["first_age"] + 5 * np.arange(settings["points"])
    typed = datasets.load("puebla/quotients_as_typed", cause=settings["cause"]).set_index("age")
    computed = observed_rates(settings["cause"]).set_index("age")
    qx = typed["qx"].combine_first(computed["qx"]).loc[ages].to_numpy()
    y = (qx.cumsum() if settings["cumulated"] else qx) + settings["offset"]
    return pd.DataFrame({"age": ages, "qx": qx, "y": y})


def makeham_fit(fit: str) -> MakehamFit:
    """Tables A-I: the fit with a given letter. See the data set "puebla/makeham_fits".

    Examples
    --------
    >>> round(makeham_fit("A").d, 4)
    0.3515
    """
    return fit_makeham(fit_points(fit)["y"])


def fitted_quotients(fit: str) -> pd.DataFrame:
    """Tables XIX-XXVII: `qx` from a fit, carried on to age 80; younger ages stay as observed.

    Examples
    --------
    >>> round(float(fitted_quotients("I").qx.iloc[-1]), 5)
    0.00555
    """
    settings, constants = fit_settings(fit), makeham_fit(fit)
    table = observed_rates(settings["cause"]).drop(columns="mx").assign(cumulated=np.nan)
    fitted = table["age"] >= settings["first_age"]
    # He read k from a printout with seven decimals.
    curve = replace(constants, k=round(constants.k, 7)).predict(np.arange(fitted.sum()))
    curve = curve - settings["offset"]
    if settings["cumulated"]:
        table.loc[fitted, "cumulated"] = curve
    table.loc[fitted, "qx"] = np.diff(curve, prepend=0) if settings["cumulated"] else curve
    return table


def starting_table(cause: str) -> pd.DataFrame:
    """Tables XXVIII-XXXV: the smoothed `qx`, `mx` and `lx` (radix 100) that he iterates from.

    Examples
    --------
    >>> round(float(starting_table("enteritis").lx[2]), 3)
    98.327
    """
    require_choice("cause", cause, CAUSES)
    table = fitted_quotients(datasets.load("puebla/makeham_fits", cause=cause, used=1)["fit"][0])
    qx = table["qx"].to_numpy()
    mx = rate(qx, WIDTHS, ASSUMED_AX)
    mx[0] = observed_rates(cause)["mx"][0]
    return table.drop(columns="cumulated").assign(
        mx=mx, lx=100 * np.append(1, np.cumprod(1 - qx[:-1]))
    )
