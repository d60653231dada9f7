"""The `mortlab` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from itertools import pairwise
from pathlib import Path
from typing import Any

from mortlab.errors import DataError
from mortlab.shipped import LESSONS
from mortlab.tables.closure import CLOSURES
from mortlab.tables.conversion import RULES
from mortlab.tables.infants import INFANT_RULES, MALE_WEIGHT

START_FLAGS = ("-h", "--help", "--no-solutions", "--fresh", "--copy-only")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. Bad input gives a message, not a traceback."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    ours, lab_flags = _split_lab_flags(words)
    options = _parser().parse_args(ours)
    options.lab_flags = lab_flags
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Windows console cannot show every name
        sys.stdout.reconfigure(errors="replace")
    try:
        options.run(options)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (DataError, OSError) as error:
        print(f"mortlab: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _split_lab_flags(words: list[str]) -> tuple[list[str], list[str]]:
    """From the first flag that is not ours, JupyterLab gets all but our flags, values included."""
    if words[:1] != ["start"]:
        return words, []
    ours: list[str] = []
    theirs: list[str] = []
    for before, word in pairwise(["", *words]):
        is_ours = word.split("=")[0] in START_FLAGS or before == "--fresh"
        (ours if is_ours or not (theirs or word.startswith("-")) else theirs).append(word)
    return ours, theirs


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="mortlab", description="How life tables are made.")
    parser.add_argument("--version", action="version", version=version("mortlab"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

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
        metavar="NUMBER",
        help="copy this lesson anew, keeping your copy under another name; may be repeated",
    )
    start.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")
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
    for command in (start, notes):
        command.add_argument(
            "--no-solutions", action="store_true", help="make a homework copy: hints, no solutions"
        )
    _add_table(commands.add_parser("table", help="build life tables from your own file"))
    return parser


def _add_table(table: argparse.ArgumentParser) -> None:
    table.description = (
        "Build a life table for each year, area and sex in a CSV, text or .xlsx file."
    )
    table.set_defaults(run=_table)
    pairs: dict[str, Any] = {"type": _pair, "action": "append", "default": []}
    add = table.add_argument
    add("file", type=Path, metavar="FILE", help="deaths and population, deaths alone, or rates")
    add("--population", type=Path, metavar="FILE", help="the population, if it is in a second file")
    add(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        help="a .csv, .xlsx or .html file (default: print)",
    )
    add("--sex", choices=list(MALE_WEIGHT), help="the sex to select, or that the file is about")
    add(
        "--where",
        **pairs,
        metavar="KEY=VALUE",
        help="keep only these rows; repeat it for more keys or more values",
    )

    add = table.add_argument_group("building").add_argument
    add("--method", choices=list(RULES), default="greville", help="default: %(default)s")
    add(
        "--infant",
        choices=[*INFANT_RULES, "none"],
        default="coale-demeny",
        help="default: %(default)s",
    )
    add("--closure", choices=CLOSURES, default="rate", help="default: %(default)s")
    add("--close-at", type=_age, metavar="AGE", help="merge the counts from this age up; or auto")
    add("--interval", choices=["chiang", "bootstrap"], help="add 95%% limits to life expectancy")
    add("--seed", type=int, default=0, help="for the bootstrap")

    add = table.add_argument_group("reading (needed only when a message asks)").add_argument
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--encoding", metavar="NAME", help="such as cp1252")
    add("--delimiter", metavar="CHARACTER", help="between cells; or tab")
    add("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark: . or ,")
    add(
        "--measure", choices=["deaths", "population", "mx", "qx", "lx"], help="what the numbers are"
    )
    add("--column", **pairs, metavar="HEADING=ROLE", help="such as Fallecidos=deaths or Notes=skip")
    add("--population-sheet", metavar="NAME", help="as --sheet, for the second file")
    add("--population-column", **pairs, metavar="HEADING=ROLE", help="as --column, likewise")
    add("--age-label", **pairs, metavar="LABEL=AGES", help="such as Infants=0 or Adults=skip")
    add("--missing", type=float, metavar="VALUE", help="the value of empty and suppressed cells")
    add("--irregular", action="store_true", help="the age groups really are uneven")
    add("--last-open", action="store_true", help="take the last age group as open")


def _age(text: str) -> float | str:
    return text if text == "auto" else int(text)


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} needs an equals sign, as in year=2020")
    return name, value


# Each command imports its own machinery, so that the others start quickly.
def _start(options: argparse.Namespace) -> None:
    from mortlab.workbook.copies import prepare_folder
    from mortlab.workbook.launch import launch

    if options.copy_only and options.lab_flags:
        raise DataError(f"--copy-only opens no JupyterLab to pass {options.lab_flags[0]} to.")
    if options.fresh and str(options.folder).isdecimal() and not options.folder.exists():
        raise DataError(f"There is no folder {options.folder}. Write --fresh before each lesson.")
    prepare_folder(options.folder, options.fresh, solutions=not options.no_solutions)
    if not options.copy_only:
        launch(options.folder, options.lab_flags)


def _notes(options: argparse.Namespace) -> None:
    from mortlab.workbook.notes import render_notes

    front = render_notes(options.lessons, options.output, solutions=not options.no_solutions)
    print(f"Open {front.resolve()}")


def _table(options: argparse.Namespace) -> None:
    from mortlab.table_command.building import run

    run(options)
