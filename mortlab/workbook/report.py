"""A report to hand in: one self-contained HTML page, in which all text stays text."""

import html
from collections.abc import Iterable
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from mortlab.files.display import PrettyTable, pretty
from mortlab.files.writing import write_whole
from mortlab.workbook import destination
from mortlab.workbook.figures.pictures import image_tag, plain_ticks, rasterise

CSS = """
body { font: 16px/1.5 system-ui, sans-serif; margin: 2em auto; max-width: 56em; padding: 0 1em; }
img { max-width: 100%; height: auto; } div { overflow-x: auto; }
figure { margin: 1.5em 0; break-inside: avoid; } figcaption, summary { font-weight: 600; }
table { border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
td, th { border-bottom: 1px solid #ddd; padding: 0.15em 0.5em; text-align: right; }
details { margin: 1em 0; break-inside: avoid; }
@media print { div { overflow: visible; } table { font-size: 8pt; } }
"""


class Report:
    """A page that is built from the top down.

    Parameters
    ----------
    title : str

    Examples
    --------
    >>> report = Report("Mortality in <Utopia>")
    >>> report.section("Findings", "Nobody died.")
    >>> "<h1>Mortality in &lt;Utopia&gt;</h1>" in report.html()
    True
    """

    def __init__(self, title: str) -> None:
        self.title = title
        self._parts: list[str] = []

    def section(self, heading: str, *paragraphs: str) -> None:
        """Add a heading, and any paragraphs under it."""
        self._parts.append(f"<h2>{html.escape(heading)}</h2>")
        self._parts += [f"<p>{html.escape(text)}</p>" for text in paragraphs if text.strip()]

    def items(self, lines: Iterable[str]) -> None:
        """Add a list."""
        listed = "".join(f"<li>{html.escape(line)}</li>" for line in dict.fromkeys(lines))
        self._parts.append(f"<ul>{listed or '<li>None</li>'}</ul>")

    def table(self, table: pd.DataFrame | PrettyTable, caption: str, folded: bool = False) -> None:
        """Add a table, as `pretty` shows it."""
        cells = (table if isinstance(table, PrettyTable) else pretty(table))._repr_html_()
        self._parts.append(
            f"<details{'' if folded else ' open'}><summary>{html.escape(caption)}</summary>"
            f"<div>{cells}</div></details>"
        )

    def figure(self, fig: Figure, caption: str) -> None:
        """Add a figure, as it is now."""
        plain_ticks(fig)
        image = image_tag(rasterise(fig), caption, round(100 * fig.get_figwidth()))
        self._parts.append(
            f"<figure><figcaption>{html.escape(caption)}</figcaption>{image}</figure>"
        )

    def html(self) -> str:
        """The whole page."""
        title = html.escape(self.title)
        head = [
            '<!doctype html><html lang="en"><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{title}</title><style>{CSS}</style><h1>{title}</h1>",
        ]
        return "\n".join([*head, *self._parts, "</html>"])

    def save(self, path: str | Path) -> None:
        """Write the page, in place of any earlier one. Stored lessons and notes write nothing."""
        if destination.current() == "live":
            write_whole(self.html().encode(), Path(path))
        is_notes = destination.current() == "notes"
        print(f"In a student's own copy, this writes {path}." if is_notes else f"Wrote {path}.")
