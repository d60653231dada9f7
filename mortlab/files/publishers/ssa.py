"""The United States Social Security Administration's life tables.

After e(x) come commutation columns and an annuity. D(x), M(x) and a(x) there are not deaths, a
rate and years lived. The table goes on to 119, even after q has reached 1.
"""

from mortlab.files.grids.grid import Grid
from mortlab.files.guessing import lay_out
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.publishers.headings import headed, names


def layout(grid: Grid, reading: Reading) -> Layout | None:
    if (outline := headed(grid, "x", "q(x)", "e(x)", "m(x)", "n(x)", "a(x)")) is None:
        return None
    headings = names(outline)
    roles = dict.fromkeys(range(headings.index("e(x)") + 1, len(headings)), "skip")
    reading.notices.append("The columns after e(x) are for pricing, and were left out.")
    return lay_out(
        outline,
        reading,
        roles,
        source="US Social Security Administration",
        all_die_at_last_age=True,
    )
