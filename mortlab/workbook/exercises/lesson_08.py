"""A life table in two numbers."""

import numpy as np
from scipy.optimize import brentq

from mortlab import brass_table, inverse_logit, life_table, logit
from mortlab.studies.mexico.parameters import standard
from mortlab.workbook.exercises.keys import Key


def line_to_life() -> Key:
    line = 0.3 + 0.9 * logit(0.8)
    return Key(
        inverse_logit(line),
        "Into logits, along the line, and back.",
        {
            "That is the new logit. Turn it back into a share.": line,
            "That is the share who have died.": 1 - inverse_logit(line),
            "The way back needs the factor 2 in the exponent.": inverse_logit(line / 2),
            "That uses the ordinary logit. Brass's has a half in front.": (
                inverse_logit(0.3 / 2 + 0.9 * logit(0.8))
            ),
        },
        atol=0.0003,
    )


def one_number() -> Key:
    men = standard("male")
    alpha = logit(0.85) - logit(men.set_index("age")["lx"][[5, 1, 20, 25]] / 100_000)
    survivors = np.append(1, inverse_logit(alpha[0] + logit(men["lx"][1:] / 100_000)))
    by_hand = life_table(men[["age", "ax"]].assign(lx=survivors))["ex"][0]

    def e0(level: float) -> float:
        return float(brass_table(men, level, 1)["ex"][0])

    return Key(
        e0(alpha[0]),
        "One measurement, and a whole table.",
        {
            "That is alpha. Now build the table.": alpha[0],
            "Fewer children survive than in the standard, so alpha is positive.": e0(-alpha[0]),
            "That compares with the standard at age 1, not 5.": e0(alpha[1]),
            "Row 5 of `lx` is age 20. Pick age 5 by its label.": e0(alpha[2]),
            "Position 5 of the logits is age 25. Pick age 5 by its label.": e0(alpha[3]),
        },
        also_right={
            "You kept the standard's `ax`. `ml.brass_table` closes the table its own way, and "
            "differs by a few weeks.": by_hand
        },
        rtol=0,
        atol=0.02,
    )


def same_expectancy() -> Key:
    men = standard("male")

    def restoring(alpha: float) -> float:
        return float(brentq(lambda b: brass_table(men, alpha, b)["ex"][0] - men["ex"][0], 0.5, 2))

    return Key(
        restoring(0.1),
        "One life expectancy, and two quite different lives.",
        {"That goes with an alpha of -0.1. A worse table has a positive alpha.": restoring(-0.1)},
        rtol=0,
        atol=0.0055,
    )
