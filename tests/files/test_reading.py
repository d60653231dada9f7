import gzip
import io
import warnings
import zipfile
from datetime import datetime

import ipywidgets
import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

import mortlab as ml
from mortlab import datasets
from mortlab.files.grids import source
from mortlab.workbook import upload

SIMPLE = "age,deaths,population\n0,12,1000\n1-4,3,4000\n5-9,2,5000\n10-14,1,4500\n15+,400,50000\n"


def read(content, **options):
    with warnings.catch_warnings(action="ignore", category=ml.DataWarning):
        return ml.read_table(content.encode() if isinstance(content, str) else content, **options)


def notices(content, **options):
    return " ".join(read(content, **options).attrs["notices"])


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def with_ages(*labels):
    return "age;mx\n" + "".join(f"{label};0.01\n" for label in labels)


@pytest.mark.parametrize(
    "labels",
    [
        ("0", "1 - 4", "5 - 9", "10 - 14", "15 +"),
        ("<1", "01--04", "05--09", "10–14", "15 and over"),
        ("Menores de 1 año", "De 1 a 4 años", "DE 5 A 9 ANOS", "10 a 14", "15 años y más"),
        ("Under 1 year", "1 to 4 years", "Age 5-9", "Y10-14", "Y_GE15"),
        ("0-1", "1-5", "5-10", "10-15", "15-"),
        ("0", "1", "5.0", "10", "15"),
        ("0", "01-Apr", "05-Sep", "Oct-14", "15+"),
        ("0", "4-Jan", "9-May", "14-Oct", "15+"),
        ("0", "ene-04", "5-sept.", "14-oct", "15+"),
        ("0", "1/4/2024", "2024-09-05 00:00:00", "01/10/2014", "15+"),
        ("0", "45295", "45421", "41913", "15+"),
    ],
)
def test_age_labels(labels):
    table = read(with_ages(*labels))
    assert table.age.tolist() == [0, 1, 5, 10, 15]
    assert table.width.fillna(0).tolist() == [1, 4, 5, 5, 0]


def test_dates_are_repaired_with_a_notice_in_workbooks_too():
    rows = [("Edad", "mx"), (0, 0.125), (datetime(2025, 4, 1), "0,004"), ("5+", 0.02)]
    with pytest.warns(ml.DataWarning, match="2025-04-01 as 1-4"):
        assert ml.read_table(workbook(a=[("Notes",)], b=rows)).mx.tolist() == [0.125, 0.004, 0.02]


@pytest.mark.parametrize(
    "text",
    [
        "Age,Male deaths,Female deaths\n0,5,4\n1+,50,40",
        "edad,sexo,defunciones\n0,H,5\n1+,H,50\n0,M,4\n1+,M,40",
        "age,sex,deaths\n0,M,5\n1+,M,50\n0,F,4\n1+,F,40",
        "EDAD,SEXO,DEF\n0,1,5\n1+,1,50\n0,2,4\n1+,2,40",
        "sex,age,deaths\nMen,0,5\n,1+,50\nWomen,0,4\n,1+,40",
        "Age,Deaths\nMales,\n0,5\n1+,50\nFemales,\n0,4\n1+,40",
        "Deaths in 2020\n\n,Males,Females\n<1,5,4\n1+,50,40\nSource: a registry, 2021",
        "Age,Deaths,\n,Male,Female\n0,5,4\nAge,Deaths,\n1+,50,40",
        "sex,age,deaths\nmale,0,5\nmale,1+,50\nfemale,0,4\nfemale,1+,40\nTotal,,99",
        "Sex,Age,Deaths\n,(years),(head)\nmale,0,5\nmale,1+,50\nfemale,0,4\nfemale,1+,40",
        "sex,age,deaths\n,,-\nmale,0,5\nmale,1+,50\nfemale,0,4\nfemale,1+,40",
        "id,age,deaths_m,deaths_f,note\n1,0,5,4,\n2,1+,50,40,revised",
    ],
)
def test_layouts_of_the_same_counts(text):
    table = read(text).sort_values(["sex", "age"])
    assert table.attrs["keys"] == ["sex"]
    assert table[["sex", "deaths"]].values.tolist() == [
        ["female", 4],
        ["female", 40],
        ["male", 5],
        ["male", 50],
    ]


def test_years_as_columns_and_units_in_headings():
    table = read("Death rates per 1,000\nArea,Age,1990,2000\nÑ,0,20,10\nÑ,1+,15,12.5")
    assert table.attrs["keys"] == ["Area", "year"] and table.year.tolist() == [
        1990,
        1990,
        2000,
        2000,
    ]
    assert_allclose(table.mx, [0.02, 0.015, 0.01, 0.0125])


def test_totals_are_not_counted_twice_and_unstated_ages_are_prorated():
    text = "age,deaths\nTotal,110\n0-4,40\n0,30\n1-4,10\n5+,60\n5-9,20\n10+,40\nUnknown,10"
    assert_allclose(read(text).deaths, [33, 11, 22, 44])
    assert "unstated age" in notices(text) and "disagrees" not in notices(text)
    assert "row 2 gives 111" in notices(text.replace("110", "111"))
    assert "row 3 gives 45" in notices(text.replace("0-4,40", "0-4,45"))


def test_a_wrong_total_of_the_sexes_is_reported():
    assert "add up to 9" in notices("Deaths\nage,total,male,female\n0,19,5,4\n1+,90,50,40")


def test_a_grand_total_is_checked():
    text = "area,age,deaths\na,0,5\na,1+,50\nb,0,4\nb,1+,40\nTotal,,99"
    assert notices(text) == "" and "row 6 gives 98" in notices(text.replace("99", "98"))


