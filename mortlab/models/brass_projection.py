"""Carry Brass's two parameters through time."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from mortlab.arguments import as_numbers, require_choice
from mortlab.columns import Keys, column_of_numbers
from mortlab.curves.lagrange import lagrange_interpolate
from mortlab.errors import DataError, warn_once
from mortlab.labels import (
    labels_of,
)
from mortlab.stacks import for_each_table


@for_each_table("fits")
def project_brass(
    fits: pd.DataFrame,
    years: ArrayLike,
    *,
    method: str = "line",
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Alpha and beta in other years, each following its own curve.

    Parameters
    ----------
    fits : pandas.DataFrame
        `year`, `alpha` and `beta`, all against one standard.
    years : array_like
    method : {"line", "polynomial"}
        The least-squares straight line, or the polynomial through every point.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        `year`, `alpha` and `beta`.

    Warns
    -----
    DataWarning
        If a curved polynomial is used beyond its points, or beta stops being positive.

    References
    ----------
    Maldonado Haro (2013), chapter 5.

    Examples
    --------
    >>> fits = pd.DataFrame({"year": [1970, 1980], "alpha": [0.2, 0.0], "beta": [0.95, 1.0]})
    >>> project_brass(fits, [2000]).round(3)
       year  alpha  beta
    0  2000   -0.4   1.1
    """
    require_choice("method", method, ("line", "polynomial"))
    known, alpha, beta = (column_of_numbers(fits, name) for name in ("year", "alpha", "beta"))
    wanted = np.array(as_numbers("years", [years] if np.isscalar(years) else years))
    if not np.isfinite([*known, *alpha, *beta]).all():
        raise DataError("Every year, alpha and beta must be a number.")
    if len(known) < 2 or len(set(known)) < len(known):
        raise DataError(
            "Give one row for each of at least two years. Select a single sex, or pass by=."
        )

    def follow(values: ArrayLike) -> ArrayLike:
        if method == "polynomial":
            return lagrange_interpolate(known, values, wanted)
        return np.polynomial.Polynomial.fit(known, np.asarray(values), 1)(wanted)

    result = pd.DataFrame({"year": wanted, "alpha": follow(alpha), "beta": follow(beta)})
    notices = []
    beyond = (wanted < known.min()) | (wanted > known.max())
    if method == "polynomial" and len(known) > 2 and beyond.any():
        notices.append(
            f"A polynomial of degree {len(known) - 1} is not to be trusted outside "
            f"{known.min():g}-{known.max():g}. Prefer method='line'."
        )
    if (result["beta"] <= 0).any():
        year = result["year"][result["beta"] <= 0].iloc[0]
        notices.append(f"Beta is not positive in {year:g}, so there is no life table for it.")
    warn_once(notices)
    return result.assign(
        **{
            str(name): fits[name].iloc[0]
            for name in labels_of(fits)
            if name in fits and name not in result
        }
    )
