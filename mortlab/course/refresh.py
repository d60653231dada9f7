"""For authors: rebuild each stored `.ipynb` from its `.md`, with outputs.

Run `python run.py refresh [NUMBER ...]`.
"""

import sys

import nbformat

from mortlab.course.lessons import find_lessons
from mortlab.course.running import run_lesson
from mortlab.errors import DataError
from mortlab.shipped import LESSONS


def refresh(numbers: list[str]) -> None:
    """Refresh the lessons whose names start with one of `numbers`, or all of them."""
    chosen = [path for path in find_lessons(LESSONS) if path.name.startswith((*numbers,) or "")]
    if not chosen:
        raise DataError(f"No lesson's name starts with {' or '.join(numbers)}.")
    for path in chosen:
        print(path.stem, flush=True)
        nbformat.write(run_lesson(path, "stored"), path.with_suffix(".ipynb"))


if __name__ == "__main__":
    try:
        refresh(sys.argv[1:])
    except DataError as error:
        sys.exit(str(error))