def test_a_total_vouches_for_a_blank():
    assert read("age,deaths\nTotal,9\n0,\n1+,9").deaths.tolist() == [0, 9]


@pytest.mark.parametrize(
    ("text", "message", "options", "column", "expected"),
    [
        (
            SIMPLE.replace(",3,", ",*,"),
            r"Row 3 .*age 1-4.*'\*'.*missing=0",
            {"missing": 0},
            "deaths",
            0,
        ),
        (
            SIMPLE.replace("1-4", "kids"),
            "'kids' in row 3.*age_labels=",
            {"age_labels": {"kids": "1-4"}},
            "age",
            1,
        ),
        (
            SIMPLE.replace("age", "cohorte")
            .replace("1-4", "1")
            .replace("5-9", "5")
            .replace("10-14", "10")
            .replace("15+", "15"),
            "columns=",
            {"columns": {"cohorte": "age"}},
            "age",
            1,
        ),
        (
            with_ages(0, 1, 5, 15, 20, 25),
            "after age 5 is 15.*irregular=True",
            {"irregular": True},
            "width",
            4,
        ),
        (
            "age;population\n0;1.234\n1+;2.500",
            "row 2.*decimal=",
            {"decimal": ","},
            "population",
            2500,
        ),
        ("age,male,female\n0,5,4\n1+,50,40", "measure=", {"measure": "deaths"}, "deaths", 50),
        (
            SIMPLE + "3-20,4,5",
            "overlap.*age_labels=",
            {"age_labels": {"3-20": "skip"}},
            "deaths",
            3,
        ),
    ],
)
def test_the_message_names_an_argument_that_settles_it(text, message, options, column, expected):
    with pytest.raises(ml.DataError, match=message):
        read(text)
    assert read(text, **options)[column][1] == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("age,deaths\n", "no rows under it"),
        (SIMPLE.replace("5-9,2,5000\n", ""), "missing: nothing covers age 5 up to age 10"),
        (SIMPLE + "1-4,3,4000", "Rows 3 and 7 both give age 1-4"),
        (SIMPLE.replace("4000", "4,000"), "Row 3 has more numbers"),
        (SIMPLE.replace("4000", "4000p"), "'4000p' in row 3"),
        (SIMPLE.replace("4000", "-4000"), "negative"),
        ("age;mx\n0;0,5\n1+;0.25", "mixes decimal commas and points"),
        ("age,sex,mx\n0,M,0.1\n1+,M,0.2", "male or mujer"),
        ("age,deaths,muertes\n0,1,1\n1+,2,2", "Both 'deaths' and 'muertes'"),
        (b"\xd0\xcf\x11\xe0 and so on", "workbook is damaged"),
        (b"PK\x03\x04 and so on", "archive or workbook is damaged"),
        ("<html><table>", "web page"),
        (workbook(a=[("age", "mx"), (0, 0.1)], b=[("age", "mx"), (0, 0.2)]), "'a', 'b'.*sheet="),
    ],
)
def test_refusals(content, message):
    with pytest.raises(ml.DataError, match=message):
        read(content)


def test_every_kind_of_source(tmp_path, monkeypatch):
    content = SIMPLE.encode()
    (tmp_path / "a.csv.gz").write_bytes(gzip.compress(content))
    record = {"name": "a", "type": "", "size": 0, "last_modified": datetime.now().astimezone()}
    monkeypatch.chdir(tmp_path)
    button = upload(datasets.sample_file())
    assert len(read(button)) == len(read(button)) == 36
    button.button.value = ({**record, "content": memoryview(content)},)
    for each in (
        tmp_path / "a.csv.gz",
        io.BytesIO(content),
        io.StringIO(SIMPLE),
        button,
        button.button,
    ):
        assert ml.read_table(each).deaths.sum() == 418
    with pytest.raises(ml.DataError, match="Upload one file"):
        ml.read_table(ipywidgets.FileUpload())
    with pytest.raises(ml.DataError, match="cannot be read"):
        ml.read_table(tmp_path / "absent.csv")


def test_input_past_the_limits_is_refused_before_it_is_parsed(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as sparse:
        sparse.truncate(source.MOST_BYTES + 1)
    inflated = io.BytesIO()
    with zipfile.ZipFile(inflated, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(source.MOST_BYTES + 1))
    cases = [
        (tmp_path / "huge.csv", "250 MB"),
        (inflated.getvalue(), "250 MB"),
        (gzip.compress(bytes(10**6)) * 251, "250 MB"),
        (b"1\n" * (source.MOST_ROWS + 1), "3,000,000 rows"),
        (b"1," * 5000, "2,000 columns"),
        (b"age mx\n0 0.1\n1+ 0.2\n" + b"1 " * 5000, "2,000 columns"),
        (workbook(a=[{16_000: 1}]), "2,000 columns"),
    ]
    for content, limit in cases:
        with pytest.raises(ml.DataError, match=f"limit of {limit}"):
            ml.read_table(content)


def test_the_sample_holds_the_census_that_it_came_from():
    people = read(datasets.sample_file()).groupby("sex").population.sum()
    totals = datasets.load("four-states/census_totals", state="queretaro", year=1980)
    assert_allclose(people[totals.sex], totals.total)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_our_own_output_reads_back(suffix, tmp_path):
    tables = ml.life_table(datasets.load("mexico/life_tables"), by=["year", "sex"])
    ml.write_table(tables, tmp_path / f"out{suffix}")
    again = ml.read_table(tmp_path / f"out{suffix}")
    assert again.columns.tolist() == tables.columns.tolist()
    assert np.allclose(again.drop(columns="sex"), tables.drop(columns="sex"), equal_nan=True)
