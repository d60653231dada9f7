"""Try a learner's function on a key's inputs, and show the first call that goes wrong."""

import inspect
from collections.abc import Callable
from copy import deepcopy
from typing import Any

import numpy as np

from mortlab.workbook.exercises.answers import Unreadable, is_blank, read_numbers
from mortlab.workbook.exercises.keys import Key, target_of
from mortlab.workbook.exercises.marking import mark

MOST_SHOWN = 20  # values of one array


def try_function(function: Callable[..., Any], key: Key) -> tuple[bool, str] | None:
    """Whether the function is right, and the reply. None if it is still a stub."""
    for passed, trial in enumerate(key.trials or [key.arguments or ()]):
        call = f"Your function, given {_arguments(function, trial)},"
        lead = "It passes one trial, but not another. " if passed else ""
        try:
            result = function(*deepcopy(trial))
        except Exception as error:
            return False, f"{lead}{call} raised {type(error).__name__}: {error}"
        if is_blank(result):
            return None
        if result is None:
            return False, f"{lead}{call} returned nothing. Is `return` missing?"
        target = target_of(key, trial)
        try:
            is_right, reply = mark(read_numbers(result, target), target)
        except Unreadable as fault:
            is_right, reply = False, str(fault)
        if not is_right:
            return False, f"{lead}{reply}\n{call} returned {_written(result)}."
    return True, reply


def _arguments(function: Callable[..., Any], trial: tuple[Any, ...]) -> str:
    try:
        named = inspect.signature(function).bind(*trial).arguments
    except (TypeError, ValueError):
        return ", ".join(map(_written, trial))
    return ", ".join(f"{name}={_written(value)}" for name, value in named.items())


def _written(value: Any) -> str:
    if isinstance(value, float | np.floating):
        return f"{value:.7g}"
    if isinstance(value, tuple | list) or getattr(value, "ndim", 0) == 1:
        items = [_written(item) for item in list(value)[:MOST_SHOWN]]
        text = ", ".join([*items, "..."] if len(value) > MOST_SHOWN else items)
        return f"({text})" if isinstance(value, tuple) else f"[{text}]"
    return repr(value.item() if isinstance(value, np.generic) else value)[:200]
