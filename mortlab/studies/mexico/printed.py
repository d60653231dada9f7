"""Every table that the thesis prints, beside the chain's result."""

from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd

from mortlab.models.brass import logit
from mortlab.studies.brass_survivors import model_survivors
from mortlab.studies.comparison import compare_rounded, stack
from mortlab.studies.mexico.parameters import (
    CENSUS_YEARS,
    parameters,
    standard,
    survivors_as_copied,
)
from mortlab.studies.mexico.tables import abridged_table, single_year_table
from mortlab.tables.kernel import RADIX

YEARS = range(1940, 2011, 5)
PROJECTED_YEARS = range(1985, 2011, 5)


def reproduction() -> pd.DataFrame:
    """Each printed cell, its recomputed value, its `status` flag and whether it `matches`.

    Her slips are imitated, so cells flagged "source_error" match too.

    Examples
    --------
    >>> reproduction().matches.value_counts().tolist()
    [11480, 1192]
    """
    observed, model = _each(_observed, CENSUS_YEARS), _each(_model, YEARS)
    abridged, single = _each(abridged_table, YEARS), _each(single_year_table, PROJECTED_YEARS)
    summary = _each(_summary, YEARS)
    summary["gain_next_decade"] = -summary.groupby("sex")["e0"].diff(-2)
    means = {
        f"mean_logit_{first}_{last}": observed[observed["age"].between(first, last)]
        .groupby(["year", "sex"])["logit"]
        .mean()
        for first, last in ((5, 40), (45, 80))
    }
    sets = {
        "observed_survivors": observed,
        "observed_logits": observed,
        "group_means": pd.DataFrame(means).reset_index(),
        "fitted_parameters": summary,
        "fitted_logits": model,
        "fitted_survivors": model,
        "fitted_life_tables": abridged,
        "parameter_series": summary,
        "projected_logits": model,
        "projected_survivors": model,
        "projected_life_tables": abridged,
        "beers_person_years": single,
        "complete_life_tables": single,
        "life_expectancy": summary,
        "life_expectancy_gains": summary,
    }
    cells = [
        compare_rounded(
            f"mexico/printed/{name}", ours, [*ours.columns.intersection(["year", "sex", "age"])]
        )
        for name, ours in sets.items()
    ]
    return pd.concat(cells, ignore_index=True)


def _each(step: Callable[[int, str], pd.DataFrame], years: Iterable[int]) -> pd.DataFrame:
    frames = {(year, sex): step(year, sex) for year in years for sex in ("female", "male")}
    return stack(frames, "year", "sex")


def _observed(year: int, sex: str) -> pd.DataFrame:
    table = survivors_as_copied(year, sex)
    share = table["lx"] / RADIX
    return table.assign(proportion=share, logit=np.append(np.nan, logit(share[1:])))


def _model(year: int, sex: str) -> pd.DataFrame:
    table = model_survivors(standard(sex), parameters(year, sex))
    return table.assign(proportion=table["lx"] / RADIX)


def _summary(year: int, sex: str) -> pd.DataFrame:
    table, fit = abridged_table(year, sex), parameters(year, sex)
    e0 = table["ex"][0]
    if year not in PROJECTED_YEARS:  # table 6.14 counts no life above 80 until 1985
        e0 = np.trapezoid(table["lx"][table["age"] != 1], dx=5) / RADIX
    return pd.DataFrame({"alpha": [fit.alpha], "beta": fit.beta, "e0": e0})
