"""Which cells of a lesson start with their code out of sight."""

import re

from nbformat import NotebookNode

# A reader wants the picture or the remark, and not its code.
DRAWS = re.compile(r"^((show|explore|\w+\.remark)\(|# (Report|Setup):)", re.MULTILINE)
PREDICTS = re.compile(r"^predict\(", re.MULTILINE)


def is_folded(cell: NotebookNode) -> bool:
    """The tags `hide-input` and `show-input` overrule the guess."""
    tags = cell.metadata.get("tags", [])
    if cell.cell_type != "code" or "show-input" in tags:
        return False
    spoils = PREDICTS.search(cell.source) and "explanation" in cell.source
    return bool("hide-input" in tags or DRAWS.search(cell.source) or spoils)


def fold_for_jupyterlab(notebook: NotebookNode) -> None:
    for cell in filter(is_folded, notebook.cells):
        cell.metadata.setdefault("jupyter", {})["source_hidden"] = True
