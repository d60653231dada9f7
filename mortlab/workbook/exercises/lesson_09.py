"""Forecasting, and being marked."""

from functools import partial

import numpy as np

from mortlab import interpolation_weights
from mortlab.ages import Floats
from mortlab.studies import oaxaca
from mortlab.workbook.exercises.keys import Key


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
            "The idea is right, but only those who reach 5 live the missing year.": (
                table["ex"][0] + 1
            ),
        },
        rtol=0,
        atol=0.008,
    )


def random_walk() -> Key:
    def forecast(k: Floats, h: float, ddof: int = 1, extra: float = 0) -> tuple[float, float]:
        steps = np.diff(k)
        variance = steps.var(ddof=ddof) * (h + h**2 / (len(steps) + extra))
        return k[-1] + h * steps.mean(), variance**0.5

    return Key(
        forecast,
        "That is the whole of Lee and Carter's forecast.",
        {
            "The second number is the variance. Take its root.": (
                lambda k, h: np.power(forecast(k, h), [1, 2])
            ),
            "That leaves out the uncertainty in the drift.": partial(forecast, extra=np.inf),
            "J is the number of steps, one fewer than the values.": partial(forecast, extra=1),
            "The forecast is right. For the standard deviation, pass `ddof=1`.": (
                partial(forecast, ddof=0)
            ),
        },
        parts=["the forecast", "the standard deviation"],
        trials=[
            (np.array([3, 1.8, 1.5, -0.4, 0, -1.1, -1.8]), 10),
            (np.array([-2.0, 1, 1.5, 5]), 2),
        ],
    )
