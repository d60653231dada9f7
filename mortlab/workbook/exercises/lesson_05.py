"""The area under four points."""

import numpy as np

from mortlab import datasets, integration_weights
from mortlab.ages import Floats
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction

NODES = np.array([-5, 0, 5, 10])


def _weights(nodes: object, end: int) -> Floats:
    return np.array(integration_weights(np.asarray(nodes), 0, end), dtype=float)


def person_years() -> Key:
    """Retired."""
    lx = datasets.load("mexico/life_tables", year=1980, sex="male", age=range(65, 85, 5))["lx"]
    return Key(
        _weights(NODES, 5) @ lx,
        "Compare it with men.Lx[70].",
        {
            "That is the trapezoid. Bring in the outer points.": 2.5 * (lx[1] + lx[2]),
            "The outer points have negative weights.": np.abs(_weights(NODES, 5)) @ lx,
        },
        rtol=0,
        atol=1,
    )


def edge_weights() -> Key:
    weights = _weights([0, 10, 20], 10)
    return Key(
        weights,
        "The point beyond the group again has a negative weight.",
        {
            "Those cover 0 to 20: Simpson's rule. Stop at 10.": _weights([0, 10, 20], 20),
            "Those are for a group one year wide. They should add up to 10.": weights / 10,
            "The order is reversed: start with the weight at t = 0.": weights[::-1],
            "`quad` returns a pair, the area and its error. Take `quad(...)[0]`.": (
                np.column_stack([weights, np.zeros(3)])
            ),
        },
        parts=[f"the weight at t = {t}" for t in (0, 10, 20)],
        atol=0.005,
    )


def exponential_error() -> Key:
    """Retired."""

    def area(s: float) -> float:
        return float((1 - np.exp(-5 * s)) / s)

    return Key(
        lambda s: area(s) - _weights(NODES, 5) @ np.exp(-s * NODES),
        "It is tiny, and always positive: the cubic always understates an exponential's area.",
        {
            "That is the estimate from equation (5). Compute the two areas themselves.": (
                lambda s: 11 / 720 * 5**5 * s**4
            ),
            "That is the trapezoid's error.": lambda s: area(s) - 2.5 * (1 + np.exp(-5 * s)),
        },
        trials=[(0.05,), (0.3,)],
    )


def raise_a_neighbour() -> Prediction:
    return Prediction(
        "Hold the dots at 70, 75 and 80 still, and *raise* the one at 65. What happens to the area "
        "under the curve between 70 and 75?",
        "It shrinks",
        """Lift the end of a springy ruler that is pinned at two places, and the part between the
        pins dips. More survivors at 65 mean that the curve arrives at 70 falling more steeply,
        and it carries on down. Try it with the slider. Any formula for this area must give the
        outer dots a *negative* weight.""",
        ["It grows", "It stays the same", "It shrinks"],
    )


def no_correction() -> Key:
    lx = datasets.load("mexico/life_tables", year=1980, sex="male").set_index("age")["lx"]
    return Key(
        lx[70] + lx[75] - lx[80],
        "The neighbours' deaths are equal. The curve bulges in one half, and sags in the other.",
        {
            "That puts 65 in line with 70 and 75, but the dot at 80 still bends the curve.": (
                2 * lx[70] - lx[75]
            ),
            "Those are the deaths needed at 65-69. How many start that group?": lx[75] - lx[80],
        },
        rtol=0,
        atol=1,
    )


def after_a_war() -> Key:
    return Key(
        "b",
        "The neighbours help only if the curve is smooth all the way to them.",
        {
            "The rule also uses the dot at 20, and the war lies between it and the next.": "a",
            "The dot at 20 stands high above the others. What did raising an outer dot do?": "c",
        },
    )


def slope_weights() -> Key:
    weights = np.array([1, -27, 27, -1]) / 120
    return Key(
        weights,
        "A height, an area or a slope: measure the four switches once, and you have its rule.",
        {
            "Those give the deaths. The slope of the survivors has the other sign.": -weights,
            "Those are the switches' heights at 2.5, not slopes.": np.array([-1, 9, 9, -1]) / 16,
            "That is the straight line's slope. The outer dots count too.": (0, -0.2, 0.2, 0),
            "Those are for nodes one year apart. Ours are five apart.": 5 * weights,
        },
        parts=[f"the weight at t = {t}" for t in NODES],
        rtol=0,
        atol=0.00006,
    )
