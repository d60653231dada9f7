"""One index, and a fan of futures. Its "09-random-walk" is in `lesson_09`."""

import numpy as np
from scipy import stats

from mortlab import datasets
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def _percent_caught(half_width: float, seen: int, ahead: int) -> float:
    """By a band of so many measured sigmas. The miss, over its own spread, is Student's t."""
    spread = np.sqrt(ahead + ahead**2 / seen)
    return 100 * float(1 - 2 * stats.t.sf(half_width / spread, seen - 1))


def fastest_fall() -> Prediction:
    men = datasets.load("mexico/life_tables", sex="male").set_index(["year", "age"])["mx"]
    fall = 1 - men[1980] / men[1940]
    groups = {0: "Infants", 1: "Ages 1–4", 20: "Ages 20–24", 70: "Ages 70–74"}
    return Prediction(
        "From 1940 to 1980, Mexican men's death rates fell at every age. Where did they fall by "
        "the largest *percentage*?",
        groups[fall[list(groups)].idxmax()],
        f"""The fall was {fall[1]:.0%} at ages 1–4, {fall[0]:.0%} for infants, {fall[20]:.0%} at
        20–24 and {fall[70]:.0%} at 70–74. A forecast must let each age move at its own pace.""",
        list(groups.values()),
    )


def coverage() -> Prediction:
    return Prediction(
        "Suppose that the model is perfectly true. Many forecasters each see four steps, measure "
        "the drift and $\\sigma$, and draw this “95%” band three steps ahead. What percentage of "
        "them catch the outcome?",
        round(_percent_caught(1.96 * np.sqrt(3), seen=4, ahead=3), 1),
        """Nearly one in four is caught out, where one in twenty was promised. The band allows for
        the future's luck, and forgets that the past was luck too.""",
        unit="%",
    )


def longer_memory() -> Key:
    caught = _percent_caught(1.96 * np.sqrt(30), seen=30, ahead=30)
    return Key(
        caught,
        "Look as far ahead as you can see back, and the unknown drift is half of the variance.",
        {
            "That band knows the true drift, or allows for it. This one does neither.": (
                _percent_caught(1.96 * np.sqrt(60), seen=30, ahead=30)
            ),
            "That is with four steps seen and three to come.": (
                _percent_caught(1.96 * np.sqrt(3), seen=4, ahead=3)
            ),
        },
        rtol=0,
        atol=1.5,
    )


def bad_year() -> Key:
    return Key(
        "c",
        "The steps add up to the last value less the first, so two years alone set the drift.",
        {
            "The drift averages the steps' sizes, and two large ones undo all the rest.": "a",
            "A random walk never returns to its old path. It goes on from where it is.": "b",
        },
    )


def smudged() -> Key:
    response = np.log(120 / 60) / np.log(36 / 9)
    return Key(
        60 / (9 / 1) ** response,
        "Given one age's rate, the model leaves the others no freedom, whatever the dates.",
        {
            "The old fall half as far on a log scale. That is a square root, not a half.": 60 / 4.5,
            "That repeats the first step. The children show that k fell further this time.": 30,
            "That gives the old the children's b. They respond less.": 60 / 9,
            "That supposes a steady pace. The children's rate tells you how far k fell.": (
                60 / 2**1.5
            ),
        },
        atol=0.05,
    )
