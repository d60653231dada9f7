"""The life table."""

import numpy as np

from mortlab import datasets, life_table
from mortlab.ages import Floats
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def village_rate() -> Key:
    people, deaths, width, ax = 200, 40, 5, 2.4
    survivors_years = width * (people - deaths)
    return Key(
        deaths / (survivors_years + ax * deaths),
        "Deaths over person-years. The probability, 0.2, is over four times as large.",
        {
            "That is the probability, not the rate. Divide by the years lived.": deaths / people,
            "That gives all 200 people five years, but some died sooner.": deaths / people / width,
            "Those who died lived some years too. Count them in.": deaths / survivors_years,
            "Those who died lived 2.4 years each, not 2.5.": (
                deaths / (survivors_years + width / 2 * deaths)
            ),
        },
        atol=0.00002,
    )


def working_life() -> Key:
    men = datasets.load("mexico/life_tables", year=1980, sex="male").set_index("age")
    lx = men["lx"]
    return Key(
        1 - lx[65] / lx[20],
        "Any stretch of ages can be treated as one wide group.",
        {
            "That is his chance of surviving to 65.": lx[65] / lx[20],
            "That is a newborn's chance of dying at those ages. He is already 20.": (
                (lx[20] - lx[65]) / lx[0]
            ),
            "That counts deaths in childhood, which he has escaped.": 1 - lx[65] / lx[0],
            "Probabilities of dying do not add: each applies to fewer survivors.": (
                men["qx"].loc[20:60].sum()
            ),
            "That runs to 70. `.loc[20:65]` includes the group that starts at 65.": (
                1 - lx[70] / lx[20]
            ),
            "No rows were picked. `[20:65]` counts positions; for ages, use `.loc`.": 0,
        },
        atol=0.0005,
    )


def life_expectancy() -> Key:
    def years(lx: Floats, ax: Floats, width: Floats, whole: slice = np.s_[1:]) -> Floats:
        return np.append(width[:-1] * lx[whole], 0) + ax * (lx - np.append(lx[1:], 0))

    def to_come(lived: Floats) -> Floats:
        return lived[::-1].cumsum()[::-1]

    printed = datasets.load("mexico/life_tables", year=1960, sex="male")
    return Key(
        lambda lx, ax, width: to_come(years(lx, ax, width)) / lx,
        "You can now finish any table from its survivors. The radix cancels at the end.",
        {
            "That is T. Share it among the survivors.": lambda *given: to_come(years(*given)),
            "Divide by the survivors at each age, not by the radix.": (
                lambda lx, *rest: to_come(years(lx, *rest)) / lx[0]
            ),
            "That counts one group's years. Add those of all later groups.": (
                lambda lx, *rest: years(lx, *rest) / lx
            ),
            "That adds the years already lived. Accumulate from the oldest age.": (
                lambda lx, *rest: years(lx, *rest).cumsum() / lx
            ),
            "Your T is still upside down. Reverse it again after `cumsum`.": (
                lambda lx, *rest: years(lx, *rest)[::-1].cumsum() / lx
            ),
            "Only those alive at the end of a group live its whole width: use `lx[1:]`.": (
                lambda lx, ax, width: to_come(years(lx, ax, width, np.s_[:-1])) / lx
            ),
        },
        rtol=1e-6,
        trials=[
            (np.array([90.0, 70, 30]), np.array([3.0, 22, 8]), np.array([10, 40, np.nan])),
            tuple(printed[name].to_numpy(float) for name in ("lx", "ax", "width")),
        ],
    )


def find_the_slip() -> Key:
    """Retired."""
    age = 30
    lx = datasets.load("mexico/life_tables", year=1940, sex="total").set_index("age")["lx"]
    deaths = lx[age] - lx[age + 5]
    return Key(
        (age, deaths),
        "Two columns that must agree are worth more than either alone.",
        {
            "The place is right, but that is the scanned value. What should it be?": (age, 2402),
            "The deaths are right. Name the group by the age where it starts.": (age + 5, deaths),
            "The deaths are right, but that is the row's number. Give its age.": (
                lx.index.get_loc(age),
                deaths,
            ),
        },
        parts=["the age", "the number of deaths"],
        rtol=0,
        atol=0.5,
    )


def grown_women() -> Prediction:
    ex = datasets.load("mexico/life_tables", year=1940, sex="female").set_index("age")["ex"]
    return Prediction(
        "Life expectancy at birth was 42. Take a woman who had reached 20. Under the same rates, "
        "at what age would she die, on average?",
        round(20 + ex[20]),
        f"""And a woman of 40 could expect to reach {40 + ex[40]:.0f}. Much of what dragged the
        average down to 42 was over before these women grew up. By the middle of this lesson you
        will be able to point at it.""",
        unit="years",
    )


def second_best() -> Prediction:
    risks = datasets.load("mexico/life_tables", year=1980, sex="female")[["age", "qx", "ax"]]

    def gain(age: int) -> float:
        halved = risks.assign(qx=risks["qx"].mask(risks["age"] == age, risks["qx"] / 2))
        return float(life_table(halved)["ex"][0] - life_table(risks)["ex"][0])

    gains = {f"Ages {age}–{age // 5 * 5 + 4}": gain(age) for age in (1, 20, 50, 70)}
    return Prediction(
        "In 1980, infancy is still the best choice. Which of these would then add the most?",
        max(gains, key=gains.__getitem__),
        f"""Halving the risk at 70–74 adds {gains["Ages 70–74"]:.2f} years, against
        {gains["Ages 1–4"]:.2f} at 1–4. A child who is saved still gains far more years. But by
        1980 few children were left to save, and most women lived long enough to meet the risks of
        70. Switch the figure to 1980, and compare the two strips.""",
        list(gains),
    )


def by_geometry() -> Key:
    alive, rectangle, triangle = 0.8, 0.8 * 40, 0.8 * 50 / 2
    e0 = rectangle + triangle
    return Key(
        (e0, triangle / alive),
        "Two areas and no table. Those who survive their first day die at 65, on average.",
        {
            "The first is right. Share the area after 40 among those alive at 40.": (e0, triangle),
            "The first is right. The second should be the years left, not the age at death.": (
                e0,
                40 + triangle / alive,
            ),
            "That leaves out the babies who die. They count among those born.": (
                e0 / alive,
                triangle / alive,
            ),
        },
        parts=["life expectancy at birth", "life expectancy at 40"],
    )


def planner() -> Key:
    ex = datasets.load("mexico/life_tables", sex="female", age=65).set_index("year")["ex"]
    return Key(
        "b",
        f"It rose by {ex[1980] - ex[1940]:.1f} years. The bill rose far more, because over twice "
        "as many women reach 65.",
        {
            "Life expectancy at birth shares out the whole area. A pension is paid on a part.": "a",
            "Children who are saved grow up to draw pensions, and old age grew longer too.": "c",
        },
    )
