"""From five years to one."""

import numpy as np

from mortlab import complete_table, datasets, lagrange_interpolate
from mortlab.studies import mexico
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def misread_weight() -> Key:
    """Retired."""
    scanned = datasets.load("mexico/printed/beers_coefficients", status="scan_error")
    cell = scanned.merge(datasets.load("constants/beers_ordinary")).iloc[0]
    row, column = cell["offset"], cell["group"]
    return Key(
        (row, column, cell["coefficient"]),
        "Two sums cross at the faulty cell.",
        {
            "That is the cell, as scanned. What should it hold?": (row, column, cell["value"]),
            "The columns are labelled from 1.": (row, column - 1, cell["coefficient"]),
            "That is the cell, but the repair goes the wrong way.": (
                row,
                column,
                2 * cell["value"] - cell["coefficient"],
            ),
        },
        parts=["the row", "the column", "the value"],
        rtol=0,
        atol=0.00005,
    )


def constant_hazard() -> Key:
    return Key(
        lambda start, end: np.geomspace(start, end, 6),
        "Survivors never rise, but the probabilities of dying make a staircase.",
        {
            "Those are equal numbers of deaths, not equal risks.": (
                lambda start, end: np.linspace(start, end, 6)
            ),
            "Include both ends: there are six birthdays.": (
                lambda start, end: np.geomspace(start, end, 6)[:-1]
            ),
        },
        trials=[(50_000.0, 30_000.0), (9000.0, 1000.0)],
    )


def open_group() -> Key:
    table = complete_table(mexico.abridged_table(1985, "male"))
    discount = 1 / 1.04
    payments = (table["lx"] * discount ** table["age"])[62:].to_numpy() / discount**62

    def price(e80: float) -> float:
        tail = payments[-1] / (1 - discount * np.exp(-1 / e80))  # a geometric series
        return float(payments[:-1].sum() + tail) / table["lx"][62]

    before, after = price(table["ex"][80]), price(table["ex"][80] + 1)
    return Key(
        100 * (after / before - 1),
        "That much hangs on one doubtful number, in the table's last row.",
        {"That is the rise in pesos. Give it as a percentage of the price.": after - before},
        atol=0.006,
    )


def column_sums() -> Key:
    return Key(
        "b",
        "Each group keeps its own total. Its neighbours only move people about within it.",
        {
            "That is what the rows' sums of 0.2 ensure: a level series stays level.": "a",
            "Nothing ensures that. Some weights are negative, so a count can go below 0.": "c",
        },
    )


def neighbours() -> Prediction:
    choices = [
        "They stay level, at 20 a year",
        "They all rise a little above 20",
        "Some rise above 20, and others dip below it",
    ]
    return Prediction(
        "Every five-year group has 100 people, except one in the middle that has 300. We split "
        "them all smoothly. What happens to the single years in the groups *next* to the tall one?",
        choices[2],
        """To be smooth, the curve must start climbing before it reaches the tall group. But the
        neighbour still has only 100 people, so its other years must dip to pay for that.""",
        choices,
    )


def true_start() -> Prediction:
    choices = [
        "It disappears",
        "It is smaller, and dies away by the age of 20 or so",
        "It is smaller, and lasts to age 80",
    ]
    return Prediction(
        "Skip the troublesome first year. Start equation (2) at age 1, from the right number of "
        "survivors. What becomes of the zigzag?",
        choices[2],
        """The teeth shrink to about a sixth of their size, and then stay that size for life. The
        first year was the largest source of error, but the real fault is that this equation never
        forgets one.""",
        choices,
    )


def ten_year_groups() -> Key:
    ages, groups = [20, 30, 40, 50], [900, 600, 500]
    running = np.cumsum([0, *groups])
    at_35 = float(lagrange_interpolate(ages, running, 35))
    return Key(
        (at_35 - running[1], running[2] - at_35),
        "The running total does not care how wide the groups are, or whether they are equal.",
        {
            "Those are plain halves, as from straight lines between the dots.": (300, 300),
            "Those are running totals. Take their differences.": (at_35, running[2]),
        },
        parts=["the people aged 30-34", "the people aged 35-39"],
    )


def barracks() -> Key:
    return Key(
        "b",
        "A smooth split dips on each side of a tall group. Only a count by single years can tell.",
        {
            "The totals are kept, but all the detail within a group comes from the formula.": "a",
            "Sprague's panels ripple in the same way, so their agreement would prove nothing.": "c",
        },
    )
