"""Preston and Bennett's method as she runs it, and her final tables (chapter 3)."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from mortlab import datasets
from mortlab.ages import Floats
from mortlab.census.preston_bennett import variable_r_columns
from mortlab.models.coale_demeny import childhood_ax, regression_probabilities
from mortlab.studies.four_states.populations import graduated, projected
from mortlab.studies.west_columns import west_columns

YEARS = 10 + 4 / 12 + 7 / 365  # between the censuses, although her projection spans 10
# (state, sex): the age and the value of a graduation slip for 1970, carried forward.
MISGRADUATED = {
    ("aguascalientes", "male"): (25, 9662),
    ("jalisco", "male"): (30, 81090),
    ("nayarit", "female"): (40, 10739),
}
MISCOPIED = {("nayarit", "male"): (75, 2777)}  # in 1980, for 2,277
MISAVERAGED = {("aguascalientes", "male"): 1.1484}  # for 1.1556
MALE_INDEX = (2.34676, 0.912406)  # as a line in the female one; fitted to her four male tables


def from_populations(before: Floats, after: Floats, sex: str) -> pd.DataFrame:
    """Her worksheet, from groups 0-4 ... 80-84 and 85+. Its growth rates are geometric.

    Row 80 is a hybrid: `r`, `n_mean`, `Tx` and `ex` are for 80+, `cumulated_r` and `Lx` for 80-84.
    """
    before, after = (np.append(each[:-1], each[-2:].sum()) for each in (before, after))
    r = (after / before) ** (1 / YEARS) - 1
    people = (after - before) / (r * YEARS)
    columns = variable_r_columns(people[:-1], r[:-1], people[-1], r[-1])
    table = pd.DataFrame({"age": range(0, 85, 5), **columns})
    table[["Lx", "lx", "Tx"]] *= np.exp(-5 * r[0])  # she measures growth from exact age 5
    yardstick = datasets.load("four-states/west_level15_ex", sex=sex).set_index("age")["ex"]
    return table.assign(
        r=np.delete(r, -2),
        n_mean=np.delete(people, -2),
        cumulated_r=np.log(table["Lx"] / people[:-1]),
        ratio=table["ex"] / table["age"].map(yardstick),
    )


def estimate(state: str, sex: str) -> pd.DataFrame:
    """Tables 11-18, from the raw counts, with her slips.

    Examples
    --------
    >>> round(float(estimate("queretaro", "female").ex[2]), 2)
    59.75
    """
    first = _slipped(graduated(state, sex, 1970), MISGRADUATED.get((state, sex)))
    second = _slipped(projected(state, sex, first), MISCOPIED.get((state, sex)))
    before, after = (each["population"].round().to_numpy() for each in (first, second))
    return from_populations(before, after, sex)


def level_from_ratio(mean_ratio: float, sex: str) -> float:
    levels = datasets.load("four-states/level_ratios", sex=sex)
    return float(np.interp(round(mean_ratio, 4), levels["mean_ratio"], levels["level"]))


def level(state: str, sex: str) -> float:
    """The West level with the same mean ratio of e5 ... e50 to those of level 15.

    Examples
    --------
    >>> round(level("queretaro", "female"), 2)
    20.48
    """
    mean_ratio = MISAVERAGED.get((state, sex), estimate(state, sex)["ratio"].mean())
    return level_from_ratio(mean_ratio, sex)


def table_at_level(west_level: float, sex: str) -> pd.DataFrame:
    """The West table as her program builds it: midpoints, and a formula for the open group."""

    def build(of: str, index: float) -> pd.DataFrame:
        qx = regression_probabilities("west", of, index)
        ax = np.append(childhood_ax("west", of, qx[0]), np.full(len(qx) - 2, 2.5))
        return west_columns(np.array([0, 1, *range(5, 85, 5)]), qx, ax)

    target = round(17.5 + 2.5 * west_level, 2)
    index = brentq(lambda trial: build("female", trial)["ex"][0] - target, 20, 80)
    return build(sex, index if sex == "female" else MALE_INDEX[0] + MALE_INDEX[1] * index)


def final_table(state: str, sex: str) -> pd.DataFrame:
    """Tables 19-26. They are pure model tables: only the level comes from the state.

    Examples
    --------
    >>> round(float(final_table("queretaro", "female").ex[0]), 2)
    68.7
    """
    return table_at_level(level(state, sex), sex)


def _slipped(census: pd.DataFrame, slip: tuple[int, int] | None) -> pd.DataFrame:
    if slip is not None:
        census.loc[census["age"] == slip[0], "population"] = slip[1]
    return census
