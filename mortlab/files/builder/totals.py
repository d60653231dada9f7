"""Totals are checked against their parts, and people of unstated age or sex are shared out."""

from itertools import product

import numpy as np

from mortlab.ages import Floats
from mortlab.errors import DataError
from mortlab.files.builder.cells import Cells
from mortlab.files.builder.cube import ROUNDING, UNSTATED, Cube, disagreement, doubt_of_zeros
from mortlab.files.options import Reading
from mortlab.files.words.numbers import as_number, looks_numeric
from mortlab.files.words.units import COUNTS
from mortlab.files.words.vocabulary import TOTAL, plain

MOST_CHECKED = 200  # totals outside the tables, since each takes a pass over the file


def check_margins(cells: Cells, decimal: str, reading: Reading) -> None:
    """A "Total" with no age adds up the rows that share its keys; one beside years, its row."""
    layout, columns = cells.layout, cells.layout.grid.columns
    margins = [(row, each) for row in layout.grand_totals for each in layout.values]
    if len(layout.total_of_years) == 1:
        margins += list(product(layout.rows[:MOST_CHECKED].tolist(), layout.total_of_years))
    for row, position in margins[:MOST_CHECKED]:
        if not looks_numeric(text := columns[position][row]):
            continue
        parts = cells.row == row
        if position in layout.values:
            parts = (cells.column == position) & ~cells.of_kind("total")
            for key in (columns[each] for each in layout.keys):
                if key[row] and not TOTAL.fullmatch(plain(key[row])):
                    parts &= key.equals(key[row])[cells.row]
                elif (is_part := ~key.where(lambda t: TOTAL.fullmatch(plain(t)))[cells.row]).any():
                    parts &= is_part
        given, added = as_number(text, decimal), np.nansum(cells.value[parts])
        if (parts & cells.are_counts()).any() and abs(added - given) > ROUNDING:
            reading.notices.append(
                f"A total disagrees with its parts: row {row + 1} gives {given:,.10g}, but they "
                f"add up to {added:,.10g}. The parts were used.{doubt_of_zeros(cells)}"
            )
            return


def settle_sexes(cube: Cube, reading: Reading) -> None:
    """Check both sexes together against the two, and share out those of unstated sex."""
    cells = cube.cells
    if "sex" not in cells.keys or not {"total", "unstated"} & set(cells.keys["sex"].labels):
        return
    sex, siblings = cells.keys["sex"].take(cube.firsts), cells.tables(but="sex")[cube.firsts]
    is_total, is_unstated = (sex.equals(each)[:, None, None] for each in ("total", "unstated"))
    counted = cube.present.copy()
    counted[:, UNSTATED] = cube.groups.any(axis=1, keepdims=True)
    counted &= cube.among(*COUNTS)
    is_stated = counted & ~is_total & ~is_unstated

    def summed(values: np.ndarray) -> Floats:
        sums = np.zeros((siblings.max() + 1, *values.shape[1:]))
        np.add.at(sums, siblings, np.nan_to_num(values))
        return sums[siblings]

    sexes, added = summed(is_stated * 1.0), summed(cube.value * ~is_total)
    slack = 3 * ROUNDING * cells.scale[cube.cell]
    off = counted & is_total & (sexes == 2) & (np.abs(added - cube.value) > slack)
    if off.any():
        wrong = sorted(zip(cube.cell[off], cube.value[off], added[off], strict=True))
        outcome = "Each sex, and the total, keeps its own figure."
        reading.notices.append(disagreement(cells, wrong, outcome))
    extra = summed(cube.value * is_unstated * cube.among(*COUNTS))
    _share_out(cube.value, is_stated, extra, summed(cube.value * is_stated), sexes, "sex", reading)
    cube.present[sex.equals("unstated")] = False
    cube.value[sex.equals("unstated")] = 0


def share_out_unstated_ages(cube: Cube, reading: Reading) -> None:
    extra = cube.value[:, UNSTATED:]
    if extra.any():
        value, stated = cube.value[:, :UNSTATED], cube.present[:, :UNSTATED]
        known = np.nansum(value * stated, axis=1, keepdims=True)
        _share_out(value, stated, extra, known, stated.sum(axis=1, keepdims=True), "age", reading)


def _share_out(
    value: Floats,
    stated: np.ndarray,
    extra: Floats,
    known: Floats,
    parts: np.ndarray,
    what: str,
    reading: Reading,
) -> None:
    """In proportion to the stated values; or equally, if those are all 0."""
    if ((extra > 0) & (parts == 0)).any():
        raise DataError(f"Some people of unstated {what} have no others to be shared among.")
    if extra.any():
        share = np.where(known > 0, value / np.where(known > 0, known, 1), 1 / np.maximum(parts, 1))
        value += np.where(stated, extra * share, 0)
        reading.notices.append(
            f"People of unstated {what} were shared out in proportion to the rest."
        )
