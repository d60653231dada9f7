"""From rates to probabilities."""

import numpy as np

from mortlab import datasets, rate_to_probability
from mortlab.ages import Floats
from mortlab.tables.conversion import probability
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def breaking_rate() -> Key:
    width = 10
    return Key(
        2 / width,
        "The limit is 2/n. People in their late eighties die at about that rate, so it matters.",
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
        "Try it with m = 0.001 and n = 5: `exponential` hides 2.5, and `bent` hides 2.7.",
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
        "More than a fifth below the constant for the United States. It hardly moves q.",
        {
            "That is the slope k. One more step gives the constant.": slope,
            "Use the natural logarithm, not base 10.": slope / 12 / np.log(10),
            "That is the rise per age group. Find it per year of age.": slope * 5 / 12,
            "The two groups are 25 years apart, start to start.": slope * 25 / 30 / 12,
        },
        rtol=0.003,
    )


def mend_the_table() -> Key:
    """Retired."""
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


def balance() -> Prediction:
    return Prediction(
        "Let the hazard grow by 10% a year, so that $k = 0.1$. How high must the hazard itself be, "
        "for the deaths to balance in the middle of the group?",
        "About 0.1",
        """The hazard gains a tenth of itself each year. At a hazard of 0.1, the survivors lose a
        tenth of themselves each year. Their product stays level, and a level plank balances in the
        middle. Set the second slider to 0.1 and see.""",
        ["As near to 0 as can be", "About 0.02", "About 0.1", "They never do"],
    )


def operation() -> Key:
    return Key(
        "a",
        "Both pulls go left, so deaths come early. For a given rate, early deaths are fewer.",
        {
            "Early deaths leave less area. At the same rate, is that more deaths or fewer?": "b",
            "They cancel only if the hazard rises. Here it falls, and pulls the same way.": "c",
        },
    )
