"""CDC WONDER's exports of deaths.

Each label has a code beside it, and the code for infants is "1". As the export's own caveats say,
there is no population within ages 85 and over. A suppressed count is under 10. A subtotal has
"Total" under Notes, and nothing in the columns that it adds over.
"""

from dataclasses import replace

import numpy as np

from mortlab.files.grids.grid import Grid, Texts
from mortlab.files.guessing import lay_out
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.headings import headed, names


def layout(grid: Grid, reading: Reading) -> Layout | None:
    if (outline := headed(grid, "notes", "deaths")) is None:
        return None
    headings = names(outline)
    ages = [i for i, name in enumerate(headings) if " age" in name and f"{name} code" in headings]
    if not ages:
        return None
    roles = {i: "skip" for i, name in enumerate(headings) if "rate" in name or name == "notes"}
    codes = [f"{headings[ages[0]]} code", "gender code", "sex code", "year code"]
    roles |= {i: "skip" for i, name in enumerate(headings) if name in codes} | {ages[0]: "age"}
    named = _with_subtotals_named(grid, headings.index("notes"), ages[0], headings.index("deaths"))
    return lay_out(replace(outline, grid=named), reading, roles, source="CDC WONDER", suppressed=5)


def _with_subtotals_named(grid: Grid, notes: int, age: int, first_count: int) -> Grid:
    is_subtotal = grid.columns[notes].equals("Total") & ~grid.columns[age].equals("")
    for position, column in enumerate(grid.columns[:first_count]):
        with_total = Texts.joined([column, Texts.repeated("Total", 1)])
        rows = np.where(is_subtotal & column.equals(""), len(column), np.arange(len(column)))
        grid = grid.with_column(position, with_total.take(rows))
    return grid
