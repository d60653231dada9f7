"""Find a table among a grid's rows: its titles, its header and its body."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mortlab.advice import Remedy, spell
from mortlab.ages import Indices
from mortlab.errors import DataError
from mortlab.files.grids.grid import Grid, Texts, letter
from mortlab.files.options import Reading
from mortlab.files.words.age_labels import read_age
from mortlab.files.words.numbers import looks_numeric
from mortlab.files.words.units import without_units
from mortlab.files.words.vocabulary import is_age_heading, key_name, meaning, plain, words

MOST_HEADER_ROWS = 3


@dataclass(frozen=True)
class Outline:
    """A table's parts, before its columns are understood."""

    grid: Grid
    title: str  # a line for each other row above the body
    header: list[int]
    headings: list[list[str]]  # for each column, its words from each header row
    body: Indices  # without empty rows, or the header where it is printed again

    def heading(self, position: int) -> str:
        return " ".join(self.headings[position])

    def cells(self, position: int) -> Texts:
        return self.grid.columns[position].take(self.body)

    def name_for(self, position: int) -> str:
        """What to call a column in `columns=`: its heading if that is its alone, or its letter."""
        heading = self.heading(position)
        alike = [parts for parts in self.headings if heading in (" ".join(parts), *parts)]
        return heading if heading and len(alike) == 1 else letter(position)


def outline_at(
    grid: Grid, header: Sequence[int], *, start: int | None = None, end: int | None = None
) -> Outline:
    """With the header known. The body runs from `start`, or just under it, to before `end`."""
    start = (max(header, default=-1) + 1) if start is None else start
    rows = [grid.row(number) for number in header]
    is_body = grid.filled > 0
    for row in rows:
        is_body &= ~np.all([c.equals(text) for c, text in zip(grid.columns, row, strict=True)], 0)
    body = start + np.flatnonzero(is_body[start:end])
    if not len(body):
        raise DataError("The file has a header, but no rows under it.")
    above = (row for number, row in grid.top.items() if number < start and number not in header)
    title = "\n".join(" ".join(filter(None, row)) for row in above)
    return Outline(grid, title, list(header), _headings(rows or [[""] * len(grid.columns)]), body)


def find_outline(grid: Grid, reading: Reading) -> Outline:
    """Where the user says that the header is, or else where it seems to be."""
    if reading.header is not None:
        first, last = reading.header
        if last > grid.height:
            raise DataError(f"The header cannot be in row {last}: the file has {grid.height}.")
        return outline_at(grid, range(first - 1, last) if last else [])
    numbers, top = list(grid.top), list(grid.top.values())
    last = _last_header_row(grid, top, reading)
    header = [last]
    for above in range(last - 1, -1, -1):
        if len(header) < MOST_HEADER_ROWS and _extends_header(top[above], top[last]):
            header.insert(0, above)
        elif not _repeats_one_label(top[above]):
            break
    return outline_at(grid, [numbers[row] for row in header])


def age_in_heading(text: str) -> tuple[str, str] | None:
    """An age label such as "5-9", or "H_5" with its prefix, as the rest and the label."""
    if read_age(text):
        return "", text
    rest, _, label = text.rpartition("_")
    return (rest, label) if rest and read_age(label) else None


def ages_run_across(row: Sequence[str]) -> bool:
    labels = (read_age(found[1]) for found in map(age_in_heading, row) if found)
    starts = [label.start for label in labels if label and label.start >= 0][:8]
    return len(starts) >= 5 and starts[0] == 0 and starts == sorted(set(starts))


def no_ages(grid: Grid, headings: Sequence[str]) -> DataError:
    """With a remedy, if the first row of several cells stands over a column that could be ages."""
    shown = ", ".join(repr(cell[:30]) for cell in headings[:10] if cell)
    fault = f"There is no column of ages under a header. The file begins with {shown}."
    first = grid.find(lambda row: _count(row) > 1)
    for position, column in enumerate(grid.columns if first is not None else []):
        ages = [label.start for label in map(read_age, column.labels[:40]) if label]
        if first is not None and len(ages) > 1 and ages == sorted(ages) and ages[0] == 0:
            if _is_data(grid.top[first]):
                roles = {letter(position): "age"}
                remedy = Remedy("If it has no header, pass {}.", {"header": 0, "columns": roles})
            else:
                roles = {column[first] or letter(position): "age"}
                remedy = Remedy("If those are ages, pass {}.", {"columns": roles})
            return DataError(
                f"{fault} Column {letter(position)} counts up from 0.", remedies=[remedy]
            )
    return DataError(
        f"{fault} Say where the header is with {spell(header=...)}, and which column holds ages "
        f"with {spell(columns=...)}. If the cells are run together, give {spell(delimiter=...)}."
    )


