"""Find and read lessons."""

import os
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode

from mortlab.errors import DataError
from mortlab.files.writing import write_whole

KERNEL = {"name": "python3", "display_name": "Python 3 (mortlab)", "language": "python"}


def find_lessons(folder: Path) -> list[Path]:
    """One file for each `NN_name` in a folder, in order. Of a pair, the `.md` is the source."""
    found = {
        path.stem: path
        for suffix in ("ipynb", "md")
        for path in folder.glob(f"[0-9][0-9]*.{suffix}")
    }
    if not found:
        raise DataError(
            f"There are no lessons in {folder}. They are named like 01_life_table.ipynb."
        )
    return [found[stem] for stem in sorted(found)]


def read_lesson(path: Path) -> NotebookNode:
    """A lesson without outputs or pairing, and with cell ids that are the same every time."""
    try:
        notebook = jupytext.reads(
            path.read_text(encoding="utf-8-sig"), "md:myst" if path.suffix == ".md" else "ipynb"
        )
    except Exception as error:  # jupytext, nbformat and YAML each have their own
        raise DataError(f"{path.name} cannot be read as a notebook: {error}") from error
    notebook.metadata = nbformat.from_dict({"kernelspec": KERNEL})
    notebook.nbformat_minor = 5
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return notebook


def cell_texts(notebook: NotebookNode) -> list[tuple[str, str, list[str]]]:
    """What must agree between the two files of a pair."""
    return [(cell.cell_type, cell.source, cell.metadata.get("tags", [])) for cell in notebook.cells]


def files_of(folder: Path, stem: str) -> list[Path]:
    """A lesson's notebook and its Markdown twin, as far as they are there."""
    both = (folder / f"{stem}.ipynb", folder / f"{stem}.md")
    return [path for path in both if os.path.lexists(path)]


def pair(path: Path) -> None:
    """The Markdown is written last, since jupytext refuses a pair whose notebook is the newer."""
    if path.with_suffix(".md").exists() or not path.is_file():
        return
    try:
        notebook = nbformat.read(path, as_version=4)
    except Exception as error:  # nbformat has many
        raise DataError(f"{path.name} cannot be read, and so cannot be paired: {error}") from error
    notebook.metadata["jupytext"] = {
        "formats": "ipynb,md:myst",
        "cell_metadata_filter": "tags,-all",
    }
    write_whole(nbformat.writes(notebook).encode(), path)
    write_whole(jupytext.writes(notebook, "md:myst").encode(), path.with_suffix(".md"))
