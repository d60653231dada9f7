"""Write lessons as nbgrader's source notebooks."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from mortlab.course.choice import left_out, unlink
from mortlab.course.contents import lesson
from mortlab.course.folding import fold_for_jupyterlab
from mortlab.course.homework import SOLUTION, remove_solutions
from mortlab.course.lessons import read_lesson
from mortlab.files.writing import write_whole

CHECK = re.compile(r'^check\("([^"]+)".*\Z', re.MULTILINE)
CODE = re.compile(r"```python\n(.*?)```", re.DOTALL)


def write_sources(course: Path, stems: Sequence[str]) -> None:
    """An assignment for each lesson, in `course/source`. None is ever overwritten."""
    for stem in stems:
        path = course / "source" / stem / f"{stem}.ipynb"
        if path.exists():
            print(f"{path} is there already, and was left as it is.")
            continue
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(nbformat.writes(_source(stem)).encode(), path)
        print(f"Wrote {path}. Release it with: nbgrader generate_assignment {stem}")


def _source(stem: str) -> NotebookNode:
    """Each exercise becomes an answer cell that holds its solution, and a test worth one point."""
    notebook = read_lesson(lesson(stem).notebook)
    solutions = (
        CODE.findall(cell.source)[0] for cell in notebook.cells if SOLUTION.search(cell.source)
    )
    cells = []
    for cell in notebook.cells:
        cells.append(cell)
        if cell.cell_type == "code" and (check := CHECK.search(cell.source)):
            blank = cell.source[: check.start()].rstrip()
            cell.source = f"{blank}\n\n### BEGIN SOLUTION\n{next(solutions)}### END SOLUTION"
            cell.metadata["nbgrader"] = _role(f"{check[1]}-answer", is_test=False)
            test = f"feedback = {check[0]}\nassert feedback, feedback\nfeedback"
            metadata = {"nbgrader": _role(check[1], is_test=True) | {"points": 1}}
            cells.append(nbformat.v4.new_code_cell(test, id=f"{cell.id}-test", metadata=metadata))
    notebook.cells = cells
    remove_solutions(notebook, stem)
    unlink(notebook, left_out([stem]))  # each assignment has a folder to itself
    fold_for_jupyterlab(notebook)
    return notebook


def _role(name: str, *, is_test: bool) -> dict[str, Any]:
    kinds = {"grade": is_test, "locked": is_test, "solution": not is_test, "task": False}
    return {"grade_id": name, "schema_version": 3, **kinds}
