"""Gather a layout's numbers into one long list, each with its keys, its age and its measure."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from mortlab.advice import Remedy
from mortlab.ages import Flags, Floats, Indices
from mortlab.errors import DataError
from mortlab.files.grids.grid import Texts, letter, numbered
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.words.age_labels import AgeLabel
from mortlab.files.words.units import COUNTS
from mortlab.files.words.vocabulary import Meaning, plain


@dataclass(frozen=True)
class Cells:
    """Every array has an entry for each cell, except `ages` and `labels`, which `age` indexes."""

    layout: Layout
    keys: dict[str, Texts]
    measure: Texts
    age: Indices
    ages: list[AgeLabel]
    labels: list[str]
    row: Indices
    column: Indices
    scale: Floats
    value: Floats

    def __len__(self) -> int:
        return len(self.row)

    def take(self, kept: Flags) -> "Cells":
        if kept.all():
            return self
        if not kept.any():
            raise DataError("The file has no values that can be used.")
        arrays = {n: getattr(self, n)[kept] for n in ("age", "row", "column", "scale", "value")}
        keys = {name: texts.take(kept) for name, texts in self.keys.items()}
        return replace(self, keys=keys, measure=self.measure.take(kept), **arrays)

    def tables(self, but: str | None = None) -> Indices:
        """A number for each cell's table."""
        return numbered((key.codes for name, key in self.keys.items() if name != but), len(self))

    def of_kind(self, *kinds: str) -> Flags:
        return np.array([age.kind in kinds for age in self.ages])[self.age]

    def are_counts(self) -> Flags:
        return self.measure.where(COUNTS.__contains__)

    def text(self, cell: int) -> str:
        return self.layout.grid.columns[self.column[cell]][self.row[cell]]

    def table(self, cell: int) -> str:
        return ", ".join(f"{name}={key[cell]}" for name, key in self.keys.items())

    def place(self, cell: int, age: float | None = None) -> str:
        """Name a cell's age, or another age of its table, for a message."""
        at = f"age {self.labels[self.age[cell]]}" if age is None else f"age {age:g}"
        return f"{at} ({self.table(cell)})" if self.keys else at


def gather(layout: Layout, reading: Reading) -> Cells:
    """The values are still to be read."""
    grid, size, said = layout.grid, len(layout.rows), list(layout.values.values())

    def down(position: int) -> Texts:
        column = grid.columns[position].take(layout.rows)
        return Texts(np.tile(column.codes, len(said)), column.labels)

    def across(texts: list[str]) -> Texts:
        headings = Texts.of(texts)
        return Texts(np.repeat(headings.codes, size), headings.labels)

    keys = {name: down(position) for position, name in layout.keys.items()}
    keys |= {name: across(texts) for name, texts in _keys_in_headings(layout).items()}
    if layout.stacked is None:
        measure = across([each.measure or "" for each in said])
        scale = np.repeat([each.scale for each in said], size)
    else:
        named = down(layout.stacked)
        measure = named.mapped(lambda text: layout.functions.get(text, Meaning()).measure or "")
        scales = [layout.functions.get(text, Meaning()).scale for text in named.labels]
        scale = np.array(scales)[named.codes]
    labels = across([each.age or "" for each in said]) if layout.age is None else down(layout.age)
    widths = None if layout.width is None else down(layout.width)
    rows, columns = np.tile(layout.rows, len(said)), np.repeat(list(layout.values), size)
    ages = _ages(labels, widths, reading)
    cells = Cells(layout, keys, measure, *ages, rows, columns, scale, np.full(len(rows), np.nan))
    if (unknown := measure.equals("")).any():
        reading.notices.append(
            f"Rows such as {rows[unknown][0] + 1} hold no known measure, and were left out."
        )
    return cells.take(~unknown & ~cells.of_kind("skip"))


def _keys_in_headings(layout: Layout) -> dict[str, list[str]]:
    said = [dict(m.keys) | {"year": m.year, "sex": m.sex} for m in layout.values.values()]
    keys = {}
    for name in dict.fromkeys(name for each in said for name in each):
        texts = [each.get(name) for each in said]
        if name in layout.keys.values():
            if set(texts) - {None, "total"}:
                column = next(letter(i) for i, key in layout.keys.items() if key == name)
                raise DataError(
                    f"The {name} is given both in a column and in the headings.",
                    remedies=[
                        Remedy("To use the headings, pass {}.", {"columns": {column: "key"}})
                    ],
                )
        elif name != "sex" and any(texts) and None in texts:
            odd = list(layout.values)[texts.index(None)]
            raise DataError(
                f"Only some headings give the {name}: {layout.headings[odd]!r} does not.",
                remedies=[Remedy("To leave it out, pass {}.", {"columns": {letter(odd): "skip"}})],
            )
        elif any(texts):  # as in "Deaths" beside "Male deaths"
            keys[name] = [text or "total" for text in texts]
    return keys


def _ages(
    labels: Texts, widths: Texts | None, reading: Reading
) -> tuple[Indices, list[AgeLabel], list[str]]:
    """A column of widths turns a bare first age into a group."""
    first_spelling: dict[str, str] = {}
    labels = labels.mapped(lambda text: first_spelling.setdefault(plain(text), text))
    ages = [reading.age(text) or AgeLabel("skip") for text in labels.labels]
    pairs = zip(labels.labels, ages, strict=True)
    if dates := [f"{t} as {a.start:g}-{a.end - 1:g}" for t, a in pairs if a.kind == "date"]:
        reading.notices.append(f"Ages that had become dates were repaired: {', '.join(dates[:6])}.")
    if widths is None:
        return labels.codes, ages, list(labels.labels)
    stated = pd.to_numeric([text.replace(",", ".") for text in widths.labels], errors="coerce")
    if np.isnan(stated).all():
        return labels.codes, ages, list(labels.labels)
    codes = numbered([labels.codes, widths.codes], len(labels))
    firsts = np.unique(codes, return_index=True)[1]
    groups = []
    for first in firsts:
        age, width = ages[labels.codes[first]], stated[widths.codes[first]]
        end = age.start + (width if width > 0 else np.inf)
        groups.append(AgeLabel("stated", age.start, end) if age.kind == "bare" else age)
    return codes, groups, [labels[first] for first in firsts]
