"""From the bytes of an Excel workbook to rows of cells."""

import io
import warnings
import zipfile
from datetime import date
from decimal import Decimal
from typing import Any

from mortlab.errors import DataError
from mortlab.files.options import Reading
from mortlab.files.source import require_shape, require_size
from mortlab.files.text import Rows

OLD_EXCEL = b"\xd0\xcf\x11\xe0"
ZIP = b"PK\x03\x04"


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLD_EXCEL))


def sheet_rows(content: bytes, reading: Reading) -> dict[str, Rows]:
    """The visible sheets by name, or only the one asked for."""
    import openpyxl  # slow to import, and most files are text

    if content.startswith(OLD_EXCEL):
        raise DataError("This is an old .xls workbook, or has a password. Save it as .xlsx or CSV.")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            require_size(sum(member.file_size for member in archive.infolist()))
        with warnings.catch_warnings(action="ignore"):  # about styles, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets, cells = {}, 0
            for sheet in _chosen(book.worksheets, reading.sheet):
                sheets[sheet.title.strip()], cells = _rows(sheet, cells)
            return sheets
    except DataError:
        raise
    except Exception as error:  # a damaged archive or its XML can raise almost anything
        raise DataError(
            f"This is not a readable .xlsx workbook ({error}). Save it again as .xlsx or CSV."
        ) from None


def _chosen(sheets: list[Any], name: str | None) -> list[Any]:
    if name is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    named = [sheet for sheet in sheets if sheet.title.strip().lower() == str(name).strip().lower()]
    if not named:
        titles = ", ".join(repr(sheet.title) for sheet in sheets)
        raise DataError(f"There is no sheet {name!r}. Choose sheet= from {titles}.")
    return named[:1]


def _rows(sheet: Any, cells_so_far: int) -> tuple[Rows, int]:
    sheet.reset_dimensions()  # the size that a sheet declares is often wrong
    rows: Rows = []
    widest = 1
    for values in sheet.iter_rows(values_only=True):
        row = [_text(value) for value in values]
        while row and not row[-1]:
            row.pop()
        rows.append(row)
        widest = max(widest, len(row))
        cells_so_far += len(values) + 1
        require_shape(len(rows), widest)
        require_shape(cells_so_far // 10, 10)
    return rows, cells_so_far


def _text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, float) and not value.is_integer():
        # With no point in it, a true number is no evidence about the separators in text cells.
        sign, digits, exponent = Decimal(repr(value)).as_tuple()
        return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"
    return str(int(value) if isinstance(value, float) else value)
