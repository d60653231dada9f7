import nbformat
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nbformat.v4 import new_markdown_cell, new_notebook

from mortlab import DataError
from mortlab.cli import main
from mortlab.commands.start import split_lab_flags
from mortlab.course.copies import copy_lessons
from mortlab.course.homework import remove_solutions
from mortlab.shipped import LESSONS

SHIPPED = sorted(path.name for path in LESSONS.glob("*.ipynb"))


def start(folder, *flags):
    return main(["start", str(folder), "--copy-only", *flags])


def test_only_missing_lessons_are_copied_each_once(tmp_path):
    assert copy_lessons(tmp_path) == SHIPPED == sorted(path.name for path in tmp_path.iterdir())
    (tmp_path / SHIPPED[0]).write_text("my work")
    (tmp_path / SHIPPED[1]).unlink()
    assert copy_lessons(tmp_path) == [SHIPPED[1]]
    assert (tmp_path / SHIPPED[0]).read_text() == "my work"


def test_a_fresh_copy_keeps_every_edited_one(tmp_path):
    lesson = tmp_path / SHIPPED[3]
    start(tmp_path)
    lesson.with_suffix(".md").write_text("paired")
    for text, wanted in [("first", "3"), ("second", "03"), ("third", SHIPPED[3])]:
        lesson.write_text(text)
        assert start(tmp_path, "--fresh", wanted) == 0
        assert lesson.read_bytes() == (LESSONS / SHIPPED[3]).read_bytes()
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
        whole, homework = (nbformat.read(folder / name, 4) for folder in (LESSONS, tmp_path))
        for before, after in zip(whole.cells, homework.cells, strict=True):
            head, found, rest = before.source.partition("<details><summary>Solution")
            assert after.source.split() == (head + rest.partition("</details>")[2]).split()
            assert after.get("outputs") == before.get("outputs")
            assert not found or "<summary>Hint" in after.source


def test_solutions_already_in_a_homework_folder_are_named_and_left(tmp_path, capsys):
    start(tmp_path)
    assert start(tmp_path, "--no-solutions") == 0
    assert f"still hold solutions: {SHIPPED[0]}" in capsys.readouterr().out
    assert (tmp_path / SHIPPED[0]).read_bytes() == (LESSONS / SHIPPED[0]).read_bytes()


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
    left = notebook.cells[0].source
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
