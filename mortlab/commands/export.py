"""`mortlab export`: a saved notebook as one HTML file to hand in."""

import argparse
import sys
from pathlib import Path
from typing import Any

from mortlab.errors import DataError, gathering


def add_to(commands: Any) -> None:
    export = commands.add_parser(
        "export",
        help="turn a notebook into one HTML file to hand in",
        description="Write a notebook, as it was last saved, as one HTML file that opens offline.",
    )
    export.add_argument("notebook", type=Path, metavar="NOTEBOOK")
    export.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: NOTEBOOK.html")
    export.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    from mortlab.course.hand_in import as_html
    from mortlab.files.writing import write_whole

    if not options.notebook.is_file():
        raise DataError(f"There is no notebook {options.notebook}.")
    output = options.output or options.notebook.with_suffix(".html")
    if output.suffix.lower() != ".html":
        raise DataError(f"{output.name} must end in .html.")
    with gathering() as notices:
        write_whole(as_html(options.notebook).encode(errors="replace"), output)
    for notice in notices:
        print(f"Note: {notice}", file=sys.stderr)
    print(f"Wrote {output}")
