"""From any layout to a tidy, checked frame, with a row for each table and age group."""

import re

import numpy as np
import pandas as pd

from mortlab.ages import Flags, whole_if_possible
from mortlab.files.builder import gaps, keys, scales, totals
from mortlab.files.builder.cells import gather
from mortlab.files.builder.cube import Cube, set_out
from mortlab.files.builder.numbers import with_values
from mortlab.files.builder.sexes import with_sexes_named
from mortlab.files.grids.grid import Texts
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.words.vocabulary import MEASURES

WHOLE_NUMBER = r"(?:0|[1-9][0-9]{0,14})"


def build(layout: Layout, reading: Reading) -> pd.DataFrame:
    cells, decimal = with_values(gather(layout, reading), reading)
    totals.check_margins(cells, decimal, reading)
    for name, kept in layout.keep.items():
        cells = cells.take(cells.keys[name].where(kept.__contains__))
    cells = with_sexes_named(scales.scaled(cells, reading), reading)
    if layout.blanks == "no group":
        cells = gaps.without_blanks(cells, reading)
    cells = keys.without_repeats(keys.with_one_spelling(cells, reading))
    for name in layout.sum_over:
        cells = keys.summed_over(cells, name, reading)

    cube = set_out(cells, reading)
    scales.rescale_by_own_columns(cube, reading)
    fatal = gaps.end_where_all_have_died(cube, reading)
    gaps.fill_or_refuse_absent(cube, gaps.join_uncounted_old(cube, reading), reading)
    totals.settle_sexes(cube, reading)
    totals.share_out_unstated_ages(cube, reading)
    gaps.require_whole_tables(cube, reading)
    return _frame(cube, fatal)


def _frame(cube: Cube, fatal: Flags) -> pd.DataFrame:
    """Those who enter a `fatal` group live half of it, unless the file says otherwise."""
    table, group = np.nonzero(cube.groups)
    width = (cube.end - cube.start)[group]
    columns = {name: _typed(key.take(cube.firsts[table])) for name, key in cube.cells.keys.items()}
    columns["age"] = whole_if_possible(cube.start[group])
    columns["width"] = np.where(np.isinf(width) | cube.made_open[table, group], np.nan, width)
    values = {name: cube.of(name)[table, group] for name in cube.measures}
    if fatal.any():
        ex = cube.of("ex")[table, group]
        half = np.where(np.isinf(width), 1, width) / 2
        values["ex"] = np.where(fatal[table, group] & ~(ex > 0), half, ex)
    frame = pd.DataFrame(columns | {name: values[name] for name in MEASURES if name in values})
    frame.attrs["keys"] = list(cube.cells.keys)
    return frame


def _typed(key: Texts) -> np.ndarray:
    """Numbers, if they all plainly are. A program may have saved every one as in 19.0."""
    for ending in ("", ".0"):
        if all(re.fullmatch(WHOLE_NUMBER + re.escape(ending), text) for text in key.labels):
            return np.array([int(text.removesuffix(ending)) for text in key.labels])[key.codes]
    return key.labels[key.codes]
