"""From rates to probabilities."""

import numpy as np

from mortlab import datasets, rate_to_probability
from mortlab.tables.conversion import probability
from mortlab.workbook.exercises import Key


def breaking_rate() -> Key:
    width = 10
    return Key(
        2 / width,
        "People in their late eighties die at about that rate, so the failure is a real one.",
        {
            "That is the limit for five-year groups. These are wider.": 2 / 5,
            "There n m is 1, but q is only 2/3. Keep the denominator.": 1 / width,
        },
    )


def hidden_a() -> Key:
    mx, width = np.array([0.02, 0.1, 0.25]), np.array([1.0, 5.0, 10.0])
    ax = np.array([0.2, 2.6, 3.1])
    return Key(
        ax,
        "Now any rule can be made to confess its guess.",
        {
            "That is n - a, the years lost. Check the signs.": width - ax,
            "That is a as a share of the width. Give it in years.": ax / width,
            "That is the midpoint guess. Use q to find the real one.": width / 2,
        },
        arguments=(mx, width, probability(mx, width, ax)),
    )


def mexican_constant() -> Key:
    mx = datasets.load("mexico/life_tables", year=1980, sex="male").set_index("age")["mx"]
    slope = np.log(mx[75] / mx[50]) / 25
    return Key(
        slope / 12,
        "A little below the constant for the United States.",
        {
            "That is the slope k. One more step gives the constant.": slope,
            "Use the natural logarithm, not base 10.": slope / 12 / np.log(10),
            "That is the rise per age group. Find it per year of age.": slope * 5 / 12,
            "The two groups are 25 years apart, start to start.": slope * 25 / 30 / 12,
        },
        rtol=0.003,
    )


def mend_the_table() -> Key:
    cells = datasets.load("reed-merrell/printed/appendix", table="V", quantity="q", mx=0.387)
    right, after = rate_to_probability([0.387, 0.388], 5, method="reed-merrell")
    return Key(
        right,
        "You mended it without knowing the formula behind it.",
        {
            "That is the faulty value as scanned. What should it be?": cells["printed"][0],
            "That is the rate in the faulty row. Give its q.": cells["mx"][0],
            "That row is sound. Its sum fails only because of the row above.": after,
        },
        rtol=0,
        atol=2e-6,
    )
