"""INEGI's interactive tables (*tabulados interactivos*) of deaths and of censuses.

The key columns have no headings: only the line "Consulta de: ... Por: ... Según: ..." names them.
Where nobody died there is no row, or an empty cell. A census is named only in the footer.
"""

import re
from dataclasses import replace

import numpy as np

from mortlab.files.grids.grid import Grid, letter
from mortlab.files.guessing import lay_out
from mortlab.files.guessing.outline import Outline, outline_at
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.inegi_years import year_columns, years_chosen
from mortlab.files.words.vocabulary import PERIOD, plain, sex_of

# The day that each census, count or survey refers to, from the notes to INEGI's own series.
CENSUS_DATES = {
    "1990": "1990-03-12",
    "1995": "1995-11-05",
    "2000": "2000-02-14",
    "2005": "2005-10-17",
    "2010": "2010-06-12",
    "2015": "2015-03-15",
    "2020": "2020-03-15",
}
QUERY = re.compile(r"consulta de: (.*?) por: (.*?) segun: (.*)")
AREA = re.compile(r"(?im)^\s*(ent\w*\.? [^:\n]*?)\s*:\s*(.+)$")
CENSUS = re.compile(r"fuente.*(?:censo|conteo|intercensal)\D*((?:19|20)\d\d)")


def layout(grid: Grid, reading: Reading) -> Layout | None:
    query = next(filter(None, (QUERY.search(plain(_line(row))) for row in grid.top.values())), None)
    outline = _outline(grid, reading, has_query=query is not None)
    if outline is None:
        return None
    years = year_columns(outline, query[2] if query else "")
    if query is None and len(years) < 2:
        return None
    is_deaths = query is None or "defuncion" in query[1]
    if is_deaths and reading.measure is None:
        reading = replace(reading, measure="deaths")  # the list of notices is still the same one
    found = lay_out(
        outline,
        reading,
        dict.fromkeys(years, "key"),
        source="INEGI",
        separators="thousands",
        blanks="zero" if is_deaths else "unknown",
        about=_about(outline, reading),
    )
    return years_chosen(found, years, query[3] if query else "", reading) if is_deaths else found


def _line(row: list[str]) -> str:
    return " ".join(filter(None, row))


def _outline(grid: Grid, reading: Reading, *, has_query: bool) -> Outline | None:
    """The table, without anything that was pasted beside it."""

    def is_header(row: list[str]) -> bool:
        sexes = {sex_of(cell) for cell in row[1:]} & {"male", "female"}
        if not has_query:  # its titles may have been deleted
            return len(sexes) == 2 and "hombre" in map(plain, row)
        years = any(map(PERIOD.fullmatch, row[1:])) and not row[0]
        return bool(sexes) or years or "total" in map(plain, row[1:])

    if (header := grid.find(is_header)) is None:
        return None
    row = grid.top[header]
    first = next(i for i, cell in enumerate(row) if i and (sex_of(cell) or PERIOD.fullmatch(cell)))
    end = next((i for i in range(first, len(row)) if not row[i]), len(row))
    if end < len(row) and has_query:
        reading.notices.append(f"Columns from {letter(end)} on are beside the table: left out.")
    return outline_at(replace(grid, columns=grid.columns[:end]), [header])


def _about(outline: Outline, reading: Reading) -> dict[str, str]:
    about = {}
    if area := AREA.search(outline.title):
        about["area"] = area[2].strip()
        if re.search("ocurrencia|registro", plain(area[1])):
            reading.notices.append(
                f"These deaths are by {area[1]!r}. A life table needs the place of residence."
            )
    grid = outline.grid
    for row in np.flatnonzero(grid.filled)[-8:]:
        if (census := CENSUS.search(plain(_line(grid.row(row))))) and census[1] in CENSUS_DATES:
            about["date"] = CENSUS_DATES[census[1]]
    return about
