"""Split text whose columns are lined up with spaces."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from mortlab.errors import DataError
from mortlab.files.grids.source import MOST_COLUMNS
from mortlab.files.words.age_labels import read_age
from mortlab.files.words.numbers import looks_numeric

# What a cell is, when columns are two spaces apart or only one.
CELL_PATTERNS = {"  ": re.compile(r"[^ \t]+(?: [^ \t]+)*"), " ": re.compile(r"[^ \t]+")}
SAMPLE_LINES = 300


def holds_values(row: list[str]) -> bool:
    cells = [cell.strip() for cell in row]
    if any(re.search(r"\d {3}| {3}\d", cell) for cell in cells):  # aligned columns, cut at a comma
        return False
    return sum(looks_numeric(cell) or read_age(cell) is not None for cell in cells) >= 2


def aligned_rows(text: str, gap: str, *, place_blanks: bool) -> Iterator[list[str]]:
    """Each line's cells. A blank cell leaves no mark, so a short row is placed by position."""
    cell, lines = CELL_PATTERNS[gap], text.split("\n")

    def split(line: str) -> list[str]:  # one cell past the limit is enough for a refusal
        return [found[0] for found in islice(cell.finditer(line), MOST_COLUMNS + 1)]

    rows = map(split, lines)
    sample = {line: row for line in lines[:SAMPLE_LINES] if holds_values((row := split(line))[:50])}
    if not (place_blanks and sample):
        yield from rows
        return
    width = Counter(map(len, sample.values())).most_common(1)[0][0]
    full = next(line for line, row in sample.items() if len(row) == width)
    in_table = False
    for number, (line, row) in enumerate(zip(lines, rows, strict=True), 1):
        if len(row) == width and looks_numeric(row[-1]):
            full, in_table = line, True
        elif len(row) < width and _is_data(row):
            placed = _placed(list(cell.finditer(line)), list(cell.finditer(full)))
            if in_table and not placed:
                raise DataError(
                    f"Row {number} has fewer cells than the others, and they do not line up. Fill "
                    "in its blank cell, with a dash if it has no value."
                )
            row = placed or row
        yield row


def _is_data(row: list[str]) -> bool:
    """Not a title or a footnote, which may have a number or two among its words."""
    labelled = any(read_age(cell) and not looks_numeric(cell) for cell in row)
    return holds_values(row) and (labelled or all(map(looks_numeric, row[-2:])))


def _placed(cells: list[re.Match[str]], full: list[re.Match[str]]) -> list[str] | None:
    row = [""] * len(full)
    for cell in cells:
        above = [
            i for i, it in enumerate(full) if it.start() < cell.end() and cell.start() < it.end()
        ]
        if len(above) != 1 or row[above[0]]:
            return None
        row[above[0]] = cell[0]
    return row
