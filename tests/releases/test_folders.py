"""A folder of lessons that a release made is recognised, and renewed with nothing lost."""

import shutil
import subprocess
import sys
from functools import cache

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from mortlab.cli import main
from mortlab.course.contents import book
from mortlab.shipped import LESSONS
from tests.releases.history import RELEASES

FIRST, UPLOADS = "01_life_table.ipynb", "16_your_own_data.ipynb"


@pytest.fixture(scope="module", params=RELEASES)
def made_by_release(request, released, tmp_path_factory):
    @cache
    def made(*flags):
        folder = tmp_path_factory.mktemp("made")
        command = [sys.executable, "-m", "mortlab", "start", folder, "--copy-only", *flags]
        subprocess.run(command, cwd=released(request.param), check=True)
        return folder

    return made


@pytest.fixture
def folder(made_by_release, tmp_path):
    return shutil.copytree(made_by_release(), tmp_path / "lessons")


def start(folder, *flags):
    assert main(["start", str(folder), "--copy-only", *flags]) == 0


def files(folder, pattern="*"):
    return {path.name: path.read_bytes() for path in folder.glob(pattern)}


def change(path, how):
    notebook = nbformat.read(path, as_version=4)
    how(notebook)
    nbformat.write(notebook, path)


def answer(notebook):
    notebook.cells[1].source += "\nmine = 1"


def sources(path):
    return [cell.source for cell in nbformat.read(path, as_version=4).cells]


def test_start_tells_of_newer_editions_and_changes_nothing(folder, capsys):
    change(folder / FIRST, answer)
    before = files(folder)
    start(folder)
    said = capsys.readouterr().out
    assert "newer edition of these lessons: 0, 1, 2," in said and "you edited (1)" in said
    assert before.items() <= files(folder).items()


def test_update_renews_all_and_keeps_the_edited_one(folder, capsys):
    change(folder / FIRST, answer)
    (folder / "mine.csv").write_text("1,2")
    edited = (folder / FIRST).read_bytes()
    start(folder, "--update")
    assert files(folder, "edited-*") == {f"edited-1-{FIRST}": edited}
    assert (folder / "mine.csv").read_text() == "1,2"
    for each in book():
        assert sources(folder / each.notebook.name) == sources(each.notebook)

    renewed = files(folder)
    capsys.readouterr()
    start(folder, "--update")
    assert "All are up to date" in capsys.readouterr().out and files(folder) == renewed


def test_running_and_saving_is_not_editing(folder):
    def use(notebook):
        notebook.metadata.language_info = {"name": "python", "version": "3.13"}
        notebook.cells[1].update(execution_count=9, outputs=[])
        notebook.cells[1].metadata.update(scrolled=True, editable=True, tags=[])
        notebook.cells.append(new_code_cell())

    change(folder / FIRST, use)
    (folder / FIRST).write_bytes((folder / FIRST).read_bytes().replace(b"\n", b"\r\n"))
    start(folder, "--update")
    assert not files(folder, "edited-*") and sources(folder / FIRST) == sources(LESSONS / FIRST)


def own_results(notebook):
    printed = (out for cell in notebook.cells for out in cell.get("outputs", []) if "text" in out)
    next(printed).text = "my town"


@pytest.mark.parametrize(
    ("name", "spoil"),
    [
        (FIRST, lambda path: path.write_text("{ damaged")),
        (FIRST, lambda path: path.with_suffix(".md").write_text("# Paired")),
        (FIRST, lambda path: change(path, lambda nb: nb.cells[0].metadata.update(tags=["slide"]))),
        (FIRST, lambda path: change(path, lambda nb: nb.metadata.update(authors=["me"]))),
        (UPLOADS, lambda path: change(path, own_results)),
    ],
    ids=["damaged", "paired", "tagged", "signed", "own results"],
)
def test_anything_that_may_be_work_is_kept(folder, name, spoil):
    spoil(folder / name)
    work = files(folder, f"{name[:3]}*")
    start(folder, "--update")
    assert files(folder, "edited-*") == {f"edited-1-{old}": kept for old, kept in work.items()}


def test_a_homework_folder_stays_one(made_by_release, tmp_path):
    folder = shutil.copytree(made_by_release("--no-solutions"), tmp_path / "homework")
    change(folder / FIRST, answer)
    (folder / UPLOADS).unlink()
    start(folder, "--update")
    assert len(files(folder)) == len(book()) + 1
    assert not any(b"<summary>Solution" in content for content in files(folder).values())
