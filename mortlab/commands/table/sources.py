"""Read the files that the flags name."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from mortlab.advice import spelling
from mortlab.commands.table.wording import as_flags, printable
from mortlab.errors import DataError, gathering, warn_once
from mortlab.files.display import pretty
from mortlab.files.options import Reading
from mortlab.files.reading import read_table, understand

SHARED = ("sex", "encoding", "delimiter", "decimal", "missing", "irregular", "last_open")
OWN = ("sheet", "header", "column", "ages_across", "sum_over")
LARGE_FILE = 200_000  # bytes; from about here reading takes long enough to mention


@dataclass(frozen=True)
class Source:
    """A file, and the arguments with which to read it."""

    path: Path
    arguments: dict[str, Any]
    is_population: bool = False
    is_alone: bool = False

    def read(self) -> pd.DataFrame:
        if self.path.is_file() and self.path.stat().st_size > LARGE_FILE:
            print(f"Reading {printable(self.path.name)}", file=sys.stderr, flush=True)
        with self._speaking_of_it(), gathering():
            data = read_table(self.path, **self.arguments)
        lead = "" if self.is_alone else f"{self.path.name}: "
        warn_once(lead + notice for notice in data.attrs["notices"])
        return data

    def explain(self) -> None:
        """The layout comes first, so that it is seen even if the cells then cannot be read."""
        with self._speaking_of_it():
            layout = understand(self.path, Reading(**self.arguments))
        print(printable(f"{self.path.name}\n{layout.explain()}\n"), flush=True)
        data = self.read()
        print(printable(f"{pretty(data.head())!r}\n({len(data):,} rows in all)\n"))

    @contextmanager
    def _speaking_of_it(self) -> Iterator[None]:
        with spelling(partial(as_flags, for_population=self.is_population)):
            try:
                yield
            except DataError as error:
                name = "" if str(self.path) in str(error) else f"{self.path.name}: "
                raise DataError(name + error.fault, remedies=error.remedies) from None


def sources_of(options: argparse.Namespace) -> list[Source]:
    """The main file, and then any of population."""
    shared = {name: getattr(options, name) for name in SHARED}
    shared |= {"age_labels": dict(options.age_label), "publisher": options.publisher}
    first, second = (_own(options, prefix) for prefix in ("", "population_"))
    scales = dict(options.scale)
    first["year_of"] = options.year_of
    if len(options.population) > 2:
        raise DataError("--population can be given once, or twice for two censuses.")
    if options.census_date and len(options.population) != 2:
        raise DataError("--census-date is for two censuses, each given by --population FILE.")
    if not options.population:
        if any(value not in (None, False, [], {}) for value in second.values()):
            raise DataError("--population-sheet and its like need --population FILE.")
        first |= {"measure": options.measure, "scale": scales or None}
        return [Source(options.file, shared | first, is_alone=True)]
    second |= {"measure": "population", "scale": scales.pop("population", None)}
    first |= {"measure": "deaths", "scale": scales or None}
    populations = [Source(path, shared | second, is_population=True) for path in options.population]
    return [Source(options.file, shared | first), *populations]


def _own(options: argparse.Namespace, prefix: str) -> dict[str, Any]:
    own = {name: getattr(options, prefix + name) for name in OWN}
    own["columns"] = dict(own.pop("column"))
    return own
