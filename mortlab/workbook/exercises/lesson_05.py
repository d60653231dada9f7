"""The area under four points."""

import numpy as np

from mortlab import datasets, integration_weights
from mortlab.ages import Floats
from mortlab.workbook.exercises.keys import Key

NODES = np.array([-5, 0, 5, 10])


def _weights(nodes: object, end: int) -> Floats:
    return np.array(integration_weights(np.asarray(nodes), 0, end), dtype=float)


def person_years() -> Key:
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
    def area(s: float) -> float:
        return float((1 - np.exp(-5 * s)) / s)

    return Key(
        lambda s: area(s) - _weights(NODES, 5) @ np.exp(-s * NODES),
        "Small, but always of the same sign.",
        {
            "That is the estimate from equation (5). Compute the two areas themselves.": (
                lambda s: 11 / 720 * 5**5 * s**4
            ),
            "That is the trapezoid's error.": lambda s: area(s) - 2.5 * (1 + np.exp(-5 * s)),
        },
        trials=[(0.05,), (0.3,)],
    )
