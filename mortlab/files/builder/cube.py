"""Set the cells out by table, age group and measure, keeping the finest groups of each table."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from mortlab.ages import Flags, Floats, Indices
from mortlab.errors import DataError
from mortlab.files.builder.cells import Cells
from mortlab.files.builder.groups import absent_groups, resolve_groups
from mortlab.files.builder.keys import given_twice
from mortlab.files.grids.grid import numbered
from mortlab.files.grids.source import MOST_CELLS
from mortlab.files.options import Reading
from mortlab.files.words.units import COUNTS

ROUNDING = 0.5  # persons, allowed in a total whose parts are not whole numbers
UNSTATED = -1  # the place of people of unstated age, after the last group


@dataclass
class Cube:
    """`value`, `present` and `cell` have a place for each table, age group and measure."""

    cells: Cells
    firsts: Indices  # a cell of each table
    start: Floats
    end: Floats
    value: Floats
    present: Flags
    cell: Indices  # where the value came from; that of its table, if it was filled in
    made_open: Flags  # by table and group

    @property
    def measures(self) -> list[str]:
        return list(self.cells.measure.labels)

    def among(self, *measures: str) -> Flags:
        return np.isin(self.measures, measures)

    def of(self, measure: str) -> Floats:
        """By table and group, without the unstated; NaN where there is no value. A copy."""
        if measure not in self.measures:
            return np.full(self.value.shape[:2], np.nan)[:, :UNSTATED]
        at = self.measures.index(measure)
        return np.where(self.present[..., at], self.value[..., at], np.nan)[:, :UNSTATED]

    @property
    def groups(self) -> Flags:
        """The groups that each table has."""
        return np.asarray(self.present[:, :UNSTATED].any(axis=2))

    def end_at(self, last: Indices, tables: Flags) -> None:
        """Make one group of each of these tables its open one, and drop those after it."""
        position = np.arange(len(self.start))
        self.present[:, :UNSTATED][tables[:, None] & (position > last[:, None])] = False
        self.made_open |= tables[:, None] & (position == last[:, None])


def set_out(cells: Cells, reading: Reading) -> Cube:
    """Totals over ages are checked against their parts, and dropped. Repeats are added up."""
    table, measures = cells.tables(), len(cells.measure.labels)
    firsts = np.unique(table, return_index=True)[1]
    if cells.layout.blanks == "zero":
        cells = _with_absent_groups(cells, reading)
    shape = (len(firsts) * measures, len(cells.ages))
    if shape[0] * shape[1] > 2 * MOST_CELLS:
        raise DataError("The tables have too many different age groups. Read them a few at a time.")
    place = (table * measures + cells.measure.codes) * shape[1] + cells.age
    value: np.ndarray = np.bincount(place, cells.value, shape[0] * shape[1]).reshape(shape)
    source = np.full(shape, -1)
    source.flat[place] = np.arange(len(cells))
    present = source >= 0
    source = np.where(present, source, np.repeat(firsts, measures)[:, None])
    if cells.layout.blanks == "zero":
        present[:, _finest(cells, np.arange(shape[1]), 0, reading)[0]] = True

    is_count = np.tile(np.isin(cells.measure.labels, COUNTS), len(firsts))
    resolved, wrong = [], []
    for series in _alike(present):
        had = np.flatnonzero(present[series[0]])
        finest, spans = _finest(cells, had, source[series[0]].max(), reading, source[series[0]])
        wrong += _settle_totals(cells, value, source, series[is_count[series]], finest, spans)
        resolved.append((series, finest, [spans[label] for label in finest]))
    if wrong:
        reading.notices.append(disagreement(cells, sorted(wrong), "The parts were used."))

    every = sorted({span for _, _, own in resolved for span in own})
    if not every:
        raise DataError("No row has an age: there are only totals.")
    flat = (shape[0], len(every) + 1)
    values, has, cell = np.zeros(flat), np.zeros(flat, bool), np.zeros(flat, np.intp)
    for series, finest, own in resolved:
        into = np.ix_(series, np.array([every.index(span) for span in own], int))
        out_of = np.ix_(series, np.array(finest, int))
        values[into], has[into], cell[into] = value[out_of], True, source[out_of]
    unstated = [age.kind == "unstated" for age in cells.ages]
    values[:, UNSTATED] = np.nansum(value[:, unstated], axis=1) * is_count
    cell[:, UNSTATED] = source[:, np.argmax(unstated)]
    start, end = np.array(every).T

    def folded(array: np.ndarray) -> np.ndarray:
        return array.reshape(len(firsts), measures, -1).swapaxes(1, 2)

    made_open = np.zeros((len(firsts), len(every)), bool)
    return Cube(cells, firsts, start, end, folded(values), folded(has), folded(cell), made_open)


def disagreement(cells: Cells, wrong: list[tuple[int, float, float]], outcome: str) -> str:
    """For totals given as their cell, their value and the sum of their parts."""
    cell, given, added = wrong[0]
    more = f" So do {len(wrong) - 1:,} more." if wrong[1:] else ""
    return (
        f"A total disagrees with its parts: row {cells.row[cell] + 1} gives {given:,.10g} "
        f"`{cells.measure[cell]}` for {cells.place(cell)}, but they add up to {added:,.10g}."
        f"{more} {outcome}{doubt_of_zeros(cells)}"
    )


def doubt_of_zeros(cells: Cells) -> str:
    doubt = " Each empty cell or absent row was taken as 0: check that none was lost."
    return doubt if cells.layout.blanks == "zero" else ""


def _alike(present: Flags) -> Iterator[Indices]:
    """The series that have the same age labels. Most files have one or two such sets."""
    pattern = numbered(np.packbits(present, axis=1).T.astype(np.intp), len(present))
    order = np.argsort(pattern, kind="stable")
    yield from np.split(order, np.flatnonzero(np.diff(pattern[order])) + 1)


def _finest(
    cells: Cells, had: Indices, cell: int, reading: Reading, source: Indices | None = None
) -> tuple[list[int], dict[int, tuple[float, float]]]:
    """Of some age labels, those that are groups; and the ages that each of them spans."""
    aged = [int(at) for at in had if cells.ages[at].kind not in ("total", "unstated", "skip")]
    spans = {int(at): (-np.inf, np.inf) for at in had if cells.ages[at].kind == "total"}
    if not aged:
        return [], spans
    where = partial(cells.place, cell)
    groups = resolve_groups([cells.ages[at] for at in aged], where, reading, cells.layout.uneven)
    first_with: dict[tuple[float, float], int] = {}
    for at, span in zip(aged, groups.spans, strict=True):
        if first_with.setdefault(span, at) != at and source is not None:
            raise given_twice(cells, source[first_with[span]], source[at])
    finest = [at for at, is_finest in zip(aged, groups.finest, strict=True) if is_finest]
    return finest, spans | dict(zip(aged, groups.spans, strict=True))


def _settle_totals(
    cells: Cells,
    value: Floats,
    source: Indices,
    series: Indices,
    finest: list[int],
    spans: dict[int, tuple[float, float]],
) -> list[tuple[int, float, float]]:
    """The totals that are wrong. One that fits shows that its blank parts are 0."""
    unstated = [at for at, age in enumerate(cells.ages) if age.kind == "unstated"]
    wrong: list[tuple[int, float, float]] = []
    for total in spans.keys() - set(finest):
        start, end = spans[total]
        parts = [at for at in finest if start <= spans[at][0] and spans[at][1] <= end]
        parts += unstated if start < 0 else []
        given, added = (
            value[series, total],
            np.nansum(value[np.ix_(series, np.array(parts, int))], axis=1),
        )
        scale = cells.scale[source[series, total]]
        fits = np.abs(added - given) <= scale * ROUNDING * np.where(scale == 1, 1, len(parts))
        vouched = np.ix_(series[fits], parts)
        value[vouched] = np.nan_to_num(value[vouched])
        off = ~fits & ~np.isnan(given) & bool(finest)
        wrong += zip(source[series, total][off], given[off], added[off], strict=True)
    return wrong


def _with_absent_groups(cells: Cells, reading: Reading) -> Cells:
    """Where no row is printed for a group in which nobody died, any group may lack a label."""
    absent = absent_groups(cells.ages, whole_life=bool(cells.of_kind("total").any()))
    labels = [f"{age.start:g}" for age in absent]
    return replace(cells, ages=[*cells.ages, *absent], labels=[*cells.labels, *labels])
