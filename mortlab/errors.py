"""What mortlab raises and warns of."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

_gathered: ContextVar[list[str] | None] = ContextVar("notices", default=None)


class DataError(ValueError):
    """The input cannot give a sound result. The message says where, and what to do.

    Attributes
    ----------
    tables : pandas.DataFrame or None
        With `by=`, the keys of the tables at fault, if the fault lies in particular ones.
    """

    def __init__(self, *message: object, tables: Any = None) -> None:
        super().__init__(*message)
        self.tables = tables


class DataWarning(UserWarning):
    """A result was produced, with a fallback or from input that looks doubtful."""


def warn_once(notices: Iterable[str]) -> None:
    """Give a call's notices as one warning, a line each, or hand them to whoever is `gathering`."""
    if (gathered := _gathered.get()) is not None:
        gathered.extend(notices)
    elif message := "\n".join(dict.fromkeys(notices)):
        warnings.warn(message, DataWarning, stacklevel=3)  # the public function's caller


@contextmanager
def gathering() -> Iterator[list[str]]:
    """Collect notices in a list, to be passed on together or dropped."""
    notices: list[str] = []
    token = _gathered.set(notices)
    try:
        yield notices
    finally:
        _gathered.reset(token)
