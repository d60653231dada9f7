"""What an explorer's sliders and dropdowns offer."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from mortlab.errors import DataError


@dataclass(frozen=True)
class Control:
    """Values to choose among, the text shown for each, and the position to start at."""

    label: str
    values: tuple[Any, ...]
    texts: tuple[str, ...]
    is_slider: bool
    start: int = 0


def control(label: str, values: Iterable[Any], form: str = "{:g}") -> Control:
    """Describe one control of `explore`, when its argument's name is not label enough.

    Parameters
    ----------
    label : str
    values : iterable or mapping
        Numbers make a slider. Text, or a mapping from text to values, makes a dropdown.
    form : str
        How a number is written beside its slider.

    Examples
    --------
    >>> control("Growth rate", [0, 0.015], "{:.1%}").texts
    ('0.0%', '1.5%')
    """
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise DataError(f"The control {label!r} needs a list of values, not {values!r}.")
    if isinstance(values, Mapping):
        result = Control(label, tuple(values.values()), tuple(map(str, values)), False)
    else:
        listed = [value.item() if isinstance(value, np.generic) else value for value in values]
        if all(isinstance(value, Real) and not isinstance(value, bool) for value in listed):
            # Steps from arange carry dust, such as 0.30000000000000004 and -0.0.
            listed = [round(value, 12) + 0 for value in listed]
            result = Control(label, tuple(listed), tuple(map(form.format, listed)), True)
        else:
            result = Control(label, tuple(listed), tuple(map(str, listed)), False)
    if not result.values:
        raise DataError(f"The control {label!r} has no values.")
    return result


def starting_at(chosen: Control, value: object) -> Control:
    """The same control, set to a value that it offers."""
    if value not in chosen.values:
        raise DataError(
            f"The default {value!r} is not among the values of {chosen.label!r}: "
            f"{', '.join(chosen.texts)}."
        )
    return replace(chosen, start=chosen.values.index(value))