def _last_header_row(grid: Grid, top: list[list[str]], reading: Reading) -> int:
    """The last row of several cells before the first row that has an age and a number."""
    named = {plain(str(heading)) for heading in reading.columns} - {""}

    def names_age(row: list[str]) -> bool:
        is_named = not _is_data(row) and not named.isdisjoint(map(plain, row))
        return is_named or any(map(is_age_heading, row))

    def names_values(row: list[str]) -> bool:
        has_range = any(read_age(cell) and not meaning(cell) for cell in row if "-" in cell)
        return any(cell and meaning(cell) for cell in row) and not (has_range and _is_data(row))

    for number, row in enumerate(top):  # with labels such as 1-4, which no row of numbers has
        labels = sum(bool(age_in_heading(cell)) and not looks_numeric(cell) for cell in row)
        if labels > 3 and ages_run_across(row) or reading.ages_across and _names_ages(row):
            return number
    for is_header in (names_age, names_values):
        header = next((i for i, row in enumerate(top) if _count(row) > 1 and is_header(row)), None)
        if header is None:
            continue
        data = next((i for i in range(header + 1, len(top)) if _is_data(top[i])), None)
        in_footnote = sum(map(_is_data, top[:header])) > 2
        if data is not None and not in_footnote:
            # A row with an unreadable age still belongs to the body, where it will be reported.
            return max([header, *(i for i in range(header, data) if _is_wordy(top[i]))])
    if top and _count(top[-1]) > 1 and any(map(is_age_heading, top[-1])):
        raise DataError("The file has a header, but no rows under it.")
    several = next((i for i, row in enumerate(top) if _count(row) > 1), None)
    across = next((i for i, row in enumerate(top) if ages_run_across(row)), several)
    if across is not None and ("age" in reading.columns.values() or ages_run_across(top[across])):
        return across
    raise no_ages(grid, top[several or 0] if top else [])


def _names_ages(row: list[str]) -> bool:
    return sum(bool(age_in_heading(cell)) for cell in row) > 1


def _is_data(row: list[str]) -> bool:
    ages = [i for i, cell in enumerate(row) if read_age(cell)]
    numbers = [i for i, cell in enumerate(row) if looks_numeric(cell)]
    return any(i != j for i in ages[:2] for j in numbers[:2]) and not any(
        is_age_heading(cell) and plain(cell) != "x" for cell in row
    )


def _count(row: list[str]) -> int:
    return sum(map(bool, row))


def _is_wordy(row: list[str]) -> bool:
    """Several cells with no amount among them, or a unit alone under its heading."""
    if _count(row) == 1:
        spelled = " ".join(words(" ".join(row)))
        return not row[0] and without_units(spelled) != spelled
    return not any(looks_numeric(cell) and not meaning(cell) for cell in row)


def _extends_header(row: list[str], lowest: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    if len(cells) == 1 and row[0] and not is_age_heading(row[0]):
        return False
    understood = [bool(meaning(cell) or is_age_heading(cell) or key_name(cell)) for cell in cells]
    return all(understood) or (
        any(map(is_age_heading, cells)) and not any(map(is_age_heading, lowest))
    )


def _repeats_one_label(row: list[str]) -> bool:
    """Such as "Mean year ended" over every block of columns. It tells none of them apart."""
    return not row[0] and _count(row) > 1 and len(set(filter(None, row))) == 1


def _headings(header: list[list[str]]) -> list[list[str]]:
    """An upper heading spans the blank cells to its right, as a merged cell does."""
    for upper in header[:-1]:
        for i in range(1, len(upper)):
            if not upper[i] and header[-1][i] and meaning(upper[i - 1]):
                upper[i] = upper[i - 1]
    return [
        [cell for cell in column if cell.strip("-–—=_. ")] for column in zip(*header, strict=True)
    ]
