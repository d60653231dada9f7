"""What people died of in Puebla."""

import numpy as np

from mortlab import datasets
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def crude_rate() -> Key:
    row = datasets.load("puebla/deaths_by_cause_year", cause="pneumonia", year=1968).iloc[0]
    share = row["deaths"] / datasets.load("puebla/total_deaths_year", year=1968)["deaths"][0]
    rate = row["rate_per_10000"] / 10
    return Key(
        rate / share,
        "In 1940 it was 27.8. All causes fell by over half, and pneumonia by a little less.",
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
        "Half as much again. But the same mix is only a guess, and far more could be hiding.",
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
    """Retired."""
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
        "The censuses imply only 78,299 infants. That gap matters more than any rule for q.",
        {"That is the infant population, which lies under the rate.": deaths / row["mx"]},
        rtol=0,
        atol=5,
    )


def accidents() -> Prediction:
    rows = datasets.load("puebla/deaths_by_cause_year", cause="accidents").set_index("year")
    total = datasets.load("puebla/total_deaths_year").set_index("year")["deaths"]
    rate, share = rows["rate_per_10000"], rows["deaths"] / total
    return Prediction(
        f"From 1940 to 1968 the rate of death by accident or violence fell from {rate[1940]} per "
        f"10,000 to {rate[1968]}. The rate from all causes fell by a little over half. What "
        "happened to the accidents' share of all deaths?",
        "It rose a little",
        f"""It went from {share[1940]:.1%} to {share[1968]:.1%}. The band sank, but the whole box
        sank slightly faster.

        Choose accidents below, and you will see something else: in 1973 and 1974 all three panels
        leap. The count rises by {rows["deaths"][1974] / rows["deaths"][1972] - 1:.0%} in two
        years. We cannot tell from these tables whether the danger changed or the recording did.
        The last share is doubtful in any case, because the total printed for 1974 is exactly that
        of 1964.""",
        ["It nearly halved", "It fell a little", "It rose a little", "It nearly doubled"],
    )


def cancer_headline() -> Key:
    share, all_causes, people = 12 / 8, 6 / 10, 1.5
    return Key(
        (share * all_causes, share * all_causes * people),
        "More deaths and a larger share, and yet the rate is a tenth lower.",
        {
            "That is the factor for the share. The whole box got lower too.": (
                share,
                share * people,
            ),
            "The rate is right. The count is an area, and the box got wider.": (
                [share * all_causes] * 2
            ),
        },
        parts=["the factor for the rate", "the factor for the count"],
    )


def clinics() -> Key:
    return Key(
        "c",
        "Better certificates alone lift the average named cause by 90/70, which is 29%.",
        {
            "Then more people would be dying, and the rate from all causes has not moved.": "a",
            "The band that shrank is not a disease. Those people still died, of something.": "b",
        },
    )
