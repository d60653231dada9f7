"""One short file for each office's format. Each gives a layout, or None if the grid is not its."""

from mortlab.arguments import require_choice
from mortlab.files.grids.grid import Grid
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers import (
    conapo,
    eurostat,
    hmd,
    inegi,
    ons,
    redatam,
    soa,
    ssa,
    statcan,
    un,
    who,
    wonder,
)

PUBLISHERS = (inegi, conapo, hmd, wonder, ssa, soa, statcan, eurostat, ons, un, who, redatam)


def recognise(grid: Grid, reading: Reading) -> Layout | None:
    require_choice("publisher", reading.publisher, ("none", None))
    if reading.publisher == "none" or reading.header is not None:
        return None
    return next(filter(None, (each.layout(grid, reading) for each in PUBLISHERS)), None)
