"""Brass's logit system: any life table as a straight-line function of a standard one."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from mortlab import datasets
from mortlab.age_order import age_grid
from mortlab.ages import Floats
from mortlab.arguments import as_floats, as_numbers, require_choice, require_number
from mortlab.columns import Keys, column_of_numbers
from mortlab.errors import DataError, warn_once
from mortlab.labels import (
    labels_of,
    remembering,
    unlike_labels,
)
from mortlab.models.fits import Fit
from mortlab.stacks import as_column, for_each_table
from mortlab.tables.given_table import given_table
from mortlab.tables.kernel import assemble
from mortlab.tables.life_table import life_table

WIDEST_ALPHA = 5


@dataclass(frozen=True, repr=False)
class BrassFit(Fit):
    """The line Y = alpha + beta Ys. A higher alpha is higher mortality at every age."""

    alpha: float
    beta: float
    headline = ("alpha", "beta")

    def predict(self, standard: pd.DataFrame) -> pd.DataFrame:
        """The life table that this line makes of a standard. See `brass_table`.

        Examples
        --------
        >>> round(float(BrassFit(0, 1).predict(brass_standard()).lx[1]))
        84992
        """
        return brass_table(standard, self)


def logit(survival: ArrayLike) -> Floats:
    """Brass's logit of the share who survive from birth.

    Parameters
    ----------
    survival : array_like
        Strictly between 0 and 1, so age 0 is left out.

    Returns
    -------
    numpy.ndarray

    Notes
    -----
    Y = (1/2) ln((1 - l) / l), which is half the log-odds of being dead, and minus half of SciPy's
    logit. `brass_logit` is the same function, under a name that cannot be mistaken for it.

    References
    ----------
    Brass (1971); Maldonado Haro (2013), chapter 2.

    Examples
    --------
    >>> logit([0.9, 0.1]).round(4)
    array([-1.0986,  1.0986])
    """
    share = as_floats("survival", survival)
    if not ((share > 0) & (share < 1)).all():
        raise DataError(
            "A logit needs shares strictly between 0 and 1. Divide lx by the radix, and leave out "
            "age 0."
        )
    return -scipy.special.logit(share) / 2


brass_logit = logit


def inverse_logit(logits: ArrayLike) -> Floats:
    """The share who survive, from Brass's logit: l = 1 / (1 + exp(2 Y)). See `logit`.

    Parameters
    ----------
    logits : array_like

    Returns
    -------
    numpy.ndarray

    Examples
    --------
    >>> inverse_logit([-1.0986, 0]).round(4)
    array([0.9, 0.5])
    """
    return scipy.special.expit(-2 * as_floats("logits", logits))


def brass_standard(name: str = "general") -> pd.DataFrame:
    """One of Brass's own standards, as a life table.

    Parameters
    ----------
    name : {"general", "african"}
        They differ only below age 10.

    Returns
    -------
    pandas.DataFrame
        Ages 0 to 5 singly, then every five years to 95.

    Notes
    -----
    Brass gives only survivors. `ax` follows `life_table`'s defaults, and the open group's hazard
    continues the growth between the last two groups.

    References
    ----------
    Brass (1971), from a second-hand copy.

    Examples
    --------
    >>> round(float(brass_standard("general").lx[1]))
    84992
    """
    require_choice("name", name, ("general", "african"))
    printed = datasets.load("constants/brass_standards", standard=name)
    lx = np.append(1, inverse_logit(printed["logit"]))  # the logits carry more digits than lx
    earlier, later = -np.diff(np.log(lx[-3:])) / 5
    ages = np.append(0, printed["age"])
    return life_table(pd.DataFrame({"age": ages, "lx": lx, "ex": earlier / later**2}))


@for_each_table("table", aids=("standard",))
def fit_brass(
    table: pd.DataFrame,
    standard: pd.DataFrame,
    *,
    method: str = "group-means",
    ages: Iterable[float] | None = None,
    by: Keys = None,
    errors: str = "raise",
) -> BrassFit:
    """Find the line that relates a table's logits to a standard's.

    Parameters
    ----------
    table, standard : pandas.DataFrame
        `age` and `lx`. Without age 0, `lx` must be the share who survive from birth.
    method : {"group-means", "least-squares"}
        The line through the mean points of the younger and the older half of the ages, or the
        ordinary least-squares line.
    ages : iterable of numbers, optional
        The ages to fit. The default is all that the two tables share: from age 5 for group
        means, as is the custom, and all but 0 for least squares.
    by, errors
        As in `life_table`. The result is then a frame of the keys, `alpha` and `beta`.

    Returns
    -------
    BrassFit

    Notes
    -----
    By group means, beta = (Y2 - Y1) / (Ys2 - Ys1) and alpha = Y1 - beta Ys1.

    References
    ----------
    Maldonado Haro (2013), chapters 2 and 4.

    Examples
    --------
    >>> men = datasets.load("mexico/life_tables", sex="male")
    >>> fit = fit_brass(men[men.year == 1940], men[men.year == 1980])
    >>> round(fit.alpha, 5), round(fit.beta, 5)
    (0.72067, 0.91724)
    """
    require_choice("method", method, ("group-means", "least-squares"))
    shares = pd.DataFrame({"table": _survival(table), "standard": _survival(standard)}).dropna()
    if ages is None:
        shares = shares[(shares.index >= 5) if method == "group-means" else (shares.index > 0)]
    else:
        wanted = sorted(set(as_numbers("ages", ages)))
        if absent := [age for age in wanted if age not in shares.index]:
            raise DataError(f"Age {absent[0]} is not in both tables. Leave it out of ages=.")
        shares = shares.loc[wanted]
    undefined = shares.index[shares.isin([0, 1]).any(axis=1)]
    if len(undefined):
        raise DataError(
            f"At age {undefined[0]:g} everyone or nobody is alive, so there is no logit. "
            "Choose other ages with ages=."
        )
    if shares["standard"].nunique() < 2:
        raise DataError("A line needs at least two ages at which the standard's survivors differ.")

    if sexes := unlike_labels(table, standard).get("sex"):
        warn_once([f"The table and its standard differ in {sexes}. Check that you meant them to."])

    points = logit(shares[["standard", "table"]].to_numpy())
    if method == "group-means":
        points = np.array([half.mean(axis=0) for half in np.array_split(points, 2)])
    beta, alpha = np.polyfit(points[:, 0], points[:, 1], 1)
    return BrassFit(float(alpha), float(beta))


@for_each_table("alpha", "standard")
def brass_table(
    standard: pd.DataFrame,
    alpha: float | BrassFit | pd.DataFrame,
    beta: float | None = None,
    *,
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """The life table whose logits are alpha + beta times the standard's.

    Parameters
    ----------
    standard : pandas.DataFrame
        A life table from birth.
    alpha, beta : float
        0 and 1 give the standard back. `beta` must be positive. In place of the two, give a
        `BrassFit`, or a frame with `alpha` and `beta`.
    by, errors
        As in `life_table`, for a frame of fits or several standards.

    Returns
    -------
    pandas.DataFrame
        A life table with the standard's ages, radix and `ax`. It remembers the standard's sex, but
        not its date or place.

    Notes
    -----
    l(x) = 1 / (1 + exp(2 (alpha + beta Ys(x)))). Beyond the open age the standard is continued
    at its own open rate and transformed in the same way, so that old-age mortality moves with
    the rest.

    References
    ----------
    Brass (1971); Maldonado Haro (2013), chapter 4.

    Examples
    --------
    >>> standard = datasets.load("mexico/life_tables", year=1980, sex="female")
    >>> [round(float(brass_table(standard, alpha, 1).ex[0]), 2) for alpha in (0, -0.3)]
    [69.39, 75.76]
    """
    line = _as_line(alpha, beta)
    grid, base = given_table(standard)
    if grid.age[0] != 0:
        raise DataError(f"The standard must start at birth, not at age {grid.age[0]:g}.")
    lx, ax = base["lx"], base["ax"]

    def transformed(log_share: Floats) -> Floats:
        """ln l from ln ls, without passing through shares that could round to 0 or 1."""
        with np.errstate(divide="ignore"):
            log_odds = np.log(-np.expm1(log_share)) - log_share
        return -np.logaddexp(0, 2 * line.alpha + line.beta * log_odds)

    log_standard = np.log(lx / lx[0])
    log_model = transformed(log_standard)
    open_ex = scipy.integrate.quad(
        lambda t: np.exp(transformed(log_standard[-1] - t / ax[-1]) - log_model[-1]), 0, np.inf
    )[0]
    table = assemble(grid, np.append(0 - np.expm1(np.diff(log_model)), 1), ax, open_ex, lx[0])
    return remembering(table, {k: v for k, v in labels_of(standard).items() if k == "sex"})


def _as_line(alpha: Any, beta: Any) -> BrassFit:
    if isinstance(alpha, BrassFit | pd.DataFrame) and beta is not None:
        raise DataError("A fit holds its own beta. Leave out beta=.")
    if isinstance(alpha, pd.DataFrame):
        if len(alpha) != 1:
            raise DataError(f"There are {len(alpha)} fits. Give one, or name their keys in by=.")
        alpha, beta = (column_of_numbers(alpha, name)[0] for name in ("alpha", "beta"))
    elif isinstance(alpha, BrassFit):
        alpha, beta = alpha.alpha, alpha.beta
    require_number("alpha", alpha)
    require_number("beta", beta, positive=True)
    return BrassFit(alpha, beta)


@for_each_table("standard", combine=as_column("alpha"))
def brass_alpha(
    standard: pd.DataFrame, e0: float, *, beta: float = 1.0, by: Keys = None, errors: str = "raise"
) -> float:
    """The alpha at which `brass_table` has a given life expectancy at birth.

    Parameters
    ----------
    standard : pandas.DataFrame
    e0 : float
    beta : float
    by, errors
        As in `life_table`. The result is then a frame of the keys and `alpha`.

    Returns
    -------
    float
        The only root, since e0 falls as alpha rises.

    References
    ----------
    Villalobos Hernández (2004), section 2.7.

    Examples
    --------
    >>> standard = datasets.load("mexico/life_tables", year=1980, sex="female")
    >>> round(brass_alpha(standard, 75.76), 2)
    -0.3
    """
    require_number("e0", e0, positive=True)
    grid, columns = given_table(standard)
    base = grid.frame(**columns)

    def expectancy(alpha: float) -> float:
        return float(brass_table(base, alpha, beta)["ex"][0])

    lowest, highest = expectancy(WIDEST_ALPHA), expectancy(-WIDEST_ALPHA)
    if not lowest <= e0 <= highest:
        raise DataError(
            f"With beta={beta:g} this standard gives e0 from {lowest:.1f} to {highest:.1f}, "
            f"not {e0:g}."
        )
    return float(
        scipy.optimize.brentq(lambda alpha: expectancy(alpha) - e0, -WIDEST_ALPHA, WIDEST_ALPHA)
    )


def _survival(table: pd.DataFrame) -> pd.Series:
    grid = age_grid(table, needs_open=False)
    lx = grid.amounts("lx")
    grid.refuse(np.diff(lx, prepend=np.inf) > 0, "`lx` rises", "Survivors can only fall.")
    if grid.age[0] > 0 and lx[0] >= 1:
        raise DataError(
            "Logits need survival from birth. Include age 0, or give `lx` as a share of births."
        )
    grid.refuse((grid.age == 0) & (lx == 0), "`lx` is zero", "Give the radix there.")
    return pd.Series(lx / lx[0] if grid.age[0] == 0 else lx, index=grid.age)
