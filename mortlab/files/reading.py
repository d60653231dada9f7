"""The public call that runs the reading pipeline."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from mortlab.advice import Remedy
from mortlab.errors import DataError, warn_once
from mortlab.files.builder import build
from mortlab.files.grids.grid import Grid
from mortlab.files.grids.opening import open_grids
from mortlab.files.guessing import lay_out
from mortlab.files.guessing.columns import name_columns
from mortlab.files.guessing.outline import find_outline
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers import recognise


def read_table(
    path: Any,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    columns: Mapping[Any, str] | None = None,
    measure: str | None = None,
    sex: str | None = None,
    age_labels: Mapping[str, str | int] | None = None,
    missing: float | None = None,
    irregular: bool = False,
    last_open: bool = False,
    header: int | Sequence[int] | None = None,
    scale: float | Mapping[str, float] | None = None,
    ages_across: bool = False,
    sum_over: str | int | Sequence[str | int] | None = None,
    year_of: str | None = None,
    publisher: str | None = None,
) -> pd.DataFrame:
    """Read deaths, populations, rates or a life table from a file as it was downloaded.

    Most files need no options. When one is needed, the error names it.

    Parameters
    ----------
    path : path, bytes, open file, upload or pandas.DataFrame
        CSV, TSV or space-aligned text, or an .xlsx, .xls or .ods workbook; zipped, gzipped or not.
        At most 250 MB once unpacked, 3 million rows, 2,000 columns and 30 million cells.
    sheet : str, optional
        Needed when several sheets, or several files of an archive, hold a table.
    encoding, delimiter : str, optional
        Found from the file by default. A delimiter of " " means aligned columns.
    decimal : {".", ","}, optional
    columns : mapping, optional
        From a column's heading, letter or position (from 1) to "age", "width", "sex", "year",
        "key", "skip", a measure, or "measure" if its cells name each row's.
    measure : {"deaths", "population", "mx", "qx", "lx"}, optional
        What the numbers are, under headings that do not say.
    sex : {"female", "male", "total"}, optional
        Whom the file is about, if no column or heading says. It overrules a title.
    age_labels : mapping, optional
        From a label in the file to one such as "5-9", or to "total", "unknown" or "skip".
    missing : float, optional
        The value of empty and suppressed cells.
    irregular : bool
        Accept first ages, such as 0, 1, 15, 20, whose spacing looks like a missing group.
    last_open : bool
        Take the last group as open, whatever its label.
    header : int or (int, int), optional
        The header's row, or its first and last, counted from 1; or 0 if there is none.
    scale : float or mapping, optional
        What to multiply the rates by, or the counts if there are no rates; or a factor for each
        measure, as in ``{"population": 1000}``. It overrules a unit in the file.
    ages_across : bool
        Each age group is a column. This is seen without help if there are five or more.
    sum_over : column or list of columns, optional
        Keys to add the counts over. Where one has its own total, that is used.
    year_of : {"occurrence", "registration"}, optional
        The year that INEGI's deaths count in. By default it is occurrence, if the file has it.
    publisher : str, optional
        "none" leaves a publisher's file to the general rules, as `header` does.

    Returns
    -------
    pandas.DataFrame
        The keys (such as `year` and `sex`), `age`, `width` and the measures, ready for
        `life_table`. Totals over ages are checked and dropped. Both sexes together are a table of
        their own, with sex "total". ``.attrs["keys"]`` lists the keys, for ``by=``, and
        ``.attrs["notices"]`` what was assumed or repaired. ``.attrs["layout"]`` says how the file
        was understood. A publisher may add the `area`, and the `date` of a population.

    Raises
    ------
    DataError
        For a missing group, a suppressed cell, or anything that could be read in two ways. Its
        `remedies` hold the arguments that would settle it.

    Warns
    -----
    DataWarning
        With the notices.

    Examples
    --------
    >>> text = "Edad;Defunciones;Población\\n<1;12;1.050,5\\n1 a 4;3;4.200\\n5 y más;410;52.000"
    >>> read_table(text.encode())
       age  width  deaths  population
    0    0    1.0    12.0      1050.5
    1    1    4.0     3.0      4200.0
    2    5    NaN   410.0     52000.0
    """
    reading = Reading(
        sheet=sheet,
        encoding=encoding,
        delimiter=delimiter,
        decimal=decimal,
        columns=columns,  # type: ignore[arg-type]
        measure=measure,
        sex=sex,
        age_labels=age_labels,  # type: ignore[arg-type]
        missing=missing,
        irregular=irregular,
        last_open=last_open,
        header=header,
        scale=scale,
        ages_across=ages_across,
        sum_over=sum_over,
        year_of=year_of,
        publisher=publisher,
    )
    layout = understand(path, reading)
    table = build(layout, reading)
    notices = list(dict.fromkeys(reading.notices))
    table.attrs |= {"notices": notices, "layout": layout.explain(), **layout.about}
    warn_once(notices)
    return table


def understand(path: Any, reading: Reading) -> Layout:
    """The layout that a publisher knows, or else the one that the user and the headings give."""
    grid = _only_table(path, reading)
    if (layout := recognise(grid, reading)) is not None:
        return layout
    source = "guessed" if reading.header is None else "as given"
    return lay_out(find_outline(grid, reading), reading, source=source)


def _only_table(path: Any, reading: Reading) -> Grid:
    openers = open_grids(path, reading)
    if len(openers) == 1:
        return next(iter(openers.values()))()
    tables, faults = {}, []
    for name, opener in openers.items():
        height = 0
        try:
            height = (grid := opener()).height
            _require_table(grid, replace(reading, notices=[], measure=reading.measure or "deaths"))
            tables[name] = grid
        except DataError as fault:
            faults.append((height, name, fault))
    if len(tables) > 1:
        raise DataError(
            f"Several sheets hold a table: {', '.join(map(repr, tables))}.",
            remedies=[Remedy("Choose one, as in {}.", {"sheet": next(iter(tables))})],
        )
    if tables:
        return next(iter(tables.values()))
    if not faults:
        raise DataError("The workbook has no visible sheet.")
    _, name, error = max(faults, key=lambda fault: fault[0])
    raise DataError(f"Sheet {name!r}: {error.fault}", remedies=error.remedies)


def _require_table(grid: Grid, reading: Reading) -> None:
    """A sheet with ages and values holds a table, even if it has a fault further on."""
    try:
        name_columns(find_outline(grid, reading), reading, {})
    except DataError:
        if recognise(grid, reading) is None:
            raise
