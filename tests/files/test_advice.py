"""Do as each message says, and arrive at the right table or at an honest refusal."""

import re
import shlex

import pandas as pd
import pytest

import mortlab as ml
from mortlab.cli import main
from tests.files.test_publishers import SAMPLES
from tests.files.test_reading import SIMPLE, read, workbook

RIGHT = read(SIMPLE)[["age", "deaths", "population"]]
ROWS = [line.split(",") for line in SIMPLE.split()]
FLAGS = re.compile(r"--[a-z-]+(?:[ =](?:'[^']*'|\S*[^\s.,]))?")
AWKWARD = {
    "two sheets": workbook(a=ROWS, b=ROWS),
    "an unknown first label": SIMPLE.replace("\n0,", "\nLactantes,"),
    "an unknown middle label": SIMPLE.replace("5-9", "Escolares"),
    "a closed last group": SIMPLE.replace("15+", "15-19"),
    "a column twice": "\n".join(f"{line},{line.split(',')[1]}" for line in SIMPLE.split()),
}


def merged(options, more):
    return options | {
        name: options.get(name, {}) | value if isinstance(value, dict) else value
        for name, value in more.items()
    }


def follow(content, **options):
    """Take the first remedy each time."""
    for _ in range(4):
        try:
            return read(content, **options)
        except ml.DataError as error:
            assert error.remedies and str(error.remedies[0]) in str(error)
            options = merged(options, error.remedies[0].options)
    raise AssertionError(f"The advice goes round in a circle: {options}")


def follow_flags(capsys, tmp_path, *words, choice=0):
    """Copy flags out of each message, as a user would. Gives the tables, or the last message."""
    words, out = list(map(str, words)), tmp_path / "out.csv"
    for _ in range(4):
        if main(["table", *words, "-o", str(out)]) == 0:
            return pd.read_csv(out)
        message = capsys.readouterr().err.split("mortlab: ")[-1]
        flags = FLAGS.findall(message)
        flags = [flag for flag in flags if "FILE" not in flag and flag != "--close-at"]
        if not flags[choice:]:
            return message
        words += shlex.split(flags[choice])
    raise AssertionError(f"The advice goes round in a circle: {words}")


@pytest.mark.parametrize("case", sorted(AWKWARD.keys() - {"a closed last group"}))
def test_remedies_as_arguments(case):
    pd.testing.assert_frame_equal(follow(AWKWARD[case])[RIGHT.columns], RIGHT)


@pytest.mark.parametrize("as_population", [False, True])
@pytest.mark.parametrize("case", AWKWARD)
def test_remedies_as_flags(case, as_population, capsys, tmp_path):
    content = AWKWARD[case]
    (tmp_path / "in").write_bytes(content.encode() if isinstance(content, str) else content)
    RIGHT[["age", "deaths"]].to_csv(tmp_path / "deaths", index=False)
    words = [tmp_path / "deaths", "--population"] * as_population + [tmp_path / "in"]
    table = follow_flags(capsys, tmp_path, *words)
    assert table.mx.tolist() == pytest.approx([12 / 1000, 3 / 4000, 2 / 5000, 1 / 4500, 0.008])


@pytest.mark.parametrize(
    ("content", "m0"),
    [
        ("age,mx\n0,12\n1-4,0.7\n5+,80", 0.012),
        ("age,deaths,population\n0,120,10\n1-4,30,40\n5+,9000,500", 0.012),
        ("age,deaths,population\n0,12,1000\n1-4,3,4000\n5-9,900,5000\n10+,0,0", 0.012),
        ("age,qx,ax\n0,100,0.5\n1,200,0.5\n2+,1000,2", 0.1 / 0.95),
        ("age,qx,ax\n0,0.1,0.5\n1,0.2,0.5\n2+,1,", 0.1 / 0.95),
    ],
)
def test_remedies_for_building(content, m0, capsys, tmp_path):
    (tmp_path / "in.csv").write_text(content)
    assert follow_flags(capsys, tmp_path, tmp_path / "in.csv").mx[0] == pytest.approx(m0)


def test_deaths_with_no_population_lead_to_a_model_and_never_to_zero(capsys, tmp_path):
    file = SAMPLES / "wonder_no_population_85.txt"
    table = follow_flags(capsys, tmp_path, file).set_index("age")
    assert table.mx[80] == pytest.approx(1350 / 17_000)
    assert table.ex[0] == pytest.approx(77.88, abs=0.25)  # with the 22,000 that the file lacks
    assert "missing" in follow_flags(capsys, tmp_path, file, "--missing", 0, "--close-at", "auto")
    zeroed = read(file).fillna({"population": 0})
    for attempt in (ml.life_table, lambda data: ml.close_at(data, "auto")):
        with pytest.raises(ml.DataError, match="3,300 deaths where the population is zero"):
            attempt(zeroed)
    with pytest.warns(ml.DataWarning, match="many deaths and no population"):
        ml.close_at(zeroed, 80)


def test_an_empty_population_is_not_offered_a_zero():
    with pytest.raises(ml.DataError) as raised:
        read(SIMPLE.replace("4000", ""))
    assert "missing=0" not in str(raised.value)


@pytest.mark.parametrize("choice", [0, 1])
@pytest.mark.parametrize("file", sorted(SAMPLES.iterdir()), ids=lambda file: file.name)
def test_no_advice_leads_to_a_traceback_or_round_a_circle(file, choice, capsys, tmp_path):
    outcome = follow_flags(capsys, tmp_path, file, choice=choice)
    if isinstance(outcome, str):
        assert not re.search(r"\w=['{\[]|\w\(\)|\(data", outcome), "Python advice, in a terminal"
    else:
        assert outcome.ex.notna().all()


def test_explain_shows_the_layout_even_if_a_cell_is_bad(capsys, tmp_path):
    (tmp_path / "in.csv").write_text(SIMPLE.replace("4000", "many"))
    assert main(["table", str(tmp_path / "in.csv"), "--explain"]) == 1
    assert "Column C 'population': population" in capsys.readouterr().out
