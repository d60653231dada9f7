"""Eurostat's downloads: SDMX-CSV, the bulk TSV, and the workbook with its ages across.

A colon means "not available", and a letter after a number is a flag. The open-ended class starts
after a country's last age. Populations are for 1 January. Only the data set's name, which the TSV
lacks, says whether numbers are deaths or people.
"""

import re
from dataclasses import replace
from functools import partial

from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.guessing.outline import Outline, outline_at
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.headings import headed, names, on_1_january
from mortlab.files.words.vocabulary import PERIOD, Meaning, plain, sex_of

DATA_SETS = {"pjan": "population", "magec": "deaths", "mlexpec": "ex"}
FUNCTIONS = {"DEATHRATE": "mx", "PROBDEATH": "qx", "PROBSURV": "px", "SURVIVORS": "lx"}
FUNCTIONS |= {"NUMBERDYING": "dx", "PYLIVED": "Lx", "TOTPYLIVED": "Tx", "LIFEXP": "ex"}
NOT_KEYS = ("dataflow", "last update", "obs_flag", "conf_status", "structure", "structure_id")
FLAG = re.compile(r"(?<=[\d:]) +[a-z]{1,4}$")


def layout(grid: Grid, reading: Reading) -> Layout | None:
    outline = headed(grid, "geo", "time_period", "obs_value") or _unpacked(grid) or _sheet(grid)
    if outline is None:
        return None
    headings = names(outline)
    roles: dict[int, str | Meaning] = {i: "skip" for i, n in enumerate(headings) if n in NOT_KEYS}
    roles |= {i: "year" for i, name in enumerate(headings) if name == "time"}
    roles |= {i: "measure" for i, name in enumerate(headings) if name == "indic_de"}
    # A year with nothing but colons is still a year.
    roles |= {i: Meaning(year=n) for i, n in enumerate(headings) if PERIOD.fullmatch(n)}
    if "sex" in headings:
        named = outline.grid.rewritten(headings.index("sex"), lambda s: {"M": "male"}.get(s, s))
        outline = replace(outline, grid=named)
    first_row = grid.row(outline.body[0])
    said = plain(" ".join([outline.title, first_row[0], *first_row[1:2], grid.name]))
    measure = next((name for word, name in DATA_SETS.items() if word in said), None)
    measure = measure or ("ex" if "YR" in first_row[0].split(",") + first_row else None)
    found = lay_out(
        outline,
        replace(reading, measure=reading.measure or measure),
        roles,
        functions={code: Meaning(name) for code, name in FUNCTIONS.items()},
        source="Eurostat",
        blanks="no group",
    )
    return replace(found, about=on_1_january(found, reading))


def _unpacked(grid: Grid) -> Outline | None:
    """The TSV packs its keys into one column, headed such as "unit,sex,age,geo\\time"."""
    header = grid.find(lambda row: re.fullmatch(r"(\w+,)+\w+\\time(_period)?", plain(row[0])))
    if header is None:
        return None
    count = grid.top[header][0].count(",") + 1

    def part(text: str, at: int) -> str:
        return [*text.partition("\\")[0].split(","), *[""] * count][at]

    keys = [grid.columns[0].mapped(partial(part, at=at)) for at in range(count)]
    values = [column.mapped(lambda text: FLAG.sub("", text)) for column in grid.columns[1:]]
    return outline_at(replace(grid, columns=[*keys, *values]), [header])


def _sheet(grid: Grid) -> Outline | None:
    """The fixed dimensions, such as SEX, are listed above a header that has "GEO/AGE"."""
    if grid.find(lambda row: list(map(plain, row[:2])) == ["source of data", "eurostat"]) is None:
        return None
    header = grid.find(lambda row: any(re.fullmatch(r"[A-Z]+/[A-Z]+", cell) for cell in row))
    if header is None:
        return None
    end = next((row for row in range(header, grid.height) if not grid.filled[row]), None)
    if end is not None and (grid.filled[end:] > 2).any():
        return None  # several tables, one under another
    sexes = [row[1] for row in grid.top.values() if row[0] == "SEX" and sex_of(row[1])]
    outline = outline_at(grid, [header], end=end)
    headings = [[part.partition("/")[0] for part in parts] for parts in outline.headings]
    title = "\n".join([outline.title.splitlines()[0].replace("sex", ""), *sexes])
    return replace(outline, headings=headings, title=title)
