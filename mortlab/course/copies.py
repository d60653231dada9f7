"""Give a learner their own copy of the lessons, and renew it. No work of theirs is overwritten."""

from collections.abc import Sequence
from functools import partial
from itertools import count
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from mortlab.course import contents
from mortlab.course.choice import left_out_of
from mortlab.course.contents import Lesson, book
from mortlab.course.editions import Standing, edition, standing
from mortlab.course.homework import SOLUTION
from mortlab.course.lessons import files_of, pair
from mortlab.errors import DataError
from mortlab.shipped import LESSONS

STILL = "A still picture. Run the lesson to get its controls."


def prepare_folder(
    folder: Path,
    fresh: Sequence[str],
    *,
    solutions: bool,
    update: bool = False,
    only: Sequence[str] | None = None,
    paired: bool = False,
) -> None:
    """Copy the lessons that are missing, wanted afresh or to be renewed, and say what was done."""
    afresh = [contents.lesson(wanted) for wanted in fresh]
    if folder.exists() and not folder.is_dir():
        raise DataError(f"{folder} is a file. Name a folder for the lessons.")
    are_originals = folder.resolve() == LESSONS.resolve()
    if are_originals and (afresh or update or only or paired):
        raise DataError(f"{folder} holds the originals. Name a folder of copies.")
    folder.mkdir(parents=True, exist_ok=True)

    found = {
        each.stem: standing(each, files)
        for each in book()
        if (files := files_of(folder, each.stem))
    }
    is_homework = bool(found) and all(each.is_homework for each in found.values())
    absent = left_out_of(folder, only, [*found, *(each.stem for each in afresh)])
    give = partial(_copy, folder=folder, absent=absent)
    copied, renewed, behind = 0, [], []
    for each in (each for each in book() if each.stem not in absent):
        copy = found.get(each.stem)
        if each in afresh:
            give(each, solutions=solutions, keep_old=True)
            copied += 1
        elif copy is None:
            give(each, solutions=solutions and not is_homework, keep_old=True)
            copied += 1
        elif copy.is_behind and update:
            whole = solutions and not copy.is_homework
            give(each, solutions=whole, keep_old=copy.is_edited)
            renewed.append(each.label)
        elif copy.is_behind and not are_originals:
            behind.append((each, copy))
        if paired:
            pair(folder / each.notebook.name)

    print(f"Your lessons are in {folder.resolve()} ({copied} newly copied).", flush=True)
    if update:
        print(f"Renewed: {', '.join(renewed)}." if renewed else "All are up to date.", flush=True)
    if behind:
        print(_news(behind), flush=True)
    if not solutions and (solved := _files_with_solutions(folder)):
        print(
            f"These were there already, and still hold solutions: {', '.join(solved)}. "
            "For homework, name a new folder.",
            flush=True,
        )


def _news(behind: list[tuple[Lesson, Standing]]) -> str:
    edited = ", ".join(each.label for each, copy in behind if copy.is_edited)
    return (
        f"There is a newer edition of these lessons: {', '.join(e.label for e, _ in behind)}. "
        "To renew them, add --update to this command."
        + (f" Those that you edited ({edited}) will be kept under another name." if edited else "")
    )


def _copy(
    lesson: Lesson, *, folder: Path, absent: set[str], solutions: bool, keep_old: bool
) -> None:
    notebook = edition(lesson, solutions=solutions, absent=absent)
    _mark_as_not_run(notebook)
    # A copy cut short must neither replace the old one nor pass for the learner's own work.
    unfinished = folder / f".{lesson.notebook.name}.part"
    nbformat.write(notebook, unfinished)
    if keep_old:
        names = (f"edited-{number}-{lesson.stem}" for number in count(1))
        free = next(name for name in names if not files_of(folder, name))
        for path in files_of(folder, lesson.stem):
            print(f"Your copy is kept as {path.rename(path.with_stem(free)).name}.")
    unfinished.replace(folder / lesson.notebook.name)


def _mark_as_not_run(notebook: NotebookNode) -> None:
    """The outputs stay, so that a lesson can be read at once."""
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        for numbered in [cell, *cell.outputs]:
            if "execution_count" in numbered:
                numbered.execution_count = None
        if any(
            o.get("data", {}).get("text/plain", "").startswith("Explorer:") for o in cell.outputs
        ):
            note = {"text/plain": STILL, "text/html": f"<p><em>{STILL}</em></p>"}
            cell.outputs.append(nbformat.v4.new_output("display_data", note))


def _files_with_solutions(folder: Path) -> list[str]:
    files = (path for path in folder.iterdir() if path.suffix in (".ipynb", ".md"))
    return sorted(
        path.name
        for path in files
        if path.is_file() and SOLUTION.search(path.read_text(encoding="utf-8", errors="replace"))
    )
