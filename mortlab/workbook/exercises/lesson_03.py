"""What people died of in Puebla."""

import numpy as np

from mortlab import datasets
from mortlab.workbook.exercises import Key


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
        },
        atol=0.05,
    )


def population_at() -> Key:
    before, after, span, t = np.array([1000.0, 500.0]), np.array([1800.0, 400.0]), 9.5, 7.0
    rate = np.log(after / before) / span
    return Key(
        before * np.exp(rate * t),
        "It works backwards too, with a negative t.",
        {
            "That is a straight line. Use steady exponential growth.": (
                before + (after - before) * t / span
            ),
            "That r is a continuous rate: use exp(r t), not (1 + r)**t.": before * (1 + rate) ** t,
            "Start from the first census.": after * np.exp(rate * t),
        },
        rtol=1e-6,
        arguments=(before, after, span, t),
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
