"""Read the cells' numbers, deciding from the whole file what a comma and a point mean."""

import re
from dataclasses import replace

import numpy as np

from mortlab.advice import Remedy, spell
from mortlab.errors import DataError
from mortlab.files.builder.cells import Cells
from mortlab.files.grids.grid import Texts
from mortlab.files.options import Reading
from mortlab.files.words.numbers import ABSENT, FORMS, as_number, looks_numeric

PLAIN = re.compile(r"\d+(?:\.\d+)?(?:[eE][-+]?\d+)?", re.ASCII)  # as Python itself reads it
TWO_POINTS = re.compile(r"\.\d*\.")
WHOLE_MEASURES = {"deaths", "population", "lx", "dx", "Lx", "Tx"}


def with_values(cells: Cells, reading: Reading) -> tuple[Cells, str]:
    """With NaN where a cell says that it has no value; and the decimal mark."""
    columns, parts = cells.layout.grid.columns, np.flatnonzero(np.diff(cells.column)) + 1
    firsts = cells.column[np.append(0, parts)]
    rows = zip(firsts, np.split(cells.row, parts), strict=True)
    texts = Texts.joined([columns[position].take(each) for position, each in rows], distinct=False)
    labels = texts.labels
    is_plain = _are_plain(labels.tolist())
    is_number = is_plain.copy()
    for code in np.flatnonzero(~is_plain):
        is_number[code] = looks_numeric(labels[code])
        if not is_number[code] and not ABSENT.fullmatch(labels[code]):
            place = _place(cells, texts, labels[code])
            raise DataError(f"{place} is not a number. Correct it in the file.")

    marked = [*labels[is_number & ~is_plain]]
    pointed = _pointed(labels[is_plain].tolist())
    decimal = _decimal_mark(marked, pointed, cells, texts, reading)
    is_plain &= decimal == "."
    values = np.full(len(labels), np.nan)
    values[is_plain] = np.fromiter(map(float, labels[is_plain].tolist()), float)
    values[is_number & ~is_plain] = [as_number(t, decimal) for t in labels[is_number & ~is_plain]]
    if (impossible := (values < 0) | np.isinf(values)).any():
        raise DataError(f"{_place(cells, texts, labels[impossible][0])} is negative or infinite.")
    if cells.layout.blanks == "zero":
        values[(labels == "") | (labels == "-")] = 0
    return replace(cells, value=values[texts.codes]), decimal


def _are_plain(labels: list[str]) -> np.ndarray:
    """Usually all are, and a few passes over them end to end can show it."""
    whole = f" {' '.join(labels)} "
    if (
        whole.isascii()
        and not whole.encode().translate(None, b"0123456789. ")
        and whole.count(" ") == len(labels) + 1
        and not any(odd in whole for odd in ("  ", " .", ". "))
        and not TWO_POINTS.search(whole)
    ):
        return np.ones(len(labels), bool)
    return np.fromiter(map(bool, map(PLAIN.fullmatch, labels)), bool, len(labels))


def _pointed(plain: list[str]) -> list[str]:
    """Those with a point, as far as the first that proves it to be a decimal one."""
    pointed = []
    for text in plain if "." in "".join(plain) else ():
        if "." in text:
            pointed.append(text)
            if not FORMS[","].fullmatch(text):
                break
    return pointed


def _decimal_mark(
    marked: list[str], pointed: list[str], cells: Cells, texts: Texts, reading: Reading
) -> str:
    """The `pointed` are plain numbers with a point, and the `marked` are all that are not plain."""
    misfit = {
        ".": next((text for text in marked if not FORMS["."].fullmatch(text)), None),
        ",": next((text for text in (*pointed, *marked) if not FORMS[","].fullmatch(text)), None),
    }
    if reading.decimal is not None:
        if (text := misfit[reading.decimal]) is not None:
            place = _place(cells, texts, text)
            raise DataError(f"{place} does not fit {spell(decimal=reading.decimal)}.")
        return reading.decimal
    if misfit["."] and misfit[","]:
        raise DataError(
            f"The file mixes decimal commas and points: {_place(cells, texts, misfit['.'])}, but "
            f"{_place(cells, texts, misfit[','])}. Make them alike."
        )
    doubtful = [*pointed, *(text for text in marked if "," in text or "." in text)]
    if misfit["."] or misfit[","] or not doubtful:
        return "," if misfit["."] else "."

    # Only numbers like 1,234 are left. Among whole counts, that is a thousand and more.
    separator, other = (",", ".") if "," in doubtful[0] else (".", ",")
    if cells.layout.separators != "unknown":
        return separator if cells.layout.separators == "decimal" else other
    is_doubtful, is_digits = texts.where(set(doubtful).__contains__), texts.where(str.isdecimal)
    affected = set(cells.measure.take(is_doubtful).labels)
    ungrouped = set(cells.measure.take(is_digits & texts.where(lambda text: text[3:])).labels)
    in_persons = (cells.scale[is_doubtful] == 1).any() and reading.scale is None
    if affected <= WHOLE_MEASURES and in_persons and is_digits.any() and not affected & ungrouped:
        reading.notices.append(
            f"Numbers like {doubtful[0]} were read as thousands; if that is a decimal mark, pass "
            f"{spell(decimal=separator)}."
        )
        return other
    raise DataError(
        f"{_place(cells, texts, doubtful[0])} could hold a decimal mark or a thousands separator, "
        "and nothing else in the file says which.",
        remedies=[
            Remedy("If it marks thousands, pass {}.", {"decimal": other}),
            Remedy("If it marks decimals, pass {}.", {"decimal": separator}),
        ],
    )


def _place(cells: Cells, texts: Texts, text: str) -> str:
    cell = texts.equals(text).argmax()
    heading = cells.layout.headings[cells.column[cell]]
    return f"{text[:40]!r} in row {cells.row[cell] + 1}, under {heading!r}"
