"""The Office for National Statistics' national life tables: a sheet for each three years.

The sexes stand side by side. The last row is age 100 alone, so its q is not 1, and its m is not
that of an open group.
"""

import re

from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.guessing.outline import find_outline
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.headings import headed
from mortlab.files.words.vocabulary import plain


def layout(grid: Grid, reading: Reading) -> Layout | None:
    titled = headed(grid, "mx", "qx", "lx", "ex")
    if titled is None or not (
        area := re.search("(?i)national life tables, ([^,\n]+)", titled.title)
    ):
        return None
    about = {"area": area[1].strip()}
    if period := re.search(r"\d{4}(-| to )\d{4}", plain(titled.title)):
        about["period"] = period[0]
    reading.notices.append(
        "The last row is one year of age. Its `ex`, not its `mx`, ends the table."
    )
    source = "Office for National Statistics"
    return lay_out(find_outline(grid, reading), reading, source=source, about=about)
