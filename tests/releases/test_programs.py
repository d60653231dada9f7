"""A program written against a release keeps working."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from mortlab.course.running import run_lesson
from tests.releases.history import RELEASES, notebooks
from tests.support import ROOT

SOLUTION = re.compile(r"<summary>Solution</summary>.*?```python\n(.*?)```", re.DOTALL)
BY_POSITION = {"POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD"}
BY_NAME = {"KEYWORD_ONLY", "POSITIONAL_OR_KEYWORD"}


def surface(tree):
    script = Path(__file__).with_name("surface.py")
    return json.loads(subprocess.check_output([sys.executable, script], cwd=tree))


def broken_calls(old, new):
    """The ways in which a call that fitted the old arguments would not fit the new."""
    kept = []
    for place, was in enumerate(old):
        if was["kind"] in BY_NAME:
            now = next((each for each in new if each["name"] == was["name"]), None)
        elif was["kind"] in BY_POSITION:
            now = new[place] if place < len(new) else None
        else:
            now = next((each for each in new if each["kind"] == was["kind"]), None)
        kept.append(now)
        if now is None or (was["kind"] in BY_NAME and now["kind"] not in BY_NAME):
            yield f"{was['name']} is gone"
        elif was["kind"] in BY_POSITION and (
            now["kind"] not in BY_POSITION or new.index(now) != place
        ):
            yield f"{was['name']} has moved"
        elif was["default"] not in (None, now["default"]):
            yield f"{was['name']} has another default"
    for now in new:
        if now not in kept and now["default"] is None and not now["kind"].startswith("VAR"):
            yield f"{now['name']} is newly required"


def breaks(old, new):
    found = [f"{item} is gone" for kind in old for item in old[kind] if item not in new[kind]]
    for name in old["names"].keys() & new["names"].keys():
        found += [f"{name}: {how}" for how in broken_calls(old["names"][name], new["names"][name])]
    return sorted(found)


@pytest.mark.parametrize("release", RELEASES)
def test_names_arguments_flags_data_and_exercises_remain(release, released):
    assert breaks(surface(released(release)), surface(ROOT)) == []


def test_each_kind_of_break_is_noticed(released, tmp_path):
    old = released("de934a8")
    new = shutil.copytree(old, tmp_path / "new")
    for file, before, after in [
        ("datasets.py", "def citation(name: str) -> str:", "def citation(title: str) -> str:"),
        ("datasets.py", "    known = names()", "    known, name = names(), title"),
        ("cli.py", '"--last-open"', '"--open"'),
        ("workbook/exercises/lesson_00.py", "def reaching_65", "def reaching"),
        ("workbook/controls.py", 'form: str = "{:g}"', 'form: str = "{}"'),
        ("__init__.py", '    "whipple",\n', ""),
    ]:
        path = new / "mortlab" / file
        path.write_text(path.read_text(encoding="utf-8").replace(before, after), encoding="utf-8")
    (new / "data" / "puebla" / "total_deaths_year.csv").write_text("year,count\n1940,1")
    found = breaks(surface(old), surface(new))
    assert {
        "00-reaching-65 is gone",
        "mortlab table --last-open is gone",
        "mortlab.datasets.citation: name is gone",
        "mortlab.whipple is gone",
        "mortlab.workbook.control: form has another default",
        "puebla/total_deaths_year: deaths is gone",
    } <= set(found)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("release", "name"), [(release, name) for release in RELEASES for name in notebooks(release)]
)
def test_a_released_lesson_runs_and_its_solutions_pass(release, name, released, tmp_path):
    notebook = nbformat.read(released(release) / name, as_version=4)
    cells, marked, checks = [], 0, 0
    for cell in notebook.cells:
        cells.append(cell)
        if cell.cell_type == "code":
            last_line = cell.source.splitlines()[-1]
            checks += last_line.startswith("check(")
        elif solution := SOLUTION.search(cell.source):
            cells.append(
                new_code_cell(f"{solution[1]}\n_reply = {last_line}\nassert _reply, _reply")
            )
            marked += 1
    assert marked == checks > 0
    notebook.cells = cells
    nbformat.write(notebook, tmp_path / Path(name).name)
    run_lesson(tmp_path / Path(name).name, "live")
