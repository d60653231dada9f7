"""One self-contained HTML page about the life tables built from a user's file."""

import html
from collections.abc import Iterable, Mapping
from itertools import islice

import matplotlib as mpl
import pandas as pd
from matplotlib.figure import Figure

from mortlab.files.display import each_table, pretty, summary
from mortlab.workbook.figures.look import PALETTE, STYLE
from mortlab.workbook.figures.pictures import image_tag, plain_ticks, rasterise

MOST_CURVES = len(PALETTE)
MOST_FULL_TABLES = 100
CSS = """
body { font: 16px/1.5 system-ui, sans-serif; margin: 2em auto; max-width: 64em; padding: 0 1em; }
img { max-width: 100%; height: auto; } div { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
td, th { border-bottom: 1px solid #ddd; padding: 0.15em 0.7em; text-align: right; }
"""


def html_report(
    tables: pd.DataFrame, keys: list[str], assumptions: Mapping[str, str], notices: Iterable[str]
) -> str:
    """The summary, plots, assumptions and notices, and then the tables themselves."""
    overview = summary(tables, keys)
    shown = list(islice(each_table(tables, keys), MOST_FULL_TABLES))

    def listed(items: Iterable[str]) -> str:
        return (
            "<ul>"
            + ("".join(f"<li>{html.escape(item)}</li>" for item in items) or "<li>None</li>")
            + "</ul>"
        )

    def first(most: int) -> str:
        return (
            f"<p>The first {most} of {len(overview):,} tables.</p>" if len(overview) > most else ""
        )

    full = [
        f"<details{' open' if len(shown) <= 3 else ''}><summary>{html.escape(name)}</summary>"
        f"<div>{pretty(table)._repr_html_()}</div></details>"
        for name, table in shown
    ]
    return "\n".join(
        [
            '<!doctype html><html lang="en"><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>Life tables</title><style>{CSS}</style><h1>Life tables</h1>",
            "<h2>Assumptions</h2>"
            + listed(f"{name}: {text}" for name, text in assumptions.items()),
            "<h2>Notices</h2>" + listed(notices),
            "<h2>Rates and survivors</h2>" + first(MOST_CURVES) + _plots(shown[:MOST_CURVES]),
            f"<h2>Life expectancy</h2><div>{pretty(overview)._repr_html_()}</div>",
            "<h2>The tables</h2>" + first(MOST_FULL_TABLES),
            *full,
            "</html>",
        ]
    )


def _plots(tables: list[tuple[str, pd.DataFrame]]) -> str:
    with mpl.rc_context({**STYLE, "text.parse_math": False}):
        fig = Figure(figsize=(8.5, 4 + 0.1 * len(tables)), dpi=140)
        left, right = fig.subplots(1, 2)
        for _, table in tables:
            left.semilogy(table["age"], table["mx"].where(table["mx"] > 0), "o-", markersize=2.5)
            right.plot(table["age"], table["lx"])
        left.set(
            xlabel="First age of the group (years)", ylabel="Deaths per person-year (log scale)"
        )
        right.set(xlabel="Age (years)", ylabel="Survivors", ylim=(0, None))
        fig.legend(
            right.lines, [name[:60] for name, _ in tables], loc="outside lower center", ncols=2
        )
        plain_ticks(fig)
        return image_tag(
            rasterise(fig), "Death rates and survivors by age, a curve for each table.", 850
        )
