"""Helpers shared by the tests."""

import json
import os
import re
import socket
import subprocess
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import nbformat
import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).parents[1]
DRAFTED_LESSONS = ("00", "01", "02b", "07", "13c", "16", "17")  # in the notes of a quick run
OUTSIDE = ROOT.parent / "shared" / "outside"
ABRIDGED = np.array([0, 1, *range(5, 90, 5)])
BASE = pd.DataFrame(
    {"age": [0, 1, 5, 10, 15, 20, 25], "mx": [0.02, 0.002, 0.001, 0.001, 0.002, 0.003, 0.05]}
)


def outside(name):
    """A file of other people's, which is read in place and never committed."""
    if not OUTSIDE.is_dir():
        pytest.skip("third-party reference data are not beside this checkout")
    return OUTSIDE / name


def reference_case(name):
    return json.loads(outside(f"reference-cases/{name}.json").read_text(encoding="utf-8"))


def public_data(name):
    return pd.read_csv(outside(f"public-data/{name}"))


def assert_sound(table):
    closed = table.width.notna()
    assert np.isfinite(table[["mx", "ax", "qx", "px", "lx", "dx", "Lx", "Tx", "ex"]]).all().all()
    assert table.qx.between(0, 1).all() and (table.qx[~closed] == 1).all()
    assert (table.lx.diff(-1)[closed] >= 0).all()
    assert (table.ax >= 0).all() and (table.ax <= table.width)[closed].all()
    np.testing.assert_allclose(table.mx * table.Lx, table.dx, rtol=1e-10, atol=1e-200)
    survivors_years = (table.width * table.lx.shift(-1)).fillna(0)
    np.testing.assert_allclose(table.Lx, survivors_years + table.ax * table.dx, rtol=1e-9)


def answering_server(runtime):
    """The server described in a runtime folder, or None until it has answered a request.

    Jupyter says that it is running before it writes its address and token, so neither its log
    nor the file's presence shows that it is ready.
    """
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        info = json.loads(next(runtime.glob("jpserver-*.json")).read_text())

        def get(path, token=info["token"]):
            with opener.open(f"{info['url']}{path}?token={token}", timeout=60) as response:
                return json.load(response)

        get("api/status")
    except (StopIteration, json.JSONDecodeError, OSError):
        return None
    return SimpleNamespace(**info, get=get)


@contextmanager
def serving(command, home):
    """Run `mortlab start` on a free loopback port, with Jupyter's files kept under `home`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    folders = {f"JUPYTER_{kind}_DIR": str(home / kind) for kind in ("CONFIG", "DATA", "RUNTIME")}
    lessons, log = home / "lessons", home / "server.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [*map(str, command), "start", str(lessons), "--no-browser", "--port", str(port)],
            env=os.environ | folders,
            cwd=home,
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + 120
        while (server := answering_server(home / "RUNTIME")) is None:
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        server.lessons = lessons
        yield server
    finally:
        process.terminate()
        process.wait(60)


def run_all(page, server, name):
    """Open a notebook in JupyterLab, choose Run All, and return the seconds that it took."""
    page.set_default_timeout(120_000)
    page.goto(f"{server.url}lab/workspaces/{Path(name).stem}/tree/{name}?token={server.token}")
    idle = page.get_by_text("Python 3 (mortlab) | Idle")
    idle.wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    start = time.perf_counter()
    page.locator(".lm-Menu [data-command='runmenu:run-all']").click()
    page.get_by_text("Python 3 (mortlab) | Busy").wait_for()
    while True:  # the kernel is idle for an instant between cells
        idle.wait_for()
        seconds = time.perf_counter() - start
        time.sleep(0.5)
        if idle.is_visible():
            return seconds


def solved(path):
    """A lesson in which each blank is followed by its worked solution."""
    notebook = nbformat.read(path, as_version=4)
    text = "\n".join(cell.source for cell in notebook.cells)
    solutions = iter(re.findall(r"<summary>Solution</summary>.*?```python\n(.*?)```", text, re.S))
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        cell.source = re.sub(r"(?m)^(?=check\()", lambda _: next(solutions), cell.source)
    return notebook
