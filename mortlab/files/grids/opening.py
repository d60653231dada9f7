"""Tell a file's kind from its content, and open it as one grid or several."""

import io
import os
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

import pandas as pd

from mortlab.advice import Remedy
from mortlab.errors import DataError
from mortlab.files.grids.grid import Grid, Texts, as_text
from mortlab.files.grids.sheets import OLD_EXCEL, ZIP, is_workbook, open_sheets
from mortlab.files.grids.source import read_bytes, require_shape, require_size
from mortlab.files.grids.text import text_grid
from mortlab.files.options import Reading

Openers = dict[str, Callable[[], Grid]]
DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
DAMAGED += (NotImplementedError,)  # type: ignore[assignment]
NEVER_TABLES = (".pdf", ".doc", ".docx", ".png", ".jpg", ".json", ".xml", ".html", ".zip")


def open_grids(source: Any, reading: Reading) -> Openers:
    """By name: a workbook's visible sheets, an archive's files, or only the one asked for."""
    if isinstance(source, pd.DataFrame):
        return {"": partial(_frame_grid, source)}
    name = Path(source).name if isinstance(source, str | os.PathLike) else ""
    shown, hidden = _parts(read_bytes(source), name, reading, may_unzip=True)
    if reading.sheet is None or list(shown) == [""]:
        return shown
    every = shown | hidden
    for title, opener in every.items():
        if title.lower() == reading.sheet.strip().lower():
            return {title: opener}
    raise DataError(
        f"There is no sheet {reading.sheet!r}. The sheets are {', '.join(map(repr, every))}.",
        remedies=[Remedy("Choose one, as in {}.", {"sheet": title}) for title in list(every)[:1]],
    )


def _parts(
    content: bytes, name: str, reading: Reading, *, may_unzip: bool
) -> tuple[Openers, Openers]:
    """Those that are visible, and those that are hidden."""
    if content.startswith(OLD_EXCEL):
        return open_sheets(content, None, name)
    if not content.startswith(ZIP):
        return {"": lambda: replace(text_grid(content, reading), name=name)}, {}
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            require_size(sum(member.file_size for member in archive.infolist()))
            if is_workbook(archive):
                return open_sheets(content, archive, name)
            members = [each for each in archive.namelist() if may_unzip and _may_be_table(each)]
            unpacked = {member: archive.read(member) for member in members}
    except DataError:
        raise
    except DAMAGED as error:
        raise DataError(
            f"This zip archive or workbook is damaged, or has a password ({error}). Download it "
            "again, or save it as CSV."
        ) from None
    parts: Openers = {}
    for member, inner in unpacked.items():
        if inner.strip():
            sheets = _parts(inner, member, reading, may_unzip=False)[0]
            parts |= {f"{member}/{sheet}".rstrip("/"): opener for sheet, opener in sheets.items()}
    if not parts:
        raise DataError("This zip archive holds no text file or workbook.")
    return parts, {}


def _may_be_table(member: str) -> bool:
    path = PurePosixPath(member)
    is_clutter = any(part.startswith((".", "__MACOSX")) for part in path.parts)
    return not (member.endswith("/") or is_clutter or path.suffix.lower() in NEVER_TABLES)


def _frame_grid(frame: pd.DataFrame) -> Grid:
    """As it would be in a file: the headings on top, and an index that has a name on the left."""
    if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(names=[n or "" for n in frame.index.names], allow_duplicates=True)
    require_shape(*frame.shape)
    columns = []
    for heading, cells in frame.items():
        parts = heading if isinstance(heading, tuple) else (heading,)
        written = (as_text(part) for part in parts)
        head = Texts.of("" if part.startswith("Unnamed: ") else part for part in written)
        try:
            codes, values = pd.factorize(cells, use_na_sentinel=False)
        except TypeError:
            raise DataError(f"The column {heading!r} must hold text or numbers.") from None
        labels = Texts.of(map(as_text, values))
        columns.append(Texts.joined([head, Texts(labels.codes[codes], labels.labels)]))
    return Grid.from_columns(columns)
