"""The English and Spanish words by which columns and values are known."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from mortlab.columns import TABLE_COLUMNS
from mortlab.files.words import units

MEASURES = (*units.COUNTS, *TABLE_COLUMNS)


def _words(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


SEXES = {
    "female": _words(
        "f female females woman women fem mujer mujeres femenino femenina femeninas "
        "mulheres femmes weiblich"
    ),
    "male": _words(
        "h male males man men hombre hombres masculino masculina varon varones "
        "homens hommes mannlich"
    ),
    "total": _words("t total totals totales both all ambos todos todas"),
}
# A rate is "death rate" or "tasa de defunciones", so its words are tried first.
MEASURE_WORDS = {
    "mx": _words("rate rates tasa tasas asdr asmr"),
    "qx": _words("probability probabilities probabilidad probabilidades cociente cocientes"),
    "ex": _words("expectancy expectation esperanza"),
    "lx": _words("survivors sobrevivientes supervivientes"),
    "deaths": _words("deaths death defunciones defuncion def muertes fallecimientos fallecidos"),
    "population": _words(
        "population populations pop poblacion pob habitantes exposure exposures exposicion "
        "expuestos personyears"
    ),
}
SYMBOLS = {name.lower(): name for name in TABLE_COLUMNS if name != "Lx"}
FILLER = _words(
    "de del la el los las en a al por y of the in at to by and per no n num numero number count "
    "counts value values valor valores cantidad persons personas people sex sexes sexo sexos mid "
    "midyear mitad media medio year ano years anos annual anual registered registradas resident "
    "estimated estimada central mortality mortalidad specific especifica age edad life vida "
    "dying morir muerte risk riesgo obs anzahl ziffer"
)
AGE_WORDS = _words("age ages edad edades agegroup agegrp agegr x")
AGE_FILLER = _words(
    "group groups grupo grupos de del of in en at al years anos band bands range rango class "
    "interval intervalo quinquenal quinquenales simple exacta exact cumplida cumplidos start "
    "inicial lower death muerte fallecer la last birthday name label"
)
KEY_NAMES = {
    "year": _words("year years ano anos anio yr time_period"),
    "sex": _words("sex sexo gender genero"),
    "width": _words("width n amplitud ancho"),
}
TOTAL = re.compile(
    r"(grand |gran )?totale?s?( general| all ages)?|all( ages)?|todas las edades|suma?"
)
UNSTATED = re.compile(
    r"((age|edad|sex|sexo) )?(no (especificad|declarad|indicad|informad)[oa]s?|desconocid[oa]s?|"
    r"(ignorad|indeterminad)[oa]s?|sin (especificar|informacion|datos?)|se ignora|no consta|"
    r"n ?[es]|unk|unknown|missing|not (stated|specified|known|reported|given)|unstated|"
    r"unspecified)( age)?"
)
PERIOD = re.compile(r"(1[5-9]|2[01])\d\d([-/](\d\d)?\d\d)?")

# As in "Number of survivors at age x (lx)" or "Überlebende [l(x)]", but not its margin of error.
SYMBOL_LAST = re.compile(r".{6,}[(\[]([A-Za-z])(?:x|\(x\))[)\]]")
LIMIT = re.compile(r"error|margin|interval|limit|lower|upper|variance|\b(fe)?males?\b|mujer|hombre")


@dataclass(frozen=True)
class Meaning:
    """What a heading says of the numbers under it."""

    measure: str | None = None
    sex: str | None = None  # "m" is kept as it stands, being male or mujer
    year: str | None = None
    scale: float = 1.0
    age: str | None = None  # its label, where ages run across the columns
    keys: tuple[tuple[str, str], ...] = ()  # any others, by name


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case, with no accents or footnote marks, one kind of dash and single spaces."""
    letters = unicodedata.normalize("NFKD", re.sub("[¹²³⁰⁴-⁹†‡]", "", text))
    bare = "".join(char for char in letters if unicodedata.category(char) not in ("Mn", "Cf"))
    return " ".join(re.sub("[\u2010-\u2015\u2212]", "-", bare).lower().split())


