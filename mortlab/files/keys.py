"""The columns that tell one table from another, such as year, area and sex."""

import pandas as pd

from mortlab.columns import NOT_KEYS
from mortlab.errors import DataError
from mortlab.files.age_labels import AgeLabel
from mortlab.files.columns import Columns
from mortlab.files.options import Reading
from mortlab.files.sexes import name_sexes, sex_from_outside
from mortlab.files.vocabulary import PERIOD, TOTAL, plain, sex_of

RESERVED = {
    *NOT_KEYS,
    *AgeLabel._fields,
    "row",
    "label",
    "text",
    "heading",
    "measure",
    "scale",
    "value",
    "table",
    "column",
    "finest",
}


def key_columns(
    body: pd.DataFrame, ages: pd.DataFrame, sections: pd.Series, columns: Columns, reading: Reading
) -> pd.DataFrame:
    """The keys of each row, as text. A column that changes with age is not a key."""
    candidates = {i: (name, body[i]) for i, name in sorted((columns.keys | columns.others).items())}
    if sections.nunique() > 1 or any(map(sex_of, sections.dropna().unique())):
        candidates[body.shape[1]] = ("section", sections.fillna(""))

    keys: dict[str, pd.Series] = {}
    left_out = []
    starts_table = ages["start"] == ages["start"].min()
    outer_changed = pd.Series(False, body.index)
    for position, (heading, cells) in candidates.items():
        filled = cells
        if heading in ("year", "sex"):  # which every table has
            filled = cells.mask(cells == "").ffill().fillna("")
        elif (cells == "").any():
            filled = _filled_down(cells, starts_table, outer_changed)
        values = filled.unique()
        if position not in columns.keys:
            if not _tells_tables_apart(filled, ages) or (filled == "").all():
                left_out += [heading or f"column {position + 1}"] * bool(cells.ne("").any())
                continue
            if not heading and all(TOTAL.fullmatch(plain(value)) for value in values):
                continue
            if (
                "sex" not in keys
                and all(map(sex_of, values))
                and set(map(sex_of, values)) != {"total"}
            ):
                heading = "sex"
            elif not heading or heading == "section":
                is_year = "year" not in keys and all(map(PERIOD.fullmatch, values))
                heading = "year" if is_year else heading or f"key_{position + 1}"
        if (filled != cells).any():
            reading.notices.append(f"Blank cells under {heading!r} took the value above them.")
        while heading in keys or heading in RESERVED:
            heading += "_"
        keys[heading] = filled
        if heading not in ("year", "sex"):  # no other key is nested in these
            outer_changed |= filled != filled.shift()
    if left_out := [name for name in left_out if name != "section"]:
        reading.notices.append(
            f"Left out, as neither keys nor known measures: {', '.join(map(repr, left_out[:8]))}. "
            "Use columns= to name them."
        )
    return pd.DataFrame(keys, index=body.index)


def typed_keys(
    cells: pd.DataFrame, names: list[str], title: str, reading: Reading
) -> tuple[pd.DataFrame, list[str]]:
    """Name the sexes, and make numbers of the keys that are plainly numbers."""
    if "sex" in names and cells["sex"].isna().any():  # as in "Deaths" beside "Total population"
        cells["sex"] = cells["sex"].fillna("total")
    if "sex" in names:
        cells["sex"] = cells["sex"].map(name_sexes(cells, reading))
    elif (sex := sex_from_outside(cells, title, reading)) is not None:
        cells["sex"], names = sex, [*names, "sex"]
    for name in names:
        if cells[name].isna().any():
            raise DataError(f"Only some headings give the {name}. Give it in all, or in none.")
        values = pd.Series(cells[name].unique(), dtype=object)
        if values.str.fullmatch(r"0|[1-9][0-9]{0,14}").all():
            cells[name] = cells[name].astype("int64")
    return cells, names


def _filled_down(cells: pd.Series, starts_table: pd.Series, outer_changed: pd.Series) -> pd.Series:
    """A key that is written once holds for the rows below it.

    A whole table of blanks stays blank, as a region's has no province, if the key is elsewhere
    written on every row, or if a key to its left has just changed.
    """
    blank = cells == ""
    run = (blank != blank.shift()).cumsum()
    if (~blank & (cells == cells.shift())).any():
        kept = blank & starts_table.groupby(run).transform("any")
    else:
        kept = blank & outer_changed & starts_table
    return cells.mask(blank & ~kept).ffill().fillna("")


def _tells_tables_apart(values: pd.Series, ages: pd.DataFrame) -> bool:
    starts = ages["start"].groupby(values)
    whole = starts.nunique().median() > ages["start"].nunique() / 2
    return bool(whole and (starts.min() == ages["start"].min()).mean() > 0.5)
