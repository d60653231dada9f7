"""`mortlab mark`: run a class's notebooks, and report each exercise."""

import argparse
import sys
from pathlib import Path
from typing import Any

from mortlab.commands.table.wording import printable
from mortlab.errors import DataError

WARNING = "This runs the students' code with your own rights. It is not a sandbox."
MOST_NAMED = 10


def add_to(commands: Any) -> None:
    mark = commands.add_parser(
        "mark",
        help="mark a folder of students' notebooks",
        description=f"Run each notebook in a scratch folder, and report each exercise. {WARNING}",
    )
    add = mark.add_argument
    add("folder", type=Path, metavar="FOLDER", help="notebooks, or a subfolder for each student")
    add("-o", "--output", type=Path, metavar="FILE", help="a .csv or .xlsx (default: only print)")
    add("--course", type=Path, metavar="FOLDER", help="what you handed out, if you edited it")
    add("--seconds", type=_positive, default=60, help="for one cell; default: %(default)s")
    add("--megabytes", type=_positive, default=1500, help="for one notebook; default: %(default)s")
    add("--jobs", type=_positive, help="notebooks at once; default: one for each core, up to 4")
    mark.set_defaults(run=_run)


def _positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _run(options: argparse.Namespace) -> None:
    from mortlab.course.marking.marks import mark_notebooks, summary
    from mortlab.course.marking.submissions import find_notebooks
    from mortlab.course.marking.supervising import Limits
    from mortlab.files.writing import write_table

    output: Path | None = options.output
    if output and (output.suffix.lower() not in (".csv", ".xlsx") or not output.parent.is_dir()):
        raise DataError(f"{output} must end in .csv or .xlsx, and be in a folder that exists.")
    notebooks, others = find_notebooks(options.folder)
    print(f"Marking {len(notebooks)} notebooks. {WARNING}", file=sys.stderr, flush=True)
    limits = Limits(options.seconds, options.megabytes)
    marks = mark_notebooks(
        options.folder, notebooks, limits, course=options.course, jobs=options.jobs
    )
    print(printable(summary(marks)))
    if others:
        names = ", ".join(
            path.relative_to(options.folder).as_posix() for path in others[:MOST_NAMED]
        )
        print(printable(f"\nNot notebooks, and so not marked ({len(others)}): {names}"))
    if output:
        write_table(marks, output)
        print(f"\nWrote {len(marks):,} rows to {output}")
