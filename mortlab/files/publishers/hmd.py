"""The Human Mortality Database's text files, as its Explanatory Notes describe them.

"Population size" is for 1 January, and "Exposure to risk" is person-years. In a cohort file the
year is that of birth. Deaths by Lexis triangle have a further column, Cohort.
"""

import re
from dataclasses import replace

from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.headings import headed, names, on_1_january
from mortlab.files.words.vocabulary import plain


def layout(grid: Grid, reading: Reading) -> Layout | None:
    outline = headed(grid, "year", "age")
    if outline is None or "last modified" not in (title := plain(outline.title)):
        return None
    if "cohort" in names(outline):
        reading = replace(reading, sum_over=[*reading.sum_over, names(outline).index("cohort") + 1])
    found = lay_out(outline, reading, source="Human Mortality Database", separators="decimal")
    if re.search(r"\(cohort", title):
        reading.notices.append("This is a cohort file: `year` is the year of birth.")
    if "cohort" in names(outline):  # the open group has one row, where other ages have two
        return replace(found, blanks="zero")
    return replace(found, about=on_1_january(found, reading)) if "population" in title else found
