"""What every lesson promises. nbval separately compares their outputs with the stored ones."""

import ast
import re
import warnings
from contextlib import redirect_stdout

import matplotlib
import nbformat
import numpy as np
import pytest

from mortlab.course.lessons import cell_texts, find_lessons, read_lesson
from mortlab.shipped import LESSONS
from mortlab.workbook import check
from mortlab.workbook.exercises import all_exercises
from mortlab.workbook.explorer import Explorer

SOLUTION = re.compile(r"<summary>Solution</summary>.*?```python\n(.*?)```", re.DOTALL)
each_lesson = pytest.mark.parametrize("path", find_lessons(LESSONS), ids=lambda path: path.stem)


def run_cell(source, namespace):
    tree = ast.parse(source)
    last = tree.body.pop() if isinstance(tree.body[-1], ast.Expr) else None
    exec(compile(tree, "<cell>", "exec"), namespace)
    return eval(compile(ast.Expression(last.value), "<cell>", "eval"), namespace) if last else None


def move_every_control(explorer):
    widget, frames = explorer.widget, explorer.frames
    for number, chooser in enumerate(widget.inputs):
        control = list(frames.controls.values())[number]
        last = len(control.values) - 1
        pictures, limits = set(), set()
        for index in (0, last) if control.is_slider else range(last + 1):
            chooser.index = index
            assert "cannot be drawn" not in widget.message.value, widget.message.value
            pictures.add(bytes(widget.image.value))
            figure = frames.figure(tuple(each.index for each in widget.inputs))
            limits.add(tuple((*panel.get_xlim(), *panel.get_ylim()) for panel in figure.axes))
            assert figure.get_supxlabel().startswith("Source:")
        assert len(pictures) > 1, f"{control.label} changes nothing"
        assert len(limits) == 1 or not control.is_slider, f"{control.label} moves the axes"
        chooser.index = control.start


@each_lesson
def test_solutions_pass_and_explorers_still_work_afterwards(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    namespace, explorers, solved = {}, [], []
    with (
        matplotlib.rc_context(),
        np.printoptions(),
        warnings.catch_warnings(),
        redirect_stdout(None),
    ):
        for cell in read_lesson(path).cells:
            if cell.cell_type == "code":
                result = run_cell(cell.source, namespace)
                explorers += [(result, first_frame(result))] if isinstance(result, Explorer) else []
                last_line = cell.source.splitlines()[-1]
            elif solution := SOLUTION.search(cell.source):
                assert "<summary>Hint</summary>" in cell.source
                assert result.verdict == "unanswered"
                feedback = run_cell(f"{solution[1]}\n{last_line}", namespace)
                assert feedback, f"{last_line}: {feedback}"
                solved.append(last_line.split('"')[1])

        assert sorted(solved) == sorted(key for key in all_exercises() if key[:2] == path.name[:2])
        assert len(solved) >= (1 if path.name.startswith("00") else 3) and explorers
        for explorer, first in explorers:
            assert first_frame(explorer) == first, "a later cell changed this explorer's inputs"
            move_every_control(explorer)


def first_frame(explorer):
    return hash(explorer.frames.picture(explorer.frames.start).tobytes())


@pytest.mark.parametrize("exercise", all_exercises())
def test_each_usual_mistake_is_recognised(exercise):
    key = all_exercises()[exercise]()
    assert key.mistakes
    for message, wrong in key.mistakes.items():
        feedback = check(exercise, wrong if key.arguments is None else lambda *_, w=wrong: w)
        assert (feedback.verdict, feedback.message) == ("wrong", message)


@each_lesson
def test_the_stored_notebook_matches_its_markdown(path):
    stored = nbformat.read(path.with_suffix(".ipynb"), as_version=4)
    assert path.suffix == ".md"
    assert cell_texts(stored) == cell_texts(read_lesson(path)), "run: python run.py refresh"


@each_lesson
def test_the_stored_notebook_previews_cleanly(path):
    stored = nbformat.read(path.with_suffix(".ipynb"), as_version=4)
    for cell in (cell for cell in stored.cells if cell.cell_type == "code"):
        assert cell.execution_count
        for output in cell.outputs:
            assert output.output_type != "error" and output.get("name") != "stderr"
            assert not any("widget" in kind for kind in output.get("data", {}))
        if "explore(" in cell.source:
            assert "image/png" in cell.outputs[-1].data


@each_lesson
def test_links_between_lessons_lead_somewhere(path):
    for target in re.findall(r"\]\(([^)]+\.ipynb)\)", path.read_text(encoding="utf-8")):
        assert (LESSONS / target).exists(), target
