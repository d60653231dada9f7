"""Her Brass fit for 1990 and her scenarios for 2010 (section 2.7)."""

import numpy as np
import pandas as pd

from mortlab import datasets
from mortlab.models.brass import BrassFit, brass_alpha, brass_table, fit_brass
from mortlab.studies.brass_survivors import model_survivors, straight_line_table
from mortlab.tables.kernel import RADIX

FITTED, STANDARD = 1990, 2001


def west_table(year: int, sex: str) -> pd.DataFrame:
    return datasets.load("oaxaca/west_tables", area="oaxaca", year=year, sex=sex)


def brass_fit(sex: str) -> BrassFit:
    """The model table that she assigns to 1990, against the one for 2001.

    Examples
    --------
    >>> round(brass_fit("female").alpha, 6)
    0.187192
    """
    return fit_brass(west_table(FITTED, sex), west_table(STANDARD, sex))


def scenario_table(scenario: str, sex: str) -> pd.DataFrame:
    """The table for "fit_1990", "optimistic" or "medium", as printed.

    Survivors at 1 are read off a straight line through ages 5-20. The medium tables give ages
    5-9 a width of four years.

    Examples
    --------
    >>> round(float(scenario_table("medium", "male").ex[0]), 2)
    73.49
    """
    fit = brass_fit(sex) if scenario == "fit_1990" else BrassFit(*_chosen(scenario, sex)[:2])
    survivors = model_survivors(west_table(STANDARD, sex), fit)
    young = survivors[survivors["age"].between(5, 20)]
    survivors.loc[1, "lx"] = np.polyval(np.polyfit(young["age"], young["lx"], 1), 1)
    p0 = survivors["lx"][1] / RADIX
    survivors.loc[:1, "ax"] = [1.0908 - 0.8654 * p0, 2.3167 - 1.1051 * p0]
    table = straight_line_table(survivors).drop(columns=["mx", "ax", "px"])
    if scenario == "medium":
        table.loc[table["age"] == 5, "Lx"] *= 4 / 5
    Tx = table["Lx"][::-1].cumsum()
    return table.assign(Tx=Tx, ex=Tx / table["lx"])


def repaired_scenario_table(scenario: str, sex: str) -> pd.DataFrame:
    """A sound table with her beta that does reach her target for "optimistic" or "medium".

    Examples
    --------
    >>> round(float(repaired_scenario_table("medium", "male").ex[0]), 2)
    73.49
    """
    _, beta, target = _chosen(scenario, sex)
    standard = west_table(STANDARD, sex)
    return brass_table(standard, brass_alpha(standard, target, beta=beta), beta)


def _chosen(scenario: str, sex: str) -> list[float]:
    row = datasets.load("oaxaca/brass_scenarios", scenario=scenario, sex=sex).iloc[0]
    return [float(row[name]) for name in ("alpha", "beta", "target_e0")]
