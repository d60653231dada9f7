"""Your own data."""

import warnings

import numpy as np
import pandas as pd

from mortlab import DataWarning, close_at, datasets, life_table, model_table, read_table
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def margin() -> Key:
    known, ratio = 0.7, 370_000 / 20_000
    return Key(
        known * (ratio / 5) ** 0.5,
        "Margins shrink only with the square root.",
        {
            "That is for one year. Five years give five times the deaths.": known * ratio**0.5,
            "It is the variance that goes as one over the deaths.": known * ratio / 5,
        },
        atol=0.006,
    )


def awkward_file() -> Key:
    def e0(suppressed: int) -> float:
        counts = {
            "age": [0, 1, 5, 15, 45, 65],
            "deaths": [31, suppressed, 5, 48, 102, 290],
            "population": [1520, 6110, 14_300, 31_900, 12_250, 4480],
        }
        return float(life_table(pd.DataFrame(counts))["ex"][0])

    return Key(
        e0(2),
        "Each message named its own remedy.",
        {"That sets the suppressed cell to 0. It stands for 2.": e0(0)},
        rtol=0,
        atol=0.006,
    )


def missing_deaths() -> Key:
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        women = read_table(datasets.sample_file()).query("sex == 'female'")

    def e0(factor: float) -> float:
        return float(life_table(women.assign(deaths=women["deaths"] * factor))["ex"][0])

    return Key(
        e0(1) - e0(1 / 0.9),
        "Bias does not show in an interval.",
        {
            "Adding 10% does not undo a loss of 10%. Divide instead.": e0(1) - e0(1.1),
            "The file has lost those deaths already. Put them back.": e0(0.9) - e0(1),
        },
        atol=0.005,
    )


def healthiest_town() -> Key:
    return Key(
        "b",
        "Small places fill both ends of any ranking, because their estimates scatter most.",
        {
            "Luck alone would put villages at the top. What else would it do?": "a",
            "Chance favours neither direction, but it moves small places much further.": "c",
        },
    )


def where_it_wobbles() -> Prediction:
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        women = read_table(datasets.sample_file()).query("sex == 'female'").reset_index(drop=True)

    def shake(age: int) -> float:
        more = women["deaths"] + np.sqrt(women["deaths"]) * (women["age"] == age)
        return float(life_table(women)["ex"][0] - life_table(women.assign(deaths=more))["ex"][0])

    groups = {"Ages 10–14": 10, "Ages 40–44": 40, "Infants": 0}
    return Prediction(
        "Take a population like Mexico's in 1980. In which of these groups does one year's luck "
        "move life expectancy at birth the most?",
        max(groups, key=lambda name: shake(groups[name])),
        """Their rate is the best measured of the three. But it is large, and each death costs a
        whole lifetime. At 10–14 a large percentage of a tiny rate is still tiny.""",
        list(groups),
    )


def best_and_worst() -> Prediction:
    truth = model_table("west", sex="female", level=22, open_age=85)
    pyramid = truth["Lx"] * np.exp(-0.015 * truth["age"])
    one = truth[["age", "mx"]].assign(population=5000 * pyramid / pyramid.sum())
    towns = pd.DataFrame({"town": range(40 * 200)}).merge(one, how="cross")
    towns["deaths"] = np.random.default_rng(0).poisson(towns["population"] * towns["mx"])
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        tables = life_table(close_at(towns, "auto", by="town"), by="town", sex="female")
    gaps = np.ptp(tables.query("age == 0")["ex"].to_numpy().reshape(-1, 40), axis=1)
    return Prediction(
        "A newspaper ranks forty towns of 5,000 people by one year's life expectancy. In truth all "
        "forty have the same risks. How many years will separate the “best” from the “worst”?",
        round(np.median(gaps)),
        """That is the typical gap, in 200 simulated rankings. A town of that size has about forty
        deaths a year, and a single infant's takes eight months from its life expectancy.""",
        unit="years",
    )
