"""Life expectancy in the open age group."""

import numpy as np

from mortlab.advice import spell
from mortlab.ages import AgeGrid, Floats
from mortlab.tables.conversion import rate
from mortlab.tables.kannisto import kannisto_closure
from mortlab.tables.kernel import RADIX, survival
from mortlab.tables.open_age import BY_ITS_RATE

CLOSURES = ("rate", "coale-demeny", "ortega", "un", "kannisto")

# Open age: (a, b) of e = a + b l, with l on a radix of 100,000 births.
# As quoted by Villalobos Hernández (2004).
LINEAR_RULES = {
    "coale-demeny": {80: (3.725, 0.0000625)},
    "ortega": {75: (5.731, 0.0000654), 80: (4.769, 0.0000536), 85: (3.862, 0.0000466)},
}
UN_OPEN_AGE = 85


def modelled_open_ex(
    grid: AgeGrid, qx: Floats, ax: Floats, closure: str, *, strict: bool = True
) -> Floats:
    """Each table's open life expectancy, predicted from its closed groups alone."""
    lx = RADIX * survival(grid, 1 - qx)
    if closure == "kannisto":
        are_counts = {"deaths", "population"} <= set(grid.data.columns)
        person_years = lx * (grid.width * (1 - qx) + ax * qx)
        exposure = grid.numbers("population") if are_counts else person_years
        mx = rate(qx, grid.width, ax)
        return kannisto_closure(grid, mx, exposure, are_counts=are_counts, strict=strict)
    open_age, survivors = grid.age[grid.ends], lx[grid.ends]
    ages = [UN_OPEN_AGE] if closure == "un" else list(LINEAR_RULES[closure])
    grid.refuse(
        grid.last_rows(~np.isin(open_age, ages)),
        f"{spell(closure=closure)} is for tables open at {' or '.join(map(str, ages))}, not",
        f"Regroup with {spell('close_at()', close_at=...)}.",
        BY_ITS_RATE,
    )
    grid.refuse(
        grid.last_rows(grid.age[grid.starts] > 0),
        f"{spell(closure=closure)} needs a table that starts at birth to find the survivors",
        "",
        BY_ITS_RATE,
    )
    if closure == "un":
        grid.refuse(
            grid.last_rows(survivors <= 1),
            f"{spell(closure='un')} needs more than one survivor in 100,000",
            "",
            BY_ITS_RATE,
        )
        return np.log10(survivors)
    intercept, slope = np.array(list(LINEAR_RULES[closure].values()))[
        np.searchsorted(ages, open_age)
    ].T
    return intercept + slope * survivors
