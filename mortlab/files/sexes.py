"""Whom each of a file's tables is about: women, men or both."""

import pandas as pd

from mortlab.errors import DataError
from mortlab.files.options import Reading
from mortlab.files.titles import sex_in_title
from mortlab.files.vocabulary import SEXES, plain, sex_of

SEX_CODES = {"0": "total", "1": "male", "2": "female", "9": "unstated"}  # INEGI's, after ISO 5218


def name_sexes(cells: pd.DataFrame, reading: Reading) -> dict[str, str]:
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


def sex_from_outside(cells: pd.DataFrame, title: str, reading: Reading) -> pd.Series | str | None:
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
