"""A verdict on each exercise in each notebook, and a summary of the class."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import pandas as pd

from mortlab.course.marking import submissions
from mortlab.course.marking.checks import exercises_in
from mortlab.course.marking.supervising import Limits, run_cells
from mortlab.errors import DataError
from mortlab.workbook.exercises import all_exercises

COLUMNS = ["file", "exercise", "verdict", "reply", "lesson", "student"]
MOST_MISTAKES = 8
Row = tuple[str, str, str, str]  # exercise, verdict, reply and lesson


def mark_notebooks(
    folder: Path, notebooks: list[Path], limits: Limits, *, course: Path | None, jobs: int | None
) -> pd.DataFrame:
    """A student is a subfolder or, for a notebook that is in none, its name."""
    known = submissions.sheets(course)
    handed_out = submissions.files_beside(course) if course else None
    with ThreadPoolExecutor(jobs or min(os.cpu_count() or 1, 4)) as pool:
        tasks = [pool.submit(_mark, path, known, handed_out, limits) for path in notebooks]
        try:
            for done, _ in enumerate(as_completed(tasks), start=1):
                print(f"Marked {done} of {len(tasks)}", file=sys.stderr, flush=True)
        except KeyboardInterrupt:
            limits.cancelled.set()
            pool.shutdown(cancel_futures=True)
            raise
    places = [path.relative_to(folder) for path in notebooks]
    rows = [
        (place.as_posix(), *row, place.parts[0] if place.parts[1:] else place.stem)
        for place, task in zip(places, tasks, strict=True)
        for row in task.result()
    ]
    return pd.DataFrame(rows, columns=COLUMNS)


def _mark(
    path: Path, known: list[submissions.Sheet], handed_out: list[Path] | None, limits: Limits
) -> list[Row]:
    try:
        cells = submissions.code_of(path)
    except DataError as error:
        return [("", "damaged file", str(error), "")]
    where = {name: number for number, cell in enumerate(cells) for name in exercises_in(cell)}
    lesson, expected = submissions.nearest(path.name, set(where), known)
    exercises = expected or list(where)
    if not exercises:
        return [("", "no exercises", "Nothing in it calls check().", "")]
    try:
        beside = [*submissions.files_beside(path.parent), *(handed_out or [])]
        outcome = run_cells(cells, beside, limits)
    except (OSError, ValueError) as error:
        return [(name, "could not be run", str(error), lesson) for name in exercises]

    def verdict(name: str) -> tuple[str, str]:
        said, cell = outcome.verdicts.get(name), where.get(name)
        if cell is None:
            return said or ("missing", "Its call to check() is not in the notebook.")
        if cell not in outcome.faults or (said and said[0] != "unanswered"):
            return said or ("not checked", "Its call to check() never ran.")
        how, why = outcome.faults[cell]
        if why.startswith("NameError") and (first := min(outcome.faults)) < cell:
            why += f". Before that, code cell {first + 1} failed: {outcome.faults[first][1]}"
        return how, why

    # With no course to say which were set, any exercise of a teacher's own is marked.
    own = [name for name in where if name not in exercises and name not in all_exercises()]
    rows = [(name, *verdict(name), lesson) for name in [*exercises, *own * (handed_out is None)]]
    return [
        (name, how, "" if how in ("right", "unanswered") else why, of)
        for name, how, why, of in rows
    ]


def summary(marks: pd.DataFrame) -> str:
    """Each student's total, what could not be marked, and the commonest mistakes."""
    lines = []
    for student, rows in marks.groupby("student", sort=False):
        verdicts = rows["verdict"]
        odd = verdicts[~verdicts.isin(["right", "wrong", "unanswered"])].value_counts()
        remarks = [f"{count} {verdict}" for verdict, count in odd.items()]
        remarks += [name for name in rows["lesson"].unique() if submissions.FIRST in name]
        remark = ", ".join(remarks)
        total = f"{(verdicts == 'right').sum()} of {(rows['exercise'] != '').sum()}"
        lines.append(f"{student}: {total}" + f" ({remark})" * bool(remark))
    wrong = marks[marks["verdict"] == "wrong"]
    replies = wrong["reply"].str.split("\n").str[0]
    counts = wrong.groupby(["exercise", replies]).size().sort_values(ascending=False, kind="stable")
    lines += ["", "The commonest mistakes:" if len(counts) else "No answer was wrong."]
    lines += [f"{n:4} {name}: {reply}" for (name, reply), n in counts[:MOST_MISTAKES].items()]
    return "\n".join(lines)
