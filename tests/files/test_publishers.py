"""A made-up sample of each office's layout, and of each way to say a layout outright."""

import csv
import io
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import mortlab as ml
from mortlab import datasets
from tests import simulated_state
from tests.files.test_downloads import built
from tests.files.test_reading import SIMPLE, read

SAMPLES = Path(__file__).with_name("samples")


@pytest.mark.parametrize(
    ("name", "source", "rows", "column", "total"),
    [
        ("conapo_deaths.csv", "CONAPO", "sex == 'male' and ENTIDAD == 'Nuevo León'", "deaths", 746),
        ("eurostat_demo_magec.tsv", "Eurostat", "sex == 'male' and year == 2020", "deaths", 717),
        ("hmd_deaths.txt", "Human Mortality", "sex == 'female' and age == 0", "deaths", 10),
        ("inegi_two_year_columns.xlsx", "INEGI", "sex != 'total'", "deaths", 1782),
        ("ons_table.csv", "Office for", "sex == 'female' and age == 1", "qx", 0.1),
        (
            "redatam_total_beside_years.xlsx",
            "Redatam",
            "sex == 'male' and year == 2020",
            "deaths",
            982,
        ),
        ("soa_metadata_block.csv", "Society of", "age < 3", "qx", 0.8),
        ("ssa_commutation_columns.csv", "US Social", "age == 0", "dx", 10_000),
        (
            "statcan_prefixed_ages.csv",
            "Statistics Canada",
            "year == 2017 and age == 0",
            "mx",
            0.005,
        ),
        ("un_population.csv", "United Nations", "sex == 'female'", "population", 131_127),
        (
            "who_pop_columns.csv",
            "WHO",
            "year == 1980 and Country == 9990 and sex == 'male' and age == 0",
            "population",
            1000,
        ),
        ("wonder_no_population_85.txt", "CDC WONDER", "age == 85", "deaths", 3300),
        ("cp1252_name.csv", "guessed", "area == 'Île-de-France' and age == 0", "deaths", 10),
        ("destatis_german.csv", "guessed", "sex == 'female' and age == 0", "qx", 0.05),
        ("infant_label.csv", "guessed", "sex == 'male'", "deaths", 921),
        (
            "statsnz_three_header_rows.csv",
            "guessed",
            "sex == 'female' and year == 2022",
            "population",
            25_967,
        ),
        ("total_beside_years.csv", "guessed", "year == 2019", "deaths", 934),
    ],
)
def test_a_sample_is_read_at_once(name, source, rows, column, total):
    data = read(SAMPLES / name)
    assert data.attrs["layout"].startswith(f"Layout: {source}")
    assert data.query(rows)[column].sum() == pytest.approx(total)


@pytest.mark.parametrize(
    ("name", "e0"),
    [
        ("csv_in_zip.zip", [75.38]),
        ("key_typed_two_ways.csv", [73.07] * 2),
        ("qx_per_1000.csv", [2.48]),
        ("rates_per_1000_unlabelled.csv", [28.89]),
        ("ssa_commutation_columns.csv", [2.48]),
        ("ssa_survivors_round_to_zero.csv", [0.60]),
        ("statcan_prefixed_ages.csv", [80.93] * 3),
    ],
)
def test_a_sample_gives_the_table_that_a_separate_calculation_did(name, e0, tmp_path):
    assert built(tmp_path, SAMPLES / name).ex.tolist() == pytest.approx(e0, abs=0.02)


def test_pricing_columns_are_not_taken_for_rates():
    assert not {"mx", "ax"} & set(read(SAMPLES / "ssa_commutation_columns.csv"))


@pytest.mark.parametrize("ages_first", [True, False])
def test_wonders_subtotals(ages_first):
    ages = {"< 1 year\t1": 50, "1-4 years\t1-4": 12, "5+ years\t5+": 900}
    sexes = {"Female\tF": 1, "Male\tM": 2}
    outer, inner = (ages, sexes) if ages_first else (sexes, ages)
    headings = ["Ten-Year Age Groups\tTen-Year Age Groups Code", "Gender\tGender Code"]
    lines = ["\t".join(["Notes", *headings[:: 1 if ages_first else -1], "Deaths"])]
    for label, factor in outer.items():
        lines += [f"\t{label}\t{other}\t{factor * count}" for other, count in inner.items()]
        lines.append(f"Total\t{label}\t\t\t{factor * sum(inner.values())}")
    found = read("\n".join([*lines, "Total\t\t\t\t\t2886", "---", "Dataset: invented"]))
    totals = {"female": 962, "male": 1924} | ({"total": 2886} if ages_first else {})
    assert found.groupby("sex").deaths.sum().to_dict() == totals
    assert not found.attrs["notices"]


def test_a_flag_does_not_split_a_table():
    data = read(SAMPLES / "eurostat_flag_splits_table.csv", measure="deaths")
    assert data.groupby(data.attrs["keys"]).deaths.sum().tolist() == [717, 717]


def test_januaries_are_averaged(tmp_path, capsys):
    files = SAMPLES / "hmd_deaths.txt", "--population", SAMPLES / "hmd_january_population.txt"
    assert built(tmp_path, *files, "--sex", "female").ex.item() == pytest.approx(76.79, abs=0.01)
    assert "1 January" in capsys.readouterr().err


