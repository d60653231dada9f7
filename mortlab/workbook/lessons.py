"""Find, read and run lessons."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import jupytext
import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from mortlab.errors import DataError
from mortlab.workbook import medium

KERNEL = {"name": "python3", "display_name": "Python 3 (mortlab)", "language": "python"}
CELL_TIMEOUT = 600  # seconds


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


@contextmanager
def own_kernel() -> Iterator[Path]:
    """A Jupyter data folder whose `python3` kernel is this interpreter, whatever is installed."""
    with TemporaryDirectory(prefix="mortlab-") as folder:
        spec = Path(folder, "kernels", KERNEL["name"], "kernel.json")
        spec.parent.mkdir(parents=True)
        argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        spec.write_text(json.dumps({**KERNEL, "argv": argv}), encoding="utf-8")
        yield Path(folder)


def run_lesson(path: Path, target: medium.Medium, starts_left: int = 2) -> NotebookNode:
    """Run a lesson from top to bottom in a new kernel, in the lesson's own folder."""
    notebook = read_lesson(path)
    with own_kernel() as jupyter_folder:
        specs = KernelSpecManager(kernel_dirs=[str(jupyter_folder / "kernels")])
        client = NotebookClient(
            notebook,
            AsyncKernelManager(kernel_name=KERNEL["name"], kernel_spec_manager=specs),
            timeout=CELL_TIMEOUT,
            record_timing=False,
            store_widget_state=False,
            coalesce_streams=True,
            extra_arguments=["--log-level=ERROR"],
        )
        try:
            environment = {**os.environ, medium.VARIABLE: target}
            client.execute(cwd=str(path.parent), env=environment, cleanup_kc=True)
        except CellExecutionError as error:
            raise DataError(
                f"{path.name} stops in code cell {client.code_cells_executed} with "
                f"{error.ename}: {error.evalue}"
            ) from error
        except (CellTimeoutError, DeadKernelError) as error:
            raise DataError(f"{path.name} did not finish: {error}") from error
        except RuntimeError as error:
            if client.code_cells_executed:
                raise
            # Kernels that start together can pick the same free port, and one never answers.
            if starts_left > 1:
                return run_lesson(path, target, starts_left - 1)
            raise DataError(f"The kernel for {path.name} did not start: {error}") from error
    language = {"name": "python", "pygments_lexer": "ipython3"}
    notebook.metadata = nbformat.from_dict({"kernelspec": KERNEL, "language_info": language})
    return notebook
