"""What the lines above a table say of its measure, its unit and its sex."""

import re

from mortlab.errors import DataError
from mortlab.files.options import Reading
from mortlab.files.units import COUNTS, denominator
from mortlab.files.vocabulary import MEASURE_WORDS, SEXES, Meaning, scale_named, with_unit, words


def measure_in_title(title: str, heading: str, reading: Reading) -> str:
    named = _measures_named(title)
    per = denominator(" ".join(words(title)))
    if "deaths" in named and per and per > 100 and "qx" not in named:
        named = ["mx"]
    if "mx" in named or "qx" in named:  # "death rate per 1,000 population" is a rate
        named = [name for name in named if name not in ("deaths", "population")]
    if len(named) != 1:
        raise DataError(
            f"Neither the heading {heading!r} nor a title says what its numbers are. Pass "
            "measure='deaths', 'population' or 'mx'."
        )
    reading.notices.append(f"The numbers were taken to be `{named[0]}`, as the title says.")
    return named[0]


def as_rate(said: Meaning, heading: str, title: str) -> Meaning:
    """Under "Deaths per 100,000", a file's only numbers are not counts."""
    if "mx" in _measures_named(title):  # "Deaths, and rates per 1,000": the unit is the rates'
        title = ""
    if (meant := with_unit(said, f"{heading} {title}")) is None:
        raise DataError(
            f"The title or heading gives a percentage, so {heading!r} may not count deaths. If it "
            f"does, say so with columns={{{heading!r}: 'deaths'}}."
        )
    return meant


def scale_in_title(title: str, measure: str | None) -> float:
    """In "Deaths; population in thousands", the unit belongs to the count named beside it."""
    for clause in re.split(r"[;()\n]|\. ", title):
        owners = set(_measures_named(clause) or _measures_named(title)) & set(COUNTS)
        is_anothers = measure in COUNTS and owners and measure not in owners
        if (scale := scale_named(clause, measure)) != 1 and not is_anothers:
            return scale
    return 1.0


def sex_in_title(title: str) -> str | None:
    found = {word for word in words(title) if len(word) > 2}
    named = [sex for sex in ("female", "male") if found & SEXES[sex]]
    return named[0] if len(named) == 1 else None


def _measures_named(text: str) -> list[str]:
    return [name for name, known in MEASURE_WORDS.items() if known & set(words(text))]
