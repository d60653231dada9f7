"""Death rates in a growing population."""

import numpy as np

from mortlab.workbook.exercises import Key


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
    rate, r = 0.02, 0.03
    ratio = (1 - 2.5 * (rate + r)) / (1 + 2.5 * (rate + r))
    return Key(
        np.exp(5 * r) * ratio,
        "Now try trapezoid_survival(0, 0.03), which ought to be 1.",
        {
            "The factor exp(5 r) in front of equation (5) is missing.": ratio,
            "That is q. The question asks for the survival p.": 1 - np.exp(5 * r) * ratio,
            "That is the midpoint rule, with no growth in it.": (1 - 2.5 * rate) / (1 + 2.5 * rate),
        },
        rtol=1e-7,
        arguments=(rate, r),
    )
