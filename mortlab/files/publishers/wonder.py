"""CDC WONDER's exports of deaths.

Each label has a code beside it, and the code for infants is "1". As the export's own caveats say,
there is no population within ages 85 and over. A suppressed count is under 10.
"""

from mortlab.files.grids.grid import Grid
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
    return lay_out(outline, reading, roles, source="CDC WONDER", suppressed=5)
