import json
import re

import nbformat
import openpyxl
import pandas as pd
import psutil
import pytest

from mortlab.cli import main
from mortlab.course.contents import book, lesson, routes
from mortlab.course.editions import standing
from mortlab.course.marking import submissions
from mortlab.course.notes.rendering import render_notes
from tests.support import ROOT, solved

RIGHT = 'check("17-first-two-rates", (12.98, 0.54))'


def write(path, *cells):
    code = ["from mortlab.workbook import Key, check", *cells]
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, code))), path)


def marked(folder, *flags):
    before = {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    assert (
        main(["mark", str(folder), "-o", str(folder.parent / "marks.csv"), *map(str, flags)]) == 0
    )
    assert before == {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    return pd.read_csv(folder.parent / "marks.csv", keep_default_na=False)


def test_a_real_lesson_is_marked_by_running_it(tmp_path, capsys):
    answered = solved(lesson("1").notebook)
    (tmp_path / "in").mkdir()
    nbformat.write(answered, tmp_path / "in" / "renamed.txt")
    forged = nbformat.read(lesson("1").notebook, as_version=4)
    for cell in (cell for cell in forged.cells if "check(" in cell.source):
        cell.source = cell.source.replace("village_rate = ...", "village_rate = 123")
        cell.outputs = [nbformat.v4.new_output("stream", text="Right.")]
    nbformat.write(forged, tmp_path / "in" / "forged.ipynb")
    marks = marked(tmp_path / "in")
    count = lesson("1").notebook.with_suffix(".md").read_text(encoding="utf-8").count("\ncheck(")
    assert marks.query("student == 'renamed'").verdict.tolist() == ["right"] * count
    assert "right" not in set(marks.query("student == 'forged'").verdict)
    assert set(marks.lesson) == {"01_life_table"}
    assert f"renamed: {count} of {count}" in capsys.readouterr().out


@pytest.mark.thorough
def test_a_fault_costs_only_what_depends_on_it(tmp_path):
    faults = {
        "error": "1 / 0",
        "kernel died": "import os; os._exit(1)",
        "out of memory": "import time; hoard = b'x' * 700_000_000; time.sleep(60)",
        "timed out": "import subprocess as s, sys\ns.run([sys.executable, '-c', 'while 1: pass'])",
    }
    others = {"syntax": "x = (", "exit": "raise SystemExit", "input": "input()"}
    for name, code in (faults | others).items():
        cells = [f'{code}\ncheck("17-league-table", "c")', "open('left', 'w')", RIGHT]
        write(tmp_path / "in" / name / "a.ipynb", *cells)
    (tmp_path / "in" / "cut.ipynb").write_text('{"cells": [')
    write(tmp_path / "in" / "empty.ipynb")
    marks = marked(tmp_path / "in", "--seconds", 8, "--megabytes", 600)
    verdicts = marks.set_index(["exercise", "student"]).verdict
    expected = {name: name for name in faults} | dict.fromkeys(others, "error")
    assert verdicts["17-league-table"].to_dict() == expected
    assert verdicts["17-first-two-rates"].to_dict() == dict.fromkeys(expected, "right")
    assert set(verdicts["17-mid-year"]) == {"missing"}
    assert verdicts[""].to_dict() == {"cut": "damaged file", "empty": "no exercises"}
    assert not [
        p for p in psutil.process_iter(["cmdline"]) if "while 1: pass" in (p.info["cmdline"] or [])
    ]


def test_an_error_is_traced_to_the_cell_that_began_it(tmp_path):
    blank, retry = 'check("17-league-table", ...)', 'check("17-league-table", pd.NA)'
    write(tmp_path / "in" / "a.ipynb", "import panda as pd", blank, retry)
    row = marked(tmp_path / "in").set_index("exercise").loc["17-league-table"]
    assert row.verdict == "error" and "cell 2 failed: ModuleNotFoundError" in row.reply


def test_a_name_stays_text(tmp_path):
    write(tmp_path / "in" / "=1+1.ipynb", RIGHT)
    assert not marked(tmp_path / "in").file[0].startswith("=")
    assert main(["mark", str(tmp_path / "in"), "-o", str(tmp_path / "marks.xlsx")]) == 0
    cell = openpyxl.load_workbook(tmp_path / "marks.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1.ipynb", "s")


def test_the_first_editions_exercises_are_told_from_todays():
    known = submissions.sheets(None)
    for stem, exercises in known:
        name, found = submissions.nearest("x.ipynb", set(exercises), known)
        assert stem.startswith(name) and set(found) == set(exercises)


@pytest.mark.thorough
def test_the_guides_own_lesson_is_set_rendered_and_marked(tmp_path, capsys):
    guide = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    keys = re.search(r"^```python\n(.*?)^```$", guide, re.M | re.S)[1]
    page = re.search(r"^````markdown\n(.*?)^````$", guide, re.M | re.S)[1]
    course, homework = tmp_path / "course", tmp_path / "homework"
    course.mkdir()
    (course / "our_keys.py").write_text(keys, encoding="utf-8")
    (course / "20_our_town.md").write_text(page, encoding="utf-8")

    text = render_notes(course, tmp_path / "notes").with_name("20_our_town.html").read_text("utf-8")
    assert "Whose rates are higher" in text and "That is a probability" in text

    assert (
        main(["start", str(homework), "--from", str(course), "--no-solutions", "--copy-only"]) == 0
    )
    handed_out = (homework / "20_our_town.ipynb").read_text(encoding="utf-8")
    assert "Solution" not in handed_out and (homework / "our_keys.py").exists()
    for student, answer in {"a": "40 / 896", "b": "0.2", "c": "0.2"}.items():
        (tmp_path / "in" / student).mkdir(parents=True)
        (tmp_path / "in" / student / "x.ipynb").write_text(
            handed_out.replace("rate = ...", f"rate = {answer}")
        )
    (tmp_path / "in" / "c" / "our_keys.py").write_text(keys.replace("896", "200"))
    marks = marked(tmp_path / "in", "--course", course)
    assert marks[["exercise", "verdict"]].values.tolist() == [
        ["town_rate", v] for v in ("right", "wrong", "wrong")
    ]
    assert "2 town_rate: That is a probability" in capsys.readouterr().out


def links_in(folder):
    return {
        name
        for path in folder.glob("*.ipynb")
        for name in re.findall(r"\]\((\w+\.ipynb)", path.read_text("utf-8"))
    }


def test_a_choice_of_lessons_lasts_and_leaves_no_dead_link(tmp_path):
    def start(*flags):
        assert main(["start", str(tmp_path), "--copy-only", *flags]) == 0
        return {path.name for path in tmp_path.glob("*.ipynb")}

    two = {lesson(label).notebook.name for label in ("0", "1b")}
    assert start("--lessons", "0,1b") == start() == start("--update") == two
    assert links_in(tmp_path) <= two
    copy = standing(lesson("0"), [tmp_path / lesson("0").notebook.name])
    assert not copy.is_edited and not copy.is_behind
    pension = {each.notebook.name for each in routes()["Forecast, or price a pension"]}
    assert start("--route", "pension") == two | pension >= links_in(tmp_path)
    assert len(start("--lessons", "all")) == len(book())


@pytest.mark.parametrize("flags", [["--lessons", "1,99"], ["--route", "your"]])
def test_an_unclear_choice_copies_nothing(flags, tmp_path):
    assert main(["start", str(tmp_path / "new"), "--copy-only", *flags]) == 1
    assert not (tmp_path / "new").exists()


def test_an_edit_to_a_pairs_markdown_reaches_its_notebook(tmp_path):
    from jupytext.cli import jupytext

    assert main(["start", str(tmp_path), "--copy-only", "--paired", "--lessons", "1"]) == 0
    with (tmp_path / "01_life_table.md").open("a", encoding="utf-8") as text:
        text.write("\nAn added remark.\n")
    jupytext(["--sync", str(tmp_path / "01_life_table.md")])
    cells = json.loads((tmp_path / "01_life_table.ipynb").read_bytes())["cells"]
    assert "An added remark." in cells[-1]["source"][-1] and any(c.get("outputs") for c in cells)


def test_every_lesson_exports_with_all_its_mathematics(tmp_path):
    for each in book():
        assert main(["export", str(each.notebook), "-o", str(tmp_path / "a.html")]) == 0
        page = (tmp_path / "a.html").read_text(encoding="utf-8")
        formulas = "".join(re.findall(r'<(?:span|div) class="math.*?</(?:span|div)>', page, re.S))
        source = each.notebook.with_suffix(".md").read_text(encoding="utf-8")
        assert formulas.count('display="block"') >= source.count("$$") // 2, each.stem
        assert "\\" not in formulas and "<code>" not in formulas, each.stem


def test_a_hand_in_opens_offline_and_runs_nothing(tmp_path, page, capsys):
    notebook = nbformat.read(lesson("10b").notebook, as_version=4)
    added = "![mine](mine.png) <script>document.title = 'ran'</script>"
    notebook.cells += [nbformat.v4.new_markdown_cell(added), nbformat.v4.new_code_cell("1 < 2")]
    nbformat.write(notebook, tmp_path / "work.ipynb")
    (tmp_path / "mine.png").write_bytes(next((ROOT / "docs").glob("*.png")).read_bytes())
    assert main(["export", str(tmp_path / "work.ipynb")]) == 0
    assert "1 of" in capsys.readouterr().err
    (tmp_path / "mine.png").unlink()
    page.goto((tmp_path / "work.html").as_uri())
    widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
    source = lesson("10b").notebook.with_suffix(".md").read_text(encoding="utf-8")
    assert len(widths) == source.count("# Figure:") + 1 and all(widths) and page.title() == "work"
    assert page.locator("math[display=block]").count() == source.count("$$") // 2
