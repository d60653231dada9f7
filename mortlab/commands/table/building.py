"""Build the tables that the flags ask for, and print or write them."""

import argparse
import sys
from pathlib import Path

import pandas as pd

from mortlab import __version__
from mortlab.advice import spelling
from mortlab.age_order import age_grid
from mortlab.commands.table.joining import joined
from mortlab.commands.table.sources import sources_of
from mortlab.commands.table.wording import as_flags, printable
from mortlab.errors import DataError, gathering
from mortlab.files.combining import keys_of
from mortlab.files.display import each_table, pretty, summary
from mortlab.files.writing import write_table, write_whole
from mortlab.tables.given_table import ax_from_person_years
from mortlab.tables.life_table import life_table
from mortlab.tables.regroup import close_at
from mortlab.tables.uncertainty import confidence_intervals

MOST_PRINTED = 6
MANY_ROWS = 20_000
BATCH = 50  # tables between two lines of a bootstrap's progress


def run(options: argparse.Namespace) -> None:
    """Read, build and write, speaking of flags where the library speaks of arguments."""
    _check_output(options)
    sources = sources_of(options)
    with spelling(as_flags), gathering() as notices:
        try:
            if options.explain:
                for source in sources:
                    source.explain()
                return
            data = joined([source.read() for source in sources], options)
            keys = keys_of(data)
            data, built_from = _inputs(data, keys, options)
            tables = _build(data, keys, options)
            assumptions = _assumptions(options, built_from, keys)
            _deliver(tables, keys, assumptions, list(dict.fromkeys(notices)), options.output)
        finally:
            for notice in dict.fromkeys(notices):
                print(f"Note: {printable(notice)}", file=sys.stderr)


def _check_output(options: argparse.Namespace) -> None:
    output: Path | None = options.output
    if output is None:
        return
    if output.suffix.lower() not in (".csv", ".xlsx", ".html"):
        raise DataError(f"{output.name} must end in .csv, .xlsx or .html.")
    if not output.parent.is_dir():
        raise DataError(f"There is no folder {output.parent}.")
    for source in (options.file, *options.population):
        if output.exists() and source.exists() and output.samefile(source):
            raise DataError(f"{output} is an input. Choose another name for the output.")


def _inputs(
    data: pd.DataFrame, keys: list[str], options: argparse.Namespace
) -> tuple[pd.DataFrame, str]:
    """The columns to build from, and their description."""
    if options.open_ex is not None:
        if not set(data.columns) & {"qx", "lx"} or {"deaths", "population"} <= set(data.columns):
            raise DataError("--open-ex is for a table of q or l. Rates give their own.")
        data = data.assign(ex=options.open_ex)
    has = set(data.columns)
    if options.close_at is not None and not {"deaths", "population"} <= has:
        raise DataError("--close-at needs deaths and population, since rates cannot be added up.")
    if {"deaths", "population"} <= has:
        counts = (
            data
            if options.close_at is None
            else close_at(data, options.close_at, by=keys, errors=options.errors)
        )
        return counts, "deaths and population"
    # A published table is rebuilt from its own q and its own open group, which its m may not fit.
    if "ex" in has and has & {"qx", "lx"}:
        if "ax" not in has and {"lx", "Lx"} <= has:
            ax = pd.Series(ax_from_person_years(age_grid(data, keys)), data.index)
            data = data.assign(ax=ax.where(ax.between(0, data["width"])))  # rounding can spoil it
        return data.drop(columns="mx", errors="ignore"), "the file's own life table"
    if has & {"mx", "qx", "lx"}:
        return data, "rates" if "mx" in has else "probabilities or survivors"
    if "deaths" in has:
        raise DataError("There are deaths but no population. Add --population FILE.")
    if "population" in has:
        raise DataError(
            "There is a population but no deaths. Run: mortlab table DEATHS --population FILE"
        )
    if "ex" in has:
        raise DataError(
            "The file has no rates, and life expectancies alone do not make a table. Fetch the "
            "deaths and population, or the rates, that they came from."
        )
    raise DataError("There are no deaths, rates, probabilities or survivors to build a table from.")


def _build(data: pd.DataFrame, keys: list[str], options: argparse.Namespace) -> pd.DataFrame:
    rules = {"by": keys, "sex": options.sex, "method": options.method, "closure": options.closure}
    rules["errors"] = options.errors
    rules["infant"] = None if options.infant == "none" else options.infant
    if len(data) > MANY_ROWS:
        print(f"Building from {len(data):,} rows", file=sys.stderr, flush=True)
    if options.interval is None:
        return life_table(data, **rules)
    rules |= {"interval": options.interval, "seed": options.seed}
    if options.interval == "chiang" or not keys:
        return confidence_intervals(data, **rules)
    number = data.groupby(keys, sort=False).ngroup()
    parts = []
    for batch, rows in data.groupby(number // BATCH):
        parts.append(confidence_intervals(rows, **rules))
        if number.max() >= BATCH:
            done = min((batch + 1) * BATCH, number.max() + 1)
            print(f"Resampled {done:,} of {number.max() + 1:,} tables", file=sys.stderr, flush=True)
    return pd.concat(parts, ignore_index=True)


def _assumptions(options: argparse.Namespace, built_from: str, keys: list[str]) -> dict[str, str]:
    files = " and ".join(path.name for path in (options.file, *options.population))
    sex = "each table's own" if "sex" in keys else options.sex or "both together, as none was given"
    interval = {None: "none", "chiang": "95%, by Chiang's formula"}.get(
        options.interval, f"95%, by a bootstrap with seed {options.seed}"
    )
    merged = "" if options.close_at is None else f", with --close-at {options.close_at}"
    merged += "" if options.open_ex is None else f", with {options.open_ex:g} years given"
    built_from += f" pooled over {options.average} years" if options.average else ""
    return {
        "Built from": f"{built_from}, in {files}, by mortlab {__version__}",
        "Closed groups": f"{options.method} rule, unless the file gives ax",
        "Infants": f"{options.infant} rule; sex: {sex}",
        "Open group": f"closure {options.closure}{merged}",
        "Intervals": interval,
    }


def _deliver(
    tables: pd.DataFrame,
    keys: list[str],
    assumptions: dict[str, str],
    notices: list[str],
    output: Path | None,
) -> None:
    if output is not None and output.suffix.lower() != ".html":
        if len(tables) > MANY_ROWS:
            print(f"Writing {len(tables):,} rows", file=sys.stderr, flush=True)
        write_table(tables, output)
    elif output is not None:
        from mortlab.commands.table.report import html_report  # loads matplotlib

        write_whole(html_report(tables, keys, assumptions, notices).encode(), output)

    overview = summary(tables, keys)
    if output is not None:
        print(f"Wrote {len(overview):,} life table{'s' if len(overview) > 1 else ''} to {output}")
    elif len(overview) > MOST_PRINTED:
        print(printable(repr(pretty(overview))))
        print("\nSee one table whole with --where KEY=VALUE, or write them all with -o FILE.")
    else:
        blocks = [
            f"{name}\n{pretty(table.drop(columns='px'))!r}"
            for name, table in each_table(tables, keys)
        ]
        print(printable("\n\n".join(blocks)))
