"""From rates to probabilities."""

import numpy as np

from mortlab import datasets, rate_to_probability
from mortlab.ages import Floats
from mortlab.tables.conversion import probability
from mortlab.workbook.exercises.keys import Key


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
    def trial(mx: list[float], width: list[float], ax: list[float]) -> tuple[Floats, ...]:
        m, n = np.array(mx), np.array(width)
        return m, n, probability(m, n, np.array(ax))

    return Key(
        lambda m, n, q: n + 1 / m - n / q,
        "Now any rule can be made to confess its guess.",
        {
            "That is n - a, the years lost. Check the signs.": lambda m, n, q: n / q - 1 / m,
            "The terms 1/m and n/q have each other's signs.": lambda m, n, q: n - 1 / m + n / q,
            "That is a as a share of the width. Give it in years.": (
                lambda m, n, q: 1 + 1 / (n * m) - 1 / q
            ),
            "That is the midpoint guess. Use q to find the real one.": lambda m, n, q: n / 2,
        },
        trials=[
            trial([0.02, 0.1, 0.25], [1.0, 5.0, 10.0], [0.2, 2.6, 3.1]),
            trial([0.004, 0.5], [4.0, 2.0], [1.5, 0.8]),
        ],
    )


def mexican_constant() -> Key:
    mx = datasets.load("mexico/life_tables", year=1980, sex="male").set_index("age")["mx"]
    slope = np.log(mx[75] / mx[50]) / 25
    return Key(
        slope / 12,
        "More than a fifth below the constant for the United States.",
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
