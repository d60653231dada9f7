"""Forecasting, and being marked."""

import numpy as np

from mortlab import interpolation_weights
from mortlab.studies import oaxaca
from mortlab.workbook.exercises import Key


def slip_grows() -> Key:
    slip = 0.09049 - 0.08946
    weights = np.array(interpolation_weights(range(1940, 1990, 10), 2010), dtype=float)
    return Key(
        weights[3] * slip,
        "The slip is magnified a hundredfold.",
        {
            "That is the slip in 1970. What weight does it carry in 2010?": slip,
            "That uses the weight of 1960.": weights[2] * slip,
        },
        atol=0.0005,
    )


def missing_year() -> Key:
    table = oaxaca.scenario_table("medium", "male").set_index("age")
    years = 2.5 * (table["lx"][5] + table["lx"][10]) / 100_000
    return Key(
        table["ex"][0] + years - table["Lx"][5] / 100_000,
        "A whole year had gone missing.",
        {
            "That is the table as printed. One group is too narrow.": table["ex"][0],
            "Take the faulty value out before you put the right one in.": table["ex"][0] + years,
        },
        rtol=0,
        atol=0.008,
    )


def random_walk() -> Key:
    steps, h = np.array([-1.2, -0.3, -1.9, 0.4, -1.1, -0.7]), 10
    k = np.append(3, 3 + steps.cumsum())
    centre, variance = k[-1] + h * steps.mean(), steps.var(ddof=1)
    spread = variance * (h + h**2 / len(steps))
    return Key(
        (centre, spread**0.5),
        "That is the whole of Lee and Carter's forecast.",
        {
            "The second number is the variance. Take its root.": (centre, spread),
            "That leaves out the uncertainty in the drift.": (centre, (variance * h) ** 0.5),
            "T is the number of steps, one fewer than the values.": (
                centre,
                (variance * (h + h**2 / len(k))) ** 0.5,
            ),
        },
        arguments=(k, h),
    )
