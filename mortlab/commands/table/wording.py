"""Spell the library's arguments as flags, and fit a file's own text for a terminal."""

import re
import shlex
from collections.abc import Mapping
from typing import Any

RENAMED = {"columns": "column", "age_labels": "age-label", "dates": "census-date"}
# The population's file has flags of its own for these.
OF_ONE_FILE = ("sheet", "columns", "header", "ages_across", "sum_over")


def printable(text: str) -> str:
    """A file's text must not steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)


def as_flags(options: Mapping[str, Any], *, for_population: bool = False) -> str:
    """The library's arguments, as they are typed on the command line."""
    words = []
    for name, value in options.items():
        prefix = "--population-" if for_population and name in OF_ONE_FILE else "--"
        flag = prefix + RENAMED.get(name, name.replace("_", "-"))
        if value is ... or value is True:
            words.append(flag)
            continue
        for text in _values(name, value):
            words.append(flag + ("=" if text.startswith("-") else " ") + shlex.quote(text))
    return " ".join(words)


def _values(name: str, value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={each}" for key, each in value.items()]
    if isinstance(value, list | tuple):
        return ["-".join(map(str, value))] if name == "header" else list(map(str, value))
    return [{None: "none", "\t": "tab"}.get(value, str(value))]
