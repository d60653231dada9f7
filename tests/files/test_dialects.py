"""Random tables in random dialects come back as they were; random damage raises only DataError."""

import csv
import io
import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mortlab as ml
from mortlab import datasets
from tests.files.test_reading import SIMPLE, read, workbook

HEADERS = [
    ("Area", "Sex", "Age", "Deaths", "Population"),
    ("Entidad", "Sexo", "Grupo de edad", "Defunciones", "Población"),
    ("region", "gender", "age_group", "number of deaths", "exposure"),
]
SEXES = [("Female", "Male"), ("Mujeres", "Hombres"), ("F", "M"), ("M", "H")]
LABELS = [("{}-{}", "{}+"), ("De {} a {} años", "{} y más"), ("{:02}--{:02}", "{} and over")]
MARKS = [(".", ""), (".", ","), (",", "."), (",", ""), (",", " "), (".", "'"), (",", "\xa0")]


@given(
    st.sampled_from(HEADERS),
    st.sampled_from([str, str.upper, str.lower]),
    st.sampled_from(SEXES),
    st.sampled_from(LABELS),
    st.sampled_from(MARKS),
    st.sampled_from([",", ";", "\t", "aligned", "xlsx"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
    st.integers(0, 10**6),
)
@settings(max_examples=150)
def test_round_trip(header, case, sexes, labels, marks, delimiter, encoding, seed):
    chance = random.Random(seed)

    def written(value):
        return f"{value:,}".translate({ord("."): marks[0], ord(","): marks[1]})

    expected, rows = {}, []
    last = 5 * chance.randint(2, 18)
    for area in chance.sample(["Querétaro", "San Luis Potosí", "León, Gto."], chance.randint(1, 2)):
        for sex, word in zip(("female", "male"), sexes, strict=True):
            for age in range(0, last + 1, 5):
                counts = chance.randint(0, 3000), chance.randint(1, 10**8) / 10
                expected[area, sex, age] = counts
                label = labels[age == last].format(age, age + 4)
                rows.append([area, word, label, *map(written, counts)])
    chance.shuffle(rows)
    rows.insert(chance.randrange(len(rows)), [])
    order = chance.sample(range(5), 5)
    rows = [[row[i] for i in order] if row else [] for row in [[*map(case, header)], *rows]]
    rows = chance.choice([[], [["Cuadro 3. Mortalidad, 2020"], []]]) + rows
    rows += chance.choice([[], [[], ["Fuente: registro civil; 2021"]]])

    if delimiter == "xlsx":
        content = workbook(data=rows)
    elif delimiter == "aligned":
        content = "\n".join("".join(cell.rjust(22) for cell in row) for row in rows).encode(
            encoding
        )
    else:
        text = io.StringIO()
        ending = chance.choice(["\n", "\r\n", "\r"])
        csv.writer(text, delimiter=delimiter, lineterminator=ending).writerows(rows)
        content = text.getvalue().encode(encoding)

    table = read(content).set_index([case(header[0]), "sex", "age"])
    assert (
        dict(zip(table.index, zip(table.deaths, table.population, strict=True), strict=True))
        == expected
    )


SEEDS = [
    SIMPLE.encode(),
    SIMPLE.encode("utf-16"),
    datasets.sample_file().read_bytes(),
    b"Rates\n Year  Age  Female  Male\n 1990  0  0.1  0.2\n 1990  1-4  0.1  .\n 1990  5+  0.1  0.3",
    b"sex,age,width,qx,lx\nf,0,1,0.1,10\nf,1,,1,9\nm,0,1,0.2,10\nm,1,,1,8",
    workbook(a=[line.split(",") for line in SIMPLE.split()]),
]
PIECES = [
    b"",
    *(bytes([byte]) for byte in b',;"\n\t 019-+.eM\0\xff'),
    b"Total",
    b"age",
    b"Unknown",
    b"sex",
]


@given(st.binary(max_size=200))
def test_any_bytes(content):
    with suppress(ml.DataError):
        read(content)


@pytest.mark.parametrize("original", SEEDS, ids=range(len(SEEDS)))
@given(st.integers(0, 10**9))
def test_damaged_files(original, seed):
    chance, content = random.Random(seed), bytearray(original)
    for _ in range(chance.randint(1, 5)):
        at = chance.randrange(len(content) + 1)
        content[at : at + chance.choice([0, 1, 1, 3, 12])] = chance.choice(PIECES)
    with suppress(ml.DataError):
        read(bytes(content))
