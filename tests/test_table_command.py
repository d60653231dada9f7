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
    assert "left out" in capsys.readouterr().err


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
        ("in.csv --closure un -o old.csv", "--closure 'rate'"),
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
