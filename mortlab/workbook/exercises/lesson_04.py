"""Death rates in a growing population."""

import numpy as np
from scipy.integrate import quad

from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def rule_of_thumb() -> Key:
    """Retired."""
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
        "One census remembers how births were growing. The counts alone would say 3.4%.",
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
        "With no deaths and 3% growth it gives 0.99972, where the truth is 1. That is the straight "
        "line's fault, not yours: it kills 280 in a million, and it is why we need a cubic.",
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


def open_group() -> Prediction:
    def hazard(age: float) -> float:
        return float(0.002 + 0.00006 * 1.095**age)

    def rate(r: float, start: int, end: int) -> float:
        def people(age: float) -> float:
            return float(np.exp(-(r + 0.002) * age - 0.00006 * 1.095**age / np.log(1.095)))

        deaths = quad(lambda age: people(age) * hazard(age), start, end)[0]
        return float(deaths / quad(people, start, end)[0])

    closed, last = (1 - rate(0.03, *ages) / rate(0, *ages) for ages in [(70, 75), (85, 130)])
    return Prediction(
        f"At 3% growth, the rate at 70–74 comes out {closed:.1%} too low. By what percentage is it "
        "too low in the open group, 85 and over?",
        round(100 * last, 1),
        f"""About {last / closed:.0f} times as much. The open group is spread over some twenty
        years of age, so the same tilt moves its mean age much further. Choose it in the figure,
        and compare the days in the title. Remember this group: the method that follows
        cannot reach it.""",
        unit="%",
    )


def last_tank() -> Key:
    people, rate, r = 10_000, 0.20, 0.028
    return Key(
        (rate + r) * people,
        "Birthdays, counted from deaths and growth. This is how a register can be checked.",
        {
            "Those only replace the dead. The level is rising too.": rate * people,
            "The level rises, so more must enter than die.": (rate - r) * people,
        },
    )


def largest_bias() -> Key:
    return Key(
        "b",
        "The shift goes as r times the width squared. Narrow groups are the simplest cure.",
        {
            "Growth is three times as fast as in b, but how does the width enter?": "a",
            "One year of age leaves almost no room for a tilt to move the mean.": "c",
        },
    )
