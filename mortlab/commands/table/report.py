"""One self-contained HTML page about the life tables built from a user's file."""

from collections.abc import Iterable, Mapping
from itertools import islice

import matplotlib as mpl
import pandas as pd
from matplotlib.figure import Figure

from mortlab.files.display import each_table, summary
from mortlab.plots import plot_rates, plot_survivors
from mortlab.workbook.figures.look import PALETTE, STYLE
from mortlab.workbook.report import Report

MOST_CURVES = len(PALETTE)
MOST_FULL_TABLES = 100


def html_report(
    tables: pd.DataFrame, keys: list[str], assumptions: Mapping[str, str], notices: Iterable[str]
) -> str:
    """The summary, plots, assumptions and notices, and then the tables themselves."""
    overview = summary(tables, keys)
    shown = list(islice(each_table(tables, keys), MOST_FULL_TABLES))

    def first(most: int) -> str:
        return f"The first {most} of {len(overview):,} tables." if len(overview) > most else ""

    report = Report("Life tables")
    report.section("Assumptions")
    report.items(f"{name}: {text}" for name, text in assumptions.items())
    report.section("Notices")
    report.items(notices)
    report.section("Rates and survivors", first(MOST_CURVES))
    with mpl.rc_context({**STYLE, "text.parse_math": False}):
        report.figure(_plots(shown[:MOST_CURVES]), "Death rates and survivors by age")
    report.section("Life expectancy")
    report.table(overview, "At each table's first age")
    report.section("The tables", first(MOST_FULL_TABLES))
    for name, table in shown:
        report.table(table, name, folded=len(shown) > 3)
    return report.html()


def _plots(tables: list[tuple[str, pd.DataFrame]]) -> Figure:
    fig = Figure(figsize=(8.5, 4 + 0.1 * len(tables)), dpi=140)
    left, right = fig.subplots(1, 2)
    for _, table in tables:
        plot_rates(table, ax=left)
        plot_survivors(table, ax=right)
    fig.legend(right.lines, [name[:60] for name, _ in tables], loc="outside lower center", ncols=2)
    return fig
