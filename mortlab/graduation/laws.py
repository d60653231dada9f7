"""Fit a law of mortality to deaths and exposure."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from mortlab.age_order import age_grid
from mortlab.ages import AgeGrid, Flags, Floats
from mortlab.arguments import as_floats, require_choice
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.graduation.formulas import LAWS, PIVOT, Law
from mortlab.graduation.poisson import counts_of, deviance_residuals
from mortlab.models.fits import Fit, as_parameters
from mortlab.stacks import for_each_table
from mortlab.tables.inputs import check_scale, per_thousand

Misses = Callable[[Floats], Floats]  # from the groups' fitted rates


@dataclass(frozen=True, eq=False, repr=False)
class LawFit(Fit):
    """A law of mortality, with its constants.

    Attributes
    ----------
    law : str
    constants : tuple of float
        `parameters` gives them by name.
    deviance : float
        What the fit made least: the Poisson deviance, or the squared misses in the logarithms.
    """

    law: str
    constants: tuple[float, ...]
    deviance: float

    @property
    def parameters(self) -> pd.Series:
        """The constants, by name."""
        return pd.Series(self.constants, LAWS[self.law].names, dtype=float)

    def rates(self, ages: ArrayLike) -> Floats:
        """The hazard at exact ages; for Heligman and Pollard, over the year that begins at each.

        Examples
        --------
        >>> LawFit("makeham", (0.01, 0.001, 2), 0).rates([0, 3]).round(3).tolist()
        [0.011, 0.018]
        """
        if isinstance(ages, pd.DataFrame):
            raise DataError("Give ages. For a table's groups, use predict(data.age, data.width).")
        return LAWS[self.law].hazard(as_floats("ages", ages), *self.constants)

    def predict(self, ages: ArrayLike, width: Any = 1) -> Floats:
        """The death rate in groups that begin at these ages, as the fit reckons it.

        Examples
        --------
        >>> LawFit("gompertz", (0.001, 2), 0).predict([0, 2], width=2).round(3).tolist()
        [0.002, 0.008]
        """
        starts, widths = np.broadcast_arrays(
            np.atleast_1d(as_floats("ages", ages)), as_floats("width", width)
        )
        return _group_rates(LAWS[self.law], self.constants, starts, widths)


@for_each_table("data", combine=as_parameters)
def fit_law(data: pd.DataFrame, law: str, *, by: Keys = None, errors: str = "raise") -> LawFit:
    """Find the constants that make the observed deaths most likely.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, `deaths` and `population`. Select the ages that the law is meant for. An open group
        has no middle, and is left out. With only `qx` or `mx`, every age has the same weight.
    law : {"gompertz", "makeham", "kannisto", "heligman-pollard"}
    by, errors
        As in `life_table`. The result is then a frame of the keys and constants.

    Returns
    -------
    LawFit

    Warns
    -----
    DataWarning
        If a constant ends at the edge of its range, so that the data do not settle it.

    Notes
    -----
    The hazard at exact age x is B c^x (Gompertz), A + B c^x with A >= 0 (Makeham), or
    B c^x / (1 + B c^x) (Kannisto). A group's rate m is the hazard at its middle. Heligman and
    Pollard give each year's q / (1 - q) as A^((x + B)^C) + D exp(-E ln(x / F)^2) + G H^x, and m is
    the mean of -ln(1 - q) over the group's years.

    Deaths are Poisson, so the fit maximises the sum of D ln(m) - P m. Without counts, it minimises
    the sum of ln(fitted / observed)^2.

    References
    ----------
    Gompertz (1825); Makeham (1860); Thatcher, Kannisto and Vaupel (1998); Heligman and Pollard
    (1980).

    Examples
    --------
    >>> counts = pd.DataFrame({"age": [55, 65, 75], "width": 10, "deaths": [10, 20, 40]})
    >>> fit_law(counts.assign(population=1000), "gompertz").rates([60, 90]).round(4).tolist()
    [0.01, 0.08]
    """
    require_choice("law", law, LAWS)
    grid, formula = age_grid(data, needs_open=False), LAWS[law]
    used, observed, misses = _evidence(grid)
    ages, widths = grid.age[used], grid.width[used]
    if (seen := observed > 0).sum() < len(formula.names):
        raise DataError(
            f"{law} has {len(formula.names)} constants, but only {seen.sum()} closed groups have "
            "deaths. Add ages, or choose a simpler law."
        )
    if formula.is_yearly and (ages[0] > 1 or ages[-1] < 50):
        raise DataError(f"{law} describes all of life. Give ages from 0 to at least 50.")
    if not formula.is_yearly and ages[0] < 5:
        warn_once([f"{law} is a law for adults, and childhood will bend it. Select older ages."])
    slope, level = np.polyfit((ages + widths / 2)[seen] - PIVOT, np.log(observed[seen]), 1)

    def residuals(free: Floats) -> Floats:
        return misses(
            np.clip(_group_rates(formula, formula.constants(free), ages, widths), 1e-100, 1e10)
        )

    searches = (
        scipy.optimize.least_squares(
            residuals,
            np.clip(start, *formula.bounds),
            bounds=formula.bounds,
            x_scale="jac",
            ftol=1e-13,
            xtol=1e-13,
            gtol=1e-13,
        )
        for start in formula.starts(level, slope, observed[seen].min())
    )
    best = min(searches, key=lambda search: search.cost)
    at_edge: Any = np.isclose(best.x, formula.bounds, rtol=0, atol=1e-6).any(axis=0)
    if law == "makeham":
        at_edge[0] = False  # A = 0 is Gompertz's law, and a sound answer
    if at_edge.any() or not best.success:
        named = ", ".join(np.array(formula.names)[at_edge]) or "the constants"
        warn_once([f"These data do not settle {named}. Do not use the curve beyond their ages."])
    return LawFit(law, formula.constants(best.x), float(2 * best.cost))


def _evidence(grid: AgeGrid) -> tuple[Flags, Floats, Misses]:
    """The rows to fit, their rates, and how far a set of rates is from them."""
    closed, columns = ~grid.is_open, set(grid.data.columns)
    if {"deaths", "population"} <= columns or not columns & {"qx", "mx"}:
        deaths, people = counts_of(grid, closed)
        used = closed & (people > 0)
        deaths, people = deaths[used], people[used]
        return used, deaths / people, lambda mx: deviance_residuals(deaths, people * mx)
    column = "qx" if "qx" in columns else "mx"
    values, widths = grid.amounts(column, closed), grid.width[closed]
    grid.refuse(closed & (values == 0), f"`{column}` is zero", "Give the counts, or drop that age.")
    if column == "mx":
        warn_once(check_scale(grid, values, per_thousand("mx")))
        return closed, values[closed], lambda mx: np.log(mx / values[closed])
    grid.refuse(closed & (values >= 1), "`qx` is 1 or more", "Drop that age.", per_thousand("qx"))
    qx = values[closed]
    return closed, -np.log1p(-qx) / widths, lambda mx: np.log(-np.expm1(-widths * mx) / qx)


def _group_rates(law: Law, constants: tuple[float, ...], ages: Floats, widths: Floats) -> Floats:
    if not law.is_yearly:
        return law.hazard(ages + widths / 2, *constants)
    if not (np.isfinite(widths) & (widths >= 1) & (widths % 1 == 0)).all():
        raise DataError("This law needs closed groups of whole years.")
    years = np.arange(widths.max())
    inside = years < widths[:, None]
    return np.asarray((law.hazard(ages[:, None] + years, *constants) * inside).sum(axis=1) / widths)
