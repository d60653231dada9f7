"""A life table that allows for growth within each age group."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Flags, Floats, single_grid
from mortlab.arguments import as_whole, require_choice
from mortlab.errors import DataError, warn_once
from mortlab.tables.closure import CLOSURES, modelled_open_ex
from mortlab.tables.conversion import constant_hazard_ax, keyfitz_ax, rate
from mortlab.tables.infants import male_weights
from mortlab.tables.inputs import read_observed
from mortlab.tables.kernel import RADIX, assemble, survival
from mortlab.tables.preston_sweep import inner_survival, local_growth
from mortlab.tables.separation import settle

FIRST_SMOOTH_AGE = 5
SETTLED = 1e-12
IMPLAUSIBLE_GROWTH = 0.15


@dataclass(frozen=True)
class _Iteration:
    """What the sweeps start from and what they leave."""

    grid: AgeGrid
    inner: slice  # the groups that are iterated
    ax: Floats
    open_ex: Floats | None
    states: list[dict[str, Floats]]  # qx, r and h after each sweep, the start first
    unsettled: Flags
    notices: list[str]


def preston_table(
    data: pd.DataFrame,
    *,
    sex: str | None = None,
    share: Any = None,
    integration: str = "exact",
    closure: str = "rate",
    max_sweeps: int = 100,
) -> pd.DataFrame:
    """Build the life table that gives back the observed rates in a growing population.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, `population`, and `deaths` or `mx` from all causes.
    sex : {"female", "male", "total"}, optional
        As in `life_table`.
    share : float, sequence or pandas.Series by age, optional
        One cause's share of the deaths. The result is then the table in which it acts alone.
    integration : {"exact", "lagrange"}
        "exact" passes a cubic through the survivors and integrates its product with the
        exponential. "lagrange" passes the cubic through the product, which swamps a rare cause.
    closure : {"rate", "coale-demeny", "ortega", "un", "kannisto"}
        As in `life_table`. With `share`, life expectancy depends almost wholly on this choice:
        compare causes by their survivors.
    max_sweeps : int

    Returns
    -------
    pandas.DataFrame
        A life table, with each group's growth rate `r` and, with `share`, the hazard `h` of the
        other causes. Its `mx` is the table's own rate, not the observed one.

    Raises
    ------
    DataError
        If the iteration does not settle.

    Notes
    -----
    With s = r + h and M the observed rate, each sweep solves
    l(x+n) exp(-n s) = l(x) - (M + s) I, where I is the integral of exp(-s t) l(x+t) over the
    group, and re-estimates r from the populations on either side.

    Only groups from age 5 with equally wide neighbours are iterated: 10-14 to 75-79 in a table
    open at 85. The others keep `life_table`'s values (p raised to the power `share`, for one
    cause) and repeat the nearest r.

    References
    ----------
    González Fragoso (1983), equations 1-14, after Preston, Keyfitz and Schoen (1972).

    Examples
    --------
    >>> age = np.arange(20, 60, 5)
    >>> growing = pd.DataFrame({"age": age, "mx": 0.01, "population": np.exp(-0.04 * age)})
    >>> growing.loc[7, "mx"] = 0.05  # the open group
    >>> preston_table(growing).loc[3, ["qx", "r"]].round(5).tolist()
    [0.04877, 0.03]
    """
    done = _iterate(data, sex, share, integration, closure, max_sweeps)
    grid, inner, last = done.grid, done.inner, done.states[-1]
    grid.refuse(
        done.unsettled,
        f"The iteration has not settled after {max_sweeps} sweeps",
        "Look at preston_sweeps(), smooth the populations, raise max_sweeps, or use life_table().",
    )
    qx, ax, n = last["qx"], done.ax.copy(), grid.width
    with np.errstate(all="ignore"):  # Keyfitz's rule is the area under the same cubic
        ax[inner] = np.where(qx > 0, keyfitz_ax(grid, qx), n / 2)[inner]
    rough = (ax < 0) | (ax > n)
    ax[rough] = constant_hazard_ax(-np.log1p(-qx[rough]) / n[rough], n[rough])

    open_ex = modelled_open_ex(grid, qx, ax, closure) if done.open_ex is None else done.open_ex
    warn_once(
        done.notices
        + grid.notice(rough, "Deaths are too uneven for a cubic", "A constant hazard gave `ax`.")
    )
    table = assemble(grid, qx, ax, open_ex).assign(r=last["r"])
    return table if share is None else table.assign(h=last["h"])


def preston_sweeps(
    data: pd.DataFrame,
    *,
    sex: str | None = None,
    share: Any = None,
    integration: str = "exact",
    closure: str = "rate",
    max_sweeps: int = 100,
) -> pd.DataFrame:
    """Every sweep of `preston_table`, whether or not the iteration settles.

    Parameters
    ----------
    data, sex, share, integration, closure, max_sweeps
        As in `preston_table`, which gives the formulas and the reference.

    Returns
    -------
    pandas.DataFrame
        `sweep age width qx lx r h`. Sweep 0 is the ordinary life table. With `share`, these are
        the cause's sweeps, which begin once r has settled for all causes.

    Examples
    --------
    >>> age = np.arange(20, 60, 5)
    >>> growing = pd.DataFrame({"age": age, "mx": 0.01, "population": np.exp(-0.04 * age)})
    >>> growing.loc[7, "mx"] = 0.05  # the open group
    >>> preston_sweeps(growing).query("age == 35").r.head(3).round(4).tolist()
    [0.0, 0.03, 0.03]
    """
    done = _iterate(data, sex, share, integration, closure, max_sweeps)
    warn_once(done.notices)
    frames = {
        sweep: done.grid.frame(lx=RADIX * survival(done.grid, state["qx"]), **state)
        for sweep, state in enumerate(done.states)
    }
    stacked = pd.concat(frames, names=["sweep"]).reset_index("sweep").reset_index(drop=True)
    return stacked[["sweep", "age", "width", "qx", "lx", "r", "h"]]


def _iterate(
    data: pd.DataFrame, sex: str | None, share: Any, integration: str, closure: str, sweeps: int
) -> _Iteration:
    require_choice("integration", integration, ("exact", "lagrange"))
    require_choice("closure", closure, CLOSURES)
    sweeps = as_whole("max_sweeps", sweeps, lowest=1)
    grid = single_grid(data)
    run = _regular_run(grid)
    inner, n = slice(run.start + 1, run.stop - 1), grid.width[run.start]
    population = grid.amounts("population", ~grid.is_open)
    grid.refuse(~grid.is_open & (population == 0), "The population is zero", "Use close_at().")
    observed = read_observed(grid, needs_open_rate=closure == "rate")
    qx, ax, notices = settle(grid, observed, "greville", "coale-demeny", male_weights(grid, sex))
    mx = rate(qx, grid.width, ax)
    qx[-1] = 1

    def everywhere(inner_values: Floats) -> Floats:
        return np.pad(inner_values, (inner.start, len(qx) - inner.stop), mode="edge")

    def sweep_until_settled(
        start: Floats, rates: Floats, all_causes: dict[str, Floats] | None
    ) -> tuple[list[dict[str, Floats]], Flags, Flags]:
        px, zero = 1 - start, np.zeros(len(start))
        r = zero[inner] if all_causes is None else all_causes["r"][inner]
        states = [{"qx": start, "r": everywhere(r), "h": zero}]
        fallen, h = np.zeros(len(start), dtype=bool), zero.copy()
        for _ in range(sweeps):
            with np.errstate(all="ignore"):
                if all_causes is None:
                    estimate = local_growth(px[run], population[run], r, n, integration)
                    fallen[inner] |= ~np.isfinite(estimate)
                    r = np.where(np.isfinite(estimate), estimate, r)
                else:
                    h = np.log(px / (1 - all_causes["qx"])) / grid.width
                    h[-1] = h[-2]
                solved = inner_survival(px[run], rates[run], r + h[inner], n, integration)
            solved[rates[inner] == 0] = 1
            fallen[inner] |= ~((solved > 0) & (solved <= 1))
            px[inner] = np.where(fallen[inner], 1 - start[inner], solved)
            states.append({"qx": 1 - px, "r": everywhere(r), "h": h})
            moving = sum(np.abs(states[-1][key] - states[-2][key]) for key in ("qx", "r")) > SETTLED
            if not np.any(moving):
                break
        return states, np.asarray(moving), fallen

    states, unsettled, fallen = sweep_until_settled(qx, mx, None)
    open_ex = observed.open_ex
    if share is not None:
        part, total = grid.share("share", share), states[-1]
        start = np.append(1 - (1 - total["qx"][:-1]) ** part[:-1], 1)
        states, cause_unsettled, cause_fallen = sweep_until_settled(start, part * mx, total)
        unsettled, fallen = unsettled | cause_unsettled, fallen | cause_fallen
        if open_ex is not None:
            grid.refuse(
                grid.is_open & (part == 0),
                "Acting alone, this cause would leave people immortal: it has no deaths",
                "Choose another closure, or a lower open age.",
            )
            open_ex = open_ex / part[-1]

    remedy = "Try integration='exact'." if integration == "lagrange" else "Smooth the data."
    notices += grid.notice(
        fallen, "Survivors would rise or vanish", f"The uncorrected q was kept there. {remedy}"
    )
    notices += grid.notice(
        np.abs(states[-1]["r"]) > IMPLAUSIBLE_GROWTH,
        f"The populations imply growth or decline of over {IMPLAUSIBLE_GROWTH:.0%} a year",
        "Check them for migration or misreported ages.",
    )
    return _Iteration(grid, inner, ax, open_ex, states, unsettled, observed.notices + notices)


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
