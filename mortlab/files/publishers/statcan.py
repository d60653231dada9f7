"""Statistics Canada's tables: a full download, as its user guide describes it, or "as displayed".

As displayed, each row of the header is one dimension, named in its first cell. Labels may end in
the numbers of footnotes.
"""

import re
from dataclasses import replace

from mortlab.errors import DataError
from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.guessing.outline import Outline, outline_at
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.headings import headed, names
from mortlab.files.words.age_labels import read_age
from mortlab.files.words.vocabulary import PERIOD, Meaning, meaning, plain, sex_of

SOURCE = "Statistics Canada"
FOOTNOTES = re.compile(r"(?<=[^\d\s])( \d{1,2})+$")
TECHNICAL = "dguid uom uom_id scalar_factor scalar_id vector coordinate status symbol terminated"
NOT_AGES = ("median age", "average age")


def layout(grid: Grid, reading: Reading) -> Layout | None:
    if (outline := headed(grid, "ref_date", "geo", "scalar_factor", "value")) is not None:
        return _full_table(outline, reading)
    if grid.find(lambda row: re.match(r"table: \d\d-\d\d-\d{4}", plain(row[0]))) is None:
        return None
    first = grid.find(lambda row: plain(row[0]).startswith("geography") and any(row[1:]))
    last = grid.find(lambda row: any(map(_names_ages, row)) and any(map(PERIOD.fullmatch, row)))
    if first is None or last is None:
        return None
    if not _names_ages(grid.top[last][0]):
        raise DataError(
            "This table's columns have been moved from under their headings. Put the ages back in "
            "the first column, or download it again."
        )
    return _as_displayed(grid, first, last, reading)


def _names_ages(cell: str) -> bool:
    return plain(cell).startswith("age")


def _label(text: str) -> str:
    bare = FOOTNOTES.sub("", text)
    return "skip" if plain(bare) in NOT_AGES else bare if read_age(bare) else text


def _full_table(outline: Outline, reading: Reading) -> Layout | None:
    headings = names(outline)
    age = next((i for i, name in enumerate(headings) if name.startswith("age")), None)
    if age is None:
        return None
    outline = replace(outline, grid=outline.grid.rewritten(age, _label))
    if set(outline.cells(headings.index("scalar_factor")).labels) - {"units"} and not reading.scale:
        raise DataError("Its SCALAR_FACTOR is not 'units'. Say what to multiply by, with a scale.")
    skipped = [*TECHNICAL.split(), "decimals"]
    roles: dict[int, str | Meaning] = {i: "skip" for i, n in enumerate(headings) if n in skipped}
    roles |= {headings.index("ref_date"): "year", age: "age"}
    roles |= {i: "measure" for i, n in enumerate(headings) if n in ("characteristics", "element")}
    if "measure" not in roles.values() and "uom" in headings:
        is_people = "Persons" in outline.cells(headings.index("uom")).labels
        roles[headings.index("value")] = Meaning("population" if is_people else None)
    return lay_out(outline, reading, roles, source=SOURCE, separators="decimal")


def _as_displayed(grid: Grid, first: int, last: int, reading: Reading) -> Layout:
    grid = grid.rewritten(0, _label)
    has_units = not grid.columns[0][last + 1] if last + 1 < grid.height else False
    start = last + 1 + has_units
    end = next((row for row in range(start, grid.height) if not grid.filled[row]), None)
    outline = outline_at(grid, [last], start=start, end=end)
    # The other dimensions must not be read as a title: one block's sex is not the file's.
    outline = replace(outline, title=FOOTNOTES.sub("", outline.title.splitlines()[0]))
    roles: dict[int, str | Meaning] = {0: "age"}
    members: dict[int, str] = {}
    for position in range(1, len(grid.columns)):
        for row in range(first, last):  # a member spans the blank cells to its right
            members[row] = FOOTNOTES.sub("", grid.columns[position][row]) or members.get(row, "")
        said = Meaning(year=grid.columns[position][last])
        for row, member in members.items():
            if sex_of(member):
                said = replace(said, sex=sex_of(member))
            elif (named := meaning(member)) and named.measure:
                said = replace(said, measure=named.measure, scale=named.scale)
            elif dimension := FOOTNOTES.sub("", grid.columns[0][row]).split(",")[0]:
                said = replace(said, keys=(*said.keys, (dimension, member.split(", place")[0])))
        roles[position] = said if said.year else "skip"
    return lay_out(outline, reading, roles, source=SOURCE)
