"""Share out a difference in life expectancy among ages, and among causes."""

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Floats, require_same_ages
from mortlab.arguments import require_choice, require_flag
from mortlab.causes.shares import complete_shares
from mortlab.errors import DataError, warn_once
from mortlab.tables.conversion import constant_hazard_ax
from mortlab.tables.finished import finished_table

Columns = dict[str, Floats]  # a life table on a radix of 1
NEAR_CANCELLING = 0.1  # net change in a group's rate, against the sum of its causes' changes


def decompose(
    before: pd.DataFrame,
    after: pd.DataFrame,
    *,
    method: str = "arriaga",
    shares: tuple[pd.DataFrame, pd.DataFrame] | None = None,
    symmetric: bool = False,
) -> pd.DataFrame:
    """What each age group, and each cause, adds to a difference in life expectancy.

    Parameters
    ----------
    before, after : pandas.DataFrame
        Life tables with the same ages: two dates, sexes or places.
    method : {"arriaga", "pollard"}
        Arriaga's terms add up exactly. Pollard's are an approximation, and always symmetric.
    shares : (pandas.DataFrame, pandas.DataFrame), optional
        Each table's cause shares, indexed by age with a column per cause. Any remainder becomes
        "other".
    symmetric : bool
        Average Arriaga's terms with those of the reverse comparison.

    Returns
    -------
    pandas.DataFrame
        `age`, `cause` if shares are given, and `contribution` in years to `after` minus `before`,
        at the tables' first age.

    Warns
    -----
    DataWarning
        If Pollard's terms miss the difference by more than 1% and a hundredth of a year.

    Notes
    -----
    On a radix of 1, Arriaga's term is l1(x) (e2(x) - e1(x)) less the same at x + n. It is shared
    among causes by their changes in rate. Where those nearly cancel, the ratio gives way to its
    limit, so causes that moved under an unchanged total still get their due.

    Pollard's is Q1 s1 w - Q2 s2 w, with Q = -ln p and w = (l1 e2 + l2 e1) / 2, interpolated to
    the mean age of each table's hazard in the group.
    The open group gives (m1 s1 - m2 s2) e1 e2 (l1 + l2) / 2.

    References
    ----------
    Arriaga (1984) and Pollard (1982), as in Preston, Heuveline and Guillot (2001), boxes 3.4 and
    4.3, and Villalobos Hernández (2004), chapter 2.

    Examples
    --------
    >>> before = pd.DataFrame({"age": [60, 70], "lx": [1000, 600], "ax": [5, 10]})
    >>> after = pd.DataFrame({"age": [60, 70], "lx": [1000, 800], "ax": [5, 15]})
    >>> decompose(before, after).contribution.round(2).tolist()
    [4.0, 3.0]
    """
    require_flag("symmetric", symmetric)
    require_choice("method", method, ("arriaga", "pollard"))
    (grid, first), (other_grid, second) = _columns(before), _columns(after)
    require_same_ages(grid, other_grid, "tables")
    if shares is None:
        causes = [pd.DataFrame({"all": np.ones(len(grid.age))})] * 2
    elif isinstance(shares, tuple | list) and len(shares) == 2:
        causes = _same_causes(*(complete_shares(grid, each) for each in shares))
    else:
        raise DataError("`shares` must be a pair of frames: (before's, after's).")
    s1, s2 = (each.to_numpy() for each in causes)

    if method == "pollard":
        parts = _pollard(first, second, s1, s2)
        gap = second["ex"][0] - first["ex"][0]
        if abs(parts.sum() - gap) > max(0.01 * abs(gap), 0.01):
            total = f"Pollard's terms add up to {parts.sum():.2f} years, not {gap:.2f}."
            warn_once([total, "method='arriaga' is exact."])
    else:
        parts = _arriaga(first, second, s1, s2)
        if symmetric:
            parts = (parts - _arriaga(second, first, s2, s1)) / 2

    wide = pd.DataFrame(parts, pd.Index(grid.frame()["age"]), causes[0].columns.rename("cause"))
    tidy = wide.stack().reset_index(name="contribution")
    return tidy.drop(columns="cause") if shares is None else tidy


def pollard_weights(first: Columns, second: Columns) -> Floats:
    """The years that a unit of hazard costs at each exact age."""
    return (first["lx"] * second["ex"] + second["lx"] * first["ex"]) / 2


def split_by_cause(terms: Floats, weight: Floats, m1: Floats, m2: Floats) -> Floats:
    """Share each age's term among the causes, whose rates are the columns of m1 and m2.

    `weight` is the years gained per unit fall in the rate. It explains all of a term but a small
    remainder, which comes from differences in `ax`.
    """
    falls = m1 - m2
    net, gross = falls.sum(axis=1, keepdims=True), np.abs(falls).sum(axis=1, keepdims=True)
    with np.errstate(all="ignore"):
        trust = np.nan_to_num(np.minimum((net / (NEAR_CANCELLING * gross)) ** 2, 1))
        by_change = np.where(net != 0, falls / net, 0)
        by_size = np.nan_to_num((m1 + m2) / (m1 + m2).sum(axis=1, keepdims=True))
    remainder = terms[:, None] - weight[:, None] * net
    return weight[:, None] * falls + remainder * (trust * by_change + (1 - trust) * by_size)


def _arriaga(first: Columns, second: Columns, s1: Floats, s2: Floats) -> Floats:
    terms = -np.diff(first["lx"] * (second["ex"] - first["ex"]), append=0)
    n, m1, m2 = first["width"], first["mx"], second["mx"]
    lost = n - (first["ax"] + second["ax"]) / 2
    per_death = lost + np.append(second["ex"][1:], 0)
    weight = per_death * n / ((1 + lost * m1) * (1 + lost * m2))
    weight[-1] = first["ex"][-1] * second["ex"][-1]
    return split_by_cause(terms, first["lx"] * weight, m1[:, None] * s1, m2[:, None] * s2)


def _pollard(first: Columns, second: Columns, s1: Floats, s2: Floats) -> Floats:
    at_edges = pollard_weights(first, second)
    in_open = (first["lx"][-1] + second["lx"][-1]) / 2 * first["ex"][-1] * second["ex"][-1]

    def years_lost(table: Columns) -> Floats:
        n, hazard = table["width"][:-1], -np.diff(np.log(table["lx"]))
        # Deaths come earlier than the hazard does, by as much as they would under a constant one.
        centre = (table["ax"][:-1] + n / 2 - constant_hazard_ax(hazard / n, n)) / n
        closed = hazard * (at_edges[:-1] + centre * np.diff(at_edges))
        return np.append(closed, table["mx"][-1] * in_open)[:, None]

    return years_lost(first) * s1 - years_lost(second) * s2


def _columns(table: pd.DataFrame) -> tuple[AgeGrid, Columns]:
    grid, sound = finished_table(table)
    columns = {name: sound[name].to_numpy() for name in ("width", "mx", "ax", "lx", "ex")}
    return grid, columns | {"lx": columns["lx"] / columns["lx"][0]}


def _same_causes(first: pd.DataFrame, second: pd.DataFrame) -> list[pd.DataFrame]:
    odd = set(first.columns.symmetric_difference(second.columns)) - {"other"}
    if odd:
        raise DataError(
            f"Only one set of shares has {', '.join(sorted(map(str, odd)))}. Give both the same "
            "causes, with zeros for one that did not exist."
        )
    causes = first.columns.union(second.columns, sort=False)
    return [each.reindex(columns=causes, fill_value=0.0) for each in (first, second)]
