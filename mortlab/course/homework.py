"""Take the worked solutions out of a lesson."""

import re

from nbformat import NotebookNode

from mortlab.errors import DataError

SOLUTION = re.compile(r"<details[^>]*>\s*<summary[^>]*>(?:\s|<\w+>)*Solution", re.IGNORECASE)
FOLD_TAG = re.compile(r"<(/?)details[^>]*>", re.IGNORECASE)


def remove_solutions(notebook: NotebookNode, name: str) -> None:
    """Remove every fold whose summary starts with "Solution". Hints and checks stay."""
    kept = []
    for cell in notebook.cells:
        had_text = bool(cell.source)
        while cell.cell_type == "markdown" and (opening := SOLUTION.search(cell.source)):
            before, after = cell.source[: opening.start()], _after_fold(cell.source, opening, name)
            cell.source = f"{before.rstrip()}\n\n{after.lstrip()}".strip()
        if cell.source or not had_text:
            kept.append(cell)
    notebook.cells = kept


def _after_fold(text: str, opening: re.Match[str], name: str) -> str:
    depth = 0
    for tag in FOLD_TAG.finditer(text, opening.start()):
        depth += -1 if tag[1] else 1
        if depth == 0:
            return text[tag.end() :]
    raise DataError(
        f"A solution in {name} has no </details> in its own cell, so its end is not known."
    )
