"""Settle q and a together in the closed groups, falling back where a rule breaks down."""

import numpy as np

from mortlab.ages import AgeGrid, Floats
from mortlab.tables.conversion import RULES, constant_hazard_ax, probability, rate
from mortlab.tables.infants import apply_infant_rule
from mortlab.tables.inputs import Observed

MOST_ROUNDS = 200
SETTLED = 1e-13  # years of ax
UNSETTLED = 1e-4


def settle(
    grid: AgeGrid, observed: Observed, method: str, infant: str | None, male: Floats
) -> tuple[Floats, Floats, list[str]]:
    """Return qx, ax and the notices of any fallback. Open rows are left undefined.

    Rates and a rule that needs only rates take one round. Keyfitz's rule needs q, and a table
    that starts from q lacks the rates, so those repeat until a stops changing.
    """
    n = grid.width
    closed = ~grid.is_open
    fallen = np.zeros(len(n), dtype=bool)

    def one_round(mx: Floats, qx: Floats | None = None) -> Floats:
        ax = RULES[method](grid, mx, qx)
        no_deaths = mx == 0
        if np.count_nonzero(no_deaths):
            ax[no_deaths] = n[no_deaths] / 2
        if infant is not None:
            apply_infant_rule(grid, mx, ax, infant, male)
        if observed.ax is not None:
            ax = np.where(np.isnan(observed.ax), ax, observed.ax)
        # q < 1 is the same as a m < 1.
        fallen[closed & ~((ax >= 0) & (ax <= n) & (ax * mx < 1))] = True
        if np.count_nonzero(fallen):
            ax[fallen] = constant_hazard_ax(mx[fallen], n[fallen])
        return ax

    def both(ax: Floats) -> tuple[Floats, Floats]:
        if observed.qx is not None:
            return rate(observed.qx, n, ax), observed.qx
        assert observed.mx is not None
        return observed.mx, probability(observed.mx, n, ax)

    with np.errstate(all="ignore"):  # zero rates and open rows give NaN, which is caught above
        if observed.mx is not None and method != "keyfitz":
            ax = one_round(observed.mx)
        else:
            hazard = observed.mx if observed.qx is None else -np.log1p(-observed.qx) / n
            assert hazard is not None
            ax = constant_hazard_ax(hazard, n)
            if observed.ax is not None and observed.qx is not None:
                ax = np.where(np.isnan(observed.ax), ax, observed.ax)
            for _ in range(MOST_ROUNDS):
                last, ax = ax, one_round(*both(ax))
                change = np.abs(ax - last)
                if not (change > SETTLED).any():
                    break
            fallen |= change > UNSETTLED
            ax = np.where(fallen, constant_hazard_ax(hazard, n), ax)
        qx = both(ax)[1]

    rule = f"The {method} rule" if observed.ax is None else "The given or estimated `ax`"
    notices = grid.notice(
        fallen,
        f"{rule} breaks down",
        "The rate there is very high, or a neighbouring rate is zero or far from it, so a "
        "constant hazard was used instead.",
    )
    return qx, ax, notices
