"""Turn a table's body into one row for each number, with its keys and its age label."""

import re

import pandas as pd

from mortlab.errors import DataError
from mortlab.files.age_labels import AgeLabel, read_age
from mortlab.files.columns import MEASURES, Columns
from mortlab.files.keys import key_columns, typed_keys
from mortlab.files.layout import Layout
from mortlab.files.numbers import looks_numeric, read_numbers
from mortlab.files.options import Reading
from mortlab.files.titles import sex_in_title
from mortlab.files.units import COUNTS
from mortlab.files.vocabulary import TOTAL, meaning, plain, sex_of

MOST_GRAND_TOTALS = 200  # that are checked, since each takes a pass over the file
NOTE = re.compile(r"(sources?|fuentes?|not[ea]s?|elabora\w*|copyright)\b|[*#©]|\(?\w[)/] ")


def read_cells(
    layout: Layout, columns: Columns, reading: Reading
) -> tuple[pd.DataFrame, list[str]]:
    """A frame of the keys and `row label kind start end measure text value`; the keys' names."""
    body, ages, sections, grand = _data_rows(layout, columns, reading)
    keys = key_columns(body, ages, sections, columns, reading)
    rows = ages.join(keys).assign(row=body.index)
    if columns.width is not None:
        rows = _with_widths(rows, body[columns.width])

    parts = []
    for position, said in columns.values.items():
        heading = " ".join(layout.headings[position])
        part = rows.assign(text=body[position], heading=heading, column=position)
        part["measure"], part["scale"] = said.measure or reading.measure, said.scale
        if columns.stacked is not None:
            named = {cell: meaning(cell) for cell in body[columns.stacked].unique()}
            for name in ("measure", "scale"):
                part[name] = body[columns.stacked].map(
                    {k: getattr(v, name, None) for k, v in named.items()}
                )
        for key, value in (("year", said.year), ("sex", said.sex)):
            if value is not None and key not in keys:
                part[key] = value
            elif value not in (None, "total"):
                raise DataError(f"The {key} is given both in a column and in a heading. Keep one.")
        parts.append(part)
    cells = pd.concat(parts, ignore_index=True)
    if not (known := cells["measure"].isin(MEASURES)).all():
        reading.notices.append(
            f"Rows such as {cells['row'][~known].iloc[0]} hold no known measure, and were left out."
        )
        cells = cells[known].reset_index(drop=True)
    totals = grand[list(columns.values)].melt(
        var_name="column", value_name="text", ignore_index=False
    )
    totals = totals[totals["text"].map(looks_numeric).astype(bool)].reset_index(names="row")
    values = read_numbers(
        pd.concat([cells, totals.assign(heading="a total", measure="deaths")], ignore_index=True),
        reading,
    )
    cells["value"], totals["value"] = values[: len(cells)], values[len(cells) :]
    _check_grand_totals(totals, grand, body, cells, columns, reading)
    cells["value"] *= cells["scale"].astype(float)
    names = list(dict.fromkeys([*keys.columns, *cells.columns.intersection(["year", "sex"])]))
    return typed_keys(cells, names, layout.title, reading)


def place(keys: list[str], cell: pd.Series, age: float | None = None) -> str:
    """Name a cell's age, or another age of its table, for a message."""
    table = ", ".join(f"{key}={cell[key]}" for key in keys)
    at = f"age {cell['label']}" if age is None else f"age {age:g}"
    return f"{at} ({table})" if table else at


