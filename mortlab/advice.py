"""Remedies as data, so that Python can spell one as an argument and a command as a flag."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

Speller = Callable[[Mapping[str, Any]], str]
_speller: ContextVar[Speller | None] = ContextVar("speller", default=None)


@dataclass(frozen=True)
class Remedy:
    """One way out of a `DataError`.

    Attributes
    ----------
    sentence : str
        When it applies, with ``{}`` where the options go.
    options : dict
        The arguments to add to the call that failed.
    call : str
        The step to take instead, where Python has no such argument and `mortlab table` has a flag.

    Examples
    --------
    >>> print(Remedy("If they are rates, pass {}.", {"measure": "mx"}))
    If they are rates, pass measure='mx'.
    """

    sentence: str
    options: Mapping[str, Any]
    call: str = ""

    def __str__(self) -> str:
        before, _, after = self.sentence.rpartition("{}")
        return before + spell(self.call, **self.options) + after


def spell(call: str = "", /, **options: Any) -> str:
    """Options as the user would type them. A value of ``...`` names the option alone."""
    if (speller := _speller.get()) is not None:
        return speller(options)
    return call or ", ".join(f"{k}={'' if v is ... else repr(v)}" for k, v in options.items())


@contextmanager
def spelling(speller: Speller) -> Iterator[None]:
    """Spell the options in every message that is made inside this block in another way."""
    token = _speller.set(speller)
    try:
        yield
    finally:
        _speller.reset(token)
