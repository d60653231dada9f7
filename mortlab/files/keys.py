"""The columns that tell one table from another, such as year, area and sex."""

import pandas as pd

from mortlab.ages import MEASURES
from mortlab.errors import DataError
from mortlab.files.age_labels import AgeLabel
from mortlab.files.columns import Columns
from mortlab.files.options import Reading
from mortlab.files.titles import sex_in_title
from mortlab.files.vocabulary import PERIOD, SEXES, TOTAL, plain, sex_of

SEX_CODES = {"0": "total", "1": "male", "2": "female", "9": "unstated"}  # INEGI's, after ISO 5218
RESERVED = {
    *MEASURES,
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
        cells["sex"] = cells["sex"].map(_sexes(cells, reading))
    elif (sex := _sex_from_outside(cells, title, reading)) is not None:
        cells["sex"], names = sex, [*names, "sex"]
    for name in names:
        if cells[name].isna().any():
            raise DataError(f"Only some headings give the {name}. Give it in all, or in none.")
        values = pd.Series(cells[name].unique(), dtype=object)
        if values.str.fullmatch(r"0|[1-9][0-9]{0,14}").all():
            cells[name] = cells[name].astype("int64")
    return cells, names


def _sex_from_outside(cells: pd.DataFrame, title: str, reading: Reading) -> pd.Series | str | None:
    """Where no column or heading gives the sex: blocks of each, the argument, or the title."""
    blocks = (
        {each: sex_in_title(each) for each in cells["section"].unique()}
        if "section" in cells
        else {}
    )
    # One block's "Isle of Man" proves nothing, without the other sex or a total beside it.
    if len({sex or sex_of(each) for each, sex in blocks.items()} & set(SEXES)) > 1:
        reading.notices.append("Each block's sex was taken from its title.")
        return cells["section"].map(blocks).fillna("total")
    if reading.sex is not None:
        titled = sex_in_title(title)
        but = f", though the title says {titled}" if titled not in (None, reading.sex) else ""
        reading.notices.append(f"No column gives the sex, so all was taken as {reading.sex}{but}.")
        return reading.sex
    if sex := sex_in_title(title):
        reading.notices.append(
            f"The sex was taken to be {sex}, as the title says; if it is not, pass sex='total'."
        )
    return sex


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


def _sexes(cells: pd.DataFrame, reading: Reading) -> dict[str, str]:
    texts = cells["sex"].unique()
    if set(texts) <= set(SEX_CODES):
        reading.notices.append("Sex 1 was read as male and 2 as female.")
        if {"0", "1"} == set(texts):
            raise DataError(
                "Sex is coded 0 and 1, which could be either way round. Write it in words."
            )
        return SEX_CODES
    named = {text: text if text in (*SEXES, "m", "unstated") else sex_of(text) for text in texts}
    named |= {text: "total" for text in texts if plain(text) in ("persons", "personas", "people")}
    for text in sorted(named, key=lambda text: text in SEX_CODES):  # blame the odd code first
        sex = named[text]
        others = set(named.values())
        if sex == "m" and ("female" in others) != ("male" in others):
            named[text] = "male" if "female" in others else "female"
        elif sex in ("m", None):
            row = cells["row"][cells["sex"] == text].iloc[0]
            doubt = "could be male or mujer" if sex else "is not known"
            raise DataError(f"The sex {text[:40]!r} in row {row} {doubt}. Write it in full.")
    return {text: str(sex) for text, sex in named.items()}
