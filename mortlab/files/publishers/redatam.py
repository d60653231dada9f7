"""Crosstabs from Redatam, CELADE's software, of ages by year in a block for each sex.

Each block repeats the row of years, with its own name in it. A dash is zero, and an age with no
cases has no row.
"""

from dataclasses import replace

import numpy as np

from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.guessing.outline import outline_at
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.words.vocabulary import PERIOD, key_name, plain


def layout(grid: Grid, reading: Reading) -> Layout | None:
    named = grid.find(lambda row: _block_column(row) is not None)
    if named is None or named + 1 not in grid.top:
        return None
    block = _block_column(grid.top[named]) or 0
    years = grid.top[named + 1]
    if not years[block] or years[block + 1] or not PERIOD.fullmatch(years[block + 2]):
        return None
    names = grid.columns[block]
    starts = ~names.equals("") & grid.columns[block + 1].equals("")
    above = np.maximum.accumulate(np.where(starts, np.arange(grid.height), 0))
    outline = outline_at(grid, [named + 1])
    outline = replace(
        outline,
        grid=grid.with_column(block, names.take(above)),
        headings=[*[[] for _ in range(block + 2)], *outline.headings[block + 2 :]],
        body=outline.body[~starts[outline.body] & (grid.filled[outline.body] > 1)],
    )
    roles = {block: key_name(grid.top[named][block]) or "key", block + 1: "age"}
    return lay_out(outline, reading, roles, source="Redatam", blanks="zero", separators="thousands")


def _block_column(row: list[str]) -> int | None:
    """In the row that names the three variables: the blocks, the ages and the years."""
    cells = [i for i, cell in enumerate(row) if cell]
    is_three = len(cells) == 3 and cells[2] - cells[0] == 2
    is_named = is_three and plain(row[cells[1]]).startswith("edad")
    return cells[0] if is_named and plain(row[cells[2]]).startswith("ano") else None
