"""`mortlab notes`: render the lessons as HTML."""

import argparse
from pathlib import Path
from typing import Any

from mortlab.commands.choosing import add_choice
from mortlab.shipped import LESSONS


def add_to(commands: Any) -> None:
    notes = commands.add_parser("notes", help="render the lessons as HTML course notes")
    notes.add_argument(
        "lessons",
        nargs="?",
        type=Path,
        default=LESSONS,
        metavar="LESSONS",
        help="a folder of edited lessons (default: the shipped ones)",
    )
    notes.add_argument(
        "-o", "--output", type=Path, default="site", metavar="FOLDER", help="default: %(default)s"
    )
    notes.add_argument(
        "--no-solutions", action="store_true", help="make a homework copy: hints, no solutions"
    )
    notes.add_argument(
        "--draft", action="store_true", help="be quick: draw only the ends of each slider"
    )
    notes.add_argument(
        "--rerun", action="store_true", help="run every lesson, even those that have not changed"
    )
    add_choice(notes)
    notes.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    from mortlab.course.choice import chosen
    from mortlab.course.lessons import find_lessons
    from mortlab.course.notes.rendering import render_notes

    stems = [path.stem for path in find_lessons(options.lessons)]
    front = render_notes(
        options.lessons,
        options.output,
        solutions=not options.no_solutions,
        draft=options.draft,
        rerun=options.rerun,
        only=chosen(options.only, options.route, stems),
    )
    print(f"Open {front.resolve()}")
