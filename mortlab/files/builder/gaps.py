"""What to do where a table has no value, or runs on after its people have gone."""

import numpy as np

from mortlab.advice import Remedy, spell
from mortlab.ages import Flags, Indices
from mortlab.errors import DataError
from mortlab.files.builder.cells import Cells
from mortlab.files.builder.cube import UNSTATED, Cube
from mortlab.files.options import Reading
from mortlab.files.words.units import COUNTS

EXHAUSTED_AGE = 100  # above it, a rate may be missing because nobody was left
YOUNGEST_UNCOUNTED = 60  # from here, a publisher may give deaths and no population
MANY_DEATHS = 0.01  # as a share of the table's


def without_blanks(cells: Cells, reading: Reading) -> Cells:
    """For a publisher whose blank count means that the table has no such group."""
    kept = ~(np.isnan(cells.value) & cells.are_counts())
    table = cells.tables()
    has_ages = np.bincount(table, kept & ~cells.of_kind("total", "unstated", "rest")) > 0
    if not has_ages.all():
        reading.notices.append(
            f"Tables with no values by age were left out: {np.sum(~has_ages):,}, the first being "
            f"{cells.table(int(np.argmin(has_ages[table])))}."
        )
    return cells.take(kept & has_ages[table])


def end_where_all_have_died(cube: Cube, reading: Reading) -> Flags:
    """At the first q of 1, or the last value. Gives the groups that nobody can outlive."""
    groups, position = cube.groups, np.arange(len(cube.start))
    certain = (cube.of("qx") == 1) & np.isfinite(cube.end)
    first, early = certain.argmax(axis=1), certain.any(axis=1)
    if early.any():
        reading.notices.append(
            f"Where q reaches 1 before the last row, at age {cube.start[first[early]].min():g} at "
            "the lowest, the table ends there."
        )
        cube.end_at(first, early)
    fatal = early[:, None] & (position == first[:, None])
    if cube.cells.layout.all_die_at_last_age:
        fatal |= (cube.of("qx") == 1) & np.isinf(cube.end) & cube.groups

    rates = [name for name in cube.measures if name not in COUNTS]
    if rates:
        last = np.min([_last(~np.isnan(cube.of(name))) for name in rates], axis=0)
        beyond = cube.groups & (position > last[:, None])
        exhausted = beyond.any(axis=1) & (last >= 0) & (cube.start[last] >= EXHAUSTED_AGE - 5)
        exhausted &= ~(beyond & (cube.start < EXHAUSTED_AGE)).any(axis=1)
        if exhausted.any():
            lowest = cube.start[(groups & beyond)[exhausted].any(axis=0)].min()
            reading.notices.append(
                f"The oldest ages have no values, from {lowest:g} at the lowest; the last group "
                "that has one was made the open group."
            )
            cube.end_at(last, exhausted)
    return np.asarray(fatal)


def join_uncounted_old(cube: Cube, reading: Reading) -> Flags:
    """Deaths with no population become one open group, whose population stays missing."""
    deaths, people = cube.of("deaths"), cube.of("population")
    last = _last(~np.isnan(people))
    beyond = cube.groups & (np.arange(len(cube.start)) > last[:, None])
    first, lost = beyond.argmax(axis=1), np.nansum(deaths * beyond, axis=1)
    enough = 0 if reading.missing is None else MANY_DEATHS * np.nansum(deaths, axis=1)
    tables = (last >= 0) & (lost > enough) & (cube.start[first] >= YOUNGEST_UNCOUNTED)
    if not tables.any():
        return np.zeros(beyond.shape, bool)
    cube.value[tables, first[tables], cube.measures.index("deaths")] = lost[tables]
    cube.end_at(first, tables)
    one = int(tables.argmax())
    place = cube.cells.place(cube.firsts[one], cube.start[first[one]])
    reading.notices.append(
        f"From {place} there are {lost[one]:,.0f} deaths and no population. Such ages were made "
        "one open group, whose population is missing."
    )
    return np.asarray(beyond & tables[:, None])


