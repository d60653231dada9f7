"""`mortlab start`: copy the lessons, and open them in JupyterLab."""

import argparse
import re
from itertools import pairwise
from pathlib import Path
from typing import Any

from mortlab.errors import DataError

OUR_FLAGS = ("-h", "--help", "--no-solutions", "--fresh", "--update", "--copy-only")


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
    start.set_defaults(run=_run)


def split_lab_flags(words: list[str]) -> tuple[list[str], list[str]]:
    """From the first flag that is not ours, JupyterLab gets all but our flags, values included."""
    if words[:1] != ["start"]:
        return words, []
    ours: list[str] = []
    theirs: list[str] = []
    for before, word in pairwise(["", *words]):
        is_ours = word.split("=")[0] in OUR_FLAGS or before == "--fresh"
        (ours if is_ours or not (theirs or word.startswith("-")) else theirs).append(word)
    return ours, theirs


def _run(options: argparse.Namespace) -> None:
    from mortlab.course.copies import prepare_folder
    from mortlab.course.launch import launch

    if options.copy_only and options.lab_flags:
        raise DataError(f"--copy-only opens no JupyterLab to pass {options.lab_flags[0]} to.")
    is_label = re.fullmatch(r"\d+[a-zA-Z]?", str(options.folder))
    if options.fresh and is_label and not options.folder.exists():
        raise DataError(f"There is no folder {options.folder}. Write --fresh before each lesson.")
    prepare_folder(
        options.folder, options.fresh, solutions=not options.no_solutions, update=options.update
    )
    if not options.copy_only:
        launch(options.folder, options.lab_flags)
