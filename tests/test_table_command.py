from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from mortlab import datasets
from mortlab.cli import main

HOSTILE = ["=1+1", "<script>alert($x^$)</script>", "_\x1b[2J"]
COUNTS = "age,deaths,population\n0,0,100\n1-4,0,400\n5+,20,1000\n"


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_text(COUNTS)
    rows = [f"{name},{line}" for name in HOSTILE for line in COUNTS.split()[1:]]
    Path("areas.csv").write_text("\n".join(["@area,age,deaths,population", *rows]))


def test_it_prints_a_table(capsys):
    assert main(["table", "in.csv"]) == 0
    assert capsys.readouterr().out.splitlines()[2].split()[-3:] == ["100,000", "5,500,000", "55.00"]


def test_two_files_with_different_groups_and_sexes(capsys):
    Path("d.csv").write_text("Edad;Hombres;Mujeres\n0;0;1\n1-4;0;1\n5 y más;20;9", encoding="utf-8")
    Path("p.csv").write_text("age,male\n0,9\n1-2,9\n3-4,9\n5-49,600\n50+,400")
    assert main(["table", "d.csv", "--population", "p.csv", "-o", "out.csv"]) == 0
    assert pd.read_csv("out.csv").loc[0, ["sex", "ex"]].tolist() == ["male", 55]
    assert "only deaths were left out: female" in capsys.readouterr().err


def test_users_text_stays_text(capsys):
    for name in ("out.csv", "out.xlsx", "out.html"):
        assert main(["table", "areas.csv", "-o", name]) == 0
    assert pd.read_csv("out.csv")["'@area"][0] == "'=1+1"
    cell = openpyxl.load_workbook("out.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    page = Path("out.html").read_text(encoding="utf-8")
    assert "<script" not in page and "&lt;script" in page and "greville" in page and "<img" in page
    assert main(["table", "areas.csv"]) == 0
    assert "\x1b" not in capsys.readouterr().out


def test_a_bootstrap_is_repeatable(capsys):
    words = ["table", str(datasets.sample_file()), "--interval", "bootstrap", "--seed"]
    printed = [(main([*words, seed]), capsys.readouterr().out) for seed in "112"]
    assert printed[0] == printed[1] != printed[2] and "ex_lower" in printed[0][1]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("in.csv -o in.csv", "is an input"),
        ("in.csv -o link.csv", "is an input"),
        ("in.csv -o out.pdf", ".csv, .xlsx or .html"),
        ("in.csv -o nowhere/out.csv", "no folder"),
        ("in.csv -o folder.csv", "cannot be written"),
        ("absent.csv -o old.csv", "cannot be read"),
        ("in.csv --closure un -o old.csv", "--closure rate"),
        ("in.csv --where year=2000", "not a key"),
        ("areas.csv --where @area=x", "values include =1+1"),
        ("areas.csv --population in.csv", "split by `@area`"),
    ],
)
def test_an_error_changes_nothing(words, message, capsys):
    Path("link.csv").hardlink_to("in.csv")
    Path("old.csv").write_text("earlier results")
    Path("folder.csv").mkdir()

    def files():
        return {path: path.is_file() and path.read_bytes() for path in Path().iterdir()}

    before = files()
    assert main(["table", *words.split()]) == 1
    assert message in capsys.readouterr().err and files() == before


def write_pair(deaths_header, population_header, deaths_key="", population_key=""):
    for name, header, key, values in [
        ("d.csv", deaths_header, deaths_key, (0, 0, 20)),
        ("p.csv", population_header, population_key, (100, 400, 1000)),
    ]:
        rows = [f"{key}{age},{n}" for age, n in zip(("0", "1-4", "5+"), values, strict=True)]
        Path(name).write_text("\n".join([header, *rows]), encoding="utf-8")
    return ["table", "d.csv", "--population", "p.csv", "-o", "out.csv"]


def test_each_file_has_its_own_flags(capsys):
    words = [*write_pair("age,Óbitos", "age,Almas"), "--column", "Óbitos=deaths"]
    assert main(words) == 1
    assert "--population-column" in capsys.readouterr().err
    assert main([*words, "--population-column", "Almas=population"]) == 0
    assert pd.read_csv("out.csv").ex[0] == 55


def test_two_sheets_of_one_workbook():
    counts = pd.read_csv("in.csv")
    with pd.ExcelWriter("two.xlsx") as book:
        for name in ("deaths", "population"):
            counts[["age", name]].to_excel(book, sheet_name=name, index=False)
    words = "two.xlsx --sheet deaths --population two.xlsx --population-sheet population -o out.csv"
    assert main(["table", *words.split()]) == 0 and pd.read_csv("out.csv").ex[0] == 55


def test_files_about_different_people_are_not_joined_in_silence(capsys):
    assert main(write_pair("age,male deaths", "age,population")) == 0
    assert "Only the deaths data say that `sex` is male" in capsys.readouterr().err
    headers = ("Entidad,age,deaths", "ENTIDAD,age,population")
    assert main(write_pair(*headers, "Oaxaca,", "Puebla,")) == 1
    assert "No table is in both" in capsys.readouterr().err
    assert main(write_pair(*headers, "Oaxaca,", "Oaxaca,")) == 0


def test_where_may_name_several_values():
    rows = [f"{year},{line}" for year in (2019, 2020, 2021) for line in COUNTS.split()[1:]]
    Path("years.csv").write_text("\n".join(["year,age,deaths,population", *rows]))
    words = "table years.csv --where Year=2019 --where year=2021 -o out.csv"
    assert main(words.split()) == 0 and set(pd.read_csv("out.csv").year) == {2019, 2021}
