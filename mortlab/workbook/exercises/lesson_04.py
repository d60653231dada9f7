"""Death rates in a growing population."""

import numpy as np

from mortlab.workbook.exercises.keys import Key


def rule_of_thumb() -> Key:
    r, k, n = 0.03, 0.09, 10
    return Key(
        k * r * n**2 / 12,
        "The bias grows with the square of the width.",
        {
            "That is for five-year groups. These are ten years wide.": k * r * 25 / 12,
            "The width is squared.": k * r * n / 12,
        },
        rtol=0.005,
    )


def growth_from_a_census() -> Key:
    counts, integrals = 120_000 / 85_000, 4.21 / 4.02
    return Key(
        np.log(counts / integrals) / 10,
        "One census remembers how births were growing.",
        {
            "That counts deaths as growth. Divide each count by its I.": np.log(counts) / 10,
            "Divide each count by its I; do not multiply.": np.log(counts * integrals) / 10,
            "The two groups are ten years apart.": np.log(counts / integrals) / 5,
        },
        atol=0.00005,
    )


def trapezoid() -> Key:
    def survival(rate: float, r: float, below: float = 1) -> float:
        return float(np.exp(5 * r) * (1 - 2.5 * (rate + r)) / (1 + 2.5 * (rate + r) * below))

    return Key(
        survival,
        "Now try it with no deaths and 3% growth. The truth is 1; yours will fall a little short, "
        "and that is the straight line's fault, not yours.",
        {
            "The factor exp(5 r) in front of equation (5) is missing.": (
                lambda rate, r: survival(rate, r) / np.exp(5 * r)
            ),
            "That is q. The question asks for the survival p.": lambda *given: 1 - survival(*given),
            "That is the midpoint rule, with no growth in it.": lambda rate, r: survival(rate, 0),
            "In the denominator, exp(-5 r) cancels against the exp(5 r) in front.": (
                lambda rate, r: survival(rate, r, np.exp(-5 * r))
            ),
            "In the denominator, exp(5 r) cancels against the exp(-5 r) in the trapezoid.": (
                lambda rate, r: survival(rate, r, np.exp(5 * r))
            ),
        },
        rtol=1e-7,
        trials=[(0.02, 0.03), (0.11, -0.01), (0.0, 0.02)],
    )
