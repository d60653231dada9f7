"""Rates, shares and ranks of causes of death, each with a column per cause."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from mortlab.age_order import with_numeric_ages
from mortlab.arguments import require_kind
from mortlab.columns import Keys, column_of_numbers, require_column
from mortlab.errors import DataError, warn_once
from mortlab.labels import (
    expect_same_people,
    labels_of,
    remembering,
    require_same_sex,
)
from mortlab.stacks import for_each_table, stacked


def _stacked_shares(tables: pd.DataFrame, results: list[pd.DataFrame]) -> pd.DataFrame:
    """Where a table's listed causes are all its deaths, one that it lacks has a share of 0."""
    shares = stacked(tables, results)
    is_whole = np.isclose(shares.sum(axis=1), 1) | (shares.sum(axis=1) == 0)
    shares[is_whole] = shares[is_whole].fillna(0.0)
    return shares


@for_each_table("deaths", aids=("population",))
def cause_rates(
    deaths: pd.DataFrame,
    population: pd.DataFrame,
    *,
    index: str = "age",
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Deaths from each cause per person-year.

    Parameters
    ----------
    deaths : pandas.DataFrame
        The `index` column, `cause` and `deaths`.
    population : pandas.DataFrame
        The `index` column and `population`.
    index : str
        What the rows stand for, such as "age", "year" or "state".
    by, errors
        As in `life_table`. The keys lead the index.

    Returns
    -------
    pandas.DataFrame
        A column per cause. A cause with no row in `deaths` is missing there, not zero.

    Notes
    -----
    m_i = D_i / P. The rates of causes that do not overlap add up to the all-cause rate.

    References
    ----------
    González Fragoso (1983), equation 15.

    Examples
    --------
    >>> deaths = pd.DataFrame({"age": 0, "cause": ["measles", "other"], "deaths": [2, 6]})
    >>> cause_rates(deaths, pd.DataFrame({"age": [0], "population": [400]})).loc[0].tolist()
    [0.005, 0.015]
    """
    counts = _by_cause(deaths, index)
    rates = counts.div(_denominator(population, "population", deaths, counts.index), axis=0)
    return remembering(rates, _people(deaths))


@for_each_table("deaths", aids=("total",), combine=_stacked_shares)
def cause_shares(
    deaths: pd.DataFrame,
    total: pd.DataFrame | None = None,
    *,
    index: str = "age",
    by: Keys = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """The fraction of all deaths that each cause accounts for.

    Parameters
    ----------
    deaths : pandas.DataFrame
        The `index` column, `cause` and `deaths`.
    total : pandas.DataFrame, optional
        The `index` column and `deaths` from all causes. Without it, the listed deaths are taken
        to be all that there were, so a cause with no row had none.
    index : str
        What the rows stand for, such as "age", "year" or "state".
    by, errors
        As in `life_table`. The keys lead the index.

    Returns
    -------
    pandas.DataFrame
        A column per cause, in the form that the other methods take as shares.

    Notes
    -----
    s_i = D_i / D. A share can rise while its cause's rate falls.

    References
    ----------
    González Fragoso (1983), chapter 3.

    Examples
    --------
    >>> deaths = pd.DataFrame({"age": 0, "cause": ["measles", "other"], "deaths": [2, 6]})
    >>> cause_shares(deaths).loc[0].tolist()
    [0.25, 0.75]
    """
    counts = _by_cause(deaths, index)
    listed = counts.sum(axis=1)
    if total is None:
        empty = ", ".join(map(str, listed.index[listed == 0]))
        warn_once(
            [f"There are no deaths at {index} {empty}, so every share is 0."] if empty else []
        )
        return remembering(counts.div(listed, axis=0).fillna(0.0), _people(deaths))
    everyone = _denominator(total, "deaths", deaths, counts.index)
    excess = listed > everyone * (1 + 1e-9)
    if excess.any():
        raise DataError(
            f"The causes add up to more than the total at {index} {excess.idxmax()}. "
            "Remove any subtotal, or correct the total."
        )
    return remembering(counts.div(everyone, axis=0), _people(deaths))


@for_each_table("rates")
def cause_ranks(rates: pd.DataFrame, *, by: Keys = None, errors: str = "raise") -> pd.DataFrame:
    """Rank the rows, such as states, within each cause.

    Rates for all ages together are crude: an old population ranks high even if it is the safest
    at every age. This ranks them as they come, so `standardise` them first if you can.

    Parameters
    ----------
    rates : pandas.DataFrame
        A column per cause, as from `cause_rates` or `cause_shares`.
    by, errors
        As in `life_table`: the rows are ranked within each value of these keys.

    Returns
    -------
    pandas.DataFrame
        1 for the highest value. Ties share a rank, and the next rank follows without a gap.

    References
    ----------
    González Fragoso (1983), chapter 4.

    Examples
    --------
    >>> cause_ranks(pd.DataFrame({"measles": [4.3, 9.6, 4.3, 0.9]})).measles.tolist()
    [2, 1, 2, 3]
    """
    require_kind("rates", rates, pd.DataFrame, "a DataFrame with a column per cause")
    text = rates.columns.difference(rates.select_dtypes("number").columns)
    if len(text):
        raise DataError(f"`{text[0]}` is not a column of numbers. Make it the index, or drop it.")
    return rates.rank(method="dense", ascending=False).astype("Int64")


def _counts(data: pd.DataFrame, keys: list[str], column: str) -> pd.Series:
    for name in (*keys, column):
        require_column(data, name)
    if "age" in keys:
        data = with_numeric_ages(data)
    elif data.empty:
        raise DataError("The data have no rows. Check the filter that selected them.")
    values = pd.to_numeric(data.set_index(keys)[column], errors="coerce").astype(float)
    faults = {
        "is given twice (name the keys in by=, or add the rows)": values.index.duplicated(),
        "is not a count": ~(np.isfinite(values) & (values >= 0)),
        "lacks a label": data[keys].isna().any(axis=1),
    }
    for fault, rows in faults.items():
        if rows.any():
            place = data[keys].iloc[np.argmax(rows)].to_dict()
            raise DataError(f"`{column}` at {place} {fault}.")
    return values


def _people(deaths: pd.DataFrame) -> dict[Hashable, str]:
    return {name: label for name, label in labels_of(deaths).items() if name != "cause"}


def _by_cause(deaths: pd.DataFrame, index: str) -> pd.DataFrame:
    return _counts(deaths, [index, "cause"], "deaths").unstack()[deaths["cause"].unique()]


def _denominator(
    data: pd.DataFrame, column: str, deaths: pd.DataFrame, rows: pd.Index
) -> pd.Series:
    values = _counts(data, [rows.name], column)
    require_same_sex(deaths, data, "causes and their denominators")
    expect_same_people(deaths, data, "causes and their denominators", but_for=[rows.name])
    if rows.name == "age":
        if len(extra := values.index.difference(rows)):
            raise DataError(f"The age groups differ: the causes have no group at age {extra[0]}.")
        if (ends := _last_group(deaths)) != (other := _last_group(data)):
            raise DataError(
                f"The age groups differ: the causes end with {ends}, and their denominators with "
                f"{other}. Close both at the same age with close_at()."
            )
    values = values.reindex(rows)
    if not (values > 0).all():
        raise DataError(f"`{column}` is missing or zero at {rows.name} {(values > 0).idxmin()}.")
    return values


def _last_group(data: pd.DataFrame) -> str:
    ages = column_of_numbers(data, "age")
    width = column_of_numbers(data, "width")[ages.argmax()] if "width" in data.columns else np.nan
    return (
        f"{ages.max():g}-{ages.max() + width - 1:g}" if np.isfinite(width) else f"{ages.max():g}+"
    )
