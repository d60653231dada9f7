import re
import shutil
from unittest.mock import Mock

import nbformat
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nbformat.v4 import new_markdown_cell, new_notebook

from mortlab import DataError
from mortlab.cli import main
from mortlab.commands.start import split_lab_flags
from mortlab.course import contents
from mortlab.course.homework import remove_solutions
from mortlab.shipped import LESSONS

SHIPPED = sorted(path.name for path in LESSONS.glob("*.ipynb"))


def start(folder, *flags):
    return main(["start", str(folder), "--copy-only", *flags])


def sources(path):
    return [cell.source for cell in nbformat.read(path, 4).cells]


def test_only_missing_lessons_are_copied(tmp_path, capsys):
    start(tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == SHIPPED
    (tmp_path / SHIPPED[0]).write_text("my work")
    (tmp_path / SHIPPED[1]).unlink()
    start(tmp_path)
    assert "(1 newly copied)" in capsys.readouterr().out
    assert (tmp_path / SHIPPED[0]).read_text() == "my work"


def test_a_copy_can_be_read_and_does_not_look_run(tmp_path):
    start(tmp_path)
    for name in SHIPPED:
        nbformat.validate(nbformat.read(tmp_path / name, 4))
        text = (tmp_path / name).read_text(encoding="utf-8")
        assert not re.search(r'"execution_count": \d', text)
        assert "image/png" in text and "A still picture" in text


def test_a_later_edition_tells_edited_copies_from_others(tmp_path, monkeypatch, capsys):
    def append_to(path, text):
        notebook = nbformat.read(path, 4)
        notebook.cells.append(new_markdown_cell(text))
        nbformat.write(notebook, path)

    mine, later = tmp_path / "mine", shutil.copytree(LESSONS, tmp_path / "later")
    start(mine)
    for name in SHIPPED[1:3]:
        append_to(mine / name, "my note")
    start(mine)
    assert "newer" not in capsys.readouterr().out
    for name in SHIPPED[:2]:
        append_to(later / name, "a new paragraph")
    monkeypatch.setattr(contents, "LESSONS", later)
    start(mine, "--update")
    assert "Renewed: 0, 1." in capsys.readouterr().out
    assert {
        path.name: sources(path)[-1] for path in mine.iterdir() if len(sources(path)[-1]) < 20
    } == {
        SHIPPED[0]: "a new paragraph",
        SHIPPED[1]: "a new paragraph",
        f"edited-1-{SHIPPED[1]}": "my note",
        SHIPPED[2]: "my note",
    }


def test_a_copy_that_cannot_be_written_leaves_the_old_one(tmp_path, monkeypatch):
    start(tmp_path)
    (tmp_path / SHIPPED[0]).write_text("my work")
    monkeypatch.setattr(nbformat, "write", Mock(side_effect=OSError("disk full")))
    assert start(tmp_path, "--update") == 1
    assert (tmp_path / SHIPPED[0]).read_text() == "my work"


def test_the_originals_are_not_updated(capsys):
    assert start(LESSONS, "--update") == 1 and "originals" in capsys.readouterr().err


def test_a_fresh_copy_keeps_every_edited_one(tmp_path):
    lesson = tmp_path / "03_puebla_causes.ipynb"
    start(tmp_path)
    lesson.with_suffix(".md").write_text("paired")
    for text, wanted in [("first", "3"), ("second", "03"), ("third", lesson.name)]:
        lesson.write_text(text)
        assert start(tmp_path, "--fresh", wanted) == 0
        assert sources(lesson) == sources(LESSONS / lesson.name)
    kept = [path.read_text() for path in sorted(tmp_path.glob("edited-*"))]
    assert kept == ["first", "paired", "second", "third"]


def test_an_unknown_lesson_moves_nothing(tmp_path, capsys):
    start(tmp_path)
    assert start(tmp_path, "--fresh", "3", "--fresh", "99") == 1
    assert "no lesson '99'" in capsys.readouterr().err
    assert sorted(path.name for path in tmp_path.iterdir()) == SHIPPED


def test_homework_loses_the_solutions_and_nothing_else(tmp_path, capsys):
    assert start(tmp_path, "--no-solutions") == 0
    assert "still hold" not in capsys.readouterr().out
    for name in SHIPPED:
        kept = [text for text in sources(LESSONS / name) if "<summary>Solution" not in text]
        assert sources(tmp_path / name) == kept != sources(LESSONS / name)


def test_solutions_already_in_a_homework_folder_are_named_and_left(tmp_path, capsys):
    start(tmp_path)
    assert start(tmp_path, "--no-solutions") == 0
    assert f"still hold solutions: {SHIPPED[0]}" in capsys.readouterr().out
    assert sources(tmp_path / SHIPPED[0]) == sources(LESSONS / SHIPPED[0])


@given(
    st.lists(
        st.sampled_from(
            [
                "keep",
                "<details><summary>Hint</summary>keep</details>",
                "<details><summary>Solution</summary>secret</details>",
                "<details open>\n<summary><b>solution 2</b></summary>secret</details>",
                "<details><summary>Solution</summary><details>secret</details>secret</details>",
            ]
        )
    )
)
def test_a_teachers_own_solutions_go_too(parts):
    text = "\n\n".join(parts)
    notebook = new_notebook(cells=[new_markdown_cell(text)])
    remove_solutions(notebook, "mine")
    left = "".join(cell.source for cell in notebook.cells)
    assert "secret" not in left and left.count("keep") == text.count("keep")


def test_a_solution_with_no_end_is_refused():
    notebook = new_notebook(cells=[new_markdown_cell("<details><summary>Solution</summary>")])
    with pytest.raises(DataError, match="mine.ipynb has no </details>"):
        remove_solutions(notebook, "mine.ipynb")


def test_our_flags_may_stand_among_jupyterlabs():
    words = ["start", "here", "--port", "8890", "--fresh", "3", "--no-browser", "--no-solutions"]
    ours, theirs = split_lab_flags(words)
    assert ours == ["start", "here", "--fresh", "3", "--no-solutions"]
    assert theirs == ["--port", "8890", "--no-browser"]


@pytest.mark.parametrize("words", [["--fresh", "3", "4"], ["--fresh", ""]])
def test_a_mistyped_fresh_changes_nothing(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["start", *words, "--copy-only"]) == 1 and not list(tmp_path.iterdir())
