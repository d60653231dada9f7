"""Indices of how well ages were reported."""

from bisect import bisect_right
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import Floats, Indices
from mortlab.arguments import as_whole, require_choice, require_number
from mortlab.columns import Keys, column_of_numbers
from mortlab.errors import DataError, warn_once
from mortlab.labels import (
    labels_of,
    remembering,
)
from mortlab.stacks import as_column, for_each_table
from mortlab.tables.usual_groups import five_year_groups

# Where each band ends, and the bands' names.
BANDS = {
    "whipple": (
        (105, 110, 125, 175),
        ("very accurate", "accurate", "approximate", "rough", "very rough"),
    ),
    "myers": ((2.5, 7.5, 15), ("low", "moderate", "high", "very high")),
    "un": ((20, 40), ("accurate", "inaccurate", "highly inaccurate")),
}


@dataclass(frozen=True)
class AgeSexIndex:
    """The United Nations index, its three parts, and the first and last age that it drew on."""

    index: float
    male_age_score: float
    female_age_score: float
    sex_ratio_score: float
    age_range: tuple[int, int]


@for_each_table("data", combine=as_column("whipple"))
def whipple(
    data: pd.DataFrame,
    *,
    first_age: int = 23,
    last_age: int = 62,
    by: Keys = None,
    errors: str = "raise",
) -> float:
    """Whipple's index of heaping on ages that end in 0 or 5.

    Parameters
    ----------
    data : pandas.DataFrame
        `age` in single years, and `population`. Rows with no age are left out.
    first_age, last_age : int
        Both are included, and must make a whole number of five-year spans. A range beyond the
        data is refused, never trimmed. One that does not start at 3 or 8 earns a warning.
    by, errors
        As in `life_table`. The result is then a frame, with a row for each census.

    Returns
    -------
    float
        100 for no heaping, and 500 if every age ends in 0 or 5.

    Notes
    -----
    500 (P25 + P30 + ... + P60) / (P23 + P24 + ... + P62).

    References
    ----------
    Barrón Rivero (1985), appendix; Villalobos Hernández (2004), section 2.1.

    Examples
    --------
    >>> age = np.arange(100)
    >>> whipple(pd.DataFrame({"age": age, "population": np.where(age % 5, 100, 225)}))
    180.0
    """
    ages, people = _single_years(data, first_age, last_age, span=5, shortest=5)
    if first_age % 5 != 3:
        centred = "so a sloping pyramid biases the index. Start at an age ending in 3 or 8."
        warn_once([f"Ages {first_age:g}-{last_age:g} are not centred on multiples of 5, {centred}"])
    return float(500 * people[ages % 5 == 0].sum() / people.sum())


@for_each_table("data")
def myers_shares(
    data: pd.DataFrame,
    *,
    first_age: int = 10,
    last_age: int = 89,
    by: Keys = None,
    errors: str = "raise",
) -> pd.Series:
    """Each final digit's percentage of Myers's blended population.

    Parameters
    ----------
    data : pandas.DataFrame
        As in `whipple`.
    first_age, last_age : int
        Both are included, and must make two or more whole decades.
    by, errors
        As in `life_table`. The keys lead the index.

    Returns
    -------
    pandas.Series
        By digit; above 10 is attraction. The range used is in ``.attrs["age_range"]``.

    Notes
    -----
    Ten counts of equal length are added: ages 10-79, 11-80, ..., 19-88. Some programs, and both
    theses, run every count to the last age instead, which differs a little.

    References
    ----------
    Myers (1940); Barrón Rivero (1985), appendix.

    Examples
    --------
    >>> sloping = pd.DataFrame({"age": range(100), "population": range(200, 100, -1)})
    >>> myers_shares(sloping).round(6).unique().tolist()
    [10.0]
    """
    ages, people = _single_years(data, first_age, last_age, span=10, shortest=20)
    times_counted = np.convolve(np.ones(len(people) - 10), np.ones(10))
    digits = ages[:-1] % 10
    blended = np.bincount(digits, people[:-1] * times_counted)
    if not blended.any():
        raise DataError(f"There is nobody aged {ages[0]} to {ages[-2]}.")
    shares = pd.Series(100 * blended / blended.sum(), name="percent").rename_axis("digit")
    shares.attrs["age_range"] = (int(ages[0]), int(ages[-1]))
    return remembering(shares, labels_of(data))


@for_each_table("data", combine=as_column("myers"))
def myers(
    data: pd.DataFrame,
    *,
    first_age: int = 10,
    last_age: int = 89,
    by: Keys = None,
    errors: str = "raise",
) -> float:
    """Myers's index of heaping on any final digit.

    Parameters
    ----------
    data, first_age, last_age
        As in `myers_shares`, which gives the blending and the references.
    by, errors
        As in `whipple`.

    Returns
    -------
    float
        From 0 to 90: the least percentage of people whose final digit must be wrong.

    Notes
    -----
    Half the sum of abs(share - 10) over the digits. The theses do not halve, so theirs are double.

    Examples
    --------
    >>> age = np.arange(100)
    >>> myers(pd.DataFrame({"age": age, "population": np.where(age % 10, 0, 100)}))
    90.0
    """
    shares = myers_shares(data, first_age=first_age, last_age=last_age)
    return float((shares - 10).abs().sum() / 2)


