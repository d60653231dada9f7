"""The same inputs and smoothing, with sound methods from there on."""

import pandas as pd

from mortlab import datasets
from mortlab.errors import gathering
from mortlab.studies.puebla.rates import BIRTHS_1967, CAUSES, population_1967, starting_table
from mortlab.tables.life_table import life_table
from mortlab.tables.preston import preston_table
from mortlab.tables.regroup import close_at

CLOSURE = "coale-demeny"  # his, so that the results can be set beside his


def all_cause_table() -> pd.DataFrame:
    """Puebla's table for 1970, from the probabilities that the thesis quotes.

    Examples
    --------
    >>> round(float(all_cause_table().ex[0]), 1)
    56.9
    """
    quoted = datasets.load("puebla/general_life_table_1970")[["age", "qx"]]
    return life_table(quoted, method="midpoint", closure=CLOSURE)


def counted_shares() -> pd.DataFrame:
    """Each cause's share of the deaths by age, unsmoothed: its rate in 1967 over 1970's for all.

    Examples
    --------
    >>> round(float(counted_shares().measles[1]), 2)
    0.15
    """
    everyone = all_cause_table().set_index("age")
    people = close_at(population_1967(), 80).set_index("age")["population"]
    counted = datasets.load("puebla/deaths_by_cause_age_1967")
    deaths = counted.assign(age=counted["age"].clip(upper=80)).pivot_table(
        "deaths", "age", "cause", aggfunc="sum"
    )
    expected = people * everyone["mx"]
    expected[0] = BIRTHS_1967 * everyone["qx"][0]  # the censuses missed many infants
    return deaths[list(CAUSES)].div(expected, axis=0).rename_axis(columns=None)


def preston_inputs(cause: str) -> pd.DataFrame:
    """`age`, `population`, all-cause `mx` and the cause's `share`, for `mortlab.preston_table`.

    The thesis has no all-cause deaths by age for 1967, so the rates of 1970 stand in, as they do
    in its own calculation.

    Examples
    --------
    >>> round(float(preston_inputs("pneumonia").share[0]), 3)
    0.256
    """
    everyone, smoothed = all_cause_table(), starting_table(cause)
    share = smoothed["mx"] / everyone["mx"]
    share[0] = smoothed["qx"][0] / everyone["qx"][0]  # both are per birth; his rate is not
    return close_at(population_1967(), 80).assign(mx=everyone["mx"], share=share)


def repaired_single_cause_table(cause: str) -> pd.DataFrame:
    """One cause acting alone, with exact weights. It works for all eight.

    Examples
    --------
    >>> bool(repaired_single_cause_table("diabetes").lx.is_monotonic_decreasing)
    True
    """
    inputs = preston_inputs(cause)
    return preston_table(inputs, share=inputs["share"], closure=CLOSURE)


def repaired_cause_deleted_table(cause: str) -> pd.DataFrame:
    """Life without a cause: the all-cause survivors divided by the cause's own.

    Examples
    --------
    >>> gain = repaired_cause_deleted_table("pneumonia").ex[0] - all_cause_table().ex[0]
    >>> round(float(gain), 1)
    4.2
    """
    everyone = all_cause_table()
    others = everyone["lx"] / repaired_single_cause_table(cause)["lx"]
    with gathering():  # his closure is kept for comparison, even where many reach 80
        return life_table(everyone[["age"]].assign(lx=others), method="midpoint", closure=CLOSURE)
