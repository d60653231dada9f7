"""Her indices of age reporting, from the sums that the appendix prints."""

import numpy as np
import pandas as pd

from mortlab import datasets
from mortlab.census.heaping import age_ratios
from mortlab.studies.comparison import stack
from mortlab.studies.four_states.populations import STATES, prorated

KEYS = ["state", "sex", "year"]


def myers_digits() -> pd.DataFrame:
    """Each digit's `blended` count, its `share`, and its absolute `deviation` from a tenth.

    Examples
    --------
    >>> int(myers_digits().blended[0])
    113151
    """
    sums = datasets.load("four-states/digit_sums")
    digit = sums["digit"]
    sums["blended"] = (digit + 1) * sums["age_10_plus"] + (9 - digit) * sums["age_20_plus"]
    share = sums["blended"] / sums.groupby(KEYS)["blended"].transform("sum")
    return sums[[*KEYS, "digit", "blended"]].assign(share=share, deviation=(share - 0.1).abs())


def un_ratios() -> pd.DataFrame:
    """Age ratios by sex, and sex ratios under "total", up to 65-69."""
    frames = {}
    for state in STATES:
        for year in (1970, 1980):
            people = {}
            for sex in ("male", "female"):
                census = datasets.load("four-states/census", state=state, sex=sex, year=year)
                if (state, year) == ("nayarit", 1980):  # the only one that she prorates first
                    census = prorated(state, sex, year).round()
                people[sex] = census["population"].to_numpy()[:15]
                ratios = {"age": range(5, 70, 5), "age_ratio": age_ratios(people[sex])}
                frames[state, sex, year] = pd.DataFrame(ratios)
            by_sex = 100 * people["male"][:14] / people["female"][:14]
            frames[state, "total", year] = pd.DataFrame(
                {"age": range(0, 70, 5), "sex_ratio": by_sex}
            )
    return stack(frames, *KEYS)


def age_indices() -> pd.DataFrame:
    """`whipple`, `myers` (not halved) and `age_score` by sex; `sex_score` and `un_index` for both.

    Examples
    --------
    >>> round(float(age_indices().set_index(KEYS).whipple["aguascalientes", "male", 1970]), 2)
    130.66
    """
    sums, ratios = datasets.load("four-states/whipple_sums").set_index(KEYS), un_ratios()
    grouped = ratios.groupby(KEYS)
    indices = pd.DataFrame(
        {
            "whipple": 500 * sums["ending_0_or_5"] / sums["ages_23_62"],
            "myers": 100 * myers_digits().groupby(KEYS)["deviation"].sum(),
            "age_score": grouped["age_ratio"].agg(lambda ratio: (ratio - 100).abs().mean()),
            "sex_score": grouped["sex_ratio"].agg(lambda ratio: np.abs(ratio.diff()).mean()),
        }
    )
    both_sexes = indices.groupby(["state", "year"])["age_score"].transform("sum")
    return indices.assign(un_index=both_sexes + 3 * indices["sex_score"]).reset_index()
