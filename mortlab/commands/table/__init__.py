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
        description="Build a life table for each year, area and sex in a text file or workbook.",
    )
    table.set_defaults(run=_run)
    repeated: dict[str, Any] = {"action": "append", "default": []}
    pairs: dict[str, Any] = {"type": _pair, **repeated}
    add = table.add_argument
    add("file", type=Path, metavar="FILE", help="deaths and population, deaths alone, or rates")
    add(
        "--population",
        type=Path,
        metavar="FILE",
        **repeated,
        help="the population, if it is in a second file; give it twice to carry two censuses to "
        "the middle of each year",
    )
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
    add("--explain", action="store_true", help="show how each file is understood, and stop")

    add = table.add_argument_group("years").add_argument
    add("--year-of", choices=["occurrence", "registration"], help="for INEGI; default: occurrence")
    add("--census-date", **repeated, metavar="YYYY-MM-DD", help="of each census, in their order")
    add("--average", type=int, metavar="YEARS", help="pool each year with its neighbours, as in 3")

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
    add("--open-ex", type=float, metavar="YEARS", help="for q or l: the years left at the last age")
    add("--interval", choices=["chiang", "bootstrap"], help="add 95%% limits to life expectancy")
    add(
        "--errors",
        choices=["raise", "skip"],
        default="raise",
        help="skip tables that cannot be built",
    )
    add("--seed", type=int, default=0, help="for the bootstrap")

    add = table.add_argument_group("reading (needed only when a message asks)").add_argument
    for prefix, whose in (("--", ""), ("--population-", "; for the population's file")):
        add(f"{prefix}sheet", metavar="NAME", help=f"of a workbook or an archive{whose}")
        add(f"{prefix}header", type=_rows, metavar="ROWS", help=f"such as 3, 3-5, or 0{whose}")
        add(
            f"{prefix}column",
            **pairs,
            metavar="COLUMN=ROLE",
            help=f"as in C=deaths or Notes=skip{whose}",
        )
        add(f"{prefix}ages-across", action="store_true", help=f"an age to a column{whose}")
        add(f"{prefix}sum-over", **repeated, metavar="COLUMN", help=f"add up over a key{whose}")
    add("--scale", type=_factor, **repeated, metavar="[MEASURE=]FACTOR", help="as in mx=0.001")
    add("--publisher", choices=["none"], help="leave a publisher's file to the general rules")
    add("--encoding", metavar="NAME", help="such as cp1252")
    add("--delimiter", metavar="CHARACTER", help="between cells; or tab")
    add("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark: . or ,")
    add(
        "--measure", choices=["deaths", "population", "mx", "qx", "lx"], help="what the numbers are"
    )
    add("--age-label", **pairs, metavar="LABEL=AGES", help="such as Infants=0 or Adults=skip")
    add("--missing", type=float, metavar="VALUE", help="the value of empty and suppressed cells")
    add("--irregular", action="store_true", help="the age groups really are uneven")
    add("--last-open", action="store_true", help="take the last age group as open")


def _age(text: str) -> float | str:
    return text if text == "auto" else int(text)


def _rows(text: str) -> list[int]:
    return [int(row) for row in text.split("-")]


def _factor(text: str) -> tuple[str | None, float]:
    measure, _, factor = text.rpartition("=")
    return measure or None, float(factor)


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} needs an equals sign, as in year=2020")
    return name, value


def _run(options: argparse.Namespace) -> None:
    from mortlab.commands.table.building import run

    run(options)
