"""Split a large delimited text with pandas, making a Python string only for each distinct cell."""

import csv
import io
from contextlib import suppress
from itertools import zip_longest
from typing import Any

import numpy as np
import pandas as pd

from mortlab.files.grids.aligned import SAMPLE_LINES
from mortlab.files.grids.grid import Grid, Texts
from mortlab.files.grids.source import require_shape

SAMPLE = 200_000  # characters
WORD, MOST_WORDS = 8, 4  # bytes in an integer, and integers in a cell that is held as bytes


def split_quickly(text: str, delimiter: str) -> Grid | None:
    """None if quotes make the rows hard to measure. The limits are applied before any splitting."""
    lines, first = text.count("\n") + 1, text[:SAMPLE].splitlines()[:SAMPLE_LINES]
    if '"' not in text:
        require_shape(lines, text.count(delimiter) // lines + 1)
    with suppress(csv.Error, pd.errors.ParserError):
        sample = csv.reader(first, delimiter=delimiter, skipinitialspace=True)
        kinds = list(map(_kind, zip_longest(*sample, fillvalue="")))
        require_shape(lines, len(kinds))
        content = text.encode(errors="replace")
        columns = _columns(content, delimiter, kinds)
        if any(cut := list(map(_may_be_cut, columns))):
            kinds = [object if is_cut else kind for kind, is_cut in zip(kinds, cut, strict=True)]
            columns = _columns(content, delimiter, kinds)
        return Grid.from_columns(
            Texts.of(each) if each.dtype == object else Texts.of_bytes(each) for each in columns
        )
    return None


def _kind(sample: tuple[str, ...]) -> Any:
    """Bytes of one width, with some room to spare, unless the cells are long."""
    words = (max(len(cell.encode(errors="replace")) for cell in sample) + 2) // WORD + 1
    return f"S{WORD * words}" if words <= MOST_WORDS else object


def _columns(content: bytes, delimiter: str, kinds: list[Any]) -> list[np.ndarray]:
    cells = pd.read_csv(
        io.BytesIO(content),
        sep=delimiter,
        header=None,
        names=range(len(kinds)),
        dtype=dict(enumerate(kinds)),
        na_filter=False,
        skip_blank_lines=False,
        skipinitialspace=True,
    )
    return [np.ascontiguousarray(cells.pop(at), kind) for at, kind in enumerate(kinds)]


def _may_be_cut(column: np.ndarray) -> bool:
    size = column.itemsize
    return column.dtype != object and bool(column.view(np.uint8)[size - 1 :: size].any())
