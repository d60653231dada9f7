"""Put rates and counts on their true scale: as the user says, or as the table itself shows."""

from dataclasses import replace

import numpy as np

from mortlab.advice import spell
from mortlab.ages import Floats
from mortlab.files.builder.cells import Cells
from mortlab.files.builder.cube import Cube
from mortlab.files.options import Reading
from mortlab.files.words.units import COUNTS

RATES = ("mx", "qx")
PER = (100, 1000, 10_000, 100_000)


def scaled(cells: Cells, reading: Reading) -> Cells:
    """A lone factor is for the rates, or in a file with none, for the counts."""
    scale = cells.scale.copy()
    for measure, factor in reading.scales().items():
        has_rates = not set(RATES).isdisjoint(cells.measure.labels)
        meant = (measure,) if measure else RATES if has_rates else COUNTS
        scale[cells.measure.where(meant.__contains__)] = factor
    return replace(cells, scale=scale, value=cells.value * scale)


def rescale_by_own_columns(cube: Cube, reading: Reading) -> None:
    """Rates per 1,000 with no label give themselves away beside survivors or life expectancy."""
    for measure in (name for name in RATES if name in cube.measures and reading.scale is None):
        given = cube.of(measure)
        with np.errstate(all="ignore"):
            ratios = (given / _implied(cube, measure)).ravel()
        ratios = ratios[np.isfinite(ratios) & (ratios > 0)]
        if per := next(
            (per for per in PER if ratios.size and 0.7 < np.median(ratios) / per < 1.4), 0
        ):
            cube.value[..., cube.measures.index(measure)] /= per
            reading.notices.append(
                f"`{measure}` is per {per:,}, as the table's other columns show, and was divided."
            )
        elif (given[:, cube.start < 80] > 1).any():
            reading.notices.append(
                f"`{measure}` exceeds 1. If it is per 1,000, pass {spell(scale=0.001)}."
            )


def _implied(cube: Cube, measure: str) -> Floats:
    """The measure as other columns give it, where they do."""
    lx, dx, is_open = cube.of("lx"), cube.of("dx"), np.isinf(cube.end)
    dx = np.where(np.isnan(dx), lx - np.roll(lx, -1, axis=1), dx)
    if measure == "qx":
        return np.asarray(np.where(is_open, np.where(cube.of("qx") > 1, 1, np.nan), dx / lx))
    implied = np.where(is_open, 1 / cube.of("ex"), dx / cube.of("Lx"))
    return np.asarray(
        np.where(np.isnan(implied), cube.of("deaths") / cube.of("population"), implied)
    )
