"""Units such as "per 1,000" and "in thousands", as headings and titles write them."""

import re

COUNTS = ("deaths", "population")
PER = re.compile(r"\bper (10{2,6})\b")
MULTIPLES = {"thousands": 1e3, "millions": 1e6}
# Applied in order to lower-case text without accents, so that each unit has one spelling.
SPELLINGS = [
    (r"(?<=\d)[,. ](?=000)", ""),
    (r"%|\bper ?cent(age)?\b|\bpor ?cien(to)?\b(?! mil)|\bporcentaje\b", " per 100 "),
    (r"‰|\bper mille?\b", " per 1000 "),
    (r"\b(cien|100|hundred) (mil|thousand)\b", "100000"),
    (r"\b(diez|10|ten) (mil|thousand)\b", "10000"),
    (r"\b(per|por|por cada) (mil|thousand)\b", " per 1000"),
    (r"(\b(per|por|por cada)|/) ?(?=10{2,6}\b)", " per "),
    # A rate "x 1000" was multiplied by it. Beside a count the sign may mean either.
    (r"\b((?:rate|tasa)\b.*?)[x×] ?(?=10{2,6}\b)", r"\1 per "),
    (r"['’]000s?\b|\((1?000|mil)\b( \w+)?\)|\b1?000'?s\b|\bmiles\b", " thousands "),
    (r"\bmillones\b", "millions"),
    # After a figure, as in "95%" or "126 millones", it is that figure's unit and not the table's.
    (r"(?<![\d-])\b\d{1,3}([.,]\d+)? +(per +10{2,6}|thousands|millions)\b", " figure "),
    (r"\b(nearest|redondead[oa]s? a) +(thousands|millions)\b", " rounded "),
]


def spell_units(text: str) -> str:
    for pattern, spelling in SPELLINGS:
        text = re.sub(pattern, spelling, text)
    return text


def without_units(spelled: str) -> str:
    return re.sub(rf"{PER.pattern}|\b({'|'.join(MULTIPLES)})\b", " ", spelled)


def denominator(spelled: str) -> float | None:
    """The 1,000 of "per 1,000"."""
    return float(per[1]) if (per := PER.search(spelled)) else None


def scale(spelled: str, measure: str | None) -> float:
    """The factor that turns "per 1,000" into a rate, or "in thousands" into people."""
    if measure in ("mx", "qx"):
        return 1 / (denominator(spelled) or 1)
    multiples = (size for word, size in MULTIPLES.items() if word in spelled.split())
    return next(multiples, 1.0) if measure in COUNTS else 1.0
