"""Render lessons as HTML course notes that work from a folder, with no network."""

import importlib.util
import json
import os
import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from mortlab.course.choice import left_out, unlink
from mortlab.course.editions import STAMP, stamped
from mortlab.course.folding import fold_for_jupyterlab
from mortlab.course.lessons import cell_texts, find_lessons, read_lesson
from mortlab.course.notes.back_matter import back_matter
from mortlab.course.notes.cache import Cache, files_beside
from mortlab.course.notes.front_page import front_page
from mortlab.course.notes.lesson_page import fit_for_reading
from mortlab.course.notes.site import build_site
from mortlab.course.running import LANGUAGE, run_lesson
from mortlab.errors import DataError
from mortlab.shipped import LESSONS

MANIFEST = ".mortlab-notes"  # lists the files that a build wrote, so the next removes only those
NEEDED = ("sphinx", "myst_nb", "sphinx_book_theme", "sphinx-mathjax-offline")
LOCAL_IMAGE = re.compile(r"!\[[^\]]*\]\(([^)\s:]+)")
TITLE = re.compile(r"^# .*", re.MULTILINE)


def render_notes(
    lessons: Path,
    output: Path,
    *,
    solutions: bool = True,
    draft: bool = False,
    rerun: bool = False,
    only: list[str] | None = None,
) -> Path:
    """Run each lesson that has changed, and write the site. Returns its front page."""
    if not all(importlib.util.find_spec(name) for name in NEEDED):
        raise DataError(
            "The notes need the `notes` extra. In a checkout, run `python run.py notes` or "
            '`pip install ".[notes]"`.'
        )
    everything = find_lessons(lessons)
    paths = [path for path in everything if only is None or path.stem in only]
    occupied = output.is_file() or (output.is_dir() and any(output.iterdir()))
    if occupied and not (output / MANIFEST).exists():
        raise DataError(f"{output} holds something other than notes. Choose a new folder.")

    cache, beside = Cache(renew=rerun), files_beside(lessons, skip_folders_with=MANIFEST)
    stems = [path.stem for path in paths]
    absent = left_out(stems) | {path.stem for path in everything} - set(stems)
    sources: dict[str, bytes] = {}
    titles = []
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        pages = pool.map(lambda path: _with_outputs(path, cache, beside, draft), paths)
        for done, (path, page) in enumerate(zip(paths, pages, strict=True), start=1):
            print(f"[{done}/{len(paths)}] {path.stem}", file=sys.stderr, flush=True)
            unlink(page, absent)
            fit_for_reading(page, path.stem, stems, solutions=solutions)
            prose = "\n".join(cell.source for cell in page.cells if cell.cell_type == "markdown")
            sources |= {f"{path.stem}.ipynb": nbformat.writes(page).encode()} | _images(
                prose, lessons
            )
            titles += TITLE.findall(prose)

    print("Writing the pages", file=sys.stderr, flush=True)
    texts = back_matter(stems, cache, solutions=solutions)
    texts["index.md"] = front_page(stems, [Path(name).stem for name in texts], solutions=solutions)
    sources |= {name: text.encode() for name, text in texts.items()}
    # Every page lists every title, so a change among them calls for a whole new build.
    outline = cache.of_pages(sorted(sources), titles)
    site = build_site(sources, cache.workshop(output.resolve(), solutions), outline, anew=rerun)
    downloads = {
        f"notebooks/{path.stem}.ipynb": _download(path, solutions, absent) for path in paths
    }
    _publish(site, downloads, output)
    return output / "index.html"


def _with_outputs(path: Path, cache: Cache, beside: str, draft: bool) -> NotebookNode:
    page = read_lesson(path)
    page.metadata["language_info"] = LANGUAGE
    code = [cell for cell in page.cells if cell.cell_type == "code"]

    def run() -> str:
        cells = run_lesson(path, "notes", draft=draft).cells
        return json.dumps([cell.outputs for cell in cells if cell.cell_type == "code"])

    key = cache.of_code([cell.source for cell in code], beside, draft)
    for cell, outputs in zip(code, json.loads(cache.text(key, run)), strict=True):
        cell.outputs = nbformat.from_dict(outputs)
    return page


def _download(path: Path, solutions: bool, absent: set[str]) -> NotebookNode:
    notebook, stored = read_lesson(path), path.with_suffix(".ipynb")
    if (
        stored != path
        and stored.exists()
        and cell_texts(read_lesson(stored)) != cell_texts(notebook)
    ):
        print(f"{stored.name} differs from {path.name}; the notes follow the .md.", file=sys.stderr)
    fold_for_jupyterlab(stamped(notebook, path.name, solutions=solutions, absent=absent))
    if path.parent.resolve() != LESSONS.resolve():
        del notebook.metadata[STAMP]  # or `start --update` would take it for ours, and replace it
    return notebook


def _images(markdown: str, folder: Path) -> dict[str, bytes]:
    paths = [(folder / name) for name in LOCAL_IMAGE.findall(markdown)]
    inside = [Path(os.path.normpath(path.absolute())) for path in paths if path.is_file()]
    root = Path(os.path.normpath(folder.absolute()))
    return {
        path.relative_to(root).as_posix(): path.read_bytes()
        for path in inside
        if path.is_relative_to(root)
    }


def _publish(site: Path, downloads: dict[str, NotebookNode], output: Path) -> None:
    manifest = output / MANIFEST
    if manifest.exists():
        for name in manifest.read_text(encoding="utf-8").splitlines():
            if (output / name).resolve().is_relative_to(output.resolve()):
                (output / name).unlink(missing_ok=True)
    (output / "notebooks").mkdir(parents=True, exist_ok=True)
    written = [path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()]
    manifest.write_text("\n".join(sorted([*written, *downloads])), encoding="utf-8")
    shutil.copytree(site, output, dirs_exist_ok=True)
    for name, notebook in downloads.items():
        nbformat.write(notebook, output / name)
