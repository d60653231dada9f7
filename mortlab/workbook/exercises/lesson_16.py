"""Your own data."""

import warnings

import pandas as pd

from mortlab import DataWarning, datasets, life_table, read_table
from mortlab.workbook.exercises.keys import Key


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
