"""The two ends."""

import numpy as np

from mortlab import datasets, life_table
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def which_choice() -> Prediction:
    rates = datasets.load("mexico/life_tables", year=1980, sex="female")[["age", "mx"]]
    usual = life_table(rates, sex="female")["ex"][0]
    others = {
        "The two youngest rows": life_table(rates, infant=None),
        "The fifteen rows from 5 to 79": life_table(rates, sex="female", method="midpoint"),
        "The last row, 80 and over": life_table(rates, sex="female", closure="ortega"),
    }
    moved = {rows: abs(table["ex"][0] - usual) for rows, table in others.items()}
    return Prediction(
        "Two people build a table for Mexican women in 1980, from the same rates but with "
        "different rules. Which rows will do most to make their life expectancies differ?",
        max(moved, key=moved.__getitem__),
        """One row outweighs the other seventeen. It was not always so: with the rates of 1940, the
        answer would be different. By the end of the lesson you will be able to estimate each
        end's part on the back of an envelope.""",
        list(others),
    )


def measured_a0() -> Key:
    deaths, ages = np.array([120, 100, 180]), np.array([0.001, 0.03, 0.40])
    return Key(
        np.average(ages, weights=deaths),
        "More than half of the deaths add almost nothing to the years lived.",
        {
            "Weight each mean age by its number of deaths.": ages.mean(),
            "That is all the years that they lived. Share it among them.": deaths @ ages,
        },
        atol=0.0005,
    )


def open_at_65() -> Key:
    reach, rate = 0.70, 0.050
    return Key(
        reach * (1 / rate - 0.9 / rate),
        "That is several times any choice of rule in this lesson. No rule mends a wrong rate.",
        {
            "That is the error at 65. Not everyone born gets there.": 1 / rate - 0.9 / rate,
            "Adding 10% does not undo a loss of 10%. Divide by 0.9.": reach * (1 - 1 / 1.1) / rate,
        },
        atol=0.005,
    )


def afternoon() -> Key:
    return Key(
        "c",
        "A doubt of one year at 80 is 0.6 of a year at birth. Nothing else comes close.",
        {
            "Only 5 in 1,000 are touched, and each by less than a year.": "a",
            "In five-year groups, the adult rules differ by weeks at most.": "b",
        },
    )


def hidden_correction() -> Key:
    def share(a0: float) -> float:
        return 0.07 / (1 - (1 - a0) * 0.07) / 0.08

    return Key(
        share(0),
        "Whatever his a0, he allowed for at least one baby in seventeen being missed.",
        {
            "That takes a0 = 1, which leaves the most for a correction to do.": share(1),
            "That takes a0 = 0.5. Earlier deaths would explain more of the gap.": share(0.5),
            "That is the share that was missed. Give the share that was found.": 1 - share(0),
            "That is the mended rate. Compare it with the printed one.": 0.08 * share(0),
        },
        rtol=0,
        atol=0.0006,
    )
