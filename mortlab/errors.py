"""What mortlab raises and warns of."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from mortlab.advice import Remedy

_gathered: ContextVar[list[str] | None] = ContextVar("notices", default=None)


class DataError(ValueError):
    """The input cannot give a sound result. The message says where, and what to do.

    Attributes
    ----------
    tables : pandas.DataFrame or None
        With `by=`, the keys of the tables at fault, if the fault lies in particular ones.
    remedies : tuple of Remedy
        The ways out that the message offers, as data, the likeliest first.
    fault : str
        The message without them.
    """

    def __init__(
        self, *message: object, tables: Any = None, remedies: Sequence[Remedy] = ()
    ) -> None:
        self.fault = " ".join(map(str, message))
        super().__init__(*([" ".join([self.fault, *map(str, remedies)])] if remedies else message))
        self.tables, self.remedies = tables, tuple(remedies)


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
