"""INEGI gives a death two years: that in which it occurred, and that in which it was registered."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from mortlab.advice import Remedy, spell
from mortlab.errors import DataError
from mortlab.files.guessing.outline import Outline
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.words.vocabulary import PERIOD, TOTAL, UNSTATED, plain, sex_of

KINDS = {"ocurr": "occurrence", "occur": "occurrence", "regist": "registration"}
KIND = re.compile(rf"(?:ano|year)\W*(?:de |of )?({'|'.join(KINDS)})")
OTHER = {"occurrence": "registration", "registration": "occurrence"}


def year_columns(outline: Outline, listed: str) -> dict[int, str]:
    """The kind of year in each such column. `listed` is the title's list of the key columns."""
    columns = {}
    for position, parts in enumerate(outline.headings):
        if parts and (sex_of(parts[-1]) or PERIOD.fullmatch(parts[-1])):
            break
        cells = outline.cells(position)
        is_year = cells.where(PERIOD.fullmatch)
        is_other = cells.where(lambda c: TOTAL.fullmatch(plain(c)) or UNSTATED.fullmatch(plain(c)))
        if (is_year | is_other).sum() > 0.9 * (~cells.equals("")).sum() > 0:
            columns[position] = pd.to_numeric(cells.labels, errors="coerce")[cells.codes]
    kinds = [KINDS[word] for word in KIND.findall(listed)]
    if len(columns) > len(kinds) > 0:  # another key, of which only the total was asked for
        columns = {i: years for i, years in columns.items() if np.isfinite(years).any()}
    if len(columns) == 2:
        first, second = columns.values()
        # No death is registered before it occurs, whatever was done to the titles.
        if (first > second).any() != (first < second).any():
            order = ["registration", "occurrence"] if (first > second).any() else [*OTHER]
            return dict(zip(columns, order, strict=True))
    own = [re.search("|".join(KINDS), plain(outline.heading(position))) for position in columns]
    if own and all(own):
        kinds = [KINDS[word[0]] for word in own if word]
    return dict(zip(columns, kinds, strict=True)) if len(set(kinds)) == len(columns) else {}


def years_chosen(layout: Layout, columns: dict[int, str], across: str, reading: Reading) -> Layout:
    """Call one kind `year`, and sum over the other. The title says that columns are `across`."""
    columns = {position: kind for position, kind in columns.items() if position in layout.keys}
    years = {
        kind: set(layout.grid.columns[position].take(layout.rows).labels)
        for position, kind in columns.items()
    }
    headed = {said.year for said in layout.values.values() if said.year}
    in_headings = KINDS[word[1]] if (word := KIND.search(across)) and headed else None
    if in_headings:
        years[in_headings] = headed
    given = {kind: set(filter(PERIOD.fullmatch, texts)) for kind, texts in years.items()}
    if not any(given.values()):
        return replace(layout, keys={i: k for i, k in layout.keys.items() if i not in columns})
    wanted = reading.year_of or ("occurrence" if given.get("occurrence") else "registration")
    other = OTHER[wanted]
    if not given.get(wanted):
        raise DataError(
            f"This file does not give the year of {wanted}. Download it again with that year.",
            remedies=[Remedy("Or use the other, with {}.", {"year_of": other})],
        )

    kept = _report(given, wanted, reading)
    if years[wanted] - given[wanted] - {"Total"}:
        reading.notices.append(f"Deaths with no stated year of {wanted} were left out.")
    keys = {**layout.keys, **{i: "year" if k == wanted else other for i, k in columns.items()}}
    values = layout.values
    if in_headings == other:
        values = {
            i: replace(m, year=None, keys=((other, m.year or ""),)) for i, m in values.items()
        }
    summed = [*layout.sum_over, *[other] * (other in years)]
    return replace(layout, keys=keys, values=values, sum_over=summed, keep={"year": kept})


def _report(given: dict[str, set[str]], wanted: str, reading: Reading) -> set[str]:
    """Say what was chosen, and give the years that can be used."""
    if wanted == "registration":
        advice = "" if given.get("occurrence") else ", the only one that this file gives"
        reading.notices.append(f"Deaths count in their year of registration{advice}.")
        return given[wanted]
    registered = given.get("registration") or given[wanted]
    kept = given[wanted] & registered or given[wanted]
    summed = ", summed over the years of registration" * bool(given.get("registration"))
    choice = f" For the other, pass {spell(year_of='registration')}." * bool(summed)
    reading.notices.append(f"Deaths count in their year of occurrence{summed}.{choice}")
    if early := sorted(given[wanted] - kept):
        reading.notices.append(
            f"{len(early)} years of occurrence, from {early[0]} to {early[-1]}, were left out: the "
            "file has only their late registrations."
        )
    last = max(registered)[:4]
    late = [
        year
        for year in sorted(kept)
        if int(last) - int(year[:4]) < 2 or summed and str(int(year[:4]) + 1) not in registered
    ]
    reading.notices.append(
        f"Some deaths are registered years late, so these years are incomplete: {', '.join(late)}."
    )
    return kept
