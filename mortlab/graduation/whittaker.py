"""Whittaker-Henderson graduation."""

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import Floats
from mortlab.arguments import as_whole, require_choice, require_number
from mortlab.columns import Keys
from mortlab.errors import DataError
from mortlab.graduation.poisson import counts_of
from mortlab.stacks import for_each_table

MOST_STEPS, LONGEST_STEP = 200, 2  # the step is in the logarithm of a rate


@for_each_table("data")
def whittaker(
    data: pd.DataFrame,
    *,
    smoothing: float,
    order: int = 2,
    method: str = "poisson",
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Smooth death rates, by trading closeness to the counts against roughness.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, `deaths` and `population`, in groups of one width. Leave out infancy. A last group
        whose `width` is there and missing is open, and keeps its own rate.
    smoothing : float
        The price of roughness. Near 0 it gives back the observed rates.
    order : int
        Of the differences that measure roughness. With 2, endless smoothing gives Gompertz's law.
    method : {"poisson", "classical"}
        How a miss is charged: by the likelihood of the deaths, or by its square.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        The data in order of age, with the graduated `mx`, and each row's `leverage`: how far its
        rate follows its own deaths. The leverages add up to the effective number of constants. For
        a life table from the new rates, drop `deaths`.

    Notes
    -----
    With z = ln m, it minimises 2 sum(P m - D z) + smoothing * sum(differences of z)^2, by Newton's
    method. The expected deaths add up to the observed ones. A group with no deaths needs no care.

    The classical form has sum D (z - ln(D / P))^2 for its first term. It ignores a group with no
    deaths, and leans towards those that had many by luck, so it runs high where deaths are few.

    References
    ----------
    Whittaker (1923); Henderson (1924); Biessy (2023), for the Poisson form.

    Examples
    --------
    >>> counts = pd.DataFrame({"age": range(60, 64), "deaths": [4, 0, 9, 7], "population": 500})
    >>> (500 * whittaker(counts, smoothing=100).mx).round(1).tolist()
    [2.6, 3.8, 5.5, 8.0]
    """
    require_number("smoothing", smoothing, positive=True)
    require_choice("method", method, METHODS)
    order = as_whole("order", order, lowest=1)
    grid = age_grid(data, needs_open=False)
    used = ~grid.is_open | ("width" not in data.columns)
    deaths, people = counts_of(grid)
    grid.refuse(
        ~grid.is_open & (grid.width != grid.width[max(len(used) - 2, 0)]),
        "The groups are not all of one width, as",
        "Select the ages that are, such as those from 5 on.",
    )
    if np.count_nonzero(deaths[used]) < order or used.sum() <= order:
        raise DataError(f"Too few groups have deaths for order={order}. Add ages, or lower it.")
    mx, leverage = deaths / np.where(people > 0, people, np.nan), np.ones(len(used))
    roughness = np.sqrt(smoothing) * np.diff(np.eye(used.sum()), order, axis=0)
    z, leverage[used] = METHODS[method](deaths[used], people[used], roughness)
    mx[used] = np.exp(z)
    ordered = data if grid.order is None else data.iloc[grid.order]
    return ordered.reset_index(drop=True).assign(mx=mx, leverage=leverage)


def _classical(deaths: Floats, people: Floats, roughness: Floats) -> tuple[Floats, Floats]:
    observed = np.log(np.divide(deaths, people, out=np.ones(len(deaths)), where=deaths > 0))
    return _step(np.zeros(len(deaths)), deaths, deaths * observed, roughness)


def _poisson(deaths: Floats, people: Floats, roughness: Floats) -> tuple[Floats, Floats]:
    z = np.full(len(deaths), np.log(deaths.sum() / people.sum()))
    for _ in range(MOST_STEPS):
        expected = people * np.exp(z)
        step, leverage = _step(z, expected, deaths - expected, roughness)
        z += step / max(1, np.abs(step).max() / LONGEST_STEP)
        if np.abs(step).max() < 1e-8:
            return z, leverage
    raise DataError("The rates do not settle. Use more smoothing, or drop ages with no deaths.")


def _step(z: Floats, weights: Floats, pulls: Floats, roughness: Floats) -> tuple[Floats, Floats]:
    """The change in z that balances the data's pulls against the penalty, and the leverages."""
    root = np.sqrt(weights)
    # As least squares, which stays accurate with a smoothing that would swamp a direct solve.
    q, r = np.linalg.qr(np.vstack([roughness, np.diag(root)]))
    misses = np.append(-roughness @ z, pulls / np.where(root > 0, root, 1))
    return np.linalg.solve(r, q.T @ misses), (q[-len(z) :] ** 2).sum(axis=1)


METHODS = {"poisson": _poisson, "classical": _classical}
