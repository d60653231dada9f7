"""The book's order, parts, prerequisites and routes, as `contents.toml` states them."""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from mortlab.errors import DataError
from mortlab.shipped import LESSONS


@dataclass(frozen=True)
class Lesson:
    """One of the book's lessons."""

    stem: str
    part: str
    minutes: int
    needs: list[str]  # the labels of other lessons
    in_class: str

    @property
    def label(self) -> str:
        return label_of(self.stem)

    @property
    def title(self) -> str:
        text = (LESSONS / f"{self.stem}.md").read_text(encoding="utf-8")
        return str(re.findall(r"^# (.+)", text, re.MULTILINE)[0])

    @property
    def notebook(self) -> Path:
        return LESSONS / f"{self.stem}.ipynb"


def label_of(name: str) -> str:
    """What a reader calls a lesson: "1" for 01_life_table, and "1b" for 01b_time_and_risk."""
    found = re.match(r"0*(\d+(?:[a-z](?![a-z]))?)", name.lower())
    return found[1] if found else ""


@cache
def book() -> list[Lesson]:
    return [
        Lesson(stem, part["name"], **facts)
        for part in _stated()["parts"]
        for stem, facts in part["lessons"].items()
    ]


def questions() -> dict[str, str]:
    """What each part sets out to answer."""
    return {part["name"]: part["question"] for part in _stated()["parts"]}


def routes() -> dict[str, list[Lesson]]:
    return {aim: with_prerequisites(ends) for aim, ends in _stated()["routes"].items()}


def with_prerequisites(labels: Iterable[str]) -> list[Lesson]:
    wanted = set(labels)
    for each in reversed(book()):
        wanted |= set(each.needs) if each.label in wanted else set()
    return [each for each in book() if each.label in wanted]


def lesson(wanted: str) -> Lesson:
    """The lesson that a user names: as 3, 03, 1b, or by its file."""
    for each in book():
        if (
            wanted.lower() in (each.label, each.stem.split("_")[0])
            or Path(wanted).stem == each.stem
        ):
            return each
    labels = ", ".join(each.label for each in book())
    raise DataError(f"There is no lesson {wanted!r}. The lessons are {labels}.")


def part_of(stem: str) -> str:
    """A teacher's own lesson joins the part of the book's lesson before it."""
    before = [each for each in book() if each.stem.split("_")[0] <= stem]
    return (before[-1] if before else book()[0]).part


@cache
def _stated() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("contents.toml").read_text(encoding="utf-8"))
