"""Start here."""

from mortlab import datasets, life_table
from mortlab.workbook.exercises import Key


def reaching_65() -> Key:
    rates = datasets.load("mexico/life_tables", year=1940, sex="female")[["age", "mx"]]
    table = life_table(rates, sex="female").set_index("age")
    share = table["lx"] / table["lx"][0]
    return Key(
        share[65],
        "You have read your first life table.",
        {
            "That is her chance of dying before 65. The question asks for the rest.": 1 - share[65],
            "That is `qx`, the risk of dying between 65 and 70. Look at `lx`.": table["qx"][65],
            "That is the number who reach 65. Out of how many?": table["lx"][65],
            "That is the chance of reaching 70. Look one row up.": share[70],
        },
        atol=0.0006,
    )
