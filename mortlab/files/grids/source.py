"""Get a file's bytes, within limits."""

import gzip
import io
import os
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mortlab.errors import DataError

# Mexico by state, sex, single age and year for 1950-2070 is under a million rows.
MOST_BYTES = 250_000_000  # on disk, and again once unpacked
MOST_ROWS = 3_000_000
MOST_COLUMNS = 2_000
MOST_CELLS = 30_000_000
SMALLER = "Split it, or keep only the part that you need."


def read_bytes(source: Any) -> bytes:
    """From a path, bytes, an open file or an upload widget. A gzipped file is unpacked."""
    content = _content(source)
    if content[:2] == b"\x1f\x8b":
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MOST_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise DataError(f"The gzip file is damaged: {error}.") from None
        require_size(len(content))
    if not content.strip():
        raise DataError("The file is empty.")
    return content


def require_size(size: int) -> None:
    if size > MOST_BYTES:
        raise DataError(
            f"The file holds more than the limit of {MOST_BYTES // 10**6} MB. {SMALLER}"
        )


def require_shape(rows: int, columns: int) -> None:
    counts = {
        "rows": (rows, MOST_ROWS),
        "columns": (columns, MOST_COLUMNS),
        "cells": (rows * columns, MOST_CELLS),
    }
    for name, (count, limit) in counts.items():
        if count > limit:
            raise DataError(f"The file has more than the limit of {limit:,} {name}. {SMALLER}")


def _content(source: Any) -> bytes:
    if isinstance(source, str | os.PathLike):
        try:
            path = Path(source).expanduser()
            require_size(path.stat().st_size)
            with path.open("rb") as file:
                return _content(file)
        except OSError as error:
            raise DataError(f"{source} cannot be read: {error.strerror}.") from None
    if isinstance(source, bytes | bytearray | memoryview):
        require_size(len(source))
        return bytes(source)
    if hasattr(source, "read"):
        content = source.read(MOST_BYTES + 1)
        return _content(content.encode() if isinstance(content, str) else content)
    if isinstance(source, Mapping) and "content" in source:  # one file of an upload
        return _content(source["content"])
    files = getattr(source, "value", source)
    if not isinstance(files, tuple | list):
        raise DataError(f"Expected a path, bytes, an open file or an upload, not {type(source)}.")
    if len(files) != 1:
        raise DataError(f"Upload one file; there are {len(files)}.")
    return _content(files[0])
