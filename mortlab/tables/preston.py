"""A life table that allows for growth within each age group."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import AgeGrid, Floats
from mortlab.arguments import as_whole, require_choice
from mortlab.columns import Keys
from mortlab.errors import warn_once
from mortlab.labels import (
    expect_same_people,
)
from mortlab.stacks import for_each_table
from mortlab.tables.closure import CLOSURES, modelled_open_ex
from mortlab.tables.conversion import constant_hazard_ax, keyfitz_ax, rate
from mortlab.tables.doubts import doubts_about
from mortlab.tables.infants import male_weights
from mortlab.tables.inputs import read_observed
from mortlab.tables.kernel import RADIX, assemble, survival
from mortlab.tables.preston_iteration import Iteration, Sweeps
from mortlab.tables.separation import settle

IMPLAUSIBLE_GROWTH = 0.15


@for_each_table("data", aids=("share",))
def preston_table(
    data: pd.DataFrame,
    *,
    sex: str | None = None,
    share: Any = None,
    integration: str = "exact",
    closure: str = "rate",
    max_sweeps: int = 100,
    by: Keys = None,
    errors: str = "raise",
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
    by, errors
        As in `life_table`.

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
    require_choice("closure", closure, CLOSURES)
    grid = age_grid(data)
    sweeps, ax, open_ex = _iterate(grid, sex, share, integration, closure, max_sweeps)
    grid.refuse(
        sweeps.unsettled,
        f"The iteration has not settled after {max_sweeps} sweeps",
        "Look at preston_sweeps(), smooth the populations, raise max_sweeps, or use life_table().",
    )
    last = sweeps.states[-1]
    ax = _cubic_ax(grid, last.qx, ax, sweeps.inner)
    if open_ex is None:
        open_ex = modelled_open_ex(grid, last.qx, ax, closure)
    table = assemble(grid, last.qx, ax, open_ex)
    if share is None:
        warn_once(doubts_about(grid, table, closure))
    return grid.labelled(table.assign(r=last.r, **({} if share is None else {"h": last.h})))


@for_each_table("data", aids=("share",))
def preston_sweeps(
    data: pd.DataFrame,
    *,
    sex: str | None = None,
    share: Any = None,
    integration: str = "exact",
    closure: str = "rate",
    max_sweeps: int = 100,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Every sweep of `preston_table`, whether or not the iteration settles.

    Parameters
    ----------
    data, sex, share, integration, closure, max_sweeps
        As in `preston_table`, which gives the formulas and the reference.
    by, errors
        As in `life_table`.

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
    require_choice("closure", closure, CLOSURES)
    grid = age_grid(data)
    frames = [
        grid.frame(qx=state.qx, lx=RADIX * survival(grid, 1 - state.qx), r=state.r, h=state.h)
        for state in _iterate(grid, sex, share, integration, closure, max_sweeps)[0].states
    ]
    stacked = pd.concat(dict(enumerate(map(grid.labelled, frames))), names=["sweep"])
    return stacked.reset_index("sweep").reset_index(drop=True)


def _iterate(
    grid: AgeGrid, sex: str | None, share: Any, integration: str, closure: str, max_sweeps: int
) -> tuple[Sweeps, Floats, Floats | None]:
    """The sweeps, the ordinary table's `ax`, and the open life expectancy if the data give it."""
    require_choice("integration", integration, ("exact", "lagrange"))
    iteration = Iteration(grid, integration, as_whole("max_sweeps", max_sweeps, lowest=1))
    population = grid.amounts("population", ~grid.is_open)
    grid.refuse(~grid.is_open & (population == 0), "The population is zero", "Use close_at().")
    observed = read_observed(grid, needs_open_rate=closure == "rate")
    qx, ax, notices = settle(grid, observed, "greville", "coale-demeny", male_weights(grid, sex))
    warn_once(observed.notices + notices)
    mx, open_ex = rate(qx, grid.width, ax), observed.open_ex

    sweeps = total = iteration.all_causes(np.append(qx[:-1], 1), mx, population)
    if share is not None:
        expect_same_people(grid.data, share, "data and the share")
        part = grid.share("share", share)
        alone = iteration.one_cause(total.states[-1], mx, part)
        sweeps = replace(
            alone, unsettled=total.unsettled | alone.unsettled, fallen=total.fallen | alone.fallen
        )
        if open_ex is not None:
            grid.refuse(
                grid.is_open & (part == 0),
                "Acting alone, this cause would leave people immortal: it has no deaths",
                "Choose another closure, or a lower open age.",
            )
            open_ex = open_ex / part[-1]
    _report(grid, sweeps, integration)
    return sweeps, ax, open_ex


def _cubic_ax(grid: AgeGrid, qx: Floats, ordinary_ax: Floats, inner: slice) -> Floats:
    ax, n = ordinary_ax.copy(), grid.width
    with np.errstate(all="ignore"):  # Keyfitz's rule is the area under the same cubic
        ax[inner] = np.where(qx > 0, keyfitz_ax(grid, qx), n / 2)[inner]
    rough = (ax < 0) | (ax > n)
    ax[rough] = constant_hazard_ax(-np.log1p(-qx[rough]) / n[rough], n[rough])
    warn_once(
        grid.notice(rough, "Deaths are too uneven for a cubic", "A constant hazard gave `ax`.")
    )
    return ax


def _report(grid: AgeGrid, sweeps: Sweeps, integration: str) -> None:
    remedy = "Try integration='exact'." if integration == "lagrange" else "Smooth the data."
    warn_once(
        grid.notice(
            sweeps.fallen,
            "Survivors would rise or vanish",
            f"The uncorrected q was kept there. {remedy}",
        )
        + grid.notice(
            np.abs(sweeps.states[-1].r) > IMPLAUSIBLE_GROWTH,
            f"The populations imply growth or decline of over {IMPLAUSIBLE_GROWTH:.0%} a year",
            "Check them for migration or misreported ages.",
        )
    )
