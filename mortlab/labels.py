"""Whom a frame is about: the columns, such as state, year and sex, that never vary in it."""

from collections.abc import Collection, Hashable
from numbers import Real
from typing import Any

import pandas as pd

from mortlab.columns import NOT_KEYS
from mortlab.errors import DataError, warn_once

REMEMBERED = "labels"  # in `.attrs`, for a result that has no room for them among its columns
DATES = frozenset(("year", "date", "period", "time", "census", "año", "anio", "periodo", "fecha"))
NOT_PEOPLE = frozenset(("cause", "status", "source", "note", "notes", "page"))


def possible_labels(data: pd.DataFrame) -> list[Hashable]:
    """A column of fractions is a measurement, even if it happens not to vary."""
    others = [name for name in data.columns.tolist() if name not in NOT_KEYS]
    return [name for name in others if data[name].dtype.kind != "f" or is_date(name)]


def is_date(name: Hashable) -> bool:
    return str(name).lower().split("_")[0] in DATES


def labels_of(data: Any) -> dict[Hashable, str]:
    """The labels of a frame or a Series, as text. Anything else has none."""
    if not isinstance(data, pd.DataFrame | pd.Series):
        return {}
    labels = dict(data.attrs.get(REMEMBERED, {}))
    if isinstance(data, pd.DataFrame) and len(data) and data.columns.is_unique:
        for name in possible_labels(data):
            labels.pop(name, None)
            column = data[name]
            first, last = column.iloc[0], column.iloc[-1]
            is_plain = pd.api.types.is_scalar(first) and pd.notna(first)
            if is_plain and str(first) == str(last) and column.isin([first]).all():
                labels[name] = f"{float(first):.12g}" if isinstance(first, Real) else str(first)
    return labels


def remembering(result: Any, labels: dict[Hashable, str]) -> Any:
    """A new frame or Series, marked with the labels that it does not show."""
    columns, levels = getattr(result, "columns", ()), result.index.names
    unshown = {
        name: text for name, text in labels.items() if not (name in columns or name in levels)
    }
    if unshown:
        result.attrs[REMEMBERED] = unshown
    return result


def without_dates(labels: dict[Hashable, str]) -> dict[Hashable, str]:
    return {name: label for name, label in labels.items() if not is_date(name)}


def undated(result: pd.DataFrame, keep: Collection[Hashable] = ()) -> pd.DataFrame:
    """A population that has been carried through time is no longer of its census's date."""
    result = result.drop(columns=[name for name in result if is_date(name) and name not in keep])
    return remembering(result, without_dates(result.attrs.pop(REMEMBERED, {})))


def unlike_labels(first: Any, second: Any) -> dict[Hashable, str]:
    """For each label that both have, and in which they differ, a phrase that says how."""
    ours, theirs = labels_of(first), labels_of(second)
    return {
        name: f"`{name}` ({label} and {theirs[name]})"
        for name, label in ours.items()
        if name not in NOT_PEOPLE and label.casefold() != theirs.get(name, label).casefold()
    }


def expect_same_people(
    first: Any,
    second: Any,
    what: str,
    *,
    but_for: Collection[Hashable] = (),
    any_date: bool = False,
) -> None:
    """Warn, and do not refuse: a state's deaths may be set against the nation's on purpose."""
    unlike = unlike_labels(first, second)
    unlike = without_dates(unlike) if any_date else unlike
    if phrases := [phrase for name, phrase in unlike.items() if name not in but_for]:
        advice = "Check that you selected the same people in both."
        warn_once([f"The {what} differ in {' and in '.join(phrases)}. {advice}"])


def require_same_sex(first: pd.DataFrame, second: pd.DataFrame, what: str) -> None:
    """Refuse two frames of counts that say that they are of different sexes."""
    if "sex" in first.columns and "sex" in second.columns:
        sexes = [
            sorted({str(sex).lower() for sex in each["sex"].unique()}) for each in (first, second)
        ]
        if sexes[0] != sexes[1]:
            named = " and ".join("/".join(each) for each in sexes)
            raise DataError(f"The {what} are of different sexes: {named}. Select the same in both.")
