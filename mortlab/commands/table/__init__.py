"""`mortlab table`: from a user's file to life tables."""

import argparse
from pathlib import Path
from typing import Any

from mortlab.tables.closure import CLOSURES
from mortlab.tables.conversion import RULES
from mortlab.tables.infants import INFANT_RULES, MALE_WEIGHT


def add_to(commands: Any) -> None:
    table = commands.add_parser(
        "table",
        help="build life tables from your own file",
        description="Build a life table for each year, area and sex in a CSV, text or .xlsx file.",
    )
    table.set_defaults(run=_run)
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
    add(
        "--errors",
        choices=["raise", "skip"],
        default="raise",
        help="skip tables that cannot be built",
    )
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


def _run(options: argparse.Namespace) -> None:
    from mortlab.commands.table.building import run

    run(options)
