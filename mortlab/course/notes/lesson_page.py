"""Fit a lesson that has been run for a reader who cannot run it."""

import ast
import html
import re

import nbformat
from nbformat import NotebookNode

from mortlab.course.contents import book, lesson
from mortlab.course.folding import is_folded
from mortlab.course.homework import remove_solutions
from mortlab.workbook.exercises.answer_box import MARKER, note

LIVE_ONLY = "live-only"  # the tag of a cell that makes sense only in JupyterLab
WORDS = re.compile(r"^(predict|\w+\.remark)\(", re.MULTILINE)  # code that only shows prose
HOMEWORK = note("This is homework, so the page does not mark it.")


def fit_for_reading(page: NotebookNode, stem: str, stems: list[str], *, solutions: bool) -> None:
    """`stems` are all the lessons in these notes."""
    page.cells = [cell for cell in page.cells if LIVE_ONLY not in cell.metadata.get("tags", [])]
    if not solutions:
        remove_solutions(page, stem)
    for cell in (cell for cell in page.cells if cell.cell_type == "code"):
        boxes = [o.data for o in cell.outputs if MARKER in o.get("data", {}).get("text/html", "")]
        for box in boxes:
            box["text/plain"] = ""
            box["text/html"] = box["text/html"] if solutions else HOMEWORK
        is_words, folded = WORDS.search(cell.source), is_folded(cell)
        cell.source = "" if is_words else _without_marking(cell.source, has_box=bool(boxes))
        if folded or not cell.source:
            tags = [tag for tag in cell.metadata.get("tags", []) if tag != "hide-input"]
            cell.metadata["tags"] = [*tags, "hide-input" if cell.source else "remove-input"]
            cell.source = cell.source or "pass"  # Sphinx drops an empty cell, outputs and all
    page.cells.insert(0, nbformat.v4.new_markdown_cell(_heading(stem, stems), id="heading"))


def _heading(stem: str, stems: list[str]) -> str:
    facts = ""
    if stem in [each.stem for each in book()]:
        needs = [
            f'<a href="{each.stem}.html">{each.label}</a>' if each.stem in stems else each.label
            for each in map(lesson, lesson(stem).needs)
        ]
        facts = f"About {lesson(stem).minutes} minutes."
        if needs:
            facts += f" Builds on lesson{'s' if len(needs) > 1 else ''} {', '.join(needs)}."
    link = f"notebooks/{html.escape(stem)}.ipynb"
    return (
        f'<div class="mortlab-heading"><span>{facts}</span>'
        f'<a class="mortlab-download" href="{link}" download>Download the notebook</a></div>'
    )


def _without_marking(source: str, *, has_box: bool) -> str:
    """A box stands in for the blank and the call to `check`. A teacher's key never shows."""
    try:
        statements = ast.parse(source).body
    except SyntaxError:  # a cell with one of IPython's magics
        return "" if "Key(" in source else source

    def calls(statement: ast.stmt, name: str) -> bool:
        called = (node.func for node in ast.walk(statement) if isinstance(node, ast.Call))
        return any(ast.unparse(function).split(".")[-1] == name for function in called)

    def is_blank(statement: ast.stmt) -> bool:
        return isinstance(statement, ast.Assign) and not set(ast.unparse(statement.value)) - set(
            ".,() "
        )

    dropped = {
        line
        for each in statements
        if calls(each, "Key") or (has_box and (is_blank(each) or calls(each, "check")))
        for line in range(each.lineno, (each.end_lineno or each.lineno) + 1)
    }
    lines = enumerate(source.split("\n"), start=1)
    return "\n".join(text for number, text in lines if number not in dropped).strip()
