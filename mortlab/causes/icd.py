"""Group codes of the International Classification of Diseases by ranges."""

import re
from collections.abc import Iterable, Mapping
from itertools import combinations
from numbers import Real

import pandas as pd

from mortlab import datasets
from mortlab.arguments import as_list, require_choice, require_kind
from mortlab.causes.shares import REST
from mortlab.errors import DataError, warn_once

FORMS = {9: re.compile(r"\d{3,5}|E\d{3,4}|V\d{2,4}"), 10: re.compile(r"[A-Z]\d\d[0-9A-Z]{0,4}")}
PAST_ANY_CHARACTER = "~"
MOST_NAMED = 5


def group_icd(
    codes: Iterable[object], *, revision: int = 10, groups: Mapping[str, str] | None = None
) -> pd.Series:
    """Name the group of causes that each code belongs to.

    Parameters
    ----------
    codes : iterable
        Such as "E11.9", "e119" or "250.0". Give ICD-9 codes as text where you can: a number is
        taken as a three-digit category, with any decimals after it.
    revision : {9, 10}
    groups : mapping, optional
        Each group's ranges, as in ``{"infectious": "A00-A32; A35-B99"}``. Both ends are included,
        with their subdivisions. The default is the four groups of Villalobos Hernández.

    Returns
    -------
    pandas.Series
        With the index of `codes`, if it has one. A valid code in no range is "other".

    Notes
    -----
    In the default groups, neoplasms include benign tumours under ICD-9 but not under ICD-10.

    References
    ----------
    Villalobos Hernández (2004), chapter 2.

    Examples
    --------
    >>> group_icd(["E11.9", "I219", "A33", "X95"]).tolist()
    ['diabetes', 'circulatory', 'other', 'other']
    """
    require_choice("revision", revision, FORMS)
    if groups is None:
        shipped = datasets.load("oaxaca/cause_groups").set_index("cause")
        groups = shipped[f"icd{revision}"].dropna().to_dict()
    require_kind("groups", groups, Mapping, "a mapping from names to ranges of codes")
    for name, listed in groups.items():
        require_kind(f"groups[{name!r}]", listed, str, "one text, such as 'A00-A32; A35-B99'")
    ranges = [
        (name, *_range(text, revision))
        for name, listed in groups.items()
        for text in re.split("[;,]", listed)
    ]
    for (name, low, high), (other, other_low, other_high) in combinations(ranges, 2):
        if name != other and low <= other_high and other_low <= high:
            raise DataError(f"The ranges of {name} and {other} overlap at {max(low, other_low)}.")

    doubts: list[str] = []

    def group(value: object) -> str:
        code = _clean(value, revision)
        if revision == 9 and re.match(r"E[1-7]", code):
            doubts.append(f"ICD-9 has no code {value!r}. If it is from ICD-10, pass revision=10.")
        for name, low, high in ranges:
            if _straddles(code, low, high):
                raise DataError(f"{value!r} has too few digits to say whether it is {name}.")
            if low <= code.ljust(len(low), "0") and code <= high:
                return name
            if (
                isinstance(value, Real)
                and float(value) % 1 == 0
                and _straddles(code[:3], low, high)
            ):
                doubts.append(
                    f"{value!r} was read as {code[:3]}.0, and only part of {code[:3]} is {name}. "
                    "Give codes as text, with all their digits."
                )
        return REST

    series = (
        codes if isinstance(codes, pd.Series) else pd.Series(as_list("codes", codes), dtype=object)
    )
    causes = series.map({value: group(value) for value in series.unique()}).rename("cause")
    warn_once(doubts[:MOST_NAMED])
    return causes


def _straddles(code: str, low: str, high: str) -> bool:
    """Whether a range begins or ends among a code's subdivisions, and so takes only some."""
    high = high.removesuffix(PAST_ANY_CHARACTER)
    begins_within = low.startswith(code) and low[len(code) :].strip("0") != ""
    return begins_within or (high.startswith(code) and high[len(code) :].strip("9") != "")


def _range(text: str, revision: int) -> tuple[str, str]:
    ends = [_clean(end, revision) for end in re.split("[-\N{EN DASH}]", text)]
    if len(ends) > 2 or ends[0] > ends[-1] + PAST_ANY_CHARACTER:
        raise DataError(f"{text.strip()!r} is not a range from a lower code to a higher one.")
    return ends[0], ends[-1] + PAST_ANY_CHARACTER


def _clean(value: object, revision: int) -> str:
    text = str(value)
    if revision == 9 and isinstance(value, Real):
        if float(value) >= 1000:
            raise DataError(
                f"{value} has four digits, so other codes may have lost their leading zeros. "
                "Read the column as text."
            )
        text = f"{float(value):.2f}".zfill(6)
    code = text.strip().upper().replace(".", "")
    if not FORMS[revision].fullmatch(code):
        raise DataError(f"{value!r} is not an ICD-{revision} code. Check it, and revision=.")
    return code