def fill_or_refuse_absent(cube: Cube, excused: Flags, reading: Reading) -> None:
    """The lesser columns of a published table may have gaps, since it is built without them."""
    cells, is_open = cube.cells, (np.isinf(cube.end) | cube.made_open)[..., None]
    needed = cube.among(*COUNTS, "mx", "lx") | cube.among("qx") & ~is_open
    value = cube.value[:, :UNSTATED]
    absent = cube.present[:, :UNSTATED] & np.isnan(value) & needed & ~excused[..., None]
    if "sex" in cells.keys:
        unstated = cells.keys["sex"].equals("unstated")[cube.firsts]
        value[unstated], absent[unstated] = np.nan_to_num(value[unstated]), False
    _note_empty_columns(cube, reading)
    if not absent.any():
        return
    if reading.missing is not None:
        value[absent] = reading.missing
        reading.notices.append(
            f"{absent.sum():,} empty or suppressed cells were set to {reading.missing:g}."
        )
        return
    # One value would fill every gap, so the gap that no value can fill is the one to report.
    others = absent & ~cube.among("deaths")
    cell = int(cube.cell[:, :UNSTATED][others if others.any() else absent].min())
    fault = (
        f"Row {cells.row[cell] + 1} has no `{cells.measure[cell]}` for {cells.place(cell)}: the "
        f"cell is {repr(cells.text(cell)) if cells.text(cell) else 'empty'}. Cells like it in the "
        f"file: {absent.sum():,}."
    )
    if others.any():
        raise DataError(f"{fault} Fill them in, or leave out the tables that lack them.")
    if (likely := cells.layout.suppressed) is not None:
        remedy = Remedy(
            "Each hides a small count. For a middling one, pass {}.", {"missing": likely}
        )
    else:
        remedy = Remedy(
            "Fill them in, or give the number that they stand for: if nobody died, {}.",
            {"missing": 0},
        )
    raise DataError(fault, remedies=[remedy])


def _note_empty_columns(cube: Cube, reading: Reading) -> None:
    for measure in (name for name in cube.measures if name not in (*COUNTS, "mx", "qx", "lx")):
        if (empty := np.isnan(cube.of(measure)).all(axis=1) & cube.groups.any(axis=1)).any():
            table = cube.cells.table(cube.firsts[empty.argmax()])
            reading.notices.append(f"`{measure}` has no values{f' for {table}' * bool(table)}.")


def require_whole_tables(cube: Cube, reading: Reading) -> None:
    """Every measure has every group. A missing first or last group leaves no gap to find."""
    cells, groups = cube.cells, cube.groups
    if (lacking := groups[..., None] & ~cube.present[:, :UNSTATED]).any():
        table, group, measure = np.argwhere(lacking)[0]
        place = cells.place(cube.firsts[table], cube.start[group])
        raise DataError(
            f"There is no `{cube.measures[measure]}` at {place}, or it has other age groups."
        )
    tables = np.flatnonzero(sizes := groups.sum(axis=1))
    first, last = cube.start[groups.argmax(axis=1)][tables], cube.start[_last(groups)][tables]
    late = cells.table(cube.firsts[tables[first.argmax()]])
    if (sizes == 1).any() and first.max() > first.min():
        raise DataError(
            f"The table {cells.table(cube.firsts[(sizes == 1).argmax()])} has a single age group, "
            f"and {late} starts at age {first.max():g}. Is a key typed in two ways? Correct it in "
            f"the file or, if that column is no key, skip it with {spell(columns=...)}."
        )
    if first.max() > 0:
        named = f"The table {late}" if late else "A table"
        reading.notices.append(f"{named} starts at age {first.max():g}, not at birth.")
    if last.min() < last.max():
        reading.notices.append(
            f"The tables' last ages run from {last.min():g}, in "
            f"{cells.table(cube.firsts[tables[last.argmin()]])}, to {last.max():g}."
        )


def _last(flags: Flags) -> Indices:
    """The last that is true in each line, or -1."""
    return np.asarray(np.where(flags, np.arange(flags.shape[1]), -1).max(axis=1))
