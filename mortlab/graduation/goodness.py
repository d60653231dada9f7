"""Three tests of whether deaths stray from graduated rates by more than chance."""

from math import comb

import numpy as np
import pandas as pd
import scipy

from mortlab.age_order import age_grid
from mortlab.arguments import require_number
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.graduation.poisson import counts_of
from mortlab.stacks import for_each_table

FEW_EXPECTED, MOST_THIN = 5, 0.2  # Cochran's rule for the chi-square test


@for_each_table("data")
def graduation_tests(
    data: pd.DataFrame, *, constants: float | None = None, by: Keys = None, errors: str = "raise"
) -> pd.DataFrame:
    """The chi-square, signs and runs tests.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, `deaths`, `population`, and the rates to be tested, `mx`. From a law, those are
        ``fit.predict(data.age, data.width)``.
    constants : float, optional
        How many were fitted to these deaths. By default, the sum of `leverage` from `whittaker`,
        or else none.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        `test`, its `statistic`, the value `expected` by chance, and `p`: the probability of a
        result as bad, if the rates are the true ones.

    Notes
    -----
    Each group has z = (D - P m) / sqrt(P m). Chi-square is the sum of z^2, on as many degrees of
    freedom as groups less constants. The signs test counts the positive z, and is two-sided. The
    runs test counts stretches of one sign, and looks for too few. Both are exact for rates from
    elsewhere, and lenient to rates that were fitted to these deaths.

    References
    ----------
    Benjamin and Pollard (1980), chapter 11; Wald and Wolfowitz (1940).

    Examples
    --------
    >>> deaths = [120, 110, 110, 90, 90, 80]
    >>> counts = pd.DataFrame({"age": range(6), "deaths": deaths, "population": 1000, "mx": 0.1})
    >>> graduation_tests(counts).round(3)
             test  statistic  expected      p
    0  chi-square       12.0       6.0  0.062
    1       signs        3.0       3.0  1.000
    2        runs        2.0       4.0  0.100
    """
    grid = age_grid(data, needs_open=False)
    deaths, people = counts_of(grid)
    expected = people * grid.amounts("mx", people > 0)
    grid.refuse((expected == 0) & (deaths > 0), "`mx` is zero", "Give a positive rate.")
    used = expected > 0
    if constants is None:
        constants = grid.amounts("leverage")[used].sum() if "leverage" in data.columns else 0
    require_number("constants", constants)
    if (degrees := used.sum() - constants) < 1 or constants < 0:
        raise DataError(f"{used.sum()} groups cannot test {constants:g} constants. Add ages.")
    if np.mean(expected[used] < FEW_EXPECTED) > MOST_THIN:
        warn_once(["Many groups expect under 5 deaths, so chi-square's p is rough. Merge them."])

    z = (deaths - expected)[used] / np.sqrt(expected[used])
    above = z[np.abs(z) > 1e-9] > 0
    if not len(above):
        warn_once(["`mx` is the observed rate at every age, so there is nothing to test."])
    count, plus = len(above), int(above.sum())
    runs = 1 + int(np.count_nonzero(above[1:] != above[:-1]))
    rows = [
        ("chi-square", z @ z, degrees, scipy.special.chdtrc(degrees, z @ z)),
        (
            "signs",
            plus,
            count / 2,
            min(1, 2 * scipy.special.bdtr(min(plus, count - plus), count, 0.5)),
        ),
        (
            "runs",
            runs,
            1 + 2 * plus * (count - plus) / max(count, 1),
            _as_few(runs, plus, count - plus),
        ),
    ]
    return pd.DataFrame(rows, columns=["test", "statistic", "expected", "p"])


def _as_few(runs: int, plus: int, minus: int) -> float:
    """The share of all orders of the signs that have no more runs than this."""
    if not plus or not minus:
        return 1.0
    # Runs alternate, and n signs can be cut into k runs in comb(n - 1, k - 1) ways.
    ways = sum(
        comb(first - 1, (total + 1) // 2 - 1) * comb(second - 1, total // 2 - 1)
        for total in range(2, runs + 1)
        for first, second in [(plus, minus), (minus, plus)]
    )
    return ways / comb(plus + minus, plus)
