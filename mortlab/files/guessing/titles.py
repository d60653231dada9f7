"""What the lines above a table say of its measure, its unit and its sex.

A title is prose, which may mention a unit or a sex in passing. So it is believed only in set forms.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from mortlab.advice import Remedy
from mortlab.errors import DataError
from mortlab.files.options import Reading
from mortlab.files.words import units
from mortlab.files.words.vocabulary import MEASURE_WORDS, SEXES, Meaning, words

# With one of these, as in "Deaths: number and per 1,000", a title is about two things.
ALSO_COUNTS = {"number", "numbers", "numero", "count", "counts", "mortality", "mortalidad"}
ASKED = {"deaths": "deaths", "population": "people", "mx": "rates", "qx": "probabilities"}


def measure_in_title(title: str, heading: str, reading: Reading) -> str:
    named = _measures_named(words(title))
    if _deaths_are_per(title) > 100:
        named = ["mx"]
    if "mx" in named or "qx" in named:  # "death rate per 1,000 population" is a rate
        named = [name for name in named if name not in units.COUNTS]
    if len(named) != 1:
        raise DataError(
            f"Neither the heading {heading!r} nor a title says what its numbers are.",
            remedies=[
                Remedy(f"For {what}, pass {{}}.", {"measure": measure})
                for measure, what in ASKED.items()
            ],
        )
    reading.notices.append(f"The numbers were taken to be `{named[0]}`, as the title says.")
    return named[0]


def as_rate(said: Meaning, heading: str, title: str) -> Meaning:
    """Under "Deaths per 100,000", a file's only numbers are not counts."""
    per = units.denominator(" ".join(words(heading))) or _deaths_are_per(title)
    if per == 100:
        raise DataError(
            f"The title gives a percentage, so {heading!r} may not count deaths.",
            remedies=[Remedy("If it does, say so with {}.", {"columns": {heading: "deaths"}})],
        )
    return replace(said, measure="mx") if per else said


def scale_in_title(title: str, measure: str | None) -> float:
    """In "Deaths; population in thousands", the unit belongs to the count named beside it."""
    for before, clause in _clauses(title):
        follows_measure = before if _measures_named(before[-1:]) else []
        owners = set(_measures_named(clause) or _measures_named(follows_measure))
        is_anothers = (
            measure in units.COUNTS and owners & set(units.COUNTS) and measure not in owners
        )
        if (scale := units.scale(" ".join(clause), measure)) != 1 and not is_anothers:
            return scale
    return 1.0


def sex_in_title(title: str) -> str | None:
    found = {word for word in words(title) if len(word) > 2}
    named = [sex for sex in ("female", "male") if found & SEXES[sex]]
    return named[0] if len(named) == 1 else None


def _deaths_are_per(title: str) -> float:
    """The 1,000 of "Deaths per 1,000" or "Deaths (per 1,000)", or else 0."""
    for before, clause in _clauses(title):
        if per := units.denominator(" ".join(clause)):
            subject = [*before, *clause[: clause.index("per")]]
            if _measures_named(subject) == ["deaths"] and not ALSO_COUNTS & set(subject):
                return per
    return 0


def _clauses(title: str) -> Iterable[tuple[list[str], list[str]]]:
    """Each clause's words, after those of the one before it on its line."""
    for line in title.splitlines():
        before: list[str] = []
        for text in re.split(r"[;()]|\. ", line):
            spelled = " ".join(words(text))
            if spelled != "per 100":  # "percent" is a unit only when it stands alone
                spelled = re.sub(r"\bper 100\b", "", spelled)
            yield before, spelled.split()
            before = spelled.split()


def _measures_named(found: list[str]) -> list[str]:
    return [name for name, known in MEASURE_WORDS.items() if known & set(found)]
