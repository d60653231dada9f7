"""The tables that the thesis prints, beside the chain's results."""

from itertools import product

import pandas as pd

from mortlab import datasets
from mortlab.models.brass import logit
from mortlab.studies.brass_survivors import model_survivors
from mortlab.studies.comparison import compare, compare_rounded, stack
from mortlab.studies.oaxaca import causes, inputs, scenarios
from mortlab.tables.kernel import RADIX

SEXES = ("female", "male")


def reproduction() -> pd.DataFrame:
    """Each printed cell, its recomputed value, its `status` flag and whether it `matches`.

    Cells that cannot be recomputed are "unchecked". So are all her gains from eliminating a cause,
    since the cause shares were inferred from them.

    Examples
    --------
    >>> bool(reproduction().query("status == 'ok'").matches.all())
    True
    """
    return pd.concat([_intervals(), _deaths(), *_brass(), *_causes()], ignore_index=True)


def _intervals() -> pd.DataFrame:
    """She counts years, months and days, and miscounts the last span by two days."""
    spans = {
        "intercensal_years": (9, 11, 2),
        "years_to_mid_1990": (0, 3, 18),
        "years_to_mid_2000": (0, 4, 14),
    }
    values = {name: y + m / 12 + d / 365 for name, (y, m, d) in spans.items()}
    ours = pd.DataFrame(values.items(), columns=["name", "value"])
    return compare("oaxaca/printed/intervals", ours, ["name"], {"value": 5e-8})


def _brass() -> list[pd.DataFrame]:
    logits, fits = {}, {}
    for sex in SEXES:
        fit, standard = scenarios.brass_fit(sex), scenarios.west_table(scenarios.STANDARD, sex)
        tables = {
            "standard": standard,
            "observed": scenarios.west_table(scenarios.FITTED, sex),
            "fitted": model_survivors(standard, fit),
        }
        logits[sex], summary = standard[["age"]][2:], {"alpha": fit.alpha, "beta": fit.beta}
        for name, table in tables.items():
            values = logit(table["lx"][2:] / RADIX)
            logits[sex] = logits[sex].assign(**{f"lx_{name}": table["lx"], f"logit_{name}": values})
            if name != "fitted":
                young, old = values.reshape(2, -1).mean(axis=1)
                summary |= {f"{name}_mean_young": young, f"{name}_mean_old": old}
        fits[sex] = pd.DataFrame([summary])
    tables_by_scenario = {
        (name, sex): scenarios.scenario_table(name, sex)
        for name in ("fit_1990", "optimistic", "medium")
        for sex in SEXES
    }
    printed = "oaxaca/printed/brass"
    return [
        compare(f"{printed}_fit", stack(fits, "sex"), ["sex"], dict.fromkeys(summary, 1e-6)),
        compare(
            f"{printed}_logits",
            stack(logits, "sex").melt(["sex", "age"], var_name="quantity"),
            ["sex", "age", "quantity"],
            {"value": lambda rows: 0.51 * 10.0 ** -rows["decimals"]},
        ),
        compare_rounded(
            f"{printed}_life_tables",
            stack(tables_by_scenario, "scenario", "sex"),
            ["scenario", "sex", "age"],
        ),
    ]


def _deaths() -> pd.DataFrame:
    deaths = datasets.load("oaxaca/deaths_total")
    deaths["period"] = [inputs.PERIODS[year > 1995] for year in deaths["year"]]
    means = deaths.groupby(["area", "period"])["deaths"].mean().reset_index(name="value")
    return compare("oaxaca/printed/deaths_mean", means, ["area", "period"], {"value": 0.5})


def _causes() -> list[pd.DataFrame]:
    frames = {}
    areas = datasets.load("oaxaca/printed/pollard_by_age_and_cause")["area"].unique()
    for area, sex in product(areas, SEXES):
        table = causes.pollard_table(area, sex).rename(index=str)
        table.loc["all"] = table.sum(min_count=len(table))
        if area not in ("national", "oaxaca"):  # a region's grand total depends on its lost shares
            table.loc["all", "all"] = float("nan")
        frames[area, sex] = table.melt(var_name="cause", ignore_index=False).reset_index()
    pollard = stack(frames, "area", "sex")
    by_cause = pollard[pollard["age"] != "all"].astype({"age": int})
    totals = by_cause.groupby(["area", "sex", "cause"])["value"].transform("sum")
    shares = datasets.load("oaxaca/cause_shares_implied").astype({"age": str})
    keys, series = ["area", "sex", "age", "cause"], ["area", "sex", "period", "cause", "age"]

    def against(name: str, ours: pd.DataFrame, on: list[str], tolerance: object) -> pd.DataFrame:
        return compare(f"oaxaca/printed/{name}", ours, on, {"value": tolerance})

    # Shares inferred from three-decimal gains cannot predict these exactly, and her own row sums
    # drift. So these limits are the largest gaps found, and the tests count the closer matches.
    return [
        against("pollard_by_age", pollard[pollard["cause"] == "all"], keys[:3], 1e-4),
        against(
            "pollard_by_age_and_cause",
            pollard,
            keys,
            lambda rows: rows["cause"].map({"all": 0.0205}).fillna(0.0054),
        ),
        against(
            "pollard_percent_of_cause_total",
            by_cause.assign(value=100 * by_cause["value"] / totals),
            keys,
            lambda rows: rows["cause"].map({"all": 0.01}).fillna(0.875),
        ),
        against(
            "cause_share_percent_quoted", shares.assign(value=100 * shares["share"]), series, 0.7
        ),
        against("cause_elimination_gains", shares[:0].assign(age=0, value=0.0), series, 0),
    ]
