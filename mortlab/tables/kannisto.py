"""Close a table by continuing its oldest rates along a logistic curve."""

import numpy as np
from scipy.special import logit

from mortlab.ages import AgeGrid, Floats

YOUNGEST_FITTED = 60
YEARS_FITTED = 20
PLAUSIBLE_SLOPES = (0.02, 0.25)  # of logit m with age; human populations lie near 0.1
REMEDY = "Use closure='rate', after close_at(data, age) if the oldest counts are small."
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(64)
HORIZON = 120  # years beyond the open age


def kannisto_closure(grid: AgeGrid, mx: Floats) -> Floats:
    """Each table's open life expectancy, under the hazard 1 / (1 + exp(-u - b t)).

    The line u + b t is fitted by least squares to logit m at the middles of the closed groups in
    the last 20 years of age, from 60 on (Thatcher, Kannisto and Vaupel, 1998).
    """

    def per_table(values: Floats) -> Floats:
        return np.add.reduceat(np.where(fitted, values, 0), grid.starts)

    def refuse(tables: np.ndarray, fault: str) -> None:
        grid.refuse(grid.is_open & np.repeat(tables, grid.sizes), fault, REMEDY)

    before_open = grid.age - np.repeat(grid.age[grid.ends], grid.sizes)
    fitted = ~grid.is_open & (grid.age >= YOUNGEST_FITTED) & (before_open >= -YEARS_FITTED)
    count = per_table(np.ones(len(mx)))
    refuse(
        count < 3,
        "The Kannisto fit needs three groups from age 60, in the 20 years before the open one",
    )
    grid.refuse(
        fitted & ~((mx > 0) & (mx < 1)),
        "The Kannisto fit fails, since its curve stays between 0 and 1 and the rate does not,",
        REMEDY,
    )
    t, y = before_open + grid.width / 2, logit(np.where(fitted, mx, 0.5))
    mean_t, mean_y = per_table(t) / count, per_table(y) / count
    slope = (per_table(t * y) / count - mean_t * mean_y) / (per_table(t * t) / count - mean_t**2)
    lowest, highest = PLAUSIBLE_SLOPES
    refuse(
        slope < lowest,
        "The Kannisto fit is implausible: rates fall, or barely rise, towards the open group",
    )
    refuse(
        slope > highest,
        "The Kannisto fit is implausible: rates rise too steeply towards the open group",
    )

    start, years = (mean_y - slope * mean_t)[:, None], HORIZON * (_POINTS + 1) / 2
    summed = (np.logaddexp(0, start + slope[:, None] * years) - np.logaddexp(0, start)) / slope[
        :, None
    ]
    return np.exp(-summed) @ _WEIGHTS * HORIZON / 2
