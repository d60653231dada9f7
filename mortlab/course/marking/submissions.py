"""Find the notebooks in a folder, and the exercises that each should answer."""

import json
from functools import cache
from pathlib import Path

from mortlab.course.contents import book
from mortlab.course.lessons import find_lessons, read_lesson
from mortlab.course.marking.checks import exercises_in
from mortlab.errors import DataError

LARGEST_FILE = 100_000_000  # bytes
FIRST = "first edition"
Sheet = tuple[str, list[str]]  # a lesson's name, and its exercises


def find_notebooks(folder: Path) -> tuple[list[Path], list[Path]]:
    """The notebooks, whatever they are called; and the other files."""
    if not folder.is_dir():
        raise DataError(f"{folder} is not a folder. Put the notebooks in one, unzipped.")
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and not any(part.startswith((".", "__")) for part in path.relative_to(folder).parts)
    ]
    notebooks = list(filter(_is_notebook, files))
    if not notebooks:
        raise DataError(f"There are no notebooks in {folder}. If they came in a zip, unzip it.")
    return notebooks, [path for path in files if path not in set(notebooks)]


def _is_notebook(path: Path) -> bool:
    if ".ipynb" in path.name.lower():
        return True
    try:
        with path.open("rb") as file:
            return b"".join(file.read(200).split()).lstrip(b"\xef\xbb\xbf").startswith(b'{"cells"')
    except OSError:
        return False


def code_of(path: Path) -> list[str]:
    """Only the cells' text is read, so nothing that was stored can earn a mark."""
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise ValueError(f"it is over {LARGEST_FILE // 10**6} MB")
        cells = json.loads(path.read_bytes())["cells"]
        return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (OSError, ValueError, KeyError, TypeError, RecursionError) as error:
        raise DataError(f"It cannot be read as a notebook: {error}.") from None


def files_beside(folder: Path) -> list[Path]:
    """Data and modules that a notebook might open."""
    return [
        path
        for path in sorted(folder.iterdir())
        if path.is_file() and not _is_notebook(path) and path.stat().st_size <= LARGEST_FILE
    ]


def sheets(course: Path | None) -> list[Sheet]:
    """The lecturer's own lessons first, then the book's, and then its first edition's."""
    paths = [*(find_lessons(course) if course else []), *(lesson.notebook for lesson in book())]
    first = json.loads(Path(__file__).with_name("first_exercises.json").read_bytes())
    return [*map(_sheet, paths), *((f"{stem}, {FIRST}", ids) for stem, ids in first.items())]


@cache
def _sheet(path: Path) -> Sheet:
    code = (cell.source for cell in read_lesson(path).cells if cell.cell_type == "code")
    return path.stem, list(dict.fromkeys(name for source in code for name in exercises_in(source)))


def nearest(name: str, found: set[str], known: list[Sheet]) -> Sheet:
    """By the exercises that a notebook has. Its name only breaks a tie."""

    def likeness(sheet: Sheet) -> tuple[float, bool]:
        return len(found & {*sheet[1]}) / max(len(found | {*sheet[1]}), 1), sheet[0] in name

    best = max(known, key=likeness)
    return best if any(likeness(best)) else ("", [])
