"""Real files from statistics offices, against the values that their index gives."""

import re

import pandas as pd
import pytest

from mortlab.cli import main
from tests.files.test_reading import read
from tests.support import outside, public_data


def download(name):
    return outside(f"downloads/{name}")


def built(tmp_path, *words):
    assert main(["table", *map(str, words), "-o", str(tmp_path / "out.csv")]) == 0
    return pd.read_csv(tmp_path / "out.csv").query("age == 0")


def test_hmd_rates(tmp_path):
    first = built(tmp_path, download("hmd_canada_Mx_5x1.txt")).set_index(["year", "sex"])
    assert len(first) == 60 and first.mx[1921, "female"] == pytest.approx(0.105821)


def test_hmd_life_table(tmp_path):
    file = download("hmd_usa_fltper_5x1.txt")
    assert read(file).loc[0, ["sex", "lx", "Lx", "ex"]].tolist() == [
        "female",
        100_000,
        95_850,
        62.78,
    ]
    assert built(tmp_path, file).ex.iloc[0] == pytest.approx(62.78, abs=0.005)


def test_inegi_census():
    table = read(download("inegi_census2000_national.csv"))
    people = table.groupby("sex").population.sum()
    assert (people.total, people.female + people.male) == pytest.approx((97_483_412,) * 2, abs=0.01)
    assert table.population[0] == pytest.approx(2_061_431 * 97_483_412 / (97_483_412 - 2_053_801))
    assert table.age.max() == 100 and len(table) == 303


def test_inegi_deaths():
    table = read(download("inegi_deaths_baja_california.xlsx"))
    deaths = table.query("year == 2019").groupby("sex").deaths.sum()
    assert (deaths.total, deaths.female + deaths.male) == pytest.approx((20_924,) * 2)
    assert not any("disagrees" in notice for notice in table.attrs["notices"])


def test_inegis_two_files_together(tmp_path):
    deaths, people = (
        download("inegi_deaths_baja_california.xlsx"),
        download("inegi_census2000_national.csv"),
    )
    infants = built(
        tmp_path, deaths, "--population", people, "--where", "year=2019", "--sex", "male"
    )
    assert infants.mx.item() == pytest.approx(284 / 1_049_375, rel=0.03)  # both are prorated


def test_who(tmp_path):
    e0 = built(tmp_path, download("who_sweden_life_table_2019.csv")).set_index("sex").ex
    assert (e0.total, e0.female) == pytest.approx((82.40386719, 83.9655003), abs=1e-5)


def test_ons(tmp_path):
    e0 = built(tmp_path, download("ons_national_life_tables_uk.xlsx"), "--sheet", "2017-2019").ex
    assert e0.tolist() == pytest.approx([79.37, 83.06], abs=0.005)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("conapo_ind_dem_proyecciones.csv", "no column of ages"),
        ("conapo_mig_inter_quin_proyecciones.csv", "No column holds deaths"),
        ("eurostat_demo_mlexpec.tsv", "life expectancies alone do not make a table"),
    ],
)
def test_files_that_cannot_give_a_table(name, cause, capsys):
    assert main(["table", str(download(name))]) == 1
    assert cause in capsys.readouterr().err


def test_all_of_conapos_states(tmp_path, capsys):
    file = outside("public-data/conapo2018_states.csv.gz")
    assert main(["table", str(file)]) == 1
    message = capsys.readouterr().err
    assert "no deaths at age 95 (state_code=23" in message
    remedy = re.search(r"--[\w-]+ \w+", message)[0].split()
    ours = built(tmp_path, file, *remedy).query("state_code > 0")
    both = ours.merge(public_data("conapo_e0_published.csv").query("edition == 2018"))
    assert len(ours) == len(both) == 32 * 46 * 2
    assert (both.ex - both.e0).abs().median() < 0.1


def test_san_luis_potosi_in_one_command(tmp_path):
    censuses = [f"--population={download(f'inegi_slp_census{y}.xlsx')}" for y in (2010, 2020)]
    first = built(tmp_path, download("inegi_slp_deaths.xlsx"), *censuses).set_index(["sex", "year"])
    years = [2010, 2019, 2021]
    # The index uses the midpoint rule, and allows 0.15 for Greville's.
    assert first.ex["male"][years].tolist() == pytest.approx([74.82, 74.59, 68.67], abs=0.15)
    assert first.ex["female"][years].tolist() == pytest.approx([79.29, 80.18, 76.00], abs=0.15)
    assert first.mx["male"][years].round(4).tolist() == [0.0116, 0.0122, 0.0119]


@pytest.mark.parametrize(
    ("name", "options", "rows", "column", "total"),
    [
        ("inegi_slp_deaths.xlsx", {}, "year == 2021 and sex == 'total'", "deaths", 25_178),
        (
            "inegi_slp_deaths.xlsx",
            {"year_of": "registration"},
            "year == 2020 and sex != 'total'",
            "deaths",
            24_427,
        ),
        ("inegi_slp_homicides.xlsx", {}, "year == 2019 and sex != 'total'", "deaths", 511),
        ("inegi_slp_census2020.xlsx", {}, "sex != 'total'", "population", 2_822_255),
        ("uruguay_redatam_deaths.xlsx", {}, "year == 2020 and sex == 'total'", "deaths", 32_638),
        (
            "eurostat_demo_pjan.xlsx",
            {},
            "year == 2012 and GEO == 'Belgium' and age == 0",
            "population",
            62_808,
        ),
        (
            "eurostat_demo_mlexpec.tsv",
            {},
            "year == 2018 and sex == 'total' and age == 0",
            "ex",
            83.5,
        ),
    ],
)
def test_counts_that_the_index_gives(name, options, rows, column, total):
    assert read(download(name), **options).query(rows)[column].sum() == pytest.approx(total)


@pytest.mark.parametrize(
    ("name", "flags", "e0"),
    [
        ("ssa_period_tables_female.csv", "--where year=1900", 48.96),
        ("ssa_period_tables_female.csv", "--where year=2017", 80.96),
        ("statcan_rates.csv", "--where year=2019 --method midpoint", 82.44),
        ("soa_table17.csv", "--method midpoint", 79.29),
    ],
)
def test_life_expectancies_that_the_index_gives(name, flags, e0, tmp_path):
    assert built(tmp_path, download(name), *flags.split()).ex.item() == pytest.approx(e0, abs=0.01)
