"""From a workbook, .xlsx, .xls or .ods, to a grid for each sheet."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from mortlab.errors import DataError
from mortlab.files.grids.error_cells import with_errors_as_text
from mortlab.files.grids.grid import Grid, as_text
from mortlab.files.grids.source import require_shape

Openers = dict[str, Callable[[], Grid]]
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
ZIP = b"PK\x03\x04"
EXCEL_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br\s*=\s*["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
OPEN_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^>]*)?>")
REPEATED = re.compile(rb"""-repeated\s*=\s*["'](\d{1,12})""")


def is_workbook(archive: zipfile.ZipFile) -> bool:
    names = archive.namelist()
    return "content.xml" in names or any(name.startswith("xl/") for name in names)


def open_sheets(
    content: bytes, archive: zipfile.ZipFile | None, name: str
) -> tuple[Openers, Openers]:
    """The visible sheets and the hidden ones. An .xls, which is no archive, is small by design."""
    import python_calamine as calamine

    if archive is not None:
        _refuse_vast_sheets(archive)
        content = with_errors_as_text(content, archive)
    with _damage_reported():
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
    visible: Openers = {}
    hidden: Openers = {}
    for sheet in book.sheets_metadata:
        if sheet.typ == calamine.SheetTypeEnum.WorkSheet:
            is_shown = sheet.visible == calamine.SheetVisibleEnum.Visible
            (visible if is_shown else hidden)[sheet.name.strip()] = partial(
                _grid, book, sheet.name, name
            )
    if not visible and not hidden:
        raise DataError("The workbook has no sheet of cells.")
    return visible, hidden


def _grid(book: Any, sheet: str, name: str) -> Grid:
    with _damage_reported():
        rows = book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
    return Grid.from_rows([list(map(as_text, row)) for row in rows], name)


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise DataError(
            f"This workbook is damaged, or has a password ({error}). Save it again as .xlsx or CSV."
        ) from None


def _refuse_vast_sheets(archive: zipfile.ZipFile) -> None:
    """calamine makes room for the whole rectangle up to the furthest cell, so measure it first."""
    for member in archive.namelist():
        if member == "content.xml":
            _measure_open_document(archive.read(member))
        elif member.endswith(".bin") and "worksheets/" in member:
            raise DataError("This is a binary .xlsb workbook. Save it as .xlsx or CSV.")
        elif member.endswith(".xml"):
            rows, last = 0, b""
            for cell in EXCEL_CELL.finditer(archive.read(member)):
                rows = max(rows, int(cell[2][:12]))
                last = max(last, cell[1][:5].upper().rjust(5, b"@"))
            require_shape(rows, sum((code - 64) * 26**k for k, code in enumerate(last[::-1])))


def _measure_open_document(xml: bytes) -> None:
    rows = column = widest = 0
    for tag in OPEN_TAG.finditer(xml):
        attributes = tag[2] or b""
        times = int(repeated[1]) if (repeated := REPEATED.search(attributes)) else 1
        if tag[1] == b"table":
            rows = widest = 0
        elif tag[1] == b"table-row":
            rows, column = rows + times, 0
        else:
            column += times
            if b"value" in attributes or not attributes.endswith(b"/"):
                widest = max(widest, column)
                require_shape(rows, widest)
