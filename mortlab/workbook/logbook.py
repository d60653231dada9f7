"""Keep the checks and notices of a learner's work, for a report."""

from collections.abc import Iterator
from contextlib import contextmanager

from IPython import get_ipython
from IPython.display import display

from mortlab.errors import gathering, warn_once
from mortlab.workbook.figures.look import PALETTE, callout


class Logbook:
    """The checks made on a learner's data, and the notices given, kept for a report.

    Running a step again replaces what it logged before.

    Examples
    --------
    >>> log = Logbook()
    >>> log.verify(3 > 2, "There are more people than deaths.", "Swap the files.")
    Passed. There are more people than deaths.
    >>> log.checks
    ['Passed. There are more people than deaths.']
    """

    def __init__(self) -> None:
        self._checks: dict[str, str] = {}
        self._notices: dict[str, list[str]] = {}

    @property
    def checks(self) -> list[str]:
        """Each verdict, in order."""
        return list(self._checks.values())

    @property
    def notices(self) -> list[str]:
        """Each notice, after the name of its step."""
        return [f"{step}: {line}" for step, lines in self._notices.items() for line in lines]

    def verify(self, holds: bool, claim: str, otherwise: str) -> None:
        """Show and keep whether a claim holds, with what to look for if it does not."""
        label, text = ("Passed.", claim) if holds else ("Failed.", f"Expected: {claim} {otherwise}")
        self._checks[claim] = f"{label} {text}"
        shown = callout(label, text, PALETTE[2] if holds else PALETTE[1])
        if get_ipython() is None:
            print(self._checks[claim])
        else:
            display({"text/plain": self._checks[claim], "text/html": shown}, raw=True)

    @contextmanager
    def step(self, name: str) -> Iterator[None]:
        """Keep mortlab's notices from inside this block, and show them at its end."""
        with gathering() as notices:
            yield
        self._notices[name] = list(dict.fromkeys(notices))
        warn_once(f"{name}: {line}" for line in notices)
