"""For authors: renew the tables of contents, and rebuild each stored `.ipynb` from its `.md`.

Run `python run.py refresh [LESSON ...]`.
"""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

import nbformat

from mortlab.course.contents import Lesson, book, lesson
from mortlab.course.folding import fold_for_jupyterlab
from mortlab.course.listings import with_current_listings
from mortlab.course.running import run_lesson
from mortlab.errors import DataError
from mortlab.shipped import LESSONS

# The pages that print the contents, and the way from each to the lessons.
LISTED_IN = {
    LESSONS / "00_start_here.md": "",
    LESSONS.parent / "README.md": "notebooks/",
    LESSONS.parent / "docs" / "teaching.md": "../notebooks/",
}


def refresh(wanted: list[str]) -> None:
    """Refresh the lessons named, or all of them, and lesson 0 if its tables changed."""
    chosen = [lesson(each) for each in wanted] or book()
    for page, folder in LISTED_IN.items():
        text = page.read_text(encoding="utf-8")
        if (renewed := with_current_listings(text, folder)) != text:
            page.write_text(renewed, encoding="utf-8", newline="\n")
            chosen = [each for each in book() if each in chosen or each.stem == page.stem]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        list(pool.map(_store, chosen))


def _store(each: Lesson) -> None:
    notebook = run_lesson(each.notebook.with_suffix(".md"), "stored")
    fold_for_jupyterlab(notebook)
    nbformat.write(notebook, each.notebook)
    print(each.stem, flush=True)


if __name__ == "__main__":
    try:
        refresh(sys.argv[1:])
    except DataError as error:
        sys.exit(str(error))
