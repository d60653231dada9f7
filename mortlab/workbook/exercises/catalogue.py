"""The book's own exercises, predictions and text alternatives, by id.

`reaching_65` in `lesson_00` has the id "00-reaching-65". An id, once published, stays: a key marked
as retired is set by no lesson, and serves the copies that learners already have.
"""

import difflib
import importlib
import pkgutil
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

from mortlab.errors import DataError
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction

Entry = TypeVar("Entry")


@cache
def all_exercises() -> dict[str, Callable[[], Key]]:
    """The functions that compute each exercise's key."""
    return _functions_returning(Key)


@cache
def all_predictions() -> dict[str, Callable[[], Prediction]]:
    """The functions that compute each prediction's answer and explanation."""
    return _functions_returning(Prediction)


def described(figure: str) -> str:
    """The text alternative of one of the book's figures, kept out of a cell that it would spoil.

    Parameters
    ----------
    figure : str
        The id printed in the lesson.

    Returns
    -------
    str
        For the `description` of `show` or `explore`.

    Examples
    --------
    >>> described("00-survivors")[:16]
    'Survivors by age'
    """
    descriptions = {
        f"{lesson}-{name}": text
        for lesson, module in _lesson_modules().items()
        for name, text in getattr(module, "DESCRIPTIONS", {}).items()
    }
    return " ".join(look_up("figure", figure, descriptions).split())


def look_up(kind: str, wanted: object, entries: Mapping[str, Entry], advice: str = "") -> Entry:
    if isinstance(wanted, str) and wanted in entries:
        return entries[wanted]
    close = difflib.get_close_matches(str(wanted), entries, n=1)
    remedy = f"Did you mean {close[0]!r}?" if close else advice
    raise DataError(f"There is no {kind} {wanted!r}. {remedy}".strip())


@cache
def _lesson_modules() -> dict[str, ModuleType]:
    names = (entry.name for entry in pkgutil.iter_modules([str(Path(__file__).parent)]))
    return {
        name.removeprefix("lesson_"): importlib.import_module(f"{__package__}.{name}")
        for name in names
        if name.startswith("lesson_")
    }


def _functions_returning(kind: type) -> dict[str, Any]:
    return {
        f"{lesson}-{name.replace('_', '-')}": member
        for lesson, module in _lesson_modules().items()
        for name, member in vars(module).items()
        if name[0] != "_" and getattr(member, "__annotations__", {}).get("return") is kind
    }
