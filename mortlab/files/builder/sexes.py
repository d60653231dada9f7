"""Whom each of a file's tables is about: women, men or both."""

from dataclasses import replace

from mortlab.errors import DataError
from mortlab.files.builder.cells import Cells
from mortlab.files.options import Reading
from mortlab.files.words.vocabulary import SEXES, plain, sex_of

SEX_CODES = {"0": "total", "1": "male", "2": "female", "9": "unstated"}  # INEGI's, after ISO 5218


def with_sexes_named(cells: Cells, reading: Reading) -> Cells:
    if "sex" not in cells.keys:
        return cells
    named = _sexes(cells, reading)
    return replace(cells, keys=cells.keys | {"sex": cells.keys["sex"].mapped(named.__getitem__)})


def _sexes(cells: Cells, reading: Reading) -> dict[str, str]:
    texts = cells.keys["sex"].labels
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
            row = cells.row[cells.keys["sex"].equals(text).argmax()] + 1
            doubt = "could be male or mujer" if sex else "is not known"
            raise DataError(f"The sex {text[:40]!r} in row {row} {doubt}. Write it in full.")
    return {text: str(sex) for text, sex in named.items()}
