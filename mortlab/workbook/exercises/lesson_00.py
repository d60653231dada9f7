"""Start here."""

import pandas as pd

from mortlab import datasets, life_table
from mortlab.errors import gathering
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction

DESCRIPTIONS = {
    "survivors": """Survivors by age under the rates of 1940, and under the same rates times a
        factor. Both curves drop sharply before age 5 and then slide towards zero. Lower rates
        lift the curve and push its fall to later ages; higher rates pull it down.""",
}


def _women(year: int = 1940, factor: float = 1) -> pd.DataFrame:
    rates = datasets.load("mexico/life_tables", year=year, sex="female")[["age", "mx"]]
    return life_table(rates.assign(mx=rates["mx"] * factor), sex="female").set_index("age")


def halving() -> Prediction:
    with gathering():  # the explanation says what the notice would
        before, after = _women()["ex"][0], _women(factor=0.5)["ex"][0]
    return Prediction(
        "Suppose that every death rate, at every age, were cut in half. What would life "
        f"expectancy at birth become? It starts at {before:.0f} years.",
        round(after),
        f"""It is tempting to double it, to {2 * before:.0f}. That would be exactly right if we
        did not age, so that one rate held all through life. But in later life the rates double
        every ten years or so. Halve them all, and a woman of 70 has the risk that a woman of 60
        had before. Her old age is put off; it is not abolished. (Even {after:.0f} is a few months
        too kind, because the table's last row treats all who are over 80 alike.)

        Now take the slider below to 0.5, and watch where the curve lifts.""",
        unit="years",
    )


def reaching_65() -> Key:
    table = _women()
    share = table["lx"] / table["lx"][0]
    return Key(
        share[65],
        "You have read your first life table.",
        {
            "That is her chance of dying before 65. The question asks for the rest.": 1 - share[65],
            "That is `qx`, the risk of dying between 65 and 70. Look at `lx`.": table["qx"][65],
            "That is the chance of getting from 65 to 70. Start from birth.": table["px"][65],
            "That is the number who reach 65. Out of how many?": table["lx"][65],
            "That is the chance of reaching 70. Look one row up.": share[70],
            "That is the chance of reaching 60. Look one row down.": share[60],
        },
        atol=0.0006,
    )


def young_deaths() -> Key:
    deaths = _women()["dx"]
    return Key(
        deaths.loc[5:15].sum(),
        "Labels name ages, and `.loc` keeps both ends.",
        {
            "That takes rows 5 to 14, by position. Use `.loc` for ages.": deaths.iloc[5:15].sum(),
            "That takes rows 5 onwards, by position. Use `.loc` for ages.": deaths.iloc[5:].sum(),
            "That takes in 20-24 too: `.loc` includes its last label.": deaths.loc[5:20].sum(),
            "That leaves out 15-19, the group labelled 15.": deaths.loc[5:10].sum(),
        },
        rtol=0,
        atol=2,
    )


def what_it_says() -> Key:
    return Key(
        "c",
        "A life table describes one year's risks, as if they were to last a lifetime.",
        {
            "Look at `lx`: few die between 40 and 45. An average need not be typical.": "a",
            "Those girls met the rates of 1940 for one year only. Then the rates fell.": "b",
            "`lx` is still above 50,000 at 45, so half live well past 42.": "d",
        },
    )
