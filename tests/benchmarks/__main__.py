"""Run the benchmarks: `python run.py benchmark [PART ...]`."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from mortlab.shipped import LESSONS
from tests.benchmarks import faults, marking, reading, sliders, tables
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
    with TemporaryDirectory() as scratch:
        lessons, site = shutil.copytree(LESSONS, Path(scratch, "lessons")), Path(scratch, "site")

        def seconds():
            start, cache = time.perf_counter(), {"MORTLAB_CACHE": str(Path(scratch, "cache"))}
            command = [*MORTLAB, "notes", lessons, "-o", site]
            subprocess.run(command, check=True, capture_output=True, env=os.environ | cache)
            return time.perf_counter() - start

        whole = seconds()
        largest = max(site.glob("[0-9]*.html"), key=lambda page: page.stat().st_size)
        print(f"Notes: {whole:.0f} s; largest lesson {largest.stat().st_size / 1e6:.2f} MB")
        with (lessons / f"{largest.stem}.md").open("a", encoding="utf-8") as lesson:
            lesson.write("\n```{code-cell} ipython3\nprint(6 * 7070)\n```\n")
        print(f"After a cell is added to {largest.stem}: {seconds():.0f} s")
        assert "42420" in largest.read_text(encoding="utf-8")


if __name__ == "__main__":
    parts = {
        "tables": tables.main,
        "reading": reading.main,
        "sliders": time_sliders,
        "lessons": time_lessons,
        "notes": time_notes,
        "marking": marking.main,
        "faults": faults.main,
    }
    if unknown := set(sys.argv[1:]) - set(parts):
        sys.exit(f"There is no benchmark {unknown.pop()!r}. Choose from {', '.join(parts)}.")
    for part in sys.argv[1:] or parts:
        parts[part]()
