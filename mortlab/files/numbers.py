"""Read numbers, deciding from the whole file what a comma and a point mean."""

import re

import numpy as np
import pandas as pd

from mortlab.errors import DataError
from mortlab.files.options import Reading

SPACES = " \xa0\u202f\u2009'’_"
# Cells that say "no value here", as opposed to cells that cannot be understood.
ABSENT = re.compile(
    r"[-–—.…:*#?]*|n[./ ]?[ad]\.?|nan|null|none|#n/[ad]|\[?[xcs]\]?|< ?\d+|suppressed|unreliable|"
    r"missing|confiden[tc]ial|not (applicable|available)|no (aplica|disponible)",
    re.IGNORECASE,
)


def _form(decimal: str) -> re.Pattern[str]:
    group = re.escape(SPACES + ("," if decimal == "." else "."))
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{group}]\d{{2,3}})*[{group}]\d{{3}}"
    point = re.escape(decimal)
    return re.compile(
        rf"[-+−]?(?:(?:{whole})(?:{point}\d*)?|{point}\d+)(?:[eE][-+]?\d+)?", re.ASCII
    )


FORMS = {decimal: _form(decimal) for decimal in ".,"}


def looks_numeric(text: str) -> bool:
    return len(text) < 60 and any(form.fullmatch(text) for form in FORMS.values())


def read_numbers(cells: pd.DataFrame, reading: Reading) -> np.ndarray:
    """The values of a frame with `text`, `row`, `heading`, `measure` and `scale`; or NaN."""
    codes, texts = pd.factorize(cells["text"])
    values = np.full(len(texts), np.nan)
    marked = {}
    for position, text in enumerate(texts.tolist()):
        if text.isdecimal() and text.isascii():
            values[position] = float(text)
        elif looks_numeric(text):
            marked[position] = text
        elif not ABSENT.fullmatch(text):
            raise DataError(f"{_place(cells, text)} is not a number. Correct it in the file.")

    decimal = _decimal_mark(list(marked.values()), cells, reading)
    unwanted = str.maketrans({**dict.fromkeys(SPACES + ".,"), decimal: ".", "−": "-"})
    values[list(marked)] = [float(text.translate(unwanted)) for text in marked.values()]
    impossible = (values < 0) | np.isinf(values)
    if impossible.any():
        raise DataError(f"{_place(cells, texts[impossible.argmax()])} is negative or infinite.")
    return values[codes]


def _decimal_mark(texts: list[str], cells: pd.DataFrame, reading: Reading) -> str:
    misfit = {
        mark: next((text for text in texts if not form.fullmatch(text)), None)
        for mark, form in FORMS.items()
    }
    if reading.decimal is not None:
        if (text := misfit[reading.decimal]) is not None:
            raise DataError(f"{_place(cells, text)} does not fit decimal={reading.decimal!r}.")
        return reading.decimal
    if misfit["."] and misfit[","]:
        raise DataError(
            f"The file mixes decimal commas and points: {_place(cells, misfit['.'])}, but "
            f"{_place(cells, misfit[','])}. Make them alike."
        )
    doubtful = [text for text in texts if "," in text or "." in text]
    if misfit["."] or misfit[","] or not doubtful:
        return "," if misfit["."] else "."

    # Only numbers like 1,234 are left. Among whole counts, that is a thousand and more.
    example = doubtful[0]
    separator = "," if "," in example else "."
    affected = cells["measure"][cells["text"].isin(doubtful)].unique()
    digits = cells["text"].str.fullmatch(r"\d+")
    ungrouped = cells["measure"][digits & (cells["text"].str.len() > 3)].unique()
    whole_counts = set(affected) <= {"deaths", "population", "lx", "dx", "Lx", "Tx"}
    in_persons = (cells["scale"][cells["text"].isin(doubtful)] == 1).any()  # not in thousands
    if whole_counts and in_persons and digits.any() and not set(affected) & set(ungrouped):
        reading.notices.append(
            f"Numbers like {example} were read as thousands; if that is a decimal mark, pass "
            f"decimal={separator!r}."
        )
        return "." if separator == "," else ","
    raise DataError(
        f"{_place(cells, example)} could hold a decimal mark or a thousands separator, and nothing "
        "else in the file says which. Pass decimal='.' or decimal=','."
    )


def _place(cells: pd.DataFrame, text: str) -> str:
    cell = cells[cells["text"] == text].iloc[0]
    return f"{text[:40]!r} in row {cell['row']}, under {cell['heading']!r},".rstrip(",")
