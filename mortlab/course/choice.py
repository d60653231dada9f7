"""Setting only some of the lessons."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path

from nbformat import NotebookNode

from mortlab.course import contents
from mortlab.errors import DataError

CHOICE = ".mortlab-choice"
LINK = re.compile(r"\[([^\]]*)\]\(([^)/\s]+)\.ipynb(?:#[^)]*)?\)")


def chosen(lessons: Sequence[str], routes: Sequence[str], stems: Sequence[str]) -> list[str] | None:
    """The `stems` that the flags name, in order; or None if there are no flags."""
    names = [name for each in lessons for name in re.split(r"[,\s]+", each.strip())]
    if not names and not routes:
        return None
    wanted = {stem for name in names for stem in _named(name, stems)}
    wanted |= {lesson.stem for route in routes for lesson in _route(route)}
    if not (kept := [stem for stem in stems if stem in wanted]):
        raise DataError("None of that route's lessons is in the folder.")
    return kept


def _named(name: str, stems: Sequence[str]) -> Sequence[str]:
    if name == "all":
        return stems
    label = contents.label_of(name) if re.fullmatch(r"\d+[a-zA-Z]?", name) else None
    found = [s for s in stems if contents.label_of(s) == label or name.partition(".")[0] == s]
    if not found:
        labels = ", ".join(map(contents.label_of, stems))
        raise DataError(f"There is no lesson {name!r}. The lessons are {labels}.")
    return found


def _route(words: str) -> list[contents.Lesson]:
    routes = contents.routes()
    found = [name for name in routes if words.lower() in name.lower()]
    if len(found) != 1:
        raise DataError(f"Give a word that only one of the routes has: {'; '.join(routes)}.")
    return routes[found[0]]


def unlink(notebook: NotebookNode, absent: Collection[str]) -> None:
    """A link to a lesson that was left out becomes its own words."""
    for cell in (cell for cell in notebook.cells if cell.cell_type == "markdown"):
        cell.source = LINK.sub(lambda link: link[1] if link[2] in absent else link[0], cell.source)


def left_out(stems: Collection[str]) -> set[str]:
    """The book's lessons that are not among these."""
    return {lesson.stem for lesson in contents.book()} - set(stems)


def left_out_of(folder: Path, only: Sequence[str] | None, present: list[str]) -> set[str]:
    """A folder remembers a choice, so that opening it again does not bring in the rest."""
    record = folder / CHOICE
    if only is None and not record.is_file():
        return set()
    before = record.read_text(encoding="utf-8").split() if record.is_file() else []
    stems = sorted({*before, *(only or []), *present})
    if not (absent := left_out(stems)):
        record.unlink(missing_ok=True)
    elif stems != before:
        record.write_text("\n".join(stems), encoding="utf-8")
    return absent
