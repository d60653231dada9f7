"""From the bytes of a text file to a grid of cells."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from mortlab.advice import Remedy, spell
from mortlab.errors import DataError
from mortlab.files.grids.aligned import CELL_PATTERNS, SAMPLE_LINES, aligned_rows, holds_values
from mortlab.files.grids.grid import Grid
from mortlab.files.grids.large_text import split_quickly
from mortlab.files.grids.source import require_shape
from mortlab.files.options import Reading

Rows = list[list[str]]

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
WESTERN_PAGES = ("cp1252", "cp850", "mac_roman")
# How likely each character is in a western table. Spanish and Portuguese come first.
WESTERN_TEXT = dict.fromkeys("ÀÂÄÅÆÇÈÊËÎÏÒÔÖØÙÜßåæëìîïòøùûœ", 0.8)
WESTERN_TEXT |= dict.fromkeys("áéíóúñüÁÉÍÓÚÑàèâêôãõçäö¿¡º°\xa0–’“”", 1.0)
SAMPLE = 200_000  # characters, from which the delimiter and the width are judged
LARGE = 500_000  # characters; from here pandas splits the text, being quicker than csv
# In order of preference, since a file of tabs may well hold commas and spaces too.
DELIMITERS = ("\t", ";", ",", "|")


def text_grid(content: bytes, reading: Reading) -> Grid:
    text = _decode(content, reading).lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise DataError("This is not a text file or a workbook. Save it as one of those.")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    require_shape(text.count("\n"), 1)
    if text.lstrip()[:1] == "<" and re.search("<(html|table|\\?xml)", text[:2000], re.IGNORECASE):
        raise DataError("This is a web page or XML. Open it in a spreadsheet, and save it as CSV.")

    delimiter = "\t" if reading.delimiter in ("tab", r"\t") else reading.delimiter
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's own hint
        delimiter, text = delimiter or declared[1], text[declared.end() - 1 :]
    if delimiter is None:
        delimiter = _delimiter("".join(islice(io.StringIO(text[:SAMPLE]), SAMPLE_LINES)))
    elif len(delimiter) != 1 or delimiter in '"\n\r':
        raise DataError(
            f"{spell(delimiter=delimiter)} must be one character, such as ';', or 'tab'."
        )
    if delimiter in DELIMITERS and len(text) > LARGE and (grid := split_quickly(text, delimiter)):
        return grid
    try:
        return Grid.from_rows(_split(text, delimiter, place_blanks=True))
    except csv.Error as error:
        raise DataError(f"The text cannot be split ({error}). Is a quote left open?") from None


def _decode(content: bytes, reading: Reading) -> str:
    encoding = reading.encoding or _marked_encoding(content)
    try:
        return content.decode(encoding or "utf-8")
    except (UnicodeError, LookupError) as error:
        if encoding:
            raise DataError(
                f"The file is not {encoding} ({error}).",
                remedies=[Remedy("Try another, such as {}.", {"encoding": "cp1252"})],
            ) from None

    # Statistical detectors misjudge the few accents of a Spanish table, so those pages go first.
    unusual = bytes(byte for byte in content[:1_000_000] if byte > 127) or b"\xe9"

    def western(page: str) -> float:
        return sum(WESTERN_TEXT.get(c, 0) for c in unusual.decode(page, "replace")) / len(unusual)

    page = max(WESTERN_PAGES, key=western)
    # Another alphabet has whole words of such bytes, where a western one has single accents.
    if western(page) < 0.75 or len(re.findall(rb"[\x80-\xff]{3}", content[:200_000])) * 6 > min(
        len(unusual), 200_000
    ):
        from charset_normalizer import from_bytes  # slow to import

        page = guess.encoding if (guess := from_bytes(content[:200_000]).best()) else page
    reading.notices.append(
        f"The text was read as {page}; if names look wrong, pass {spell(encoding=...)}."
    )
    return content.decode(page, "replace")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros):
            return encoding
    return None


def _split(text: str, delimiter: str, *, place_blanks: bool = False) -> Rows:
    cells: Iterable[list[str]]
    if delimiter in CELL_PATTERNS:
        cells = aligned_rows(text, delimiter, place_blanks=place_blanks)
    else:
        cells = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows: Rows = []
    widest = 0
    for row in cells:
        rows.append(row)
        if len(row) > widest or len(rows) % 10_000 == 0:
            widest = max(widest, len(row))
            require_shape(len(rows), widest)
    require_shape(len(rows), widest)
    return rows


def _delimiter(sample: str) -> str:
    """The one under which the most rows have the same length and hold separate, readable values."""

    def score(delimiter: str) -> int:
        try:
            rows = _split(sample, delimiter)
        except (csv.Error, DataError):
            return 0
        lengths = Counter(len(row) for row in rows if holds_values(row[:50]))
        return (
            sum(lengths.values()) if delimiter in DELIMITERS else max(lengths.values(), default=0)
        )

    scores = {delimiter: score(delimiter) for delimiter in (*DELIMITERS, *CELL_PATTERNS)}
    good = [each for each in DELIMITERS if scores[each] >= 0.6 * max(scores.values()) > 0]
    if good or any(scores.values()):
        return good[0] if good else max(CELL_PATTERNS, key=scores.__getitem__)
    commonest = max(DELIMITERS, key=sample.count)
    return commonest if commonest in sample else " "
