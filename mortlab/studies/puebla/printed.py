"""Every table that the thesis prints, beside the chain's result."""

import warnings
from dataclasses import replace

import numpy as np
import pandas as pd

from mortlab import datasets
from mortlab.causes.measures import cause_ranks, cause_shares
from mortlab.errors import DataWarning
from mortlab.studies.comparison import compare, stack
from mortlab.studies.puebla import iteration, rates, tables

FITS = "ABCDEFGHI"
QUOTIENT = (1e-7, 2e-4)  # the original is in single precision, and the fits magnify that


def reproduction() -> pd.DataFrame:
    """Each printed cell, its recomputed value, its `status` flag and whether it `matches`.

    Examples
    --------
    >>> reproduction().status.eq("ok").value_counts().tolist()
    [4291, 90]
    """
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "d = .* is negative", DataWarning)  # his fit F
        return pd.concat([*_yearbooks(), *_fits(), *_chain()], ignore_index=True)


def _compare(name: str, ours: pd.DataFrame, keys: list[str], **tolerances: object) -> pd.DataFrame:
    return compare(f"puebla/printed/{name}", ours, keys, tolerances)


def _yearbooks() -> list[pd.DataFrame]:
    deaths, total = (
        datasets.load(f"puebla/{name}") for name in ("deaths_by_cause_year", "total_deaths_year")
    )
    shares = (100 * cause_shares(deaths, total, index="year")).stack().reset_index(name="percent")
    states = datasets.load("puebla/state_ill_defined_1968").set_index("state")
    ill_defined = 100 * states["ill_defined_deaths"] / states["total_deaths"]
    by_state = datasets.load("puebla/state_rates_1968").set_index(["state", "cause"])
    ranks = cause_ranks(by_state["rate_per_10000"].unstack().assign(ill_defined=ill_defined))
    summary = pd.DataFrame({"puebla_rank": ranks.loc["Puebla"], "distinct_ranks": ranks.max()})
    return [
        _compare("cause_shares", shares, ["cause", "year"], percent=1e-5),
        _compare(
            "state_ill_defined_share_1968",
            ill_defined.reset_index(name="percent"),
            ["state"],
            percent=1e-5,
        ),
        _compare(
            "puebla_ranks_1968", summary.reset_index(), ["cause"], puebla_rank=0, distinct_ranks=0
        ),
    ]


def _fits() -> list[pd.DataFrame]:
    points, constants = {}, {}
    for name in [*FITS, "measles_refit"]:  # the data give no real solution for diabetes_refit
        fit, table = rates.makeham_fit(name), rates.fit_points(name)
        y, v = table["y"].to_numpy(), replace(fit, k=1).predict(table.index)
        points[name] = table.assign(log_y=np.log(y), v=v)
        sums = np.log(y).reshape(4, -1).sum(axis=1)
        working = {
            f"{prefix}S{i}": value
            for order, prefix in enumerate(("", "d", "d2"))
            for i, value in enumerate(np.diff(sums, order))
        }
        working |= {"A": fit.a, "B": fit.b, "D": fit.d, "k": fit.k}
        working |= {"k_numerator": y @ v, "k_denominator": v @ v}
        constants[name] = pd.DataFrame(working.items(), columns=["quantity", "value"])
    fitted = stack({name: rates.fitted_quotients(name) for name in FITS}, "fit")
    return [
        _compare(
            "makeham_points",
            stack(points, "fit"),
            ["fit", "age"],
            qx=(0, 2e-6),
            y=(0, 2e-6),
            log_y=2e-6,
            v=(0, 2e-4),
        ),
        _compare(
            "makeham_parameters", stack(constants, "fit"), ["fit", "quantity"], value=(5e-8, 3e-4)
        ),
        _compare("fitted_quotients", fitted, ["fit", "age"], cumulated=QUOTIENT, qx=QUOTIENT),
    ]


def _chain() -> list[pd.DataFrame]:
    steps = {
        "observed": rates.observed_rates,
        "start": rates.starting_table,
        "sweeps": iteration.sweeps,
        "alone": tables.single_cause_table,
        "without": tables.cause_deleted_table,
    }
    ours = {
        name: stack({cause: step(cause) for cause in rates.CAUSES}, "cause")
        for name, step in steps.items()
    }
    keys, iterates = ["cause", "age"], {"lx": 2e-4, "r": 5e-7, "h": 5e-7}
    settled = ours["sweeps"].query(f"sweep == {iteration.SWEEPS}")
    # Last-digit differences in q move l by up to 3. Each survivor adds at most 15 years to an L
    # (in the open group) and 90 to a T.
    final = {"qx": 3e-5, "mx": 3e-5, "survival_ratio": 3e-5, "ex": 0.007}
    final |= {"dx": 3, "lx": 3, "Lx": 3 * 15, "Tx": 3 * 90}
    return [
        _compare(
            "population_1967", rates.population_1967(), ["age"], growth_rate=1e-7, population=0
        ),
        _compare("observed_rates", ours["observed"], keys, mx=1e-7, qx=1e-7),
        _compare("smoothed_survivors", ours["start"], keys, lx=1.5e-4, mx=QUOTIENT),
        _compare("preston_first_iterations", ours["sweeps"], [*keys, "sweep"], **iterates),
        _compare("preston_converged", settled, keys, **iterates),
        _compare("life_tables_single_cause", ours["alone"], keys, **final),
        _compare("life_tables_cause_deleted", ours["without"], keys, **final),
    ]
