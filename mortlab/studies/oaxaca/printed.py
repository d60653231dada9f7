"""The tables that the thesis prints, beside the chain's results."""

import pandas as pd

from mortlab.models.brass import logit
from mortlab.studies.brass_survivors import model_survivors
from mortlab.studies.comparison import compare, compare_rounded, stack
from mortlab.studies.oaxaca import scenarios
from mortlab.tables.kernel import RADIX

SEXES = ("female", "male")


def reproduction() -> pd.DataFrame:
    """Each printed cell, its recomputed value, its `status` flag and whether it `matches`.

    Examples
    --------
    >>> bool(reproduction().query("status == 'ok'").matches.all())
    True
    """
    return pd.concat([_intervals(), *_brass()], ignore_index=True)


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
