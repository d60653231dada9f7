"""The Society of Actuaries' tables, exported as CSV: a block of metadata, then q by age.

A select table has a column for each year since entry, and is followed by its ultimate table.
"""

import re
from dataclasses import replace

import numpy as np

from mortlab.advice import spell
from mortlab.errors import DataError
from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.guessing.outline import outline_at
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.words.vocabulary import Meaning, plain

NOT_DEATHS = re.compile("projection|improvement|termination|lapse|incidence|claim|recovery|factor")


def layout(grid: Grid, reading: Reading) -> Layout | None:
    if grid.find(lambda row: plain(row[0]) == "table identity:") is None:
        return None
    headers = np.flatnonzero(grid.columns[0].where(lambda cell: plain(cell) == "row\\column"))
    if not len(headers) or len(grid.columns) < 2:
        return None
    facts = {plain(row[0]): row[1] for row in reversed(grid.top.values())}
    if NOT_DEATHS.search(plain(kind := facts.get("content type:", ""))):
        raise DataError(f"This table's content is {kind!r}, and not probabilities of dying.")
    if facts.get("scaling factor:", "0") not in ("0", "") and reading.scale is None:
        raise DataError(f"This table has a scaling factor. Give it with {spell(scale=...)}.")
    if grid.filled[headers[-1]] > 2:
        raise DataError("This is a select table, by years since entry, with no ultimate part.")
    if len(headers) > 1:
        reading.notices.append(f"Of the file's {len(headers)} tables, the last was read.")
    outline = replace(outline_at(grid, [int(headers[-1])]), title=facts.get("table name:", ""))
    return lay_out(
        outline,
        reading,
        {0: "age", 1: Meaning("qx")},
        source="Society of Actuaries",
        separators="decimal",
        all_die_at_last_age=True,
    )
