"""From five years to one."""

import numpy as np

from mortlab import complete_table, datasets
from mortlab.studies import mexico
from mortlab.workbook.exercises.keys import Key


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
        "Crude, but always sound.",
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
        "The last row of the table outweighs the method of splitting.",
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
