"""Share out a difference in life expectancy among ages, and among causes."""

import numpy as np
import pandas as pd

from mortlab.age_order import require_same_ages
from mortlab.ages import AgeGrid, Floats, following
from mortlab.arguments import require_choice, require_flag
from mortlab.causes.shares import complete_shares
from mortlab.columns import Keys
from mortlab.errors import DataError, warn_once
from mortlab.labels import (
    is_date,
    unlike_labels,
)
from mortlab.matching import named
from mortlab.stacks import for_each_table
from mortlab.tables.conversion import constant_hazard_ax
from mortlab.tables.given_table import Table, given_table

NEAR_CANCELLING = 0.1  # net change in a group's rate, against the sum of its causes' changes


@for_each_table("before", "after", aids=("shares",), at_once=True)
def decompose(
    before: pd.DataFrame,
    after: pd.DataFrame,
    *,
    method: str = "arriaga",
    shares: tuple[pd.DataFrame, pd.DataFrame] | None = None,
    symmetric: bool = False,
    by: Keys = None,
    errors: str = "raise",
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
    by, errors
        As in `life_table`. If one side lacks a key, it is compared with every table of the other.

    Returns
    -------
    pandas.DataFrame
        `age`, `cause` if shares are given, and `contribution` in years to `after` minus `before`,
        at the tables' first age. Keys, and labels that the tables share, come with them.

    Warns
    -----
    DataWarning
        If Pollard's terms miss the difference by more than 1% and a hundredth of a year; or if the
        tables differ in more than one of date, sex and place.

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
    (grid, first), (other_grid, second) = _on_unit_radix(before, by), _on_unit_radix(after, by)
    require_same_ages(grid, other_grid, "tables")
    _expect_one_difference(before, after)
    if shares is None:
        causes = [pd.DataFrame({"all": np.ones(len(grid.age))})] * 2
    elif isinstance(shares, tuple | list) and len(shares) == 2:
        causes = _same_causes(*map(complete_shares, (grid, other_grid), shares))
    else:
        raise DataError("`shares` must be a pair of frames: (before's, after's).")
    s1, s2 = (each.to_numpy() for each in causes)

    if method == "pollard":
        parts = _pollard(grid, first, second, s1, s2)
        _check_total(grid, parts, (second["ex"] - first["ex"])[grid.starts])
    else:
        parts = _arriaga(grid, first, second, s1, s2)
        if symmetric:
            parts = (parts - _arriaga(grid, second, first, s2, s1)) / 2

    rows = np.repeat(np.arange(len(parts)), parts.shape[1])
    tidy = pd.DataFrame(grid.keys_and_age()).iloc[rows].reset_index(drop=True)
    if shares is not None:
        tidy["cause"] = causes[0].columns[np.tile(np.arange(parts.shape[1]), len(parts))]
    tidy["contribution"] = parts.ravel()
    for name in grid.label_columns:
        if name in other_grid.label_columns and name not in tidy.columns:
            ours, theirs = (pd.Series(each.labels(name)) for each in (grid, other_grid))
            if ours.equals(theirs):
                tidy[name] = grid.labels(name, rows)
    return tidy


def pollard_weights(first: Table, second: Table) -> Floats:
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


def _arriaga(grid: AgeGrid, first: Table, second: Table, s1: Floats, s2: Floats) -> Floats:
    gain_from_here = first["lx"] * (second["ex"] - first["ex"])
    terms = gain_from_here - np.where(grid.is_open, 0, following(gain_from_here))
    n, m1, m2 = grid.width, first["mx"], second["mx"]
    lost = n - (first["ax"] + second["ax"]) / 2
    closed = (lost + following(second["ex"])) * n / ((1 + lost * m1) * (1 + lost * m2))
    weight = first["lx"] * np.where(grid.is_open, first["ex"] * second["ex"], closed)
    return split_by_cause(terms, weight, m1[:, None] * s1, m2[:, None] * s2)


def _pollard(grid: AgeGrid, first: Table, second: Table, s1: Floats, s2: Floats) -> Floats:
    n, at_edges = grid.width, pollard_weights(first, second)
    in_open = (first["lx"] + second["lx"]) / 2 * first["ex"] * second["ex"]

    def years_lost(table: Table) -> Floats:
        hazard = np.where(grid.is_open, 0, np.log(table["lx"] / following(table["lx"])))
        # Deaths come earlier than the hazard does, by as much as they would under a constant one.
        centre = (table["ax"] + n / 2 - constant_hazard_ax(hazard / n, n)) / n
        closed = hazard * (at_edges + centre * (following(at_edges) - at_edges))
        return np.where(grid.is_open, table["mx"] * in_open, closed)[:, None]

    return years_lost(first) * s1 - years_lost(second) * s2


def _check_total(grid: AgeGrid, parts: Floats, gap: Floats) -> None:
    total = grid.total(parts.sum(axis=1))
    misses = np.abs(total - gap) > np.maximum(0.01 * np.abs(gap), 0.01)
    if misses.any():
        worst, tables = np.abs(total - gap).argmax(), grid.keys_of(grid.each(misses))
        where = "" if tables is None else f" at worst, and miss in {named(tables)}"
        sums = f"Pollard's terms add up to {total[worst]:.2f} years, not {gap[worst]:.2f}{where}."
        warn_once([sums, "method='arriaga' is exact."])


def _on_unit_radix(table: pd.DataFrame, by: Keys) -> tuple[AgeGrid, Table]:
    grid, sound = given_table(table, by)
    return grid, sound | {"lx": sound["lx"] / grid.each(sound["lx"][grid.starts])}


def _expect_one_difference(before: pd.DataFrame, after: pd.DataFrame) -> None:
    unlike = unlike_labels(before, after)
    if (
        len({"date" if is_date(name) else "sex" if name == "sex" else "place" for name in unlike})
        > 1
    ):
        mixed = "The contributions mix these differences; check that you meant them all."
        warn_once([f"The tables differ in {' and in '.join(unlike.values())}. {mixed}"])


def _same_causes(first: pd.DataFrame, second: pd.DataFrame) -> list[pd.DataFrame]:
    odd = set(first.columns.symmetric_difference(second.columns)) - {"other"}
    if odd:
        raise DataError(
            f"Only one set of shares has {', '.join(sorted(map(str, odd)))}. Give both the same "
            "causes, with zeros for one that did not exist."
        )
    causes = first.columns.union(second.columns, sort=False)
    return [each.reindex(columns=causes, fill_value=0.0) for each in (first, second)]
