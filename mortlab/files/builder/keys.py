"""Settle which table each cell is in: spellings, repeats, and keys that are summed over."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from mortlab.advice import Remedy
from mortlab.ages import Flags
from mortlab.errors import DataError
from mortlab.files.builder.cells import Cells
from mortlab.files.grids.grid import Texts, letter, numbered, seen_before
from mortlab.files.options import Reading
from mortlab.files.words.vocabulary import TOTAL, plain, spelling_of

FORMATTED_YEAR = re.compile(r"^([12])[,.\s]?(\d{3})(?:[.,]0+)?$")  # such as 2,020 or 2020.0


def with_one_spelling(cells: Cells, reading: Reading) -> Cells:
    """Join "NORTE" to "Norte", unless each has the same ages and so is a table of its own."""
    if "year" in cells.keys:
        years = cells.keys["year"].mapped(lambda text: FORMATTED_YEAR.sub(r"\1\2", text))
        cells = replace(cells, keys=cells.keys | {"year": years})
    for name, key in cells.keys.items():
        commonest: dict[str, str] = {}
        for code in np.argsort(-np.bincount(key.codes), kind="stable"):
            commonest.setdefault(spelling_of(key.labels[code]), key.labels[code])
        if len(commonest) == len(key.labels):
            continue
        usual = {text: commonest[spelling_of(text)] for text in key.labels}
        joined = replace(cells, keys=cells.keys | {name: key.mapped(usual.__getitem__)})
        if _repeated(joined).sum() == _repeated(cells).sum():
            pairs = [f"{text!r} as {usual[text]!r}" for text in usual if text != usual[text]]
            reading.notices.append(f"Under {name!r}, we read {', '.join(pairs[:6])}.")
            cells = joined
    return cells


def without_repeats(cells: Cells) -> Cells:
    """A total may be printed twice, and there may be several kinds of unstated. Nothing else."""
    repeated = _repeated(cells)
    if not repeated.any():
        return cells
    is_unstated = cells.of_kind("unstated") & (cells.layout.age is not None)
    if "sex" in cells.keys:
        is_unstated |= cells.keys["sex"].equals("unstated")
    if (faulty := repeated & ~is_unstated & ~cells.of_kind("total")).any():
        places = _places(cells)
        second = int(faulty.argmax())
        raise given_twice(cells, int((places == places[second]).argmax()), second)
    return cells.take(~repeated | is_unstated)


def given_twice(cells: Cells, first: int, second: int) -> DataError:
    """With remedies, if a column that was left out tells the two apart."""
    layout, rows = cells.layout, sorted({cells.row[first], cells.row[second]})
    used = {layout.age, layout.width, layout.stacked, *layout.keys, *layout.values}
    differing = [
        letter(position)
        for position, column in enumerate(layout.grid.columns)
        if position not in used
        and column[rows[0]] != column[rows[-1]]
        and len(column.labels) < len(layout.rows)
    ]
    remedies = [
        remedy
        for name in differing[:1]
        for remedy in (
            Remedy("If it names separate tables, pass {}.", {"columns": {name: "key"}}),
            Remedy("To add them up, pass {}.", {"sum_over": name}),
        )
    ]
    subject = f"Rows {rows[0] + 1} and {rows[1] + 1}" if rows[1:] else "Two columns"
    hint = f"They differ in column {differing[0]}." if differing else "Remove one."
    return DataError(f"{subject} both give {cells.place(first)}. {hint}", remedies=remedies)


def summed_over(cells: Cells, name: str, reading: Reading) -> Cells:
    """Drop a key, so that its tables fall together. Where it has its own total, that is used."""
    if name not in cells.keys:
        keys = ", ".join(map(repr, cells.keys)) or "none"
        raise DataError(f"{name!r} is not a key, so it cannot be summed over. The keys: {keys}.")
    if not cells.are_counts().all():
        raise DataError(f"Only deaths and populations can be summed over {name!r}, and not rates.")
    key, rest = cells.keys[name], {n: key for n, key in cells.keys.items() if n != name}
    if (is_total := _is_own_total(cells, key)).any():
        if not is_total.all():
            reading.notices.append(f"For the sum over {name!r}, its own total was used.")
        return replace(cells, keys=rest).take(is_total)
    merged = replace(cells, keys=rest)
    if cells.layout.blanks != "zero":
        series = numbered([merged.tables(), cells.measure.codes], len(cells))
        parts = pd.Series(key.codes).groupby(series).transform("nunique")
        having = pd.Series(key.codes).groupby(_places(merged)).transform("nunique")
        if (short := (having < parts).to_numpy() & ~cells.of_kind("total", "unstated")).any():
            raise DataError(
                f"Not every {name!r} has a row for {merged.place(int(short.argmax()))}, so their "
                "sum would be too small there. Give them all the same age groups."
            )
    if name == "sex":
        return replace(merged, keys=rest | {"sex": Texts.repeated("total", len(cells))})
    return merged


def _is_own_total(cells: Cells, key: Texts) -> Flags:
    """Called a total, or equal to the others together, as a nation is to its states."""
    if (is_named := key.where(lambda text: TOTAL.fullmatch(plain(text)))).any():
        return is_named
    sums = np.bincount(key.codes, np.nan_to_num(cells.value))
    is_sum = len(sums) > 2 and np.isclose(2 * sums.max(), sums.sum(), rtol=1e-3)
    return np.asarray((key.codes == sums.argmax()) & is_sum)


def _places(cells: Cells) -> np.ndarray:
    return numbered(
        [*(key.codes for key in cells.keys.values()), cells.measure.codes, cells.age], len(cells)
    )


def _repeated(cells: Cells) -> Flags:
    return seen_before(_places(cells))
