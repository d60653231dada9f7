"""Write results whole or not at all, with text kept as text."""

import io
import math
import os
import secrets
import shutil
from datetime import date, time, timedelta
from decimal import Decimal
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mortlab.arguments import require_kind
from mortlab.errors import DataError

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
EXCEL_ROWS = 1_048_575


def write_table(table: pd.DataFrame, path: str | os.PathLike[str]) -> None:
    """Save a table as CSV or as an Excel workbook, according to its name.

    An existing file is replaced only once the new one is complete. Text that a spreadsheet would
    run as a formula is stored as text; in CSV it gains a leading apostrophe.

    Parameters
    ----------
    table : pandas.DataFrame
        A named index, such as the ages of `cause_shares`, is written as the first columns.
    path : path
        Ending in .csv (UTF-8, marked so that Excel shows accents) or .xlsx.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_table(pd.DataFrame({"area": ["=Oaxaca"]}), f"{folder}/out.csv")
    ...     Path(folder, "out.csv").read_text(encoding="utf-8-sig").split()
    ['area', "'=Oaxaca"]
    """
    require_kind("table", table, pd.DataFrame, "a DataFrame")
    require_kind("path", path, str | os.PathLike, "the name of a file")
    if named := [name for name in table.index.names if name is not None and name not in table]:
        table = table.reset_index(named)
    target = Path(path)
    formats = {".csv": _csv, ".xlsx": _workbook}
    if target.suffix.lower() not in formats:
        raise DataError(f"{target.name} must end in .csv or .xlsx.")
    write_whole(formats[target.suffix.lower()](table), target)


def write_whole(content: bytes, path: Path) -> None:
    """Through any link, and keeping the permissions of a file that is replaced."""
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".mortlab-{secrets.token_hex(4)}.part")
    try:
        partial.touch()
        if target.is_file():
            shutil.copymode(target, partial)
        partial.write_bytes(content)
        partial.replace(target)
    except OSError as error:
        is_locked = isinstance(error, PermissionError) and target.exists()
        remedy = " If another program has it open, close it there." if is_locked else ""
        raise DataError(f"{path} cannot be written: {error.strerror}.{remedy}") from None
    finally:
        if os.path.lexists(partial):
            partial.unlink()


def _csv(table: pd.DataFrame) -> bytes:
    def inert(value: Any) -> Any:
        return f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else value

    text = {name: table[name].map(inert) for name in table.select_dtypes(exclude="number")}
    safe = pd.DataFrame({**table, **text}).rename(columns=inert)
    return str(safe.to_csv(index=False, lineterminator="\n")).encode("utf-8-sig")


def _workbook(table: pd.DataFrame) -> bytes:
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    if len(table) > EXCEL_ROWS:
        raise DataError(
            f"Excel holds {EXCEL_ROWS:,} rows, and there are {len(table):,}. Write CSV."
        )
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Life tables" if "age" in table.columns else "Table")
    sheet.freeze_panes = "A2"

    def cell(value: Any) -> Any:
        if pd.api.types.is_scalar(value) and pd.isna(value):
            return None
        if _fits_a_cell(value):
            return value
        legal = ILLEGAL_CHARACTERS_RE.sub("\N{REPLACEMENT CHARACTER}", str(value))
        text = WriteOnlyCell(sheet, legal)
        text.data_type = "s"
        return text

    for row in [table.columns, *table.itertuples(index=False)]:
        sheet.append([cell(value) for value in row])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _fits_a_cell(value: Any) -> bool:
    """Excel has no infinity, time zone, period or interval, so those are written as text."""
    if isinstance(value, Real | Decimal | np.bool_):
        return math.isfinite(value)
    return isinstance(value, date | time | timedelta) and getattr(value, "tzinfo", None) is None
