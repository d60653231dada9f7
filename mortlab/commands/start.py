"""`mortlab start`: copy the lessons, and open them in JupyterLab."""

import argparse
import re
from itertools import pairwise
from pathlib import Path
from typing import Any

from mortlab.commands.choosing import add_choice
from mortlab.errors import DataError

WITH_VALUES = ("--fresh", "--lessons", "--route", "--from")
SWITCHES = ("-h", "--help", "--no-solutions", "--update", "--copy-only", "--paired", "--nbgrader")


def add_to(commands: Any) -> None:
    start = commands.add_parser(
        "start",
        help="open your copy of the lessons in JupyterLab",
        description="Copy the lessons that FOLDER lacks, and open JupyterLab there.",
        epilog="Other flags after FOLDER, such as --port 8890 or --no-browser, go to JupyterLab.",
    )
    start.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default="mortlab-lessons",
        metavar="FOLDER",
        help="default: %(default)s",
    )
    start.add_argument(
        "--fresh",
        action="append",
        default=[],
        metavar="LESSON",
        help="copy this lesson anew, keeping your copy under another name; may be repeated",
    )
    start.add_argument(
        "--update",
        action="store_true",
        help="renew the lessons that have a newer edition, keeping edited ones under another name",
    )
    start.add_argument(
        "--no-solutions", action="store_true", help="make a homework copy: hints, no solutions"
    )
    start.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")
    add_choice(start)
    start.add_argument(
        "--from", dest="course", type=Path, metavar="COURSE", help="copy your own edited lessons"
    )
    start.add_argument("--paired", action="store_true", help="pair each notebook with a .md")
    start.add_argument(
        "--nbgrader", action="store_true", help="write nbgrader's source notebooks in FOLDER/source"
    )
    start.set_defaults(run=_run)


def split_lab_flags(words: list[str]) -> tuple[list[str], list[str]]:
    """From the first flag that is not ours, JupyterLab gets all but our flags, values included."""
    if words[:1] != ["start"]:
        return words, []
    ours: list[str] = []
    theirs: list[str] = []
    for before, word in pairwise(["", *words]):
        is_ours = word.split("=")[0] in (*SWITCHES, *WITH_VALUES) or before in WITH_VALUES
        (ours if is_ours or not (theirs or word.startswith("-")) else theirs).append(word)
    return ours, theirs


def _run(options: argparse.Namespace) -> None:
    from mortlab.course.choice import chosen
    from mortlab.course.contents import book
    from mortlab.course.copies import prepare_folder
    from mortlab.course.for_nbgrader import write_sources
    from mortlab.course.launch import launch
    from mortlab.course.lessons import find_lessons
    from mortlab.course.own_lessons import copy_course

    own = find_lessons(options.course) if options.course else []
    stems = [path.stem for path in own] or [lesson.stem for lesson in book()]
    only = chosen(options.only, options.route, stems)
    if (options.nbgrader or own) and (options.fresh or options.update or options.paired):
        raise DataError("--nbgrader and --from cannot take --fresh, --update or --paired.")
    if options.nbgrader:
        if own or options.lab_flags:
            raise DataError("--nbgrader writes the book's lessons. It takes --lessons or --route.")
        write_sources(options.folder, only or stems)
        return
    if options.copy_only and options.lab_flags:
        raise DataError(f"--copy-only opens no JupyterLab to pass {options.lab_flags[0]} to.")
    is_label = re.fullmatch(r"\d+[a-zA-Z]?", str(options.folder))
    if (options.fresh or options.only) and is_label and not options.folder.exists():
        remedy = "Write --fresh before each lesson." if options.fresh else "Join lessons by commas."
        raise DataError(f"There is no folder {options.folder}. {remedy}")
    solutions = not options.no_solutions
    if own:
        copy_course(own, only or stems, options.folder, solutions=solutions)
    else:
        flags = {"update": options.update, "paired": options.paired}
        prepare_folder(options.folder, options.fresh, solutions=solutions, only=only, **flags)
    if not options.copy_only:
        launch(options.folder, options.lab_flags)
