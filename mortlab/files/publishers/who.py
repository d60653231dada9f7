"""The raw files of the WHO Mortality Database, of deaths or of population.

Column 1 is all ages; 2 to 6 are ages 0 to 4; 7 to 25 are five-year groups from 5 to 95; 26 is
unstated. Where a country reported wider groups, a count covers the empty cells after it. (The life
tables of WHO's Global Health Observatory need no special knowledge.)
"""

import re

from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.headings import headed, names
from mortlab.files.words.vocabulary import Meaning

AGES = ["total", *map(str, [*range(5), *range(5, 100, 5)]), "unknown"]
COUNT = re.compile(r"(pop|deaths)(\d\d?)")
KEYS = {"year": "year", "sex": "sex", "country": "key", "list": "key", "cause": "key"}


def layout(grid: Grid, reading: Reading) -> Layout | None:
    if (outline := headed(grid, "country", "year", "sex", "frmat")) is None:
        return None
    roles: dict[int, str | Meaning] = {}
    for position, name in enumerate(names(outline)):
        if (count := COUNT.fullmatch(name)) and 0 < int(count[2]) <= len(AGES):
            measure = "population" if count[1] == "pop" else "deaths"
            roles[position] = Meaning(measure, age=AGES[int(count[2]) - 1])
        elif name in ("admin1", "subdiv") and any(outline.cells(position).labels):
            roles[position] = "key"
        else:
            roles[position] = KEYS.get(name, "skip")
    return lay_out(
        outline,
        reading,
        roles,
        fills_down=False,  # a country's own table has no subdivision
        source="WHO Mortality Database",
        blanks="no group",
        uneven=True,
    )
