"""Run a submission under limits of time and memory. A cell that breaks one is left out."""

import json
import os
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil

from mortlab.workbook import destination

MOST_STOPS = 4  # cells that may have to be stopped, before a notebook is given up
START_UP = 120  # seconds for Python to start, which are not the student's
ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL")}


@dataclass(frozen=True)
class Limits:
    seconds: float = 60  # for each cell
    megabytes: float = 1500
    cancelled: threading.Event = field(default_factory=threading.Event)


@dataclass
class Outcome:
    """The last `verdicts` and replies by exercise, and the `faults` by cell."""

    verdicts: dict[str, tuple[str, str]] = field(default_factory=dict)
    faults: dict[int, tuple[str, str]] = field(default_factory=dict)


def run_cells(cells: Sequence[str], beside: Sequence[Path], limits: Limits) -> Outcome:
    """Each attempt starts anew, in a scratch folder with copies of the files `beside`."""
    stopped: dict[int, tuple[str, str]] = {}
    while True:
        remaining = ["" if number in stopped else cell for number, cell in enumerate(cells)]
        events, stop = _attempt(remaining, beside, limits)
        at = max((event["cell"] for event in events if "cell" in event), default=-1)
        if stop is not None:
            stopped[at] = stop
        if stop is None or at < 0 or len(stopped) >= MOST_STOPS or limits.cancelled.is_set():
            break
    outcome = Outcome()
    for event in events:
        if "verdict" in event:
            outcome.verdicts[event["exercise"]] = event["verdict"], event["reply"]
        elif "failed" in event:
            outcome.faults[event["failed"]] = "error", event["error"]
    if stop is not None:
        rest = ("not reached", f"Marking stopped at code cell {at + 1}: {stop[0]}.")
        outcome.faults |= dict.fromkeys(range(at + 1, len(cells)), rest)
    outcome.faults |= stopped
    return outcome


def _attempt(
    cells: list[str], beside: Sequence[Path], limits: Limits
) -> tuple[list[dict[str, Any]], tuple[str, str] | None]:
    with TemporaryDirectory(prefix="mortlab-", ignore_cleanup_errors=True) as scratch:
        work, code, log = (Path(scratch, name) for name in ("work", "cells.json", "events"))
        work.mkdir()
        log.touch()
        code.write_text(json.dumps(cells), encoding="utf-8")
        for path in beside:
            with suppress(OSError):  # the cell that needs it will say so
                shutil.copyfile(path, work / path.name)
        settings = {destination.VARIABLE: "stored", "MPLBACKEND": "Agg", "IPYTHONDIR": scratch}
        process = psutil.Popen(
            # With -P, a student's file cannot stand in for one of the runner's own modules.
            [sys.executable, "-P", "-m", "mortlab.course.marking.runner", code, log],
            cwd=work,
            env=os.environ | ONE_THREAD | settings,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        stop = _watch(process, log, limits)
        events = _events(log)
    if events and events[-1].get("finished"):
        return events, None
    return events, stop or ("kernel died", "Python itself stopped in this cell.")


def _watch(process: psutil.Popen, log: Path, limits: Limits) -> tuple[str, str] | None:
    family: set[psutil.Process] = {process}
    size, cell, deadline = 0, -1, time.monotonic() + START_UP
    try:
        while process.poll() is None and not limits.cancelled.wait(0.05):
            if size != (size := log.stat().st_size):
                events = _events(log)
                if events and events[-1].get("finished"):
                    break  # a thread that the student started must not keep it alive
                if cell != (cell := max((e.get("cell", -1) for e in events), default=-1)):
                    deadline = time.monotonic() + limits.seconds
            if time.monotonic() > deadline:
                return "timed out", f"The cell ran for over {limits.seconds:g} seconds."
            if _megabytes(process, family) > limits.megabytes:
                return "out of memory", f"The notebook took over {limits.megabytes:g} MB."
        return None
    finally:
        for member in family:
            with suppress(psutil.Error):
                member.kill()
        process.wait()


def _megabytes(process: psutil.Process, family: set[psutil.Process]) -> float:
    """Adds any new child to the `family`, so that it is stopped even if its parent has gone."""
    with suppress(psutil.Error):
        family.update(process.children(recursive=True))
    total = 0
    for member in family:
        with suppress(psutil.Error):
            total += member.memory_info().rss
    return total / 1e6


def _events(log: Path) -> list[dict[str, Any]]:
    whole_lines = log.read_text(encoding="utf-8").split("\n")[:-1]
    return [json.loads(line) for line in whole_lines]
