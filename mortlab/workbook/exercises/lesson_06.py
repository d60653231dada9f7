"""Makeham's curve."""

import numpy as np

from mortlab import DataError, datasets, fit_makeham
from mortlab.workbook.exercises import Key


def doubling_time() -> Key:
    women = datasets.load("mexico/life_tables", year=1980, sex="female", age=range(25, 85, 5))
    d = fit_makeham(women["lx"]).d
    return Key(
        5 * np.log(2) / np.log(d),
        "The pace of ageing, from four sums.",
        {
            "That is in five-year steps. Give it in years.": np.log(2) / np.log(d),
            "That is c, the factor for one year. How many years make a factor of 2?": d**0.2,
        },
        atol=0.005,
    )


def gompertz() -> Key:
    d, m = 1.5, 3
    return Key(
        d,
        "One differencing fewer, and much steadier.",
        {"That is d to the power m. Take the root.": d**m, "The ratio is upside down.": 1 / d},
        arguments=(1000 * 0.98 ** (d ** np.arange(3 * m)),),
    )


def fragile() -> Key:
    qx = datasets.load("puebla/quotients_as_typed", cause="enteritis")["qx"].to_numpy()
    deaths = datasets.load("puebla/deaths_by_cause_age_1967", cause="enteritis", age=35)["deaths"][
        0
    ]

    def fails(extra: int) -> bool:
        try:
            fit_makeham((qx * (1 + (np.arange(len(qx)) == 1) * extra / deaths)).cumsum())
        except DataError:
            return True
        return False

    extra = next(filter(fails, range(100)))
    return Key(
        extra,
        "One unlucky year would be enough.",
        {
            "That is the group's new total. How many were added?": deaths + extra,
            "With that many the fit still exists, just.": extra - 1,
        },
    )
