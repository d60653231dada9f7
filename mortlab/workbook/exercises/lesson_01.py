"""The life table."""

import numpy as np

from mortlab import datasets, life_table
from mortlab.workbook.exercises import Key


def village_rate() -> Key:
    people, deaths, width, ax = 200, 40, 5, 2.4
    survivors_years = width * (people - deaths)
    return Key(
        deaths / (survivors_years + ax * deaths),
        "Deaths over person-years.",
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
        },
        atol=0.0005,
    )


def life_expectancy() -> Key:
    printed = datasets.load("mexico/life_tables", year=1960, sex="male")
    table = life_table(printed[["age", "lx", "ax"]])
    lx, ax, width, Lx, Tx = (table[name].to_numpy() for name in ("lx", "ax", "width", "Lx", "Tx"))
    return Key(
        Tx / lx,
        "You can now finish any table from its survivors.",
        {
            "That is T. Share it among the survivors.": Tx,
            "Divide by the survivors at each age, not by the radix.": Tx / lx[0],
            "That counts one group's years. Add those of all later groups.": Lx / lx,
            "That adds the years already lived. Accumulate from the oldest age.": (
                np.cumsum(Lx) / lx
            ),
        },
        rtol=1e-6,
        arguments=(lx.copy(), ax.copy(), width.copy()),
    )


def find_the_slip() -> Key:
    age = 30
    lx = datasets.load("mexico/life_tables", year=1940, sex="total").set_index("age")["lx"]
    deaths = lx[age] - lx[age + 5]
    return Key(
        (age, deaths),
        "Two columns that must agree are worth more than either alone.",
        {
            "The place is right, but that is the scanned value. What should it be?": (age, 2402),
            "The deaths are right. Name the group by the age where it starts.": (age + 5, deaths),
        },
        rtol=0,
        atol=0.5,
    )
