"""Borrowed tables."""

import numpy as np
import pandas as pd

from mortlab import datasets, model_level, model_table, survival_ratios
from mortlab.models.coale_demeny import FAMILIES
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def _matching(family: str, q0: float) -> pd.DataFrame:
    level = model_level(family, sex="female", column="qx", age=0, value=q0)
    return model_table(family, sex="female", level=level)


def between_levels() -> Key:
    levels = range(25, 0, -1)
    infant_q = [model_table("west", sex="female", level=level)["qx"][0] for level in levels]
    level = float(np.interp(0.08, infant_q, levels))
    return Key(
        17.5 + 2.5 * level,
        "That is how the book was used.",
        {
            "That is the level. Turn it into a life expectancy.": level,
            "That measures the fraction from the wrong end.": 17.5
            + 2.5 * (level // 1 + 1 - level % 1),
            "That is `ml.model_level`'s exact answer. Interpolate by hand, and compare.": (
                17.5 + 2.5 * model_level("west", sex="female", column="qx", age=0, value=0.08)
            ),
            "That is the `ex` of `ml.model_level`'s table. Interpolate, and convert.": (
                _matching("west", 0.08)["ex"][0]
            ),
        },
        rtol=0,
        atol=0.005,
    )


def which_family() -> Key:
    tables = [_matching(family, 0.120) for family in FAMILIES]
    return Key(
        [table["qx"][1] for table in tables],
        "Now see which is nearest to 0.086.",
        {"Those are for ages 5-9. Ages 1-4 are row 1.": [table["qx"][2] for table in tables]},
        atol=0.0005,
        parts=[f"the {family.title()} value" for family in FAMILIES],
    )


def nearest_family() -> Key:
    predicted = {family: _matching(family, 0.120)["qx"][1] for family in FAMILIES}
    nearest = min(predicted, key=lambda family: abs(predicted[family] - 0.086))
    return Key(
        nearest,
        "Its children die at about the observed rate, for the same infant mortality.",
        {
            f"{family.title()} has too {'many' if qx > 0.086 else 'few'} deaths at ages 1-4 for "
            "this infant mortality.": family
            for family, qx in predicted.items()
            if family != nearest
        },
    )


def spot_the_model() -> Key:
    where = {"state": "queretaro", "sex": "female"}
    table = _matching("west", datasets.load("four-states/child_mortality_1975", **where)["q0"][0])
    given = datasets.load("four-states/survival_ratios", **where).set_index("age")["survival_ratio"]
    predicted = survival_ratios(table, years=10)
    age = (predicted - given).abs().idxmax()
    return Key(
        (age, predicted[age]),
        "One number predicted all the rest, so her input was West. This one looks miscopied.",
        {"That is the age, and the thesis's ratio. What does West predict?": (age, given[age])},
        parts=["the age", "the ratio"],
        rtol=0,
        atol=0.001,
    )


def same_level() -> Prediction:
    infants = {f: model_table(f, sex="female", level=13)["qx"][0] for f in FAMILIES}
    most, least = max(infants.values()), min(infants.values())
    return Prediction(
        "At level 13, all four families give women a life expectancy of 50. By what percentage "
        "does the highest of their infant mortalities exceed the lowest?",
        round(100 * (most / least - 1)),
        f"""East has {1000 * most:.0f} infant deaths in 1,000, and North {1000 * least:.0f}. The
        same life expectancy can be made in quite different ways. At level 22 the highest is over
        twice the lowest.""",
        unit="%",
    )


def more_alike() -> Prediction:
    def misfit(year: int) -> float:
        real = datasets.load("mexico/life_tables", year=year, sex="male")
        model = model_table("west", sex="male", e0=real["ex"][0])
        return float(np.abs(np.log(real["qx"] / model["qx"])[:17]).mean())

    return Prediction(
        "Mexico grew richer and healthier between 1940 and 1980. Did its pattern come to look more "
        "like the West model's, or less?",
        "Less" if misfit(1980) > misfit(1940) else "More",
        f"""For men, the typical miss grew from {misfit(1940):.0%} to {misfit(1980):.0%}. Mexico did
        not climb Europe's ladder. Some of its ages improved much faster than others.""",
        ["More", "About the same", "Less"],
    )


def regularity() -> Key:
    return Key(
        "c",
        "The pattern was put in, so it cannot be found out.",
        {
            "Those tables are rungs of the West ladder. Could they show any other pattern?": "a",
            "Every rung has the West pattern, so a wrong level would show it just as well.": "b",
        },
    )
