"""Decide what each column holds: the ages, a key, or numbers."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from mortlab.advice import Remedy
from mortlab.errors import DataError
from mortlab.files.grids.grid import letter
from mortlab.files.guessing.outline import Outline, age_in_heading, ages_run_across, no_ages
from mortlab.files.options import Reading
from mortlab.files.words.numbers import looks_numeric
from mortlab.files.words.vocabulary import (
    MEASURES,
    Meaning,
    is_age_heading,
    key_name,
    meaning,
    plain,
    scale_named,
    with_unit,
)

Roles = Mapping[int, str | Meaning]  # by position: one of `ROLES`, or all that its numbers mean
SAMPLE = 200  # distinct cells of a column


@dataclass
class Columns:
    """Column positions, by role."""

    age: int | None = None
    width: int | None = None
    stacked: int | None = None
    values: dict[int, Meaning] = field(default_factory=dict)
    keys: dict[int, str] = field(default_factory=dict)
    others: dict[int, str] = field(default_factory=dict)  # keys or not, as their values will show
    given: Roles = field(default_factory=dict)


def name_columns(outline: Outline, reading: Reading, known: Roles) -> Columns:
    """The user's roles overrule those that a publisher knows, and the rest are guessed."""
    told = {i: role for name, role in reading.columns.items() for i in columns_named(outline, name)}
    known = {i: role for i, role in known.items() if not (role == "age" in told.values())}
    given = {**known, **told}
    across = _ages_in_headings(outline, reading, given)
    found = Columns(None if across else _age_column(outline, reading, given), given=given)
    for position, parts in enumerate(outline.headings):
        heading, role = outline.heading(position), given.get(position)
        if position == found.age or role == "skip":
            continue
        if position in across:
            found.values[position] = across[position]
            continue
        role = role or next(filter(None, map(key_name, [heading, *parts[:1]])), None)
        sample = [cell for cell in outline.cells(position).labels[:SAMPLE] if cell]
        said = _combined(parts)
        if isinstance(role, Meaning):
            found.values[position] = role
        elif not (heading or sample):
            continue
        elif role in MEASURES:
            found.values[position] = replace(
                said or Meaning(), measure=role, scale=scale_named(heading, role)
            )
        elif role == "width" and (position in given or len(sample) <= 6):  # n may be a count
            found.width = position
        elif role in ("sex", "year", "key"):
            found.keys[position] = heading or f"key_{position + 1}" if role == "key" else role
        elif role == "measure":
            found.stacked = position
        elif not across and said and (any(map(looks_numeric, sample)) or said.measure or said.sex):
            found.values[position] = said
        elif _names_measures(sample):
            found.stacked = position
        else:
            found.others[position] = heading
    if not found.values:
        raise _no_values(outline, found, reading)
    return found


def columns_named(outline: Outline, name: Any) -> list[int]:
    """By heading, exact or loose; or else by letter, or by position from 1."""
    text, positions = str(name), range(len(outline.headings))
    for form in (str, plain):
        headed = [
            position
            for position, parts in enumerate(outline.headings)
            if form(text) in map(form, [" ".join(parts), *parts])
        ]
        if headed and isinstance(name, str):
            return headed
    if placed := [i for i in positions if text.upper() in (letter(i), str(i + 1))]:
        return placed
    present = ", ".join(f"{letter(i)} {outline.heading(i)!r}" for i in positions[:30])
    raise DataError(f"No column is headed {text!r}. Use a heading or a letter from: {present}.")


def _ages_in_headings(outline: Outline, reading: Reading, given: Roles) -> dict[int, Meaning]:
    """The columns of values, if each is an age group."""
    told = {i: role for i, role in given.items() if isinstance(role, Meaning) and role.age}
    lowest = [parts[-1] if parts else "" for parts in outline.headings]
    if told or "age" in given.values() or not (reading.ages_across or ages_run_across(lowest)):
        return told
    across = {}
    for position, text in enumerate(lowest):
        found = ("", text) if text and reading.age(text) else age_in_heading(text)
        if found and position not in given:
            upper = [*outline.headings[position][:-1], found[0]]
            said = _combined([part for part in upper if part and not is_age_heading(part)])
            across[position] = replace(said or Meaning(), age=found[1])
    if not across:
        raise DataError(f"No heading is an age: they are {', '.join(map(repr, lowest[:10]))}.")
    for position in range(min(across), max(across)):
        if position not in across and position not in given and lowest[position]:
            across[position] = Meaning(age=lowest[position])  # to be refused, and not passed over
    return dict(sorted(across.items()))


def _age_column(outline: Outline, reading: Reading, given: Roles) -> int:
    if "age" in given.values():
        return next(position for position, role in given.items() if role == "age")
    free = {i: parts for i, parts in enumerate(outline.headings) if i not in given}

    def labels(position: int) -> list[str]:
        read = map(reading.age, outline.cells(position).labels[:500])
        return [label.kind for label in read if label and label.kind in ("range", "bare", "date")]

    # With no heading to go by, only labels such as 1-4 or 85+ prove that a column holds ages.
    candidates = (
        [i for i, parts in free.items() if any(map(is_age_heading, parts)) and labels(i)]
        or [i for i in free if not _combined(free[i]) and "range" in labels(i) and labels(i)[1:]]
        or [i for i, parts in free.items() if not parts and len(labels(i)) > 2][-1:]
    )
    if not candidates:
        raise no_ages(outline.grid, [" ".join(parts) for parts in outline.headings])
    return max(candidates, key=lambda i: (len(labels(i)), "range" in labels(i)))


def _names_measures(sample: list[str]) -> bool:
    """The first two cells do, or any two of a few name different ones."""
    named = [said and said.measure for said in map(meaning, sample[:12])]
    return bool(sample) and (all(named[:2]) or len(sample) <= 12 and len({*named} - {None}) > 1)


def _no_values(outline: Outline, found: Columns, reading: Reading) -> DataError:
    numeric = [i for i in found.others if any(map(looks_numeric, outline.cells(i).labels[:SAMPLE]))]
    unknown = ", ".join(repr(name) for name in found.others.values() if name)
    measure = reading.measure or "deaths"
    return DataError(
        "No column holds deaths, populations, rates, probabilities or survivors. Besides the ages "
        f"there are: {unknown or 'no headings'}.",
        remedies=[
            Remedy("If one does, name it, as in {}.", {"columns": {outline.name_for(i): measure}})
            for i in numeric[-1:]
        ],
    )


def _is_unit(text: str) -> bool:
    """Such as "(persons)", under a heading. One that hints at a scale or a limit is not ignored."""
    return text[:1] in "([" and not re.search(r"[\d%]|low|upp|inf|sup|mill|^.k.$", plain(text))


def _combined(parts: list[str]) -> Meaning | None:
    said = [meaning(part) for part in parts]
    if len(said) > 1 and said[0] and said[-1] is None and _is_unit(parts[-1]):
        said.pop()
    if not said or None in said:
        return None
    known = [each for each in said if each]
    measure, sex, year = (
        next(filter(None, (getattr(each, name) for each in reversed(known))), None)
        for name in ("measure", "sex", "year")
    )
    return with_unit(Meaning(measure, sex, year), " ".join(parts))
