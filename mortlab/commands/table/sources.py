"""Read the one or two files that the flags name, and select their rows."""

import argparse
import re
import sys
import warnings
from pathlib import Path
from typing import Any

import pandas as pd

from mortlab.commands.table.wording import as_flags
from mortlab.errors import DataError, DataWarning, warn_once
from mortlab.files.combining import combine_counts, keys_of
from mortlab.files.reading import read_table
from mortlab.files.vocabulary import plain

READING = ("sex", "encoding", "delimiter", "decimal", "missing", "irregular", "last_open")
LARGE_FILE = 200_000  # bytes; from about here reading takes long enough to mention


def read_sources(options: argparse.Namespace) -> pd.DataFrame:
    shared = {name: getattr(options, name) for name in READING}
    shared["age_labels"] = dict(options.age_label)
    first = shared | {"sheet": options.sheet, "columns": dict(options.column)}
    second = shared | {
        "sheet": options.population_sheet,
        "columns": dict(options.population_column),
    }
    if options.population is not None:
        frames = [
            _read_one(options.file, "--", named=True, measure="deaths", **first),
            _read_one(
                options.population, "--population-", named=True, measure="population", **second
            ),
        ]
    elif second["sheet"] or second["columns"]:
        raise DataError("--population-sheet and --population-column need --population FILE.")
    else:
        frames = [_read_one(options.file, "--", named=False, measure=options.measure, **first)]

    known = dict.fromkeys(key for frame in frames for key in keys_of(frame))
    selection: dict[str, list[str]] = {}
    for key, value in options.where:
        if plain(key) not in map(plain, known):
            raise DataError(
                f"--where {key} is not a key. The keys are: {', '.join(known) or 'none'}."
            )
        selection.setdefault(plain(key), []).append(value)
    selection |= {"sex": [options.sex]} if options.sex else {}
    frames = [_select(frame, selection) for frame in frames]
    return frames[0] if len(frames) == 1 else combine_counts(*frames)


def _read_one(path: Path, prefix: str, *, named: bool, **options: Any) -> pd.DataFrame:
    """`prefix` begins this file's own flags; `named` puts its name before each notice."""

    def reworded(message: str) -> str:
        return re.sub(r"--(?=column|sheet)", prefix, as_flags(message))

    if path.is_file() and path.stat().st_size > LARGE_FILE:
        print(f"Reading {path.name}", file=sys.stderr, flush=True)
    try:
        with warnings.catch_warnings(action="ignore", category=DataWarning):
            data = read_table(path, **options)
    except DataError as error:
        name = "" if str(path) in str(error) else f"{path.name}: "
        raise DataError(name + reworded(str(error))) from None
    lead = f"{path.name}: " if named else ""
    warn_once(lead + reworded(notice) for notice in data.attrs["notices"])
    return data


def _select(data: pd.DataFrame, selection: dict[str, list[str]]) -> pd.DataFrame:
    for key in keys_of(data):
        if wanted := selection.get(plain(key)):
            values = data[key].astype(str)
            if absent := [value for value in wanted if value not in values.unique()]:
                present = ", ".join(values.unique()[:12])
                raise DataError(f"No row has {key} {absent[0]}. The values include {present}.")
            data = data[values.isin(wanted)]
    return data