def spelling_of(text: str) -> str:
    """The same for two ways of typing one name."""
    return plain(text).strip(" .")


def words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})", " ", text)  # maleDeaths
    joined = units.spell_units(plain(spaced))
    joined = re.sub(r"person.years|anos.persona", "personyears", joined)
    return re.findall(r"[a-z0-9]+", joined)


@lru_cache(maxsize=4096)
def is_age_heading(text: str) -> bool:
    found = set(words(text))
    return bool(found & AGE_WORDS) and found <= AGE_WORDS | AGE_FILLER


def key_name(text: str) -> str | None:
    return next((name for name, known in KEY_NAMES.items() if plain(text) in known), None)


def sex_of(text: str) -> str | None:
    found = meaning(text)
    return found.sex if found and found.measure is None and found.year is None else None


@lru_cache(maxsize=4096)
def meaning(text: str) -> Meaning | None:
    """None unless every word is understood, so that "Cause of death" is not taken for deaths."""
    if UNSTATED.fullmatch(" ".join(words(text))):
        return Meaning(sex="unstated")
    if PERIOD.fullmatch(plain(text)):
        return Meaning(year=plain(text))
    # A symbol such as nMx or l(x) may be followed by its definition.
    symbol = re.match(r"\s*[n\d]?([A-Za-z])[(_]?[xX](,n)?\)?(?![A-Za-z])(\s+[-:–].*)?", text)
    measure = None
    if symbol and f"{symbol[1].lower()}x" in SYMBOLS:
        measure = "Lx" if _is_capital_l(symbol) else SYMBOLS[f"{symbol[1].lower()}x"]
        text = text[symbol.end() :]
    elif (last := SYMBOL_LAST.fullmatch(text)) and not LIMIT.search(plain(text)):
        measure = "Lx" if _is_capital_l(last) else SYMBOLS.get(f"{last[1].lower()}x")
        return with_unit(Meaning(measure), text) if measure else None
    found = words(text)
    sexes = [sex for sex, known in SEXES.items() if known & set(found)] + ["m"] * ("m" in found)
    year = next((word for word in found if PERIOD.fullmatch(word)), None)
    measure = measure or measure_named(text)
    known = FILLER.union(*SEXES.values(), *MEASURE_WORDS.values(), ["m", year or ""])
    unknown = set(units.without_units(" ".join(found)).split()) - known
    if not found and not measure or unknown or key_name(text) or is_age_heading(text):
        return None
    if found[:1] in (["year"], ["ano"], ["sex"], ["sexo"]) and measure:  # "Year of death"
        return None
    specific = [sex for sex in sexes if sex != "total"]
    sex = "total" if len(specific) > 1 else next(iter(specific or sexes), None)
    return with_unit(Meaning(measure, sex, year), text)


def measure_named(text: str) -> str | None:
    found = set(words(text))
    return next((name for name, known in MEASURE_WORDS.items() if found & known), None)


def scale_named(text: str, measure: str | None) -> float:
    return units.scale(" ".join(words(text)), measure)


def with_unit(said: Meaning, text: str) -> Meaning | None:
    """Deaths "per 1,000" are a rate. As a percentage they may be a share: that gives None."""
    per = units.denominator(" ".join(words(text)))
    if (per == 100 and said.measure in (None, "deaths")) or (per and said.measure == "population"):
        return None
    if per and said.measure == "deaths":
        said = replace(said, measure="mx")
    return replace(said, scale=scale_named(text, said.measure))


def _is_capital_l(symbol: re.Match[str]) -> bool:
    """In a heading that is all in capitals, it means nothing, and the survivors are likelier."""
    return symbol[1] == "L" and "X" not in symbol[0]
