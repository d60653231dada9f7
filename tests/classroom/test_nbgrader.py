import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pandas as pd

from mortlab.cli import main

NAME = "01_life_table"


def test_a_lesson_is_released_and_autograded(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)

    def nbgrader(*words):
        subprocess.run([sys.executable, "-m", "nbgrader", *words], cwd=tmp_path, check=True)

    assert main(["start", str(tmp_path), "--nbgrader", "--lessons", "1"]) == 0
    nbgrader("generate_assignment", NAME)
    source, released = (
        nbformat.read(tmp_path / stage / NAME / f"{NAME}.ipynb", as_version=4)
        for stage in ("source", "release")
    )
    answers = [n for n, cell in enumerate(source.cells) if "BEGIN SOLUTION" in cell.source]
    assert len(answers) >= 4 and "SOLUTION" not in nbformat.writes(released).upper().replace(
        '"SOLUTION"', ""
    )

    for student, count in {"none": 0, "two": 2, "all": len(answers)}.items():
        folder = shutil.copytree(
            tmp_path / "release" / NAME, tmp_path / "submitted" / student / NAME
        )
        for number in answers[:count]:
            released.cells[number].source = source.cells[number].source
        nbformat.write(released, folder / f"{NAME}.ipynb")
    nbgrader("autograde", NAME)
    nbgrader("export")
    scores = pd.read_csv(tmp_path / "grades.csv").set_index("student_id").score
    assert scores.to_dict() == {"none": 0, "two": 2, "all": len(answers)}
