"""Read age labels as people and spreadsheets write them."""

import math
import re
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from mortlab.files.words.vocabulary import TOTAL, UNSTATED, plain

OLDEST = 130
MONTHS = [
    *("jan ene", "feb", "mar", "apr abr", "may", "jun"),
    *("jul", "aug ago", "sep set", "oct", "nov", "dec dic"),
]
# The groups that a spreadsheet mistakes for dates.
DATE_LIKE = [(1, 4), (5, 9), (10, 14), (1, 9), (5, 14), (10, 19)]
NOISE = re.compile(
    r"\b(anos?|years?|yrs?|aged?|ages|old|of|de|edad|cumplidos|jahre?|ans?)\b|^y_?(?=[\dlg])|^'"
)
PREFIX = re.compile(r"age at (time of )?death, ")
INFANTS = re.compile(r"infants?|(on|in) (1st|first) year")
NUMBER = r"(\d{1,3})(?:[.,]0+)?"
UNDER = re.compile(
    rf"(?:<|lt|under|less than|below|menore?s?|menos)(?: que)? ?(?:{NUMBER}|uno?|one)"
)
OPEN = re.compile(
    rf"(?:>=|≥|ge|\+) ?{NUMBER}|"
    rf"{NUMBER} ?(?:[-.]? ?\+|-|plus|(?:y|o|ou|e|et|and|or|&) "
    r"(?:mas|mais|plus|over|older|more|above|up|mayores|\+))"
)
RANGE = re.compile(rf"{NUMBER} ?(?:-+|a|to|_|\.\.) ?{NUMBER}")


class AgeLabel(NamedTuple):
    """`end` is the next group's first age. A "bare" number does not say where its group ends.

    "rest" is an open group that starts where the others end, and "stated" has a width of its own.
    """

    kind: Literal["range", "bare", "date", "stated", "rest", "total", "unstated", "skip"]
    start: float = math.nan
    end: float = math.nan


@lru_cache(maxsize=4096)
def read_age(label: str) -> AgeLabel | None:
    """None if the label is not an age."""
    if len(label) > 60:
        return None
    text = PREFIX.sub("", plain(label).strip(" .:*"))
    if INFANTS.fullmatch(text):
        return AgeLabel("range", 0.0, 1.0)
    if text in ("open-ended age class", "y_open"):
        return AgeLabel("rest")
    if text == "skip":
        return AgeLabel("skip")
    if TOTAL.fullmatch(text):
        return AgeLabel("total")
    if UNSTATED.fullmatch(" ".join(re.findall("[a-z]+", text))):
        return AgeLabel("unstated")
    if group := _from_date(text):
        return AgeLabel("date", group[0], group[1] + 1)
    found = _from_words(" ".join(NOISE.sub(" ", text).split()))
    return found if found and found.start <= OLDEST and not found.end <= found.start else None


def _from_words(text: str) -> AgeLabel | None:
    if match := re.fullmatch(NUMBER, text):
        return AgeLabel("bare", float(match[1]))
    if match := UNDER.fullmatch(text):
        return AgeLabel("range", 0.0, float(match[1] or 1))
    if match := OPEN.fullmatch(text):
        return AgeLabel("range", float(match[1] or match[2]), math.inf)
    if match := RANGE.fullmatch(text):
        return AgeLabel("range", float(match[1]), float(match[2]) + 1)
    return None


def _from_date(text: str) -> tuple[int, int] | None:
    """Whichever way round day, month and year were put, the group's two numbers are in there."""
    text = re.sub(r"[ t]0?0:00(:00)?$", "", text)
    if re.fullmatch(r"[345]\d{4}", text):  # a date shown as Excel's count of days
        text = str(date(1899, 12, 30) + timedelta(int(text)))
    parts = re.split(r"[-/. ]+", text)
    if not (len(parts) == 3 or (len(parts) == 2 and not all(map(str.isdecimal, parts)))):
        return None
    numbers = []
    for part in parts:
        month = [
            n for n, names in enumerate(MONTHS, 1) if part[:3] in names.split() and part.isalpha()
        ]
        if not (month or part.isdecimal()):
            return None
        numbers.append(month[0] if month else int(part))
    year = numbers.pop(0 if numbers[0] > 31 else 2) if len(numbers) == 3 else None
    readings = [sorted(numbers)]
    if year is not None and 1 in numbers:  # "Oct-14" becomes the first of October 2014
        readings.append(sorted([max(numbers), year % 100]))
    return next((group for each in readings for group in DATE_LIKE if list(group) == each), None)
