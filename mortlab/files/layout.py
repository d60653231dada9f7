"""Find a table among a file's rows: its titles, its header and its body."""

from dataclasses import dataclass
from itertools import islice

import pandas as pd

from mortlab.errors import DataError
from mortlab.files.age_labels import read_age
from mortlab.files.numbers import looks_numeric
from mortlab.files.options import Reading
from mortlab.files.text import Rows
from mortlab.files.units import without_units
from mortlab.files.vocabulary import is_age_heading, key_name, meaning, plain, words

SEARCHED_ROWS = 200
MOST_HEADER_ROWS = 3


@dataclass(frozen=True)
class Layout:
    """A table's parts, with empty rows left out."""

    title: str  # a line for each row above the header
    headings: list[list[str]]  # for each column, its words from each header row
    body: pd.DataFrame  # text, indexed by row number in the file


def find_layout(rows: Rows, reading: Reading) -> Layout:
    filled = ((number, [cell.strip() for cell in row]) for number, row in enumerate(rows, 1))
    top = list(islice(((number, row) for number, row in filled if any(row)), SEARCHED_ROWS))
    last = _last_header_row([row for _, row in top], reading)
    first = last
    while first > max(0, last - MOST_HEADER_ROWS + 1) and _extends_header(
        top[first - 1][1], top[last][1]
    ):
        first -= 1

    start = top[last][0]
    width = max(map(len, rows[top[first][0] - 1 :]))
    padded = [row + [""] * (width - len(row)) for row in rows[start:]]
    body = pd.DataFrame(padded, range(start + 1, len(rows) + 1), dtype=object).apply(_stripped)
    header = [row + [""] * (width - len(row)) for _, row in top[first : last + 1]]
    skipped = (body == "").all(axis=1)
    for row in header:  # printed again on each page
        skipped |= (body == row).all(axis=1)
    title = "\n".join(" ".join(filter(None, row)) for _, row in top[:first])
    return Layout(title, _headings(header), body[~skipped])


def _stripped(column: pd.Series) -> pd.Series:
    codes, texts = pd.factorize(column)
    cleaned = pd.Index([text.strip().strip("\u200b\ufeff") for text in texts], dtype=object)
    return pd.Series(cleaned[codes], column.index, dtype=object)


def _last_header_row(top: Rows, reading: Reading) -> int:
    """The last row of several cells before the first row that has an age and a number."""
    named = {plain(heading) for heading in reading.columns}

    def names_age(row: list[str]) -> bool:
        return any(is_age_heading(cell) or plain(cell) in named for cell in row)

    def names_values(row: list[str]) -> bool:
        return any(cell and meaning(cell) for cell in row)

    def is_data(row: list[str]) -> bool:
        ages = [i for i, cell in enumerate(row) if read_age(cell)]
        numbers = [i for i, cell in enumerate(row) if looks_numeric(cell)]
        return any(i != j for i in ages[:2] for j in numbers[:2]) and not any(
            is_age_heading(cell) and plain(cell) != "x" for cell in row
        )

    for row in top:  # with labels such as 1-4, which no row of numbers has
        if (
            _ages_run_across(row)
            and sum(bool(read_age(cell)) and not looks_numeric(cell) for cell in row) > 3
        ):
            raise no_ages(row)
    for is_header in (names_age, names_values):
        header = next((i for i, row in enumerate(top) if _count(row) > 1 and is_header(row)), None)
        if header is None:
            continue
        data = next((i for i in range(header + 1, len(top)) if is_data(top[i])), None)
        in_footnote = sum(map(is_data, top[:header])) > 2
        if data is not None and not in_footnote:
            # A row with an unreadable age still belongs to the body, where it will be reported.
            wordy = [i for i in range(header, data) if _is_wordy(top[i])]
            return max([header, *wordy])
    if top and _count(top[-1]) > 1 and names_age(top[-1]):
        raise DataError("The file has a header, but no rows under it.")
    first_row = next((row for row in top if _count(row) > 1), top[0] if top else [])
    raise no_ages(next(filter(_ages_run_across, top), first_row))


def no_ages(headings: list[str]) -> DataError:
    if _ages_run_across(headings):
        return DataError(
            "The ages run across the columns. Each needs a row: transpose the table in a "
            "spreadsheet, or reshape it with pandas.melt."
        )
    packed = [cell for cell in headings if "," in cell and {"age", "edad"} & set(words(cell))]
    if packed:
        return DataError(
            f"There is no column of ages: they are packed with other keys into {packed[0]!r}. "
            "Split that column in a spreadsheet. The numbers must also be deaths, populations, "
            "rates, probabilities or survivors; life expectancies alone do not make a table."
        )
    shown = ", ".join(repr(cell[:30]) for cell in headings[:10] if cell)
    return DataError(
        f"There is no column of ages under a header. The file begins with {shown}. If one "
        "of those holds ages, name it with columns={'that heading': 'age'}; if they are run "
        "together, pass delimiter=."
    )


def _ages_run_across(row: list[str]) -> bool:
    labels = (read_age(cell) or read_age(cell.rpartition("_")[2]) for cell in row)
    starts = [label.start for label in labels if label and label.start >= 0][:8]
    return len(starts) >= 5 and starts[0] == 0 and starts == sorted(set(starts))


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


def _headings(header: Rows) -> list[list[str]]:
    """An upper heading spans the blank cells to its right, as a merged cell does."""
    for upper in header[:-1]:
        for i in range(1, len(upper)):
            if not upper[i] and header[-1][i] and meaning(upper[i - 1]):
                upper[i] = upper[i - 1]
    return [
        [cell for cell in column if cell.strip("-–—=_. ")] for column in zip(*header, strict=True)
    ]
