"""The columns that tell one table from another, such as year, area and sex."""

from dataclasses import replace

import numpy as np
import pandas as pd

from mortlab.advice import spell
from mortlab.ages import Flags, Floats, Indices
from mortlab.columns import NOT_KEYS
from mortlab.files.grids.grid import Grid, Texts, letter, numbered
from mortlab.files.guessing.columns import Columns
from mortlab.files.guessing.outline import Outline
from mortlab.files.guessing.rows import Rows
from mortlab.files.guessing.titles import sex_in_title
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.words.vocabulary import PERIOD, SEXES, TOTAL, plain, sex_of, spelling_of

# Headings that have always had an underscore added, to keep them apart from mortlab's own names.
RESERVED = {*NOT_KEYS, "kind", "start", "end", "row", "label", "text", "heading", "measure"}
RESERVED |= {"scale", "value", "table", "column", "finest"}


def find_keys(
    outline: Outline, columns: Columns, rows: Rows, reading: Reading, *, fills_down: bool
) -> tuple[Grid, dict[int, str]]:
    """The keys, and a grid in which each is written out on every row of data."""
    grid, starts = outline.grid, _first_ages(outline, columns, rows, reading)
    headings = dict(sorted((columns.keys | columns.others).items()))
    candidates = {position: grid.columns[position].take(rows.data) for position in headings}
    if (blocks := _blocks(outline.title, rows)) is not None:
        headings[len(grid.columns)], candidates[len(grid.columns)] = "section", blocks

    keys: dict[int, Texts] = {}
    starts_table, outer_changed = starts == np.nanmin(starts), np.zeros(len(starts), bool)
    for position, cells in candidates.items():
        is_basic = headings[position] in ("year", "sex")  # which every table has, and none nests in
        if fills_down and "" in cells.labels:
            cells = _filled_down(cells, None if is_basic else (starts_table, outer_changed))
        if position in columns.keys or any(cells.labels) and _tells_tables_apart(cells, starts):
            keys[position] = cells
            outer_changed |= (np.diff(cells.codes, prepend=-1) != 0) & (not is_basic)
    if columns.age is not None:
        ages = grid.columns[columns.age].codes[rows.data]
        stacked = (
            [] if columns.stacked is None else [grid.columns[columns.stacked].codes[rows.data]]
        )
        for position in [position for position in keys if position in columns.others]:
            if _splits_tables(position, keys, [ages, *stacked]):
                del keys[position]

    names: dict[int, str] = {}
    for position, cells in keys.items():
        name = headings[position]
        if position not in columns.keys:
            if not name and all(TOTAL.fullmatch(plain(value)) for value in cells.labels):
                continue
            name = _named_by_values(
                name, position, cells, [*names.values(), *columns.keys.values()]
            )
        if cells.equals("").sum() < candidates[position].equals("").sum():
            reading.notices.append(f"Blank cells under {name!r} took the value above them.")
        while name in names.values() or name in RESERVED:
            name += "_"
        names[position], grid = name, _written_out(grid, position, rows.data, cells)
    left_out = [
        heading or f"column {letter(position)}"
        for position, heading in columns.others.items()
        if position not in keys and any(candidates[position].labels)
    ]
    if left_out:
        reading.notices.append(
            f"Left out, as neither keys nor known measures: {', '.join(map(repr, left_out[:8]))}. "
            f"Use {spell(columns=...)} to name them."
        )
    return grid, names


def with_sex_from_outside(layout: Layout, title: str, reading: Reading) -> Layout:
    """Where no column or heading gives the sex: blocks of each, the argument, or the title."""
    if "sex" in layout.keys.values() or any(said.sex for said in layout.values.values()):
        return layout
    grid = layout.grid
    for position in (position for position, name in layout.keys.items() if name == "section"):
        blocks = grid.columns[position]
        # One block's "Isle of Man" proves nothing, without the other sex or a total beside it.
        if len({sex_in_title(each) or sex_of(each) for each in blocks.labels} & set(SEXES)) > 1:
            reading.notices.append("Each block's sex was taken from its title.")
            sexes, last = blocks.mapped(lambda t: sex_in_title(t) or "total"), len(grid.columns)
            return replace(
                layout, grid=grid.with_column(last, sexes), keys={**layout.keys, last: "sex"}
            )
    titled = sex_in_title(title)
    if reading.sex is not None:
        but = f", though the title says {titled}" if titled not in (None, reading.sex) else ""
        reading.notices.append(f"No column gives the sex, so all was taken as {reading.sex}{but}.")
    elif titled:
        reading.notices.append(
            f"The sex was taken to be {titled}, as the title says; if it is not, pass "
            f"{spell(sex='total')}."
        )
    values = {i: replace(said, sex=reading.sex or titled) for i, said in layout.values.items()}
    return replace(layout, values=values)


