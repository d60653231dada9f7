"""Dangerous, or only old?"""

import numpy as np

from mortlab import datasets, smr
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def safer_at_every_age() -> Prediction:
    return Prediction(
        "One town has a lower death rate than another at *every* age. Can it still have more "
        "deaths per 1,000 people?",
        "Yes, even far more",
        """An old person in a safe town is at much greater risk than a young one in a dangerous
        town. So the totals depend on who lives where.""",
        ["No", "Only slightly more, by chance", "Yes, even far more"],
    )


def puebla() -> Prediction:
    census = datasets.load("puebla/census_population", year=1960)
    nation = datasets.load("mexico/life_tables", year=1960, sex="total")
    expected = smr(census, nation, deaths=1)["expected"][0]
    return Prediction(
        "Puebla's crude rate in 1960 was 15.9 per 1,000, and the state was full of children. What "
        "would it have been with the same people, at the nation's rates?",
        round(1000 * expected / census["population"].sum(), 1),
        """Infants die often, but children of school age hardly at all, and there were few old
        people. So its youth is no excuse.""",
        unit="per 1,000",
    )


def tipping_point() -> Key:
    young, old = 7 - 4, 60 - 40
    return Key(
        100 * young / (young + old),
        "With fewer old people than that the mining town wins, and with more the port does.",
        {
            "That is the share of the young.": 100 * old / (young + old),
            "That is old people per 100 young. Give them per 100 of all.": 100 * young / old,
        },
        atol=0.06,
    )


def two_factories() -> Key:
    staff, own, nation = np.array([[900, 100], [100, 900]]), np.array([6, 20]), np.array([2, 20])
    return Key(
        staff @ own / (staff @ nation),
        "The same risks, and two very different ratios. Each SMR has its own weights.",
        {
            "Those are upside down. Observed deaths go on top.": staff @ nation / (staff @ own),
            "The factories are like each other, but each is compared with the nation.": [1, 1],
            "That averages the ratios. Add up the deaths first.": staff @ (own / nation) / 1000,
        },
        parts=["the first factory's ratio", "the second's"],
        atol=0.006,
    )


def standing_still() -> Key:
    fall = (10 - 0.8 * 5) / 0.2 - (10 - 0.9 * 5) / 0.1

    def parts(width: float) -> tuple[float, float]:
        return fall * width, -fall * width

    return Key(
        parts(0.15),
        "The old people's rate fell from 55 to 30, and ageing hid all of it.",
        {
            "That uses the first year's width. Kitagawa takes the mean of the two.": parts(0.1),
            "That uses the last year's width. Kitagawa takes the mean of the two.": parts(0.2),
            "The rates fell, so their part is negative.": parts(-0.15),
            "Each part is large, though they add up to nothing. Give them per 1,000.": parts(
                0.15 / 1000
            ),
        },
        parts=["rates", "composition"],
        atol=0.06,
    )


def small_hospitals() -> Key:
    return Key(
        "b",
        "An SMR needs only a total of deaths, which is why it is used for small places.",
        {
            "That is fairer, but one death among two patients would make a huge box.": "a",
            "Those would mostly tell you which hospitals have the oldest patients.": "c",
        },
    )
