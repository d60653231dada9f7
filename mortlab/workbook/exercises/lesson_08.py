"""A life table in two numbers."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from mortlab import brass_table, datasets, inverse_logit, life_table, logit
from mortlab.studies.mexico.parameters import standard
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def line_to_life() -> Key:
    line = 0.3 + 0.9 * logit(0.8)
    return Key(
        inverse_logit(line),
        "Into logits, along the line, and back.",
        {
            "That is the new logit. Turn it back into a share.": line,
            "That is the share who have died.": 1 - inverse_logit(line),
            "The way back needs the factor 2 in the exponent.": inverse_logit(line / 2),
            "That uses the ordinary logit. Brass's has a half in front.": (
                inverse_logit(0.3 / 2 + 0.9 * logit(0.8))
            ),
        },
        atol=0.0003,
    )


def one_number() -> Key:
    men = standard("male")
    alpha = logit(0.85) - logit(men.set_index("age")["lx"][[5, 1, 20, 25]] / 100_000)
    survivors = np.append(1, inverse_logit(alpha[0] + logit(men["lx"][1:] / 100_000)))
    by_hand = life_table(men[["age", "ax"]].assign(lx=survivors))["ex"][0]

    def e0(level: float) -> float:
        return float(brass_table(men, level, 1)["ex"][0])

    return Key(
        e0(alpha[0]),
        "One measurement, and a whole table. But every adult death in it is borrowed.",
        {
            "That is alpha. Now build the table.": alpha[0],
            "Fewer children survive than in the standard, so alpha is positive.": e0(-alpha[0]),
            "That compares with the standard at age 1, not 5.": e0(alpha[1]),
            "Row 5 of `lx` is age 20. Pick age 5 by its label.": e0(alpha[2]),
            "Position 5 of the logits is age 25. Pick age 5 by its label.": e0(alpha[3]),
        },
        also_right={
            "You kept the standard's `ax`. `ml.brass_table` closes the table its own way, and "
            "differs by a few weeks.": by_hand
        },
        rtol=0,
        atol=0.02,
    )


def same_expectancy() -> Key:
    men = standard("male")

    def restoring(alpha: float) -> float:
        return float(brentq(lambda b: brass_table(men, alpha, b)["ex"][0] - men["ex"][0], 0.5, 2))

    return Key(
        restoring(0.1),
        "The same life expectancy, with far fewer infant deaths and fewer men reaching 65.",
        {"That goes with an alpha of -0.1. A worse table has a positive alpha.": restoring(-0.1)},
        rtol=0,
        atol=0.0055,
    )


def childhood_alone() -> Prediction:
    then, now = (
        datasets.load("mexico/life_tables", year=year, sex="male").set_index("age")
        for year in (1940, 1980)
    )
    spliced = (then["Lx"].loc[:1].sum() + then["lx"][5] * now["ex"][5]) / 100_000
    dead = pd.Series([then["lx"][5], now["lx"][5]]).rsub(100_000) / 1000
    return Prediction(
        f"In 1980, {dead[1]:.0f} Mexican boys in 100 died before their fifth birthday, and life "
        f"expectancy was {now['ex'][0]:.0f} years. In 1940, {dead[0]:.0f} in 100 did. That alone "
        f"would bring it down to {spliced:.0f}. What do you think it really was in 1940?",
        round(then["ex"][0]),
        """Where children die, adults die too. The same water, food and want of doctors act on
        every age. So one part of a life table says a great deal about the rest, and this lesson
        turns that into a formula.""",
        unit="years",
    )


def raise_beta() -> Prediction:
    choices = [
        "Fewer survivors at every age",
        "More survivors at every age",
        "More young survivors, and fewer very old ones",
        "Fewer young survivors, and more very old ones",
    ]
    return Prediction(
        r"With $\alpha = 0$ and $\beta = 1$, equation (2) gives the standard back. Now raise "
        r"$\beta$ to 1.4. What happens to the survivors?",
        choices[2],
        r"""At young ages the logits are negative, so multiplying by 1.4 makes them *lower*, and
        fewer are dead. At the oldest ages they are positive, and go higher.""",
        choices,
    )


def new_standard() -> Key:
    (north, north_slope), (south, south_slope) = (-0.1, 1.2), (0.2, 0.9)
    slope = south_slope / north_slope
    return Key(
        (south - slope * north, slope),
        "A line of a line is a line: any table of a Brass family can be its standard.",
        {
            "Beta is right. The north's alpha is multiplied by it too.": (south - north, slope),
            "Beta is right. Check the sign as you solve for Ys.": (south + slope * north, slope),
            "That is the north against the south.": (north - south / slope, 1 / slope),
        },
        parts=["alpha", "beta"],
        atol=0.0005,
    )


def violence() -> Key:
    return Key(
        "c",
        "Both numbers act on every age at once. Neither can make a hump.",
        {
            "That raises the rates of children and of the old as well.": "a",
            "That raises infants' rates most of all, and lowers those of the old.": "b",
        },
    )
