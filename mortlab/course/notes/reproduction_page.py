"""The page on how closely each work is reproduced. Every number on it is computed."""

from collections.abc import Iterable, Sequence
from io import StringIO
from types import ModuleType

import numpy as np
import pandas as pd

from mortlab.course.contents import label_of
from mortlab.studies import four_states, mexico, oaxaca, puebla, reed_merrell
from mortlab.studies.errata import errata

WORKS: dict[str, tuple[str, ModuleType]] = {
    "reed-merrell": ("Reed and Merrell (1939)", reed_merrell),
    "puebla": ("González Fragoso (1983)", puebla),
    "mexico": ("Maldonado Haro (2013)", mexico),
    "four-states": ("Barrón Rivero (1985)", four_states),
    "oaxaca": ("Villalobos Hernández (2004)", oaxaca),
}
OUTCOMES = ["Matched", "Scan", "Author", "Unchecked", "Other"]
OPENING = """\
# How closely the works are reproduced

Each work was rerun as its author ran it, and the legible cells of its tables of results were set
beside ours. A cell is **matched** if the two agree to its rounding, or to the noise that rounded
inputs carry forward.
A cell that does not match is flagged, as damaged in our **scan** or as a slip of
the **author's** that our rerun does not copy. It is **unchecked** if its inputs are lost, or if
recomputing it would be circular. **Other** counts the cells that are none of these.

Read the counts with care. The transcriptions and the flags are model-labelled, and a cell was
usually flagged because it disagreed with a recomputation. So the flags are not independent of the
code, and the share that matches says more than the lack of unexplained cells."""
ERRATA = """\
Slips are measured below by running the author's steps beside mended ones. The lesson is the one
on that subject; it discusses the larger slips, and leaves the smallest to this page. Misprints
that change no result are left out."""


def counted_cells() -> str:
    """Every work's `tally`, as CSV. It is slow, so the notes keep it between builds."""
    tallies = {work: tally(study.reproduction()) for work, (_, study) in WORKS.items()}
    return str(pd.concat(tallies).to_csv())


def measured_slips() -> str:
    """The errata, likewise."""
    return str(errata().to_csv(index=False))


def reproduction_page(lessons: Sequence[str], cells_csv: str, slips_csv: str | None) -> str:
    """Markdown for the page. A lesson is linked if it is among `lessons`."""
    cells = pd.read_csv(StringIO(cells_csv), index_col=[0, 1])
    tallies = {work: cells.xs(work) for work in WORKS}
    totals = pd.DataFrame({WORKS[work][0]: each.sum() for work, each in tallies.items()}).T
    blocks = [OPENING, _counts(totals, "Work")]
    slips = None
    if slips_csv is not None:
        slips = pd.read_csv(StringIO(slips_csv), dtype={"label": str}).fillna({"measure": ""})
        blocks.append(ERRATA)
    for work, (title, _) in WORKS.items():
        blocks.append(f"## {title}")
        if slips is not None:
            blocks.append(_slips(slips[slips["work"] == work], lessons))
        by_set = tallies[work].rename(lambda name: name.split("/")[-1].replace("_", " "))
        blocks.append("<details><summary>The cells, table by table</summary>")
        blocks += [_counts(by_set, "Printed table"), "</details>"]
    return "\n\n".join(blocks) + "\n"


def tally(cells: pd.DataFrame) -> pd.DataFrame:
    """Count a work's cells by data set and outcome."""
    statuses = [cells["status"] == each for each in ("scan_error", "source_error", "unchecked")]
    outcome = np.select([cells["matches"], *statuses], OUTCOMES[:-1], OUTCOMES[-1])
    counts = pd.crosstab(cells["set"], outcome).reindex(columns=OUTCOMES, fill_value=0)
    counts.insert(0, "Printed", counts.sum(axis=1))
    return counts


def _counts(counts: pd.DataFrame, heading: str) -> str:
    rows = ([name, *(f"{count:,}" for count in row)] for name, *row in counts.itertuples())
    return _table([heading, *counts.columns], ":--" + "|--:" * len(counts.columns), rows)


def _slips(slips: pd.DataFrame, lessons: Sequence[str]) -> str:
    if slips.empty:
        return "We found no slip in the calculations."
    links = {label_of(name): f"[{label_of(name)}]({name}.ipynb)" for name in lessons}
    rows = (
        [
            row.slip,
            links.get(row.label, row.label),
            row.measure or "It has no one size",
            *_told_apart(row.with_slip, row.mended),
        ]
        for row in slips.itertuples()
    )
    headings = ["Slip", "Lesson", "Measured by", "With it", "Mended"]
    return _table(headings, ":--|--:|:--|--:|--:", rows)


def _told_apart(first: float, second: float) -> list[str]:
    """Two numbers, with the decimals to show two figures of each, and of their difference."""
    if np.isnan(first):
        return ["", ""]
    smallest = min(abs(each) for each in (first, second, first - second) if abs(each) > 1e-9)
    decimals = max(0, 1 - int(np.floor(np.log10(smallest))))
    return [f"{value:z,.{decimals}f}" for value in (first, second)]


def _table(headings: list[str], alignment: str, rows: Iterable[list[str]]) -> str:
    lines = [" | ".join(headings), alignment, *(" | ".join(row) for row in rows)]
    return "\n".join(f"| {line} |" for line in lines)
