"""Run a lesson in a kernel of its own."""

import asyncio
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from mortlab.course.lessons import KERNEL, read_lesson
from mortlab.errors import DataError
from mortlab.workbook import destination

LANGUAGE = {"name": "python", "pygments_lexer": "ipython3"}
CELL_TIMEOUT = 600  # seconds


@contextmanager
def own_kernel() -> Iterator[Path]:
    """A Jupyter data folder whose `python3` kernel is this interpreter, whatever is installed."""
    with TemporaryDirectory(prefix="mortlab-") as folder:
        spec = Path(folder, "kernels", KERNEL["name"], "kernel.json")
        spec.parent.mkdir(parents=True)
        argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        spec.write_text(json.dumps({**KERNEL, "argv": argv}), encoding="utf-8")
        yield Path(folder)


def run_lesson(
    path: Path, target: destination.Destination, *, draft: bool = False, starts_left: int = 2
) -> NotebookNode:
    """Run a lesson from top to bottom in a new kernel, in the lesson's own folder."""
    if sys.platform == "win32":  # ZeroMQ cannot use the default event loop there
        asyncio.set_event_loop_policy(asyncio.WindowsSelectorEventLoopPolicy())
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
            environment = {
                **os.environ,
                destination.VARIABLE: target,
                destination.DRAFT: "1" if draft else "",
            }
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
                return run_lesson(path, target, draft=draft, starts_left=starts_left - 1)
            raise DataError(f"The kernel for {path.name} did not start: {error}") from error
    notebook.metadata = nbformat.from_dict({"kernelspec": KERNEL, "language_info": LANGUAGE})
    return notebook
