"""Which rows and columns of a grid hold what. It is all that the builder knows of a file."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal

from mortlab.ages import Indices
from mortlab.files.grids.grid import Grid, letter
from mortlab.files.words.vocabulary import Meaning

MOST_EXPLAINED = 24  # columns
JANUARY = "1 January"


@dataclass(frozen=True)
class Layout:
    """Columns and rows are given by their positions in the grid."""

    grid: Grid
    header: list[int]
    headings: list[str]
    rows: Indices  # those that hold data
    values: Mapping[int, Meaning]
    age: int | None = None  # with None, each column of values has its own
    width: int | None = None
    keys: Mapping[int, str] = field(default_factory=dict)
    stacked: int | None = None  # a column that names each row's measure, as one of `functions`
    functions: Mapping[str, Meaning] = field(default_factory=dict)
    grand_totals: Collection[int] = ()  # rows, with no age, that add up others
    total_of_years: Collection[int] = ()  # columns that add up the years beside them
    sum_over: Collection[str] = ()

    # The rest is what a publisher knows, and no guess can.
    source: str = "guessed"
    keep: Mapping[str, Collection[str]] = field(default_factory=dict)  # values of some keys
    blanks: Literal["unknown", "zero", "no group"] = "unknown"  # "zero" covers absent rows too
    separators: Literal["unknown", "decimal", "thousands"] = "unknown"  # as in 1,234
    suppressed: float | None = None  # the likeliest value of a suppressed count
    uneven: bool = False  # first ages may be spaced in any way
    all_die_at_last_age: bool = False  # if q is 1 there, that is no open group
    about: Mapping[str, str] = field(default_factory=dict)  # `area`, and a population's `date`

    def explain(self) -> str:
        """For the user to check."""
        header = " to ".join(dict.fromkeys(str(r + 1) for r in self.header[:1] + self.header[-1:]))
        lines = [
            f"Layout: {self.source}",
            f"Header: {f'row {header}' if header else 'none'}",
            f"Data: {len(self.rows):,} rows, from {self.rows[0] + 1} to {self.rows[-1] + 1}",
        ]
        positions = range(len(self.grid.columns))
        for position in positions[:MOST_EXPLAINED]:
            heading = self.headings[position] if position < len(self.headings) else "(blocks)"
            named = f" {heading[:40]!r}" if heading else ""
            lines.append(f"Column {letter(position)}{named}: {self._role(position)}")
        if positions[MOST_EXPLAINED:]:
            lines.append(f"... and {len(positions[MOST_EXPLAINED:])} more columns")
        if self.blanks != "unknown":
            lines.append(f"An empty cell or an absent row means: {self.blanks}")
        return "\n".join(lines + [f"{name.title()}: {text}" for name, text in self.about.items()])

    def _role(self, position: int) -> str:
        if said := self.values.get(position):
            parts = [said.measure or "the measure of its row", said.sex, said.year]
            parts += [said.age and f"age {said.age}", *(text for _, text in said.keys)]
            parts += [f"times {said.scale:g}"] * (said.scale != 1)
            return ", ".join(filter(None, parts))
        if name := self.keys.get(position):
            return f"the key `{name}`" + ", summed over" * (name in self.sum_over)
        roles = {self.age: "age", self.width: "width", self.stacked: "each row's measure"}
        roles |= dict.fromkeys(self.total_of_years, "a total, checked and dropped")
        return roles.get(position, "left out")