def test_inegis_other_year():
    data = read(SAMPLES / "inegi_two_year_columns.xlsx", year_of="registration")
    by_sex = data.query("year == 2020").groupby("sex").deaths.sum()
    assert by_sex.to_dict() == pytest.approx({"female": 833, "male": 954, "total": 1787})


def as_workbook(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


@pytest.fixture(scope="module")
def certificates():
    return simulated_state.certificates()


@pytest.mark.parametrize("order", [("registro", "ocurrencia"), ("ocurrencia", "registro")])
@pytest.mark.parametrize("edit", ["none", "headings", "no titles", "pivot table"])
def test_inegis_years_in_either_order_however_the_student_has_edited(certificates, order, edit):
    killed = certificates[certificates.homicide]
    rows = simulated_state.deaths_sheet(killed, "Defunciones por homicidio", *order)
    if edit == "headings":
        rows[5][:3] = ["Edad", "Año 1", "Año 2"]
    if edit == "pivot table":
        rows[5:8] = [[*row, None, "Suma de Total", 99] for row in rows[5:8]]
    content = as_workbook(rows[5:] if edit == "no titles" else rows)
    for year_of, column in [("occurrence", "ocurrencia"), ("registration", "registro")]:
        data = read(content, year_of=year_of).query("sex != 'total'")
        counted = killed.groupby(column).n.sum().to_dict()
        assert data.groupby("year").deaths.sum().to_dict() == pytest.approx(counted)


def test_the_invented_state_is_what_its_formulas_give():
    for name, rows in simulated_state.sheets().items():
        shipped = read(datasets.sample_file(f"simulated_{name}"))
        pd.testing.assert_frame_equal(shipped, read(as_workbook(rows)))


def test_a_layout_can_be_said_outright():
    content = "made by hand;;;\nx;y;z;w\n0;a;5;1\n1+;a;60;2\n0;b;7;3\n1+;b;40;4"
    columns = {"A": "age", 3: "deaths", "w": "population"}
    data = read(content, header=2, columns=columns, sum_over="B", scale={"population": 1000})
    assert data[["age", "deaths", "population"]].values.tolist() == [[0, 12, 4000], [1, 100, 6000]]


def test_ages_across():
    data = read("area,0,1-4,5+\nX,1,2,3\nY,4,5,6", ages_across=True, measure="deaths")
    assert data.query("area == 'Y'")[["age", "deaths"]].values.tolist() == [[0, 4], [1, 5], [5, 6]]


def test_a_frame_is_read_as_its_file_would_be():
    pd.testing.assert_frame_equal(read(pd.read_csv(io.StringIO(SIMPLE))), read(SIMPLE))


def edited_inegi(change):
    book = openpyxl.load_workbook(SAMPLES / "inegi_two_year_columns.xlsx")
    change(book.active[6])  # infants who died in 2020
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize(
    ("typed", "said"),
    [("#DIV/0!", "'#DIV/0!' in row 6"), ("#N/A", "has no `deaths`"), ("=20+9", "NOT COMPUTED")],
)
def test_a_failed_formula_is_not_one_of_inegis_zeros(typed, said):
    with pytest.raises(ml.DataError, match=said):
        read(edited_inegi(lambda row: setattr(row[4], "value", typed)))


def test_an_emptied_cell_is_named_as_a_suspect():
    found = read(edited_inegi(lambda row: setattr(row[4], "value", None)))
    assert "was taken as 0" in " ".join(found.attrs["notices"])


@pytest.mark.parametrize("label", ["Menores de 1\xa0año", "MENORES DE 1 AN\u0303O"])
def test_an_age_typed_in_two_ways_is_one_group(label):
    found = read(edited_inegi(lambda row: setattr(row[0], "value", label)))
    pd.testing.assert_frame_equal(found, read(SAMPLES / "inegi_two_year_columns.xlsx"))


def test_keys_as_a_mac_or_a_program_saves_them():
    found = read("area,code,age,deaths\nLeo\u0301n,19.0,0,5\nLeo\u0301n,19.0,1+,9")
    assert (found.area[0], found.code[0]) == ("León", 19)


def test_a_column_with_no_values_is_reported():
    found = read("age,mx,ex\n0,0.1,\n1+,0.2,")
    assert found.attrs["notices"] == ["`ex` has no values."]


def test_statistics_canadas_columns_moved_from_under_their_headings():
    lines = (SAMPLES / "statcan_prefixed_ages.csv").read_text("utf-8-sig").splitlines()
    moved = [",".join(map('"{}"'.format, row[::-1])) for row in csv.reader(lines[8:])]
    with pytest.raises(ml.DataError, match="Put the ages back"):
        read("\n".join(lines[:8] + moved))


@pytest.mark.parametrize("year", ["2020.0", "2,020", "2.020", "2 020"])
def test_a_year_that_was_formatted_as_a_number(year):
    assert read(f"year;age;deaths\n{year};0;5\n{year};1+;9").year.tolist() == [2020, 2020]


def test_survivors_in_capitals():
    assert read("AGE,LX\n0,1000\n1+,900").lx.tolist() == [1000, 900]
