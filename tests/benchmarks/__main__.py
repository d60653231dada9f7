"""Run the benchmarks: `python run.py benchmark [tables] [sliders] [lessons] [notes]`."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from tests.benchmarks import sliders, tables
from tests.support import run_all, serving

MORTLAB = [sys.executable, "-m", "mortlab"]


@contextmanager
def jupyterlab():
    """A server, and a function that runs all of a notebook and gives its page and the seconds."""
    with (
        TemporaryDirectory() as home,
        serving(MORTLAB, Path(home)) as server,
        sync_playwright() as playwright,
    ):
        path = os.environ.get("MORTLAB_BROWSER") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=path)

        def lab(name, height=900):
            page = browser.new_page(viewport={"width": 1300, "height": height})
            return page, run_all(page, server, name)

        yield server, lab


def time_sliders():
    with jupyterlab() as (server, lab):
        sliders.main(server, lambda name: lab(name, height=3000))


def time_lessons():
    with jupyterlab() as (server, lab):
        for lesson in sorted(server.lessons.glob("[0-9]*.ipynb")):
            page, seconds = lab(lesson.name)
            print(f"Run All, {lesson.stem}: {seconds:.1f} s", flush=True)
            page.close()


def time_notes():
    with TemporaryDirectory() as site:
        start = time.perf_counter()
        subprocess.run([*MORTLAB, "notes", "-o", site], check=True, capture_output=True)
        largest = max(page.stat().st_size for page in Path(site).glob("*.html"))
        print(f"Notes: {time.perf_counter() - start:.0f} s; largest page {largest / 1e6:.2f} MB")


if __name__ == "__main__":
    parts = {
        "tables": tables.main,
        "sliders": time_sliders,
        "lessons": time_lessons,
        "notes": time_notes,
    }
    if unknown := set(sys.argv[1:]) - set(parts):
        sys.exit(f"There is no benchmark {unknown.pop()!r}. Choose from {', '.join(parts)}.")
    for part in sys.argv[1:] or parts:
        parts[part]()
