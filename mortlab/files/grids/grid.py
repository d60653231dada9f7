"""A file's cells as text, stored by column so that each distinct text is examined once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import zip_longest
from typing import Any
from unicodedata import normalize

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mortlab.ages import Flags, Indices

TOP_ROWS = 200  # that are searched for a header


@dataclass(frozen=True)
class Texts:
    """A column: its distinct `labels`, in order of first appearance, and a code for each cell."""

    codes: Indices
    labels: NDArray[np.object_]

    @classmethod
    def of(cls, cells: Iterable[str]) -> "Texts":
        array = cells if isinstance(cells, np.ndarray) else np.fromiter(cells, object)
        return cls(*_factorize(array))

    @classmethod
    def of_bytes(cls, cells: NDArray[np.bytes_]) -> "Texts":
        """From UTF-8 in a multiple of 8 bytes, which can be compared as integers."""
        words = cells.view(np.uint64).reshape(len(cells), -1).T
        codes = numbered((_factorize(word)[0] for word in words if word.any()), len(cells))
        distinct = cells[~seen_before(codes)].tolist()
        return cls(codes, np.array(b"\0".join(distinct).decode().split("\0"), object))

    @classmethod
    def joined(cls, parts: Sequence["Texts"], *, distinct: bool = True) -> "Texts":
        """End to end. It is quicker to let a label of two parts stand twice."""
        labels = np.concatenate([part.labels for part in parts])
        merged = cls.of(labels) if distinct else cls(np.arange(len(labels)), labels)
        firsts = np.cumsum([0, *(len(part.labels) for part in parts)])
        codes = [part.codes + first for part, first in zip(parts, firsts, strict=False)]
        return cls(merged.codes[np.concatenate(codes)], merged.labels)

    @classmethod
    def repeated(cls, text: str, times: int) -> "Texts":
        return cls(np.zeros(times, np.intp), np.array([text], object))

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, row: int) -> str:
        return str(self.labels[self.codes[row]])

    def take(self, rows: Indices | Flags) -> "Texts":
        codes, used = _renumbered(self.codes[rows], len(self.labels))
        return Texts(codes, self.labels[used])

    def equals(self, text: str) -> Flags:
        return (self.labels == text)[self.codes]

    def where(self, test: Callable[[str], object]) -> Flags:
        return np.fromiter(map(bool, map(test, self.labels)), bool, len(self.labels))[self.codes]

    def mapped(self, change: Callable[[str], str]) -> "Texts":
        changed = np.fromiter(map(change, self.labels), object, len(self.labels))
        if (changed == self.labels).all():
            return self
        merged = Texts.of(changed)
        return Texts(merged.codes[self.codes], merged.labels)


@dataclass(frozen=True)
class Grid:
    """Rows and columns count from 0 here, and from 1 and A in messages."""

    columns: list[Texts]
    name: str = ""  # of the file or the sheet

    @classmethod
    def from_columns(cls, columns: Iterable[Texts], name: str = "") -> "Grid":
        trimmed = [_trimmed(column) for column in columns]
        while len(trimmed) > 1 and not any(trimmed[-1].labels):
            trimmed.pop()
        return cls(trimmed or [Texts.repeated("", 1)], name)

    @classmethod
    def from_rows(cls, rows: Sequence[Sequence[str]], name: str = "") -> "Grid":
        return cls.from_columns(map(Texts.of, zip_longest(*rows, fillvalue="")), name)

    @property
    def height(self) -> int:
        return len(self.columns[0])

    def row(self, number: int) -> list[str]:
        return [column[number] for column in self.columns]

    @cached_property
    def filled(self) -> Indices:
        """How many cells each row has."""
        return np.asarray(sum((~column.equals("")).astype(np.intp) for column in self.columns))

    @cached_property
    def top(self) -> dict[int, list[str]]:
        """The first rows that are not empty."""
        return {int(number): self.row(number) for number in np.flatnonzero(self.filled)[:TOP_ROWS]}

    def find(self, test: Callable[[list[str]], object]) -> int | None:
        """The first of the top rows that passes a test."""
        return next((number for number, row in self.top.items() if test(row)), None)

    def with_column(self, position: int, column: Texts) -> "Grid":
        """In place of the one there, or after the last."""
        columns = [*self.columns[:position], column, *self.columns[position + 1 :]]
        return replace(self, columns=columns)

    def rewritten(self, position: int, change: Callable[[str], str]) -> "Grid":
        return self.with_column(position, self.columns[position].mapped(change))


def _factorize(values: np.ndarray) -> tuple[Indices, np.ndarray]:
    """pandas makes room for every value to differ, which is slow when few do."""
    sample = values[:: 1 + len(values) // 1000]
    is_repetitive = len(set(sample.tolist())) < 0.9 * len(sample)
    codes, distinct = pd.factorize(values, size_hint=len(sample) if is_repetitive else None)
    return codes, distinct


def _renumbered(codes: Indices, count: int) -> tuple[Indices, Indices]:
    """As `_factorize`, for codes under `count`. A table of them is quicker than hashing."""
    size = len(codes)
    if count > 4 * size:
        return _factorize(codes)
    first = np.full(count, size)
    np.minimum.at(first, codes, np.arange(size))
    is_first = np.zeros(size + 1, bool)
    is_first[first] = True
    used = codes[is_first[:size]]
    first[used] = np.arange(len(used))
    return first[codes], used


def numbered(codes: Iterable[Indices], size: int) -> Indices:
    """A number for each distinct combination of codes, in order of first appearance."""
    numbers, combinations = np.zeros(size, np.intp), 1
    for each in codes:
        count = int(each.max(initial=0)) + 1
        if combinations * count > np.iinfo(np.intp).max:
            numbers, combinations = _factorize(numbers)[0], size
        numbers, combinations = numbers * count + each, combinations * count
    return _renumbered(numbers, combinations)[0]


def seen_before(numbers: Indices) -> Flags:
    """For numbers that were given in order of first appearance."""
    return np.asarray(numbers <= np.maximum.accumulate(np.append(-1, numbers[:-1])))


def letter(position: int) -> str:
    """A spreadsheet's name for a column: A, B, ... AA."""
    rest, last = divmod(position, 26)
    return (letter(rest - 1) if rest else "") + chr(ord("A") + last)


def as_text(value: Any) -> str:
    """A cell of a workbook or a frame."""
    if isinstance(value, str):
        return value
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return ""
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    if not isinstance(value, float | np.floating) or np.isinf(value):
        return str(value)
    if value.is_integer():
        return str(int(value))
    # With no point in it, a true number is no evidence about the separators in text cells.
    sign, digits, exponent = Decimal(str(value)).as_tuple()
    return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"


def _trimmed(column: Texts) -> Texts:
    whole = "".join(column.labels.tolist())
    if whole.isascii() and len(whole.split(maxsplit=1)) < 2 and whole == whole.strip():
        return column  # as most columns of numbers are, and they have the most labels
    return column.mapped(lambda text: normalize("NFC", text.strip().strip("\u200b\ufeff")))