@for_each_table("data")
def un_age_sex_index(
    data: pd.DataFrame, *, last_age: int = 74, by: Keys = None, errors: str = "raise"
) -> AgeSexIndex:
    """The United Nations index of irregularity in five-year groups.

    Parameters
    ----------
    data : pandas.DataFrame
        `sex` (female and male), `age` from 0 in five-year or finer groups, and `population`.
    last_age : int
        The last age used. The open group is never used.
    by, errors
        As in `whipple`. Leave `sex` out of the keys.

    Returns
    -------
    AgeSexIndex

    Notes
    -----
    An age score is the mean of abs(200 P[x] / (P[x-5] + P[x+5]) - 100) over 5-9 to 65-69. The sex
    ratio score is the mean absolute step in 100 M / F from 0-4 to 70-74. The index is the two age
    scores plus three times the sex ratio score, with no allowance for a small population.
    Barrón Rivero stops the sex ratios at 65-69.

    References
    ----------
    Barrón Rivero (1985), appendix; Villalobos Hernández (2004), section 2.1.

    Examples
    --------
    >>> from mortlab import datasets
    >>> census = datasets.load("four-states/census", state="jalisco", year=1970)
    >>> un_age_sex_index(census).age_range
    (0, 74)
    """
    require_number("last_age", last_age)
    if last_age < 14 or last_age % 5 != 4:
        raise DataError(f"last_age={last_age} must end a five-year group, from 14 up.")
    column_of_numbers(data, "age")
    people = {}
    for sex in ("male", "female"):
        if "sex" not in data.columns or not (data["sex"] == sex).any():
            raise DataError("The index needs a `sex` column with both 'female' and 'male' rows.")
        rows = data[(data["sex"] == sex) & data["age"].notna()]
        grid = age_grid(five_year_groups(age_grid(rows, needs_open=False)), needs_open=False)
        used = (grid.age < last_age) & (grid.width == 5)
        if grid.age[0] != 0 or used.sum() != (last_age + 1) / 5:
            raise DataError(
                f"The index needs closed groups from 0 to {last_age} for each sex. Lower last_age=."
            )
        grid.refuse(
            used & (grid.numbers("population") == 0), "Nobody is counted", "Lower last_age=."
        )
        people[sex] = grid.numbers("population")[used]
    male, female = (float(np.abs(age_ratios(each) - 100).mean()) for each in people.values())
    steps = float(np.abs(np.diff(100 * people["male"] / people["female"])).mean())
    return AgeSexIndex(male + female + 3 * steps, male, female, steps, (0, int(last_age)))


def quality_band(name: str, value: float) -> str:
    """The customary verdict on an index.

    Parameters
    ----------
    name : {"whipple", "myers", "un"}
    value : float
        As mortlab computes it; halve a Myers index from the theses first.

    Returns
    -------
    str

    Notes
    -----
    Bands break at 105, 110, 125 and 175 for Whipple; 2.5, 7.5 and 15 for Myers's heaping; and 20
    and 40 for the UN index. They are conventions, not tests.

    References
    ----------
    Villalobos Hernández (2004), section 2.1; Barrón Rivero (1985), appendix, for the UN index.

    Examples
    --------
    >>> quality_band("whipple", 133.4)
    'rough'
    """
    require_choice("name", name, BANDS)
    require_number("value", value)
    if value < 0:
        raise DataError(f"value={value:g} is negative, which none of the indices can be.")
    limits, names = BANDS[name]
    return names[bisect_right(limits, value)]


def age_ratios(people: Floats) -> Floats:
    """Each inner group as a percentage of the mean of its neighbours."""
    return 200 * people[1:-1] / (people[:-2] + people[2:])


def _single_years(
    data: pd.DataFrame, first_age: int, last_age: int, span: int, shortest: int
) -> tuple[Indices, Floats]:
    first, last = as_whole("first_age", first_age), as_whole("last_age", last_age)
    if (last - first + 1) % span or last - first + 1 < shortest:
        raise DataError(
            f"Ages {first} to {last} must cover a multiple of {span} years, {shortest} or more."
        )
    grid = age_grid(data[~np.isnan(column_of_numbers(data, "age"))], needs_open=False)
    used = (grid.age >= first) & (grid.age <= last) & (grid.width == 1)
    missing = np.setdiff1d(np.arange(first, last + 1), grid.age[used])
    if len(missing):
        raise DataError(
            f"The index needs single years from {first} to {last}, and age {missing[0]} is absent, "
            "grouped or open. Narrow the range with first_age= or last_age=."
        )
    people = grid.amounts("population", used)[used]
    if not people.any():
        raise DataError(f"There is nobody aged {first} to {last}.")
    return np.arange(first, last + 1), people
