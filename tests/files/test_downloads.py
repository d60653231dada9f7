"""Real files from statistics offices, against the values that their index gives."""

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
    remedy = message.strip(".\n").split()[-2:]
    ours = built(tmp_path, file, *remedy).query("state_code > 0")
    both = ours.merge(public_data("conapo_e0_published.csv").query("edition == 2018"))
    assert len(ours) == len(both) == 32 * 46 * 2
    assert (both.ex - both.e0).abs().median() < 0.1