def _data_rows(
    layout: Layout, columns: Columns, reading: Reading
) -> tuple[pd.DataFrame, pd.DataFrame, pd.Series, pd.DataFrame]:
    """The rows of data, their ages, the lone line that each comes under, and any grand totals."""
    body = layout.body
    renamed = {plain(label): str(age) for label, age in reading.age_labels.items()}
    labels = {text: read_age(renamed.get(plain(text), text)) for text in body[columns.age].unique()}
    is_age = body[columns.age].isin([text for text, label in labels.items() if label])
    lone = (body != "").sum(axis=1) == 1
    numeric_age = body[columns.age].isin(
        [text for text, label in labels.items() if label and label.kind != "total"]
    )
    lone &= ~numeric_age
    for number, row in body.loc[lone, list(columns.values)].iterrows():  # an amount is no title
        lone[number] = not any(looks_numeric(cell) and not meaning(cell) for cell in row)

    last = body.index[is_age & ~lone].max()
    grand = []
    for number, row in body[~is_age & ~lone].iterrows():
        if not row[columns.age] and any(TOTAL.fullmatch(plain(cell)) for cell in row):
            grand.append(number)
            continue
        amounts = [looks_numeric(row[position]) for position in columns.values]
        is_note = NOTE.match(plain(next(cell for cell in row if cell)))
        if is_note or not any(amounts):
            continue
        text = row[columns.age][:40]
        remedy = (
            f"Say what it means, as in age_labels={{{text!r}: '5-9'}}, or call it 'total', "
            "'unknown' or 'skip'."
        )
        if number < last or (text and all(amounts)) or re.search(r"\b\d{2,3}\b", text):
            raise DataError(f"The age {text!r} in row {number} cannot be read. {remedy}")
        reading.notices.append(
            f"Row {number}, {text!r}, has a number but no age, and was left out as a footer. "
            f"Is it data? {remedy}"
        )

    sections = body[lone].agg("".join, axis=1) if lone.any() else pd.Series(dtype=object)
    skipped = [text for text, label in labels.items() if label and label.kind == "skip"]
    body = body[is_age & ~lone & ~body[columns.age].isin(skipped)]
    _refuse_overflow(body, layout, columns)
    known = pd.DataFrame([label for label in labels.values() if label], columns=AgeLabel._fields)
    known.index = pd.Index([text for text, label in labels.items() if label], dtype=object)
    ages = known.loc[body[columns.age]].rename_axis("label").reset_index().set_axis(body.index)
    if ages["start"].isna().all():
        raise DataError("No row has an age: there are only totals.")
    if len(dates := ages[ages["kind"] == "date"].drop_duplicates("label")):
        pairs = [f"{each.label} as {each.start:g}-{each.end - 1:g}" for each in dates.itertuples()]
        reading.notices.append(f"Ages that had become dates were repaired: {', '.join(pairs[:6])}.")
    if len(sections):
        sections = sections.reindex(body.index, method="ffill")
        if layout.title and sections.notna().any():  # the first block's own title is at the top
            sections = sections.fillna(_first_section(layout.title, sections))
    return body, ages, sections, layout.body.loc[grand]


def _first_section(title: str, later: pd.Series) -> str:
    line = title.splitlines()[-1]
    are_sexes = all(map(sex_of, later.dropna().unique()))
    return (sex_in_title(line) or sex_in_title(title) or "total") if are_sexes else line


def _check_grand_totals(
    totals: pd.DataFrame,
    grand: pd.DataFrame,
    body: pd.DataFrame,
    cells: pd.DataFrame,
    columns: Columns,
    reading: Reading,
) -> None:
    """A "Total" with no age adds up every row that has the keys which it does give."""
    keys = [*columns.keys, *columns.others]
    for total in totals[:MOST_GRAND_TOTALS].itertuples():
        given = grand.loc[total.row, keys]
        given = given[[bool(cell) and not TOTAL.fullmatch(plain(cell)) for cell in given]]
        rows = body.index[(body[given.index] == given).all(axis=1)]
        parts = cells[
            cells["row"].isin(rows) & (cells["column"] == total.column) & (cells["kind"] != "total")
        ]
        added = parts["value"].sum()
        if parts["measure"].isin(COUNTS).any() and abs(added - total.value) > 0.5:
            reading.notices.append(
                f"A total disagrees with its parts: row {total.row} gives {total.value:,.10g}, but "
                f"they add up to {added:,.10g}. The parts were used."
            )
            return


def _refuse_overflow(body: pd.DataFrame, layout: Layout, columns: Columns) -> None:
    """A number beyond the last heading means that a separator has split a value in two."""
    last_headed = max(i for i, parts in enumerate(layout.headings) if parts)
    for position in body.columns[max(last_headed, columns.age) + 1 :]:
        extra = body[position][body[position].str.fullmatch(r"[\d.]+")]
        if len(extra):
            raise DataError(
                f"Row {extra.index[0]} has more numbers than there are headings. A number with a "
                "comma needs quotes round it; or is a heading missing?"
            )


def _with_widths(rows: pd.DataFrame, widths: pd.Series) -> pd.DataFrame:
    stated = pd.to_numeric(widths.str.replace(",", "."), errors="coerce").astype(float)
    bare = (rows["kind"] == "bare") & stated.notna().any()
    ends = rows["start"] + stated.where(stated > 0, float("inf"))
    return rows.assign(end=rows["end"].mask(bare, ends), kind=rows["kind"].mask(bare, "stated"))
