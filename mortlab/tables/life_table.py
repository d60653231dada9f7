"""The public call that ties inputs, rules and the kernel together."""

import pandas as pd

from mortlab.age_order import age_grid
from mortlab.columns import Keys
from mortlab.errors import warn_once
from mortlab.labels import labels_of, remembering
from mortlab.stacks import for_each_table
from mortlab.tables.building import Rules, build
from mortlab.tables.doubts import doubts_about
from mortlab.tables.kernel import RADIX


@for_each_table("data", at_once=True)
def life_table(
    data: pd.DataFrame,
    *,
    by: Keys = None,
    sex: str | None = None,
    method: str = "greville",
    infant: str | None = "coale-demeny",
    closure: str = "rate",
    radix: float = RADIX,
    errors: str = "raise",
) -> pd.DataFrame:
    """Build one life table, or one for each group of rows.

    Parameters
    ----------
    data : pandas.DataFrame
        A row per age group, in any order, with `age` (the lower bound) and the first of these
        that it has: `deaths` and `population` (person-years); `mx`; `qx`; `lx`. The last age is
        open. An `ax` column overrides `method` and `infant` wherever it is filled in. A `width`
        column is checked against the ages, which proves a missing group. With `qx` or `lx`, the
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
        75, 80 or 85; or log10(l) at 85, with l per 100,000 births. Those three were made for high
        mortality, and fall short once more than a third of births reach the open age. "kannisto"
        fits a logistic curve, by Poisson likelihood, to the last 15 closed years or all from 80,
        and follows it through the open group. Where most people reach an open age of 80, it can
        overshoot by years.
    radix : float
        Survivors at the first age.
    errors : {"raise", "skip"}
        With `by`, "skip" leaves out any table that cannot be built, and names it in the warning.

    Returns
    -------
    pandas.DataFrame
        The `by` columns, then `age width mx ax qx px lx dx Lx Tx ex`. Every value is finite
        (but the open `width`), survivors never rise, `ax` lies within its group and
        mx = dx / Lx in every row. Other labels, such as a year that is the same in every row, are
        remembered in ``.attrs["labels"]``; name them in `by` to have them as columns.

    Raises
    ------
    DataError
        If the input cannot give such a table.

    Warns
    -----
    DataWarning
        Where a rule gives an impossible value, and a constant hazard stands in for it. Also if
        an age group seems to be missing, `ax` looks like a fraction, rates fall in old age, or the
        open group looks cut short or disagrees with its closure.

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
    rules, grid = Rules(sex, method, infant, closure, radix), age_grid(data, by)
    table = build(grid, rules)
    warn_once(doubts_about(grid, table, closure))
    return remembering(table, labels_of(data) | ({"sex": sex} if sex else {}))
