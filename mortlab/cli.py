"""The `mortlab` command."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from mortlab.errors import DataError
from mortlab.shipped import LESSONS


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. Bad input gives a message, not a traceback."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    ours, lab_flags = _split_lab_flags(words)
    options = _parser().parse_args(ours)
    options.lab_flags = lab_flags
    try:
        options.run(options)
    except (DataError, OSError) as error:
        print(f"mortlab: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _split_lab_flags(words: list[str]) -> tuple[list[str], list[str]]:
    """JupyterLab gets everything from the first flag that is not ours, values included."""
    if words[:1] == ["start"]:
        for position, word in enumerate(words):
            if word.startswith("-") and word not in ("-h", "--help"):
                return words[:position], words[position:]
    return words, []


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="mortlab", description="How life tables are made.")
    parser.add_argument("--version", action="version", version=version("mortlab"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    start = commands.add_parser(
        "start",
        help="open your copy of the lessons in JupyterLab",
        description="Copy the lessons that FOLDER lacks, and open JupyterLab there.",
        epilog="Flags after FOLDER, such as --port 8890 or --no-browser, go to JupyterLab.",
    )
    start.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default="mortlab-lessons",
        metavar="FOLDER",
        help="default: %(default)s",
    )
    start.set_defaults(run=_start)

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
    notes.set_defaults(run=_notes)
    return parser


# Each command imports its own machinery, so that the others start quickly.
def _start(options: argparse.Namespace) -> None:
    from mortlab.workbook.launch import start

    start(options.folder, options.lab_flags)


def _notes(options: argparse.Namespace) -> None:
    from mortlab.workbook.notes import render_notes

    print(f"Open {render_notes(options.lessons, options.output).resolve()}")
