"""About fifty."""

import numpy as np

from mortlab import datasets
from mortlab.census.smoothing import SIXTEENTHS
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def share_rounding() -> Key:
    whipple = 170.4
    return Key(
        (whipple - 100) / 400,
        "About one woman in six was rounding, if rounding to the nearest five is all that goes on.",
        {
            "That is the share on multiples of 5. Some of them really are that age.": whipple / 500,
            "That is the surplus on multiples of 5. A fifth of the rounders were there already.": (
                (whipple - 100) / 500
            ),
            "That is the spike's excess, which is fed by four other ages.": whipple / 100 - 1,
        },
        atol=0.0005,
    )


def wave() -> Key:
    left = SIXTEENTHS @ np.array([-1, 0, 1, 0, -1])
    return Key(
        left,
        "The longer the wave, the more survives.",
        {
            "That is for a lone dent. Here the groups two away depart as well.": SIXTEENTHS[2],
            "That is the fraction removed.": 1 - left,
            "The outer weights and the outer departures are both negative.": left - 4 / 16,
        },
    )


def jalisco() -> Key:
    where, age = {"state": "jalisco", "sex": "male", "year": 1980}, 45
    counts = datasets.load("four-states/census", **where).set_index("age")["population"]
    by_digit = datasets.load("four-states/digit_sums", **where)["age_10_plus"].sum()
    return Key(
        (age, counts[age] + by_digit - counts.loc[10:].sum()),
        "Two tabulations of the same people must agree.",
        {
            "That is the group, as printed. How many are missing from it?": (age, counts[age]),
            "The group is right, but that is its neighbours' mean. Now use the digit sums.": (
                age,
                (counts[age - 5] + counts[age + 5]) / 2,
            ),
            "The group is right. But `[10:]` starts at row 10; for age 10, write `.loc[10:]`.": (
                age,
                counts[age] + by_digit - counts.iloc[10:].sum(),
            ),
        },
        parts=["the age", "the count"],
        rtol=0,
        atol=0.5,
    )


def one_in_ten() -> Prediction:
    share = 0.1
    return Prediction(
        "One adult in ten rounds her age to the nearest multiple of 5. By what percentage will the "
        "bar at 40 stand above the bars beside it?",
        round(100 * ((1 + 4 * share) / (1 - share) - 1)),
        """Age 40 collects a tenth from each of four neighbours, so it grows to 1.4 times its true
        size while they shrink to 0.9. A few rounders make a tall spike.""",
        unit="%",
    )


def real_dent() -> Prediction:
    return Prediction(
        "Suppose that one generation really is small, having been born in a revolution. What "
        "percentage of that true dent will be left after the 1/16 formula?",
        100 * float(SIXTEENTHS[2]),
        """The group's own weight is 10/16. The other 6/16 of the dent are taken for error, and
        handed to its neighbours. Choose the small generation in the figure to see it.""",
        unit="%",
    )


def clean_bill() -> Key:
    return Key(
        "b",
        "An undercount spread over twenty ages has no rhythm, so the indices cancel it.",
        {
            "That would lift Whipple's index to 140.": "a",
            "They see only what repeats every five or ten years. Does an undercount?": "c",
        },
    )
