"""Give a learner their own copy of the lessons. Nothing of theirs is ever overwritten."""

import os
from collections.abc import Sequence
from itertools import count
from pathlib import Path

import nbformat

from mortlab.course.homework import SOLUTION, remove_solutions
from mortlab.course.lessons import find_lessons
from mortlab.errors import DataError
from mortlab.shipped import LESSONS


def prepare_folder(folder: Path, fresh: Sequence[str], *, solutions: bool) -> None:
    """Set aside the lessons wanted afresh, copy what is then missing, and say what was done."""
    for lesson in [_shipped_lesson(number) for number in fresh]:
        for kept in set_aside(folder, lesson.stem):
            print(f"Your copy is kept as {kept.name}.")
    copied = copy_lessons(folder, solutions=solutions)
    print(f"Your lessons are in {folder.resolve()} ({len(copied)} newly copied).", flush=True)
    if not solutions and (solved := _files_with_solutions(folder)):
        print(
            f"These were there already, and still hold solutions: {', '.join(solved)}. "
            "For homework, name a new folder.",
            flush=True,
        )


def copy_lessons(folder: Path, *, solutions: bool = True) -> list[str]:
    """Copy the lessons that `folder` lacks, as notebooks only, and return their names."""
    if folder.exists() and not folder.is_dir():
        raise DataError(f"{folder} is a file. Name a folder for the lessons.")
    folder.mkdir(parents=True, exist_ok=True)
    copied = []
    for lesson in find_lessons(LESSONS):
        source = lesson.with_suffix(".ipynb")
        if _copies(folder, lesson.stem):
            continue
        # A copy cut short must not pass for the learner's own work next time.
        partial = folder / f".{source.name}.part"
        if solutions:
            partial.write_bytes(source.read_bytes())
        else:
            notebook = nbformat.read(source, as_version=4)
            remove_solutions(notebook, source.name)
            nbformat.write(notebook, partial)
        partial.rename(folder / source.name)
        copied.append(source.name)
    return copied


def set_aside(folder: Path, stem: str) -> list[Path]:
    """Rename a lesson, and its paired `.md`, to the first name like `edited-1-...` that is free."""
    if folder.resolve() == LESSONS.resolve():
        raise DataError(f"{folder} holds the originals. Name a folder of copies.")
    free = next(name for n in count(1) if not _copies(folder, name := f"edited-{n}-{stem}"))
    return [path.rename(path.with_stem(free)) for path in _copies(folder, stem)]


def _copies(folder: Path, stem: str) -> list[Path]:
    pair = (folder / f"{stem}.ipynb", folder / f"{stem}.md")
    return [path for path in pair if os.path.lexists(path)]


def _shipped_lesson(wanted: str) -> Path:
    lessons = find_lessons(LESSONS)
    for lesson in lessons:
        if (
            wanted in (lesson.name[:2], str(int(lesson.name[:2])))
            or Path(wanted).stem == lesson.stem
        ):
            return lesson
    raise DataError(f"There is no lesson {wanted!r}. Give a number from 0 to {len(lessons) - 1}.")


def _files_with_solutions(folder: Path) -> list[str]:
    files = (path for path in folder.iterdir() if path.suffix in (".ipynb", ".md"))
    return sorted(
        path.name
        for path in files
        if path.is_file() and SOLUTION.search(path.read_text(encoding="utf-8", errors="replace"))
    )
