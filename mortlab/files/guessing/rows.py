"""Tell a body's rows of data from its subtitles, grand totals and footnotes."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mortlab.advice import Remedy
from mortlab.ages import Flags, Indices
from mortlab.errors import DataError
from mortlab.files.guessing.columns import Columns
from mortlab.files.guessing.outline import Outline
from mortlab.files.options import Reading
from mortlab.files.words.age_labels import AgeLabel
from mortlab.files.words.numbers import ABSENT, looks_numeric
from mortlab.files.words.vocabulary import TOTAL, meaning, plain

NOTE = re.compile(r"(sources?|fuentes?|not[ea]s?|elabora\w*|copyright)\b|[*#©]|\(?\w[)/] ")


@dataclass(frozen=True)
class Rows:
    """Positions in the grid."""

    data: Indices
    subtitles: dict[int, str]  # a line of one cell, which names the block under it
    grand_totals: list[int]


def sort_rows(outline: Outline, columns: Columns, reading: Reading) -> Rows:
    grid, body = outline.grid, outline.body
    if columns.age is None:
        is_age = has_number = _has_values(outline, columns)
        _require_ages(outline, columns, reading)
    else:
        labels = outline.cells(columns.age)
        is_age = labels.where(reading.age)
        has_number = labels.where(lambda text: (age := reading.age(text)) and age.kind != "total")
    lone = (grid.filled[body] == 1) & ~has_number
    for at in np.flatnonzero(lone):  # an amount is no title
        cells = (grid.columns[position][body[at]] for position in columns.values)
        lone[at] = not any(looks_numeric(cell) and not meaning(cell) for cell in cells)
    is_data = is_age & ~lone
    if not (is_data & has_number).any():
        raise DataError("No row has an age: there are only totals.")
    subtitles = {int(row): "".join(grid.row(row)) for row in body[lone]}
    if columns.age is None:
        return Rows(body[is_data], subtitles, [])

    last = body[is_data][-1]
    grand = [
        int(row)
        for row in body[~is_age & ~lone]
        if _is_grand_total(outline, columns, row, last, reading)
    ]
    is_data &= ~labels.where(lambda text: (age := reading.age(text)) and age.kind == "skip")
    if not is_data.any():
        raise DataError("Every age was skipped.")
    _refuse_overflow(outline, columns, body[is_data])
    return Rows(body[is_data], subtitles, grand)


def _has_values(outline: Outline, columns: Columns) -> Flags:
    """With ages across: a row with a number, or with a mark for "none" under most ages."""
    cells = [outline.cells(position) for position in columns.values]
    numbers = np.sum([column.where(looks_numeric) for column in cells], axis=0)
    marks = np.sum([column.where(lambda c: c and ABSENT.fullmatch(c)) for column in cells], axis=0)
    return np.asarray((numbers > 0) | (2 * marks > len(cells)))


def _require_ages(outline: Outline, columns: Columns, reading: Reading) -> None:
    labels = [said.age or "" for said in columns.values.values()]
    ages = [reading.age(label) for label in labels]
    if None in ages:
        at = ages.index(None)
        remedy = _relabelling(labels[at], ages[at - 1] if at else None, ages[at + 1 :][:1])
        raise DataError(f"The age {labels[at]!r} in the header cannot be read.", remedies=[remedy])


def _is_grand_total(
    outline: Outline, columns: Columns, number: int, last: int, reading: Reading
) -> bool:
    """For a row with no readable age. One that looks like data is refused."""
    row = outline.grid.row(number)
    ages = outline.grid.columns[columns.age or 0]
    text = ages[number]
    if not text and any(TOTAL.fullmatch(plain(cell)) for cell in row):
        return True
    amounts = [looks_numeric(row[position]) for position in columns.values]
    if NOTE.match(plain(next(cell for cell in row if cell))) or not any(amounts):
        return False
    others = (reading.age(ages[each]) for each in range(number + 1, min(number + 9, len(ages))))
    before = reading.age(ages[number - 1]) if number else None
    remedy = _relabelling(text, before, [age for age in others if age][:1])
    if number < last or (text and all(amounts)) or re.search(r"\b\d{2,3}\b", text):
        fault = f"The age {text[:40]!r} in row {number + 1} cannot be read."
        raise DataError(fault, remedies=[remedy])
    reading.notices.append(
        f"Row {number + 1}, {text[:40]!r}, has a number but no age, and was left out as a footer. "
        f"Is it data? {remedy}"
    )
    return False


def _relabelling(label: str, before: AgeLabel | None, after: Sequence[AgeLabel | None]) -> Remedy:
    """Offer the ages that lie between its neighbours."""
    start, end = 0.0, after[0].start if after and after[0] else math.nan
    if before and before.start >= 0 and not before.start >= end:
        start = before.start + 1 if before.kind == "bare" else before.end
    elif before and before.start >= 0:  # the next row begins another table
        start, end = before.start + 1 if before.kind == "bare" else before.end, math.nan
    if start == math.inf or start >= end:
        guess = "unknown"
    elif math.isnan(end):
        guess = f"{start:g}+"
    else:
        guess = f"{start:g}" if end == start + 1 else f"{start:g}-{end - 1:g}"
    return Remedy(
        "Give its ages, or call it 'total', 'unknown' or 'skip'. Its place suggests {}.",
        {"age_labels": {label: guess}},
    )


def _refuse_overflow(outline: Outline, columns: Columns, data: Indices) -> None:
    """A number beyond the last heading means that a separator has split a value in two."""
    headed = [i for i, parts in enumerate(outline.headings) if parts or i in columns.given]
    for column in outline.grid.columns[max([*headed, columns.age or 0]) + 1 :]:
        extra = column.take(data).where(re.compile(r"[\d.]+").fullmatch)
        if extra.any() and outline.header:
            raise DataError(
                f"Row {data[extra][0] + 1} has more numbers than there are headings. A number with "
                "a comma needs quotes round it; or is a heading missing?"
            )
