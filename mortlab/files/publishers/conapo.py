"""CONAPO's open data: deaths, or population, by year, state, single age and sex.

The files of population for the start and for the middle of the year have the same headings, so
only a file's name tells them apart.
"""

import re
from dataclasses import replace

from mortlab.errors import DataError
from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.headings import headed, names, on_1_january

WANTED = "Fetch its files of deaths (defunciones) and of mid-year population (población a mitad)."


def layout(grid: Grid, reading: Reading) -> Layout | None:
    if (outline := headed(grid, "renglon", "entidad", "cve_geo")) is None:
        return None
    headings = names(outline)
    if "edad" not in headings and not reading.columns:
        raise DataError(f"These are CONAPO's indicators, with no column of ages. {WANTED}")
    if "emigrantes" in headings and not reading.columns:
        raise DataError(f"No column holds deaths or people: these are CONAPO's migrants. {WANTED}")
    roles = {headings.index("renglon"): "skip"}
    found = lay_out(outline, reading, roles, source="CONAPO")
    reading.notices.append(
        "CONAPO's figures are corrected estimates and not counts, so intervals mean little."
    )
    is_january = re.search("pob_ini|inicio", grid.name, re.IGNORECASE)
    return replace(found, about=on_1_january(found, reading)) if is_january else found
