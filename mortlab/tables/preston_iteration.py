"""Repeat Preston's sweep until it settles: for all causes, and then for one alone."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mortlab.ages import AgeGrid, Flags, Floats
from mortlab.errors import DataError
from mortlab.tables.preston_sweep import inner_survival, local_growth

FIRST_SMOOTH_AGE = 5
SETTLED = 1e-12


@dataclass(frozen=True)
class State:
    """Each group's q, its growth rate r, and the hazard h of any other causes."""

    qx: Floats
    r: Floats
    h: Floats


@dataclass(frozen=True)
class Sweeps:
    """The start and every sweep after it, and the groups that went wrong."""

    states: list[State]
    inner: slice  # the groups that were corrected
    unsettled: Flags
    fallen: Flags  # where the method gave no sound q, so that the starting one was kept


class Iteration:
    """For one table. Only the `inner` groups of its longest regular `run` are corrected."""

    def __init__(self, grid: AgeGrid, integration: str, most_sweeps: int) -> None:
        self.grid, self.integration, self.most_sweeps = grid, integration, most_sweeps
        self.run = _regular_run(grid)
        self.inner = slice(self.run.start + 1, self.run.stop - 1)
        self.n = grid.width[self.run.start]

    def all_causes(self, qx: Floats, mx: Floats, population: Floats) -> Sweeps:
        """Before each sweep, r is estimated anew from the populations on either side."""
        zero = np.zeros(len(qx))

        def new_growth(state: State) -> State:
            px, r = 1 - state.qx[self.run], state.r[self.inner]
            r = local_growth(px, population[self.run], r, self.n, self.integration)
            padding = (self.inner.start, len(qx) - self.inner.stop)
            return State(state.qx, np.pad(r, padding, mode="edge"), zero)

        return self._until_settled(State(qx, zero, zero), mx, new_growth)

    def one_cause(self, total: State, mx: Floats, share: Floats) -> Sweeps:
        """r is known. Before each sweep, h is whatever this cause leaves of the total hazard."""

        def new_other_hazard(state: State) -> State:
            h = np.log((1 - state.qx) / (1 - total.qx))[:-1] / self.grid.width[:-1]
            return State(state.qx, state.r, np.append(h, h[-1]))

        qx = np.append(1 - (1 - total.qx[:-1]) ** share[:-1], 1)
        start = State(qx, total.r, np.zeros(len(qx)))
        return self._until_settled(start, share * mx, new_other_hazard)

    def _until_settled(self, start: State, mx: Floats, revise: Callable[[State], State]) -> Sweeps:
        run, inner = self.run, self.inner
        states, fallen = [start], np.zeros(len(mx), dtype=bool)
        for _ in range(self.most_sweeps):
            last = states[-1]
            with np.errstate(all="ignore"):
                revised = revise(last)
                r = np.where(np.isfinite(revised.r), revised.r, last.r)
                s = (r + revised.h)[inner]
                px = inner_survival(1 - last.qx[run], mx[run], s, self.n, self.integration)
            px[mx[inner] == 0] = 1
            fallen[inner] |= ~((px > 0) & (px <= 1) & np.isfinite(revised.r[inner]))
            qx = start.qx.copy()
            qx[inner] = np.where(fallen[inner], start.qx[inner], 1 - px)
            states.append(State(qx, r, revised.h))
            moving = np.abs(qx - last.qx) + np.abs(r - last.r) > SETTLED
            if not moving.any():
                break
        return Sweeps(states, inner, moving, fallen)


def _regular_run(grid: AgeGrid) -> slice:
    """The longest stretch of equally wide groups past early childhood."""
    rows = np.flatnonzero((grid.age >= FIRST_SMOOTH_AGE) & ~grid.is_open)
    stretches = np.split(rows, np.flatnonzero(np.diff(grid.width[rows])) + 1)
    longest = max(stretches, key=len)
    if len(longest) < 3:
        raise DataError(
            "Preston's iteration needs at least three equally wide groups in a row, from age 5 "
            "on. Use life_table()."
        )
    return slice(longest[0], longest[-1] + 1)
