"""What every lesson promises. nbval separately compares their outputs with the stored ones."""

import ast
import re
import warnings
from contextlib import redirect_stdout
from itertools import pairwise

import matplotlib
import nbformat
import numpy as np
import pytest

from mortlab.course.lessons import cell_texts, find_lessons, read_lesson
from mortlab.shipped import LESSONS
from mortlab.workbook import check
from mortlab.workbook.exercises import all_exercises, all_predictions
from mortlab.workbook.explorer import Explorer

SOLUTION = re.compile(r"<summary>Solution</summary>.*?```python\n(.*?)```", re.DOTALL)
RETIRED = {name for name, key in all_exercises().items() if key.__doc__ == "Retired."}
each_lesson = pytest.mark.parametrize("path", find_lessons(LESSONS), ids=lambda path: path.stem)


def ids_in(path, call):
    return re.findall(rf'^{call}\("([^"]+)"', path.read_text(encoding="utf-8"), re.MULTILINE)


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
        for before, cell in pairwise([None, *read_lesson(path).cells]):
            if cell.cell_type == "code":
                result = run_cell(cell.source, namespace)
                explorers += [(result, first_frame(result))] if isinstance(result, Explorer) else []
                last_line = cell.source.splitlines()[-1]
            elif solution := SOLUTION.search(cell.source):
                assert "<summary>Hint</summary>" in before.source
                # A double-click shows the whole of a cell, so a solution has one to itself.
                assert re.fullmatch(r"<details><summary>Solution.*</details>", cell.source, re.S)
                assert cell.source.count("<details") == 1
                assert result.verdict == "unanswered"
                feedback = run_cell(f"{solution[1]}\n{last_line}", namespace)
                assert feedback, f"{last_line}: {feedback}"
                solved.append(last_line.split('"')[1])

        assert solved == ids_in(path, "check") and len(solved) >= 3 and explorers
        for explorer, first in explorers:
            assert first_frame(explorer) == first, "a later cell changed this explorer's inputs"
            move_every_control(explorer)


def first_frame(explorer):
    return hash(explorer.frames.picture(explorer.frames.start).tobytes())


def test_each_exercise_and_prediction_is_set_once_unless_retired():
    def used(call):
        return sorted(name for path in find_lessons(LESSONS) for name in ids_in(path, call))

    assert used("check") == sorted(all_exercises().keys() - RETIRED)
    assert used("predict") == sorted(all_predictions())


@pytest.mark.parametrize("exercise", all_exercises())
def test_a_keys_mistakes_can_be_told_apart(exercise):
    key = all_exercises()[exercise]()
    assert key.mistakes and (key.kind != "function" or len(key.trials) > 1)
    for message, wrong in key.mistakes.items():
        feedback = check(key, wrong)
        assert not feedback and message in feedback.message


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
        if re.search(r"^(show|explore)\(", cell.source, re.MULTILINE):
            assert cell.metadata.jupyter.source_hidden
        if "explore(" in cell.source:
            assert "image/png" in cell.outputs[-1].data


@each_lesson
def test_links_between_lessons_lead_somewhere(path):
    for target in re.findall(r"\]\(([^)]+\.ipynb)\)", path.read_text(encoding="utf-8")):
        assert (LESSONS / target).exists(), target