def _written_out(grid: Grid, position: int, rows: Indices, cells: Texts) -> Grid:
    """With these cells in one column's rows. Its others are kept, for a grand total's keys."""
    is_new = position == len(grid.columns)
    column = Texts.repeated("", grid.height) if is_new else grid.columns[position]
    both = Texts.joined([cells, column])
    codes = both.codes[len(cells) :].copy()
    codes[rows] = both.codes[: len(cells)]
    return grid.with_column(position, Texts(codes, both.labels))


def _first_ages(outline: Outline, columns: Columns, rows: Rows, reading: Reading) -> Floats:
    if columns.age is None:
        return np.zeros(len(rows.data))  # every row is a whole table
    labels = outline.grid.columns[columns.age].take(rows.data)
    starts = np.array([getattr(reading.age(text), "start", np.nan) for text in labels.labels])
    return (starts if np.isfinite(starts).any() else np.zeros(len(starts)))[labels.codes]


def _blocks(title: str, rows: Rows) -> Texts | None:
    """The subtitle that each row comes under, if that can be a key."""
    above = np.searchsorted(list(rows.subtitles), rows.data)
    if not above.any():
        return None
    lines = ["", *rows.subtitles.values()]
    if title:  # the first block's own title is at the top
        lines[0] = title.splitlines()[-1]
        if all(sex_of(lines[each]) for each in np.unique(above) if each):
            lines[0] = sex_in_title(lines[0]) or sex_in_title(title) or "total"
    blocks = Texts.of(lines).take(above)
    return blocks if sum(map(bool, blocks.labels)) > 1 or any(map(sex_of, blocks.labels)) else None


def _named_by_values(heading: str, position: int, cells: Texts, taken: list[str]) -> str:
    sexes = set(map(sex_of, cells.labels))
    if "sex" not in taken and None not in sexes and sexes != {"total"}:
        return "sex"
    if (
        heading in ("", "section")
        and "year" not in taken
        and all(map(PERIOD.fullmatch, cells.labels))
    ):
        return "year"
    return heading or f"key_{position + 1}"


def _filled_down(cells: Texts, nesting: tuple[Flags, Flags] | None) -> Texts:
    """A key that is written once holds for the rows below it.

    A whole table of blanks stays blank, as a region's has no province, if the key is elsewhere
    written on every row, or if a key to its left has just changed.
    """
    blank = cells.equals("")
    kept = np.zeros(len(blank), bool)
    if nesting is not None:
        starts_table, outer_changed = nesting
        kept = outer_changed & starts_table
        if (~blank & (np.diff(cells.codes, prepend=-1) == 0)).any():
            run = np.cumsum(np.diff(blank, prepend=~blank[0]))
            kept = (np.bincount(run, starts_table) > 0)[run]
    return cells.take(np.maximum.accumulate(np.where(blank & ~kept, 0, np.arange(len(blank)))))


def _tells_tables_apart(cells: Texts, starts: Floats) -> bool:
    """Each of its values has most of the ages, from the first."""
    ages = pd.Series(starts).groupby(cells.mapped(spelling_of).codes)
    whole = ages.nunique().median() > pd.Series(starts).nunique() / 2
    return bool(whole and (ages.min() == np.nanmin(starts)).mean() > 0.5)


def _splits_tables(position: int, keys: dict[int, Texts], rows: list[np.ndarray]) -> bool:
    """A column of flags varies within tables that are whole, and distinct, without it."""
    size, own = len(keys[position]), keys[position].mapped(spelling_of).codes
    if not own.any():
        return False
    table = numbered((cells.codes for i, cells in keys.items() if i != position), size)
    is_needed = numbered([table, *rows], size).max() < size - 1
    return not is_needed and numbered([table, own], size).max() > table.max()
