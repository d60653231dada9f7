"""Render lessons as HTML course notes that work from a folder, with no network."""

import importlib.util
import os
import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat

from mortlab.course.homework import remove_solutions
from mortlab.course.lessons import cell_texts, find_lessons, read_lesson
from mortlab.course.notes.back_matter import write_back_matter
from mortlab.course.notes.site import build_site, write_contents
from mortlab.course.running import run_lesson
from mortlab.errors import DataError

MANIFEST = ".mortlab-notes"  # lists the files that a build wrote, so the next removes only those
NEEDED = ("sphinx", "myst_nb", "sphinx_book_theme", "sphinx-mathjax-offline")
DRAWS = re.compile(r"^(show|explore)\(", re.MULTILINE)  # a reader wants the picture, not its code
LOCAL_IMAGE = re.compile(r"!\[[^\]]*\]\(([^)\s:]+)")


def render_notes(lessons: Path, output: Path, *, solutions: bool = True) -> Path:
    """Run every lesson in a folder and write the site. Returns its front page."""
    if not all(importlib.util.find_spec(name) for name in NEEDED):
        raise DataError(
            "The notes need the `notes` extra. In a checkout, run `python run.py notes` or "
            '`pip install ".[notes]"`.'
        )
    paths = find_lessons(lessons)
    occupied = output.is_file() or (output.is_dir() and any(output.iterdir()))
    if occupied and not (output / MANIFEST).exists():
        raise DataError(f"{output} holds something other than notes. Choose a new folder.")

    with TemporaryDirectory(prefix="mortlab-") as scratch:
        source, site = Path(scratch, "source"), Path(scratch, "site")
        (source / "extra" / "notebooks").mkdir(parents=True)
        with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
            pages = pool.map(lambda path: _write_page(path, source, solutions), paths)
            for done, name in enumerate(pages, start=1):
                print(f"[{done}/{len(paths)}] {name}", file=sys.stderr, flush=True)
        print("Recomputing the five works", file=sys.stderr, flush=True)
        names = [path.stem for path in paths]
        write_contents(source, names, write_back_matter(source, names, solutions=solutions))
        print("Writing the pages", file=sys.stderr, flush=True)
        build_site(source, site)
        _publish(site, output)
    return output / "index.html"


def _write_page(path: Path, source: Path, solutions: bool) -> str:
    name = f"{path.stem}.ipynb"
    download, stored = read_lesson(path), path.with_suffix(".ipynb")
    if (
        stored != path
        and stored.exists()
        and cell_texts(read_lesson(stored)) != cell_texts(download)
    ):
        print(f"{name} differs from {path.name}; the notes follow the .md.", file=sys.stderr)
    page = run_lesson(path, "notes")
    if not solutions:
        remove_solutions(download, path.name)
        remove_solutions(page, path.name)
    nbformat.write(download, source / "extra" / "notebooks" / name)

    for cell in page.cells:
        if cell.cell_type == "markdown":
            _copy_images(cell.source, path.parent, source)
        elif DRAWS.search(cell.source):
            cell.metadata["tags"] = [*cell.metadata.get("tags", []), "hide-input"]
    link = f'<a class="mortlab-download" href="notebooks/{name}" download>Download the notebook</a>'
    page.cells.insert(0, nbformat.v4.new_markdown_cell(f"<div>{link}</div>"))
    nbformat.write(page, source / name)
    return path.stem


def _copy_images(markdown: str, folder: Path, source: Path) -> None:
    for name in LOCAL_IMAGE.findall(markdown):
        target = (source / name).resolve()
        if (folder / name).is_file() and target.is_relative_to(source.resolve()):
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(folder / name, target)


def _publish(site: Path, output: Path) -> None:
    manifest = output / MANIFEST
    if manifest.exists():
        for name in manifest.read_text(encoding="utf-8").splitlines():
            if (output / name).resolve().is_relative_to(output.resolve()):
                (output / name).unlink(missing_ok=True)
    output.mkdir(parents=True, exist_ok=True)
    written = sorted(
        path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()
    )
    manifest.write_text("\n".join(written), encoding="utf-8")
    shutil.copytree(site, output, dirs_exist_ok=True)
