"""Invent a state, and write it out as INEGI would: `python -m tests.simulated_state`."""

from itertools import product

import numpy as np
import openpyxl
import pandas as pd

from mortlab.shipped import DATA

AGES = np.array([0, 1, *range(5, 90, 5)])
LABELS = ["Menores de 1 año", "1-4 años", *(f"{x}-{x + 4} años" for x in AGES[2:-1])]
LABELS += ["85 años y más"]
SEXES, UNSTATED = ["Hombre", "Mujer"], "No especificado"
YEARS = range(2008, 2024)
CENSUSES = {2010: 2010.444, 2020: 2020.202}
AREA = "Estado simulado"
NOTE = "DATOS SIMULADOS, que no son del INEGI."
SINGLE = np.arange(105) + 0.5


def people(date, sex):
    """By single year of age, with no migration. Births grew until about 1995."""
    hazard, born = sum(rates(2015, sex)), date - SINGLE - 1995
    births = (21_000 if sex == "Hombre" else 20_200) * np.exp(
        0.011 * born - 0.016 * np.hypot(born, 8)
    )
    return births * np.exp(hazard / 2 - hazard.cumsum())


def rates(year, sex):
    """The hazards of homicide and of all else, by single year of age."""
    male, since = sex == "Hombre", year - 2010
    young = (0.0135 if male else 0.011) * (SINGLE < 1) + 0.0009 * np.exp(-0.35 * SINGLE)
    old = (0.00007 if male else 0.000032) * np.exp((0.085 if male else 0.0925) * SINGLE)
    adult = 0.00015 + (0.0009 if male else 0.0002) / (1 + np.exp(17 - SINGLE))
    others = young * np.exp(-0.025 * since) + (old + adult) * np.exp(-0.008 * since)
    wave = {2020: 0.8, 2021: 1, 2022: 0.15}.get(year, 0) * (1 if male else 0.55)
    covid = wave * 0.045 / (1 + np.exp((72 - SINGLE) / 10.5)) * (SINGLE > 18)
    hump = np.exp(-(np.log(SINGLE / 30) ** 2) / 0.32) + 0.02
    homicide = (0.0005 if male else 0.00006) * (1 + 0.17 * np.clip(since, -1, 9)) * hump
    return homicide, others + covid


def grouped(singles):
    return np.add.reduceat(singles, AGES)


def certificates():
    rng, rows = np.random.default_rng(17), []
    for year, sex in product(YEARS, SEXES):
        delays = [0.90, 0.09, 0.01] if year == 2020 else [0.965, 0.03, 0.005]
        for is_homicide, hazard in zip([True, False], rates(year, sex), strict=True):
            means = grouped(hazard * people(year + 0.5, sex))
            for label, mean in zip(
                [*LABELS, UNSTATED], np.append(0.996 * means, 0.004 * means.sum()), strict=True
            ):
                for delay, share in enumerate(delays):
                    for stated, part in [(sex, 0.999), (UNSTATED, 0.001)]:
                        count = rng.poisson(mean * share * part)
                        rows.append((label, year + delay, year, stated, is_homicide, count))
    made = pd.DataFrame(rows, columns=["age", "registro", "ocurrencia", "sex", "homicide", "n"])
    return made[made.registro <= YEARS[-1]]


def deaths_sheet(deaths, title, first, second):
    for column in ("age", "sex", second):
        deaths = pd.concat([deaths.assign(**{column: "Total"}), deaths])
    cells = deaths.groupby(["age", first, second, "sex"], sort=False).n.sum().unstack(fill_value=0)
    order = ["Total", *LABELS, UNSTATED]
    rows = [
        [age, str(one), str(other), *(int(n) or None for n in counts)]
        for (age, one, other), counts in cells[["Total", *SEXES, UNSTATED]].iterrows()
        if counts.any()
    ]
    rows.sort(key=lambda row: (order.index(row[0]), row[1], row[2] != "Total", row[2]))
    query = f"Consulta de: {title}   Por: Edad, Año de {first} y Año de {second}   Según: Sexo"
    top = [[f"{title}. {NOTE}"], [f"Ent y mun de residencia : {AREA}"], [], [query], []]
    return [*top, [None] * 3 + ["Total", *SEXES, UNSTATED], *rows, [], [f"FUENTE: {NOTE}"]]


def census_sheet(year):
    counted = np.array([people(CENSUSES[year], sex) for sex in SEXES]).T
    single, unstated = (0.995 * counted).round(), (0.005 * counted.sum(axis=0)).round()
    lines = [("Total", single.sum(axis=0) + unstated), ("De 0 a 4 años", single[:5].sum(axis=0))]
    lines += [(f"{x} Año{'s' * (x != 1)}", single[x]) for x in range(5)]
    lines += [(f"De {x} a {x + 4} años", single[x : x + 5].sum(axis=0)) for x in AGES[2:-1]]
    lines += [("85 años y más", single[85:].sum(axis=0)), (UNSTATED, unstated)]
    rows = [[label, *(f"{n:,.0f}" for n in (pair.sum(), *pair))] for label, pair in lines]
    top = [[f"Población total. {NOTE}"], [f"Entidad y municipio : {AREA}"], []]
    top += [["Consulta de: Población total   Por: Edad   Según: Sexo"], [], [None, "Total", *SEXES]]
    return [*top, *rows, [], [f"FUENTE: {NOTE} Imitan el Censo de Población y Vivienda {year}."]]


def sheets():
    deaths = certificates()
    return {
        "deaths": deaths_sheet(deaths, "Defunciones registradas", "registro", "ocurrencia"),
        "homicides": deaths_sheet(
            deaths[deaths.homicide], "Defunciones por homicidio", "ocurrencia", "registro"
        ),
        **{f"census_{year}": census_sheet(year) for year in CENSUSES},
    }


if __name__ == "__main__":
    for name, rows in sheets().items():
        book = openpyxl.Workbook()
        book.active.title, book.properties.creator = "hoja", "mortlab"
        for row in rows:
            book.active.append(row)
        book.save(DATA / "samples" / f"simulated_{name}.xlsx")
