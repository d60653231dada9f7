"""Decide what each column holds: the ages, a key, or numbers with a meaning."""

import re
from dataclasses import dataclass, field, replace

from mortlab.arguments import require_choice
from mortlab.columns import TABLE_COLUMNS
from mortlab.errors import DataError
from mortlab.files.age_labels import read_age
from mortlab.files.layout import Layout, no_ages
from mortlab.files.numbers import looks_numeric
from mortlab.files.options import Reading
from mortlab.files.titles import as_rate, measure_in_title, scale_in_title
from mortlab.files.units import COUNTS
from mortlab.files.vocabulary import (
    Meaning,
    is_age_heading,
    key_name,
    meaning,
    plain,
    scale_named,
    with_unit,
)

MEASURES = (*COUNTS, *TABLE_COLUMNS)
ROLES = ("age", "width", "sex", "year", "key", "skip", *MEASURES)


@dataclass
class Columns:
    """Column positions, by role."""

    age: int = -1
    width: int | None = None
    stacked: int | None = None  # a column that names each row's measure
    values: dict[int, Meaning] = field(default_factory=dict)
    keys: dict[int, str] = field(default_factory=dict)
    others: dict[int, str] = field(default_factory=dict)  # keys or not, as their values will show


def name_columns(layout: Layout, reading: Reading) -> Columns:
    given = _given_roles(layout, reading)
    found = Columns(age=_age_column(layout, given))
    for position, parts in enumerate(layout.headings):
        heading, cells = " ".join(parts), layout.body[position]
        role = given.get(position) or next(filter(None, map(key_name, [heading, *parts[:1]])), None)
        if position == found.age or role == "skip" or not (heading or cells.ne("").any()):
            continue
        sample = [cell for cell in cells.unique()[:200] if cell]
        said = _combined(parts)
        if role in MEASURES:
            found.values[position] = replace(
                said or Meaning(), measure=role, scale=scale_named(heading, role)
            )
        elif role == "width" and position in given or role == "width" and _steps(sample):
            found.width = position
        elif role in ("sex", "year", "key"):
            found.keys[position] = heading if role == "key" else role
        elif said and (any(map(looks_numeric, sample)) or said.measure or said.sex):
            found.values[position] = said
        elif sample and all((each := meaning(cell)) and each.measure for cell in sample[:2]):
            found.stacked = position
        else:
            found.others[position] = heading

    if not found.values:
        unknown = ", ".join(repr(name) for name in found.others.values() if name)
        raise DataError(
            "No column holds deaths, populations, rates, probabilities or survivors. Besides the "
            f"ages there are: {unknown or 'none'}. If one of them does, name it with "
            "columns={'that heading': 'deaths'}."
        )
    if found.stacked is None:
        _complete_meanings(found, given, layout, reading)
    return found


def _steps(sample: list[str]) -> bool:
    """A column called n may be the groups' widths, or a count."""
    return len(sample) <= 6


def _given_roles(layout: Layout, reading: Reading) -> dict[int, str]:
    roles: dict[int, str] = {}
    for heading, role in reading.columns.items():
        require_choice(f"columns[{heading!r}]", role, ROLES)
        named = [
            position
            for position, parts in enumerate(layout.headings)
            if plain(heading) in map(plain, [" ".join(parts), *parts])
        ]
        if not named:
            present = ", ".join(repr(" ".join(parts)) for parts in layout.headings[:30])
            raise DataError(f"No column is headed {heading!r}. The headings are {present}.")
        roles |= dict.fromkeys(named, role)
    return roles


def _age_column(layout: Layout, given: dict[int, str]) -> int:
    if "age" in given.values():
        return next(position for position, role in given.items() if role == "age")

    def labels(position: int) -> list[str]:
        read = [read_age(cell) for cell in layout.body[position].unique()[:500]]
        return [label.kind for label in read if label and label.kind in ("range", "bare", "date")]

    free = {i: parts for i, parts in enumerate(layout.headings) if i not in given}
    headed = [i for i, parts in free.items() if any(map(is_age_heading, parts)) and labels(i)]
    # With no heading to go by, only labels such as 1-4 or 85+ prove that a column holds ages.
    labelled = [i for i, parts in free.items() if not _combined(parts) and "range" in labels(i)]
    unnamed = [i for i, parts in free.items() if not parts and len(labels(i)) > 2]
    candidates = headed or [i for i in labelled if len(labels(i)) > 1] or unnamed[-1:]
    if not candidates:
        raise no_ages([" ".join(parts) for parts in layout.headings])
    return max(candidates, key=lambda i: (len(labels(i)), "range" in labels(i)))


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


def _complete_meanings(
    found: Columns, given: dict[int, str], layout: Layout, reading: Reading
) -> None:
    """Take from the title what the headings leave out, and refuse two columns that mean alike."""
    seen: dict[Meaning, str] = {}
    only_deaths = all(said.measure in (None, "deaths") for said in found.values.values())
    for position, said in found.values.items():
        heading = " ".join(layout.headings[position])
        if said.measure is None:
            measure = reading.measure or measure_in_title(layout.title, heading, reading)
            said = replace(said, measure=measure)
        if said.measure == "deaths" and only_deaths and position not in given:
            said = as_rate(said, heading, layout.title)
        own = scale_named(heading, said.measure)
        said = replace(said, scale=own if own != 1 else scale_in_title(layout.title, said.measure))
        if said.measure in ("lx", "Lx"):  # a change of case makes them alike, but lx comes first
            twins = [i for i, other in found.values.items() if other == said]
            if len(twins) == 2 and position == twins[0]:
                said, found.values[twins[1]] = (
                    replace(said, measure="lx"),
                    replace(said, measure="Lx"),
                )
        same = replace(said, scale=1)
        if seen.get(same) == heading:
            raise DataError(
                f"Two columns are headed {heading!r}. If they are areas or causes side by side, "
                "put one block under the other, with a column that names each; or save each apart."
            )
        if same in seen:
            raise DataError(
                f"Both {seen[same]!r} and {heading!r} seem to hold {said.measure}. Drop one with "
                "columns={'its heading': 'skip'}, or rename it in the file."
            )
        if said.scale != 1:
            reading.notices.append(
                f"As its unit says, {heading!r} was multiplied by {said.scale:g}."
            )
        seen[same], found.values[position] = heading, said
