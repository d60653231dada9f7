"""What people died of in Puebla."""

import numpy as np

from mortlab import datasets
from mortlab.workbook.exercises.keys import Key


def crude_rate() -> Key:
    row = datasets.load("puebla/deaths_by_cause_year", cause="pneumonia", year=1968).iloc[0]
    share = row["deaths"] / datasets.load("puebla/total_deaths_year", year=1968)["deaths"][0]
    rate = row["rate_per_10000"] / 10
    return Key(
        rate / share,
        "A rate and a share together hold the total.",
        {
            "That is per 10,000. The question asks for it per 1,000.": 10 * rate / share,
            "All causes must exceed one cause. Divide by the share.": rate * share,
            "That is pneumonia's own rate.": rate,
            "Mind the units: the rate is per 10,000, and the share is a percentage.": (
                10 * rate / (100 * share)
            ),
        },
        atol=0.04,
    )


def hidden_pneumonia() -> Key:
    rate = datasets.load("puebla/state_rates_1968", state="Oaxaca", cause="pneumonia")
    state = datasets.load("puebla/state_ill_defined_1968", state="Oaxaca").iloc[0]
    recorded, unknown = (
        rate["rate_per_10000"][0],
        state["ill_defined_deaths"] / state["total_deaths"],
    )
    return Key(
        recorded / (1 - unknown),
        "More than half as much again as was recorded.",
        {
            "The ill-defined share is of all deaths, not of the well-defined ones.": (
                recorded * (1 + unknown)
            ),
            "The true rate must be above the recorded one.": recorded * (1 - unknown),
            "Divide by the share that was diagnosed, not the share that was not.": (
                recorded / unknown
            ),
            "A rate cannot be negative. `ill_defined` is a percentage: divide it by 100.": (
                recorded / (1 - 100 * unknown)
            ),
        },
        atol=0.05,
    )


def population_at() -> Key:
    return Key(
        lambda p0, p1, span, t: p0 * (p1 / p0) ** (t / span),
        "It works backwards too, with a negative t.",
        {
            "That is a straight line. Use steady exponential growth.": (
                lambda p0, p1, span, t: p0 + (p1 - p0) * t / span
            ),
            "That r is a continuous rate: use exp(r t), not (1 + r)**t.": (
                lambda p0, p1, span, t: p0 * (1 + np.log(p1 / p0) / span) ** t
            ),
            "Start from the first census.": lambda p0, p1, span, t: p1 * (p1 / p0) ** (t / span),
        },
        rtol=1e-9,
        atol=0.5,  # whole people will do
        trials=[
            (np.array([10_000.0, 5000.0]), np.array([18_000.0, 4000.0]), 9.5, 7.0),
            (np.array([70_000.0]), np.array([91_000.0]), 5.0, -2.0),
        ],
    )


def births() -> Key:
    row = datasets.load("puebla/printed/observed_rates", cause="pneumonia", age=0).iloc[0]
    deaths = datasets.load("puebla/deaths_by_cause_age_1967", cause="pneumonia", age=0)["deaths"][0]
    return Key(
        deaths / row["qx"],
        "A printed result can give back an unprinted input.",
        {"That is the infant population, which lies under the rate.": deaths / row["mx"]},
        rtol=0,
        atol=5,
    )
