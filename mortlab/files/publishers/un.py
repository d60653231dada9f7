"""The CSV files of the United Nations' World Population Prospects.

Counts are in thousands. `Time` is the year or the period, and an `AgeGrpSpan` of -1 marks the open
group. A population whose `MidPeriod` is a whole year is for 1 January.
"""

import re
from dataclasses import replace

from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.headings import headed, names, on_1_january
from mortlab.files.words.vocabulary import MEASURES, Meaning

ROLES = {"locid": "key", "location": "key", "variant": "key", "time": "year", "sex": "sex"}
ROLES |= {"agegrpstart": "age", "agegrpspan": "width"}
COUNT = re.compile("(pop|deaths?)(male|female|total)")


def layout(grid: Grid, reading: Reading) -> Layout | None:
    if (outline := headed(grid, "locid", "time", "agegrpstart", "agegrpspan")) is None:
        return None
    headings = names(outline)
    roles: dict[int, str | Meaning] = {}
    for position, name in enumerate(headings):
        if count := COUNT.fullmatch(name):
            measure = "population" if count[1] == "pop" else "deaths"
            roles[position] = Meaning(measure, count[2], scale=1000)
            reading.notices.append("The UN's counts are in thousands, and were multiplied.")
        elif name not in map(str.lower, MEASURES):
            roles[position] = ROLES.get(name, "skip")
    found = lay_out(outline, reading, roles, source="United Nations", separators="decimal")
    if "midperiod" in headings:
        middle, time = (outline.cells(headings.index(name))[0] for name in ("midperiod", "time"))
        if middle == time:
            return replace(found, about=on_1_january(found, reading))
    return found
