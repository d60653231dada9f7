"""What mortlab raises and warns of."""

import math
import warnings
from collections.abc import Collection, Iterable
from numbers import Real


class DataError(ValueError):
    """The input cannot give a sound result. The message says where, and what to do."""


class DataWarning(UserWarning):
    """A result was produced, with a fallback or from input that looks doubtful."""


def warn_once(notices: Iterable[str]) -> None:
    """Gather a call's notices into one warning, a line each, attributed to the caller's caller."""
    message = "\n".join(dict.fromkeys(notices))
    if message:
        warnings.warn(message, DataWarning, stacklevel=3)


def require_choice(argument: str, value: object, choices: Collection[object]) -> None:
    """Refuse a value that is not one of the choices, and list them."""
    if value not in list(choices):
        listed = ", ".join(repr(choice) for choice in choices)
        raise DataError(f"{argument}={value!r} is not known. Choose one of {listed}.")


def require_number(argument: str, value: object, *, positive: bool = False) -> None:
    """Refuse anything but a finite number."""
    if not (
        isinstance(value, Real) and math.isfinite(value) and (not positive or float(value) > 0)
    ):
        raise DataError(f"{argument}={value!r} must be a {'positive ' * positive}number.")
