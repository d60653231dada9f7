"""The public call that ties inputs, rules and the kernel together."""

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Floats, Keys, age_grid
from mortlab.arguments import require_choice
from mortlab.errors import warn_once
from mortlab.tables.closure import CLOSURES, modelled_open_ex
from mortlab.tables.conversion import RULES
from mortlab.tables.infants import INFANT_RULES, male_weights
from mortlab.tables.inputs import read_observed
from mortlab.tables.kernel import RADIX, assemble
from mortlab.tables.separation import settle


def life_table(
    data: pd.DataFrame,
    *,
    by: Keys = None,
    sex: str | None = None,
    method: str = "greville",
    infant: str | None = "coale-demeny",
    closure: str = "rate",
    radix: float = RADIX,
) -> pd.DataFrame:
    """Build one life table, or one for each group of rows.

    Parameters
    ----------
    data : pandas.DataFrame
        A row per age group, in any order, with `age` (the lower bound) and the first of these
        that it has: `deaths` and `population` (person-years); `mx`; `qx`; `lx`. The last age is
        open. An `ax` column overrides `method` and `infant` wherever it is filled in. A `width`
        column is checked against the ages, which reveals a missing group. With `qx` or `lx`, the
        open row needs `mx` or `ex`, unless `closure` supplies it.
    by : str or list of str, optional
        Columns that tell tables apart. The tables may have different ages.
    sex : {"female", "male", "total"}, optional
        For the infant rule. The default is the `sex` column, or else "total", which averages the
        rules of the two sexes.
    method : {"greville", "midpoint", "constant-hazard", "reed-merrell", "keyfitz"}
        How deaths are spread within a closed group; see Notes.
    infant : {"coale-demeny", "andreev-kingkade", None}
        The rule for age 0. Both use Coale and Demeny's for ages 1-4. None treats these groups
        like the others.
    closure : {"rate", "coale-demeny", "ortega", "un", "kannisto"}
        Life expectancy in the open group: 1/m; 3.725 + 0.0000625 l at 80; Ortega's line in l at
        75, 80 or 85; or log10(l) at 85, with l per 100,000 births. "kannisto" fits a logistic
        curve to the rates of the last 20 closed years, from age 60, and follows it through the
        open group; an implausible fit is refused.
    radix : float
        Survivors at the first age.

    Returns
    -------
    pandas.DataFrame
        The `by` columns, then `age width mx ax qx px lx dx Lx Tx ex`. Every value is finite
        (but the open `width`), survivors never rise, `ax` lies within its group and
        mx = dx / Lx in every row.

    Raises
    ------
    DataError
        If the input cannot give such a table.

    Warns
    -----
    DataWarning
        Where a rule gives an impossible value, and a constant hazard stands in for it.

    Notes
    -----
    In a group of width n, q = n m / (1 + (n - a) m) and L = n l - (n - a) d. The methods are:

    - greville: a = n/2 - (n^2/12)(m - k) from age 15, and n/2 below it; k is the slope of ln m
      between the neighbouring groups.
    - midpoint: a = n/2.
    - constant-hazard: q = 1 - exp(-n m).
    - reed-merrell: q = 1 - exp(-n m - 0.008 n^3 m^2), meant for n up to 10.
    - keyfitz: a = n/2 + (n/24)(d[x+n] - d[x-n]) / d[x], iterated; n/2 where a neighbour is
      open, of another width, or age 0.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapter 3; Reed and Merrell (1939); Greville (1943).

    Examples
    --------
    >>> rates = pd.DataFrame({"age": [0, 1, 5, 40, 70], "mx": [0.02, 0.001, 0.001, 0.01, 0.1]})
    >>> life_table(rates, sex="female", method="constant-hazard")[["age", "lx", "ex"]].round(1)
       age        lx    ex
    0    0  100000.0  69.9
    1    1   98035.0  70.3
    2    5   97643.9  66.6
    3   40   94285.4  33.3
    4   70   69848.4  10.0
    """
    require_choice("method", method, RULES)
    require_choice("infant", infant, [*INFANT_RULES, None])
    require_choice("closure", closure, CLOSURES)
    grid = age_grid(data, by)
    observed = read_observed(grid, needs_open_rate=closure == "rate")
    male = np.empty(0) if infant is None else male_weights(grid, sex)
    qx, ax, notices = settle(grid, observed, method, infant, male)
    open_ex = observed.open_ex
    if open_ex is None:
        open_ex = modelled_open_ex(grid, qx, ax, closure)
    table = assemble(grid, qx, ax, open_ex, radix)
    if infant is not None:
        notices += _unapplied_infant_rule(grid, observed.ax)
    warn_once(observed.notices + notices)
    return table


def _unapplied_infant_rule(grid: AgeGrid, given_ax: Floats | None) -> list[str]:
    wide = (grid.age == 0) & (grid.width > 1)
    return grid.notice(
        wide if given_ax is None else wide & np.isnan(given_ax),
        "Infants are not in a group of their own",
        "No infant rule applies, so life expectancy at birth will be too high. Separate age 0, "
        "give `ax`, or pass infant=None.",
    )
