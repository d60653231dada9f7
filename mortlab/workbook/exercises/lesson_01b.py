"""Time and risk."""

import numpy as np

from mortlab import datasets
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def born_in_1940() -> Prediction:
    women = datasets.load("mexico/life_tables", sex="female").query("age < 40")
    met = [
        np.interp(1940 + age + rows["width"].iloc[0] / 2, rows["year"], rows["qx"])
        for age, rows in women.groupby("age")
    ]
    return Prediction(
        "The table of 1940 says 55. Of every 100 girls born in 1940, about how many did reach 40?",
        round(100 * np.prod(1 - np.array(met))),
        """The table of 1940 marches its imaginary girls through the risks that women of 20 and 30
        faced *in 1940*. The real girls reached those ages in 1960 and 1970, in a much safer
        country. We shall estimate this figure ourselves, once we have a picture in which to draw
        both journeys.""",
    )


def area_of_one() -> Prediction:
    return Prediction(
        "By some age the area under the hazard reaches exactly 1. What share are still alive then?",
        f"{np.exp(-1):.0%}",
        """If every risk fell on the full starting number, an area of 1 would kill them all. But
        each risk falls only on those who are left, so it kills fewer. Slide to age 78.8 to see
        it, and then on to 90, where the area is well past 2.""",
        ["None", "37%", "50%", "63%"],
    )


def late_arrival() -> Key:
    birth = 1931
    return Key(
        (birth + 75 - 2005, 2010 - (birth + 75), birth + 80 - 2010),
        "These squares gain years and no death. Her death belongs to a fourth, at 80-84.",
        {
            "Her first year in the home, 2004, belongs to the period before.": (2, 4, 1),
            "She turns 80 before she dies, and then she is in the square above.": (1, 4, 2.5),
        },
        parts=[
            "the time at 70-74 in 2005-09",
            "the time at 75-79 in 2005-09",
            "the time at 75-79 in 2010-14",
        ],
    )


def two_guides() -> Key:
    area = 5 * 0.04 + 15 * 0.01
    return Key(
        [np.exp(-area)] * 2,
        "Equal areas, equal survival. But the colleague lives more years, as his risk comes later.",
        {
            "That is 1 less the area. Survival is exp of minus the area.": [1 - area] * 2,
            "That is the area itself. One more step gives the survival.": [area] * 2,
            "That is the chance of dying.": [1 - np.exp(-area)] * 2,
            "That treats each hazard as a yearly probability. Use equation (1).": (
                [0.96**5 * 0.99**15] * 2
            ),
        },
        rtol=0,
        atol=0.0006,
        parts=["the guide's chance", "the colleague's chance"],
    )


def hospital() -> Key:
    return Key(
        180 / 30,
        "A life expectancy from two head counts. It works only because nothing is changing.",
        {"That is the crude rate of leaving, per day. The stay is its inverse.": 30 / 180},
    )


def epidemic() -> Key:
    return Key(
        "b",
        "A period figure measures how bad a year was. It is nobody's forecast.",
        {
            "They would, if the epidemic came back in every year of their lives.": "a",
            "The table is right, for imaginary people who spend every age in that year.": "c",
        },
    )
