"""What mortlab raises and warns of."""

import warnings
from collections.abc import Iterable


class DataError(ValueError):
    """The input cannot give a sound result. The message says where, and what to do."""


class DataWarning(UserWarning):
    """A result was produced, with a fallback or from input that looks doubtful."""


def warn_once(notices: Iterable[str]) -> None:
    """Gather a call's notices into one warning, a line each, attributed to the caller's caller."""
    message = "\n".join(dict.fromkeys(notices))
    if message:
        warnings.warn(message, DataWarning, stacklevel=3)
