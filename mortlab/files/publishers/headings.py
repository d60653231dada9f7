"""What several publishers need: to find their header by its words."""

from mortlab.files.grids.grid import Grid
from mortlab.files.guessing.outline import Outline, outline_at
from mortlab.files.layout import JANUARY, Layout
from mortlab.files.options import Reading
from mortlab.files.words.vocabulary import plain


def headed(grid: Grid, *needed: str) -> Outline | None:
    """Under the first row that has all of these headings, in their `plain` spelling."""
    row = grid.find(lambda cells: set(needed) <= set(map(plain, cells)))
    return None if row is None else outline_at(grid, [row])


def names(outline: Outline) -> list[str]:
    return [plain(" ".join(parts)) for parts in outline.headings]


def on_1_january(layout: Layout, reading: Reading) -> dict[str, str]:
    """The fact, for `about`, and a notice of it, if the layout holds populations."""
    if all(said.measure != "population" for said in layout.values.values()):
        return {}
    reading.notices.append(
        f"These populations are for {JANUARY}. A year's exposure is the mean of two Januaries."
    )
    return {"date": JANUARY}
