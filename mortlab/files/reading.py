"""The public call that runs the reading pipeline."""

from collections.abc import Mapping
from numbers import Integral
from typing import Any

import pandas as pd

from mortlab.arguments import require_choice, require_flag, require_kind, require_number
from mortlab.errors import DataError, warn_once
from mortlab.files.cells import read_cells
from mortlab.files.columns import MEASURES, name_columns
from mortlab.files.layout import Layout, find_layout
from mortlab.files.options import Reading
from mortlab.files.reconcile import reconcile
from mortlab.files.sheets import is_workbook, sheet_rows
from mortlab.files.source import read_bytes
from mortlab.files.text import text_rows
from mortlab.files.vocabulary import SEXES


def read_table(
    path: Any,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    columns: Mapping[str, str] | None = None,
    measure: str | None = None,
    sex: str | None = None,
    age_labels: Mapping[str, str | int] | None = None,
    missing: float | None = None,
    irregular: bool = False,
    last_open: bool = False,
) -> pd.DataFrame:
    """Read deaths, populations, rates or a life table from a file as it was downloaded.

    Most files need no options. When one is needed, the error names it.

    Parameters
    ----------
    path : path, bytes, open file or upload
        CSV, TSV or space-aligned text, gzipped or not, or an .xlsx workbook. At most 250 MB once
        unpacked, 3 million rows, 2,000 columns and 30 million cells.
    sheet : str, optional
        Needed when several sheets hold a table.
    encoding, delimiter : str, optional
        Found from the file by default. A delimiter of " " means aligned columns.
    decimal : {".", ","}, optional
    columns : mapping, optional
        From a heading to "age", "width", "sex", "year", "key", "skip" or a measure.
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

    Returns
    -------
    pandas.DataFrame
        The keys (such as `year` and `sex`), `age`, `width` and the measures, ready for
        `life_table`. Totals over ages are checked and dropped. Both sexes together are a table of
        their own, with sex "total". ``.attrs["keys"]`` lists the keys, for ``by=``, and
        ``.attrs["notices"]`` what was assumed or repaired.

    Raises
    ------
    DataError
        For a missing group, a suppressed cell, or anything that could be read in two ways.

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
    require_choice("decimal", decimal, (".", ",", None))
    require_choice("measure", measure, (*MEASURES, None))
    require_choice("sex", sex, (*SEXES, None))
    if missing is not None:
        require_number("missing", missing)
    for name, text in {"sheet": sheet, "encoding": encoding, "delimiter": delimiter}.items():
        require_kind(name, text, str | None, "text")
    for name, labels in {"columns": columns, "age_labels": age_labels}.items():
        require_kind(name, labels, Mapping | None, "a dict of texts")
    for role in (columns or {}).values():
        require_kind("columns", role, str, "text")
    for ages in (age_labels or {}).values():
        require_kind("age_labels", ages, str | Integral, "an age, or text such as '1-4'")
    require_flag("irregular", irregular)
    require_flag("last_open", last_open)
    reading = Reading(
        sheet=sheet,
        encoding=encoding,
        delimiter=delimiter,
        decimal=decimal,
        columns=columns or {},
        measure=measure,
        sex=sex,
        age_labels={label: str(ages) for label, ages in (age_labels or {}).items()},
        missing=missing,
        irregular=irregular,
        last_open=last_open,
    )
    layout = _layout(read_bytes(path), reading)
    cells, keys = read_cells(layout, name_columns(layout, reading), reading)
    table = reconcile(cells, keys, reading)
    table.attrs = {"keys": keys, "notices": list(dict.fromkeys(reading.notices))}
    warn_once(reading.notices)
    return table


def _layout(content: bytes, reading: Reading) -> Layout:
    if not is_workbook(content):
        return find_layout(text_rows(content, reading), reading)
    layouts, faults = {}, []
    sheets = sheet_rows(content, reading)
    for name, rows in sheets.items():
        try:
            layout = find_layout(rows, reading)
            if len(sheets) > 1:
                name_columns(layout, Reading(columns=reading.columns, measure="deaths"))
            layouts[name] = layout
        except DataError as fault:
            faults.append((len(rows), f"Sheet {name!r}: {fault}"))
    if len(layouts) > 1:
        names = ", ".join(map(repr, layouts))
        raise DataError(f"Several sheets hold a table: {names}. Choose one with sheet=.")
    if not layouts:
        raise DataError(max(faults, default=(0, "The workbook has no visible sheet."))[1])
    return next(iter(layouts.values()))
