"""Check an argument, and refuse it by name if it is of the wrong kind."""

import math
import reprlib
from collections.abc import Collection, Hashable, Iterable
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mortlab.errors import DataError


def require_choice(argument: str, value: object, choices: Collection[object]) -> None:
    """Refuse a value that is not one of the choices, and list them."""
    if not isinstance(value, Hashable) or value not in list(choices):
        listed = ", ".join(repr(choice) for choice in choices)
        raise DataError(f"{_given(argument, value)} is not known. Choose one of {listed}.")


def require_flag(argument: str, value: object) -> None:
    """Refuse anything but True and False: the text "no" would count as true."""
    require_choice(argument, value, (False, True))


def require_kind(argument: str, value: object, kind: Any, description: str) -> None:
    if not isinstance(value, kind):
        raise DataError(f"{_given(argument, value)} must be {description}.")


def require_number(argument: str, value: object, *, positive: bool = False) -> None:
    """Refuse anything but a finite number."""
    if not (
        isinstance(value, Real) and math.isfinite(value) and (not positive or float(value) > 0)
    ):
        kind = "a positive number" if positive else "a number"
        raise DataError(f"{_given(argument, value)} must be {kind}.")


def require_confidence(confidence: float) -> None:
    require_number("confidence", confidence)
    if not 0 < confidence < 1:
        raise DataError(f"confidence={confidence:g} must lie between 0 and 1, such as 0.95.")


def as_whole(argument: str, value: float, *, lowest: int = 0) -> int:
    """An integer, which may have been written as 10.0."""
    require_number(argument, value)
    if value % 1 or value < lowest:
        raise DataError(f"{argument}={value:g} must be a whole number from {lowest} up.")
    return int(value)


def as_list(argument: str, values: Any) -> list[Any]:
    """The items of a list, a range, an array or the like."""
    is_sequence = isinstance(values, Iterable) and getattr(values, "ndim", 1) == 1
    if not is_sequence or isinstance(values, str | bytes):
        raise DataError(f"{_given(argument, values)} must be a list of values.")
    return list(values)


def as_numbers(argument: str, values: Any) -> list[Any]:
    """Like `as_list`, for one or more finite numbers."""
    numbers = as_list(argument, values)
    if not numbers:
        raise DataError(f"{argument}= is empty. Give at least one number.")
    for number in numbers:
        require_number(argument, number)
    return numbers


def as_floats(argument: str, values: Any) -> NDArray[np.float64]:
    """One number or an array of them, of any shape."""
    try:
        if values is not None:
            return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        pass
    raise DataError(f"{_given(argument, values)} must be a number, or an array of numbers.")


def _given(argument: str, value: object) -> str:
    is_table = isinstance(value, pd.Series | pd.DataFrame)
    return f"{argument}={f'<{type(value).__name__}>' if is_table else reprlib.repr(value)}"
