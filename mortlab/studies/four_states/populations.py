"""The censuses mended, and the projection that replaces the one of 1980 (chapter 2)."""

import pandas as pd

from mortlab import datasets
from mortlab.census.prorating import prorate
from mortlab.census.smoothing import graduate

STATES = ("aguascalientes", "jalisco", "nayarit", "queretaro")


def prorated(state: str, sex: str, year: int) -> pd.DataFrame:
    where = {"state": state, "sex": sex, "year": year}
    unknown = datasets.load("four-states/census_totals", **where)["age_unknown"][0]
    return prorate(datasets.load("four-states/census", **where), "population", unknown=unknown)


def graduated(state: str, sex: str, year: int) -> pd.DataFrame:
    """Table 4: a census with unstated ages prorated, smoothed by the 1/16 formula.

    Examples
    --------
    >>> round(float(graduated("aguascalientes", "male", 1970).population[2]))
    23514
    """
    return graduate(prorated(state, sex, year), "population")


def child_steps(state: str, sex: str) -> dict[str, float]:
    """Her Lexis workings. She uses k, which is in years, as if it were a share."""
    table = datasets.load("four-states/child_mortality_1975", state=state, sex=sex).iloc[0]
    births = datasets.load("four-states/births", state=state, sex=sex).set_index("year")["births"]
    k = (table["L0_5"] - 5 * table["l5"]) / table["d0_5"]
    steps = {"k": k, "one_minus_k": 1 - k}
    for period, first in (("1971_75", 1971), ("1976_80", 1976)):
        born = births.loc[first : first + 4].sum()
        infants, children = born * table["q0"], born * (1 - table["q0"]) * table["q1_4"]
        steps |= {f"births_{period}": born, f"deaths_0_{period}": infants}
        steps |= {f"deaths_1_4_{period}": children, f"deaths_0_4_{period}": infants + children}
    earlier, later = steps["deaths_0_4_1971_75"], steps["deaths_0_4_1976_80"]
    steps["aged_0_4"] = steps["births_1976_80"] - (1 - k) * later
    reaching_5 = steps["births_1971_75"] - (1 - k) * earlier - k * later
    steps["aged_5_9"] = reaching_5 * (1 - table["q5_9"] / 2)
    return steps


def projected(state: str, sex: str, first: pd.DataFrame | None = None) -> pd.DataFrame:
    """Tables 7-10: 1980 as the survivors of 1970 and of the births since. From 80 it is counted.

    `first` stands in for the graduated census of 1970.

    Examples
    --------
    >>> round(float(projected("queretaro", "female").population[0]), -1)
    68550.0
    """
    first = graduated(state, sex, 1970) if first is None else first
    ratios = datasets.load("four-states/survival_ratios", state=state, sex=sex)["survival_ratio"]
    children, counted = child_steps(state, sex), prorated(state, sex, 1980)
    survivors = first["population"][: len(ratios)] * ratios
    people = [children["aged_0_4"], children["aged_5_9"], *survivors, *counted["population"][-2:]]
    return counted.assign(population=people)
