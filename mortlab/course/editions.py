"""Tell which edition a learner's copy of a lesson came from, and whether they have changed it.

A copy carries a stamp in its metadata. The first release's have none, and are known by the
fingerprints in `first_edition.json`.
"""

import hashlib
import json
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from mortlab.course.choice import unlink
from mortlab.course.contents import Lesson
from mortlab.course.homework import SOLUTION, remove_solutions

STAMP = "mortlab"
# What Jupyter writes by itself when a notebook is opened, run, scrolled or saved.
AUTOMATIC = {STAMP, "kernelspec", "language_info", "widgets", "jupytext"}
AUTOMATIC_IN_CELLS = {"collapsed", "scrolled", "jupyter", "execution", "trusted"}
CELL_DEFAULTS = {"editable": True, "tags": [], "slideshow": {"slide_type": ""}}


@dataclass(frozen=True)
class Standing:
    """How a copy stands to the shipped lesson."""

    is_behind: bool
    is_edited: bool
    is_homework: bool


def edition(
    lesson: Lesson, *, solutions: bool = True, absent: Collection[str] = ()
) -> NotebookNode:
    """The shipped lesson, stamped so that a later release can tell whether it was edited."""
    notebook = nbformat.read(lesson.notebook, as_version=4)
    return stamped(notebook, lesson.notebook.name, solutions=solutions, absent=absent)


def stamped(
    notebook: NotebookNode, name: str, *, solutions: bool, absent: Collection[str] = ()
) -> NotebookNode:
    whole = fingerprint(notebook, results=False)
    unlink(notebook, absent)
    if not solutions:
        remove_solutions(notebook, name)
    notebook.metadata[STAMP] = {"edition": whole, "as_copied": fingerprint(notebook)}
    return notebook


def standing(lesson: Lesson, files: list[Path]) -> Standing:
    """`files` are the copy: a notebook, a paired `.md`, or both. In doubt, it counts as edited."""
    texts = [_text(path) for path in files]
    is_homework = all(texts) and not any(map(SOLUTION.search, texts))
    try:
        copy = nbformat.reads(texts[0], as_version=4)
        as_it_is, words = fingerprint(copy), fingerprint(copy, results=False)
        stamp = dict(copy.metadata.get(STAMP, {}))
    except Exception:  # damaged, or Markdown alone; nbformat has many errors
        return Standing(is_behind=True, is_edited=True, is_homework=is_homework)

    current = [edition(lesson, solutions=each) for each in (True, False)]
    if stamp:
        is_behind = stamp.get("edition") != current[0].metadata[STAMP]["edition"]
        untouched = [str(stamp.get("as_copied"))]
    else:
        is_behind, untouched = (
            lesson.stem in _first_edition(),
            _first_edition().get(lesson.stem, []),
        )
    is_behind &= all(words != fingerprint(each, results=False) for each in current)
    return Standing(is_behind, len(files) > 1 or as_it_is not in untouched, is_homework)


def fingerprint(notebook: NotebookNode, *, results: bool = True) -> str:
    """Changes with anything that a person put in a notebook, and not with merely running it.

    The exception is a lesson that takes an upload: what it printed may be the only record of the
    learner's own file, so with `results` that counts too. Stored fingerprints depend on this
    function, so it must not change.
    """
    cells = [cell for cell in notebook.cells if cell.source.strip()]
    kept: list[Any] = [{k: v for k, v in notebook.metadata.items() if k not in AUTOMATIC}]
    for cell in cells:
        metadata = {
            name: value
            for name, value in cell.metadata.items()
            if name not in AUTOMATIC_IN_CELLS and value != CELL_DEFAULTS.get(name)
        }
        kept.append([cell.cell_type, cell.source.strip(), metadata, cell.get("attachments") or {}])
    if results and any(cell.cell_type == "code" and "upload(" in cell.source for cell in cells):
        outputs = (output for cell in cells for output in cell.get("outputs", []))
        kept.append("".join(output.text for output in outputs if output.get("name") == "stdout"))
    return hashlib.sha256(json.dumps(kept, sort_keys=True).encode()).hexdigest()[:20]


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace")
    except OSError:
        return ""


@cache
def _first_edition() -> dict[str, list[str]]:
    """For each lesson, the fingerprints of its whole copy and its homework copy."""
    return dict(json.loads(Path(__file__).with_name("first_edition.json").read_bytes()))
