"""Notice a column that was edited alone, and that another column will overrule."""

import numpy as np

from mortlab.ages import AgeGrid, Floats, following
from mortlab.tables.conversion import probability

# Printed columns are rounded, and so disagree a little.
RELATIVE_ROUNDING = 0.01
ROUNDING_PER_YEAR = 1e-4  # of a rate, which counts once for each year of the group


def overruled(grid: AgeGrid, source: str, qx: Floats, ax: Floats, others: list[str]) -> list[str]:
    """A notice for each of the other columns that implies a q unlike the one from `source`."""
    notices = []
    for column in grid.data.columns.intersection(others):
        values = grid.numbers(column)
        allowed = RELATIVE_ROUNDING * qx + ROUNDING_PER_YEAR * grid.width
        allowed += _rounding_of_survivors(grid)
        with np.errstate(all="ignore"):
            if column == "lx":
                values = 1 - following(values) / values
            elif column == "mx":
                values = probability(values, grid.width, ax)
                allowed += qx**2 / 5  # the table's maker may have used another ax
        notices += grid.notice(
            ~grid.is_open & (np.abs(values - qx) > allowed),
            f"`{column}` disagrees with {source}",
            f"We used {source}. To build from `{column}`, give life_table() that column without "
            "the other two of `mx`, `qx` and `lx`.",
        )
    return notices


def rate_beside_counts(grid: AgeGrid, from_counts: Floats) -> list[str]:
    if "mx" not in grid.data.columns:
        return []
    allowed = RELATIVE_ROUNDING * from_counts + ROUNDING_PER_YEAR / 2
    return grid.notice(
        np.abs(grid.numbers("mx") - from_counts) > allowed,
        "`mx` disagrees with `deaths` / `population`",
        "We used the counts. To build from `mx`, drop the column `deaths`.",
    )


def _rounding_of_survivors(grid: AgeGrid) -> Floats | float:
    """How far q can be moved by rounding `lx` to whole people, or to five figures of the radix."""
    if "lx" not in grid.data.columns:
        return 0.0
    lx = grid.numbers("lx")
    with np.errstate(all="ignore"):
        unit = 1e-5 * np.repeat(lx[grid.starts], grid.sizes) if (lx % 1 > 0).any() else 1
        return np.nan_to_num(np.abs(unit / lx))
