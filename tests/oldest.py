"""Test the library, and the lessons' code, with each dependency at its lower bound."""

import os
import subprocess
import sys
import tomllib

from tests.support import ROOT

VENV = ROOT / ".venv-oldest"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TESTS = ["tests", "mortlab", "--ignore=tests/releases", "--ignore=tests/course"]
TESTS += [
    "--ignore=tests/benchmarks",
    "--ignore=mortlab/course/notes",
    "tests/course/test_running.py",
]

if __name__ == "__main__":
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lowest = [requirement.replace(">=", "==") for requirement in project["dependencies"]]
    tools = ["hypothesis", "nbval", "pytest", "pytest-xdist", "pyyaml"]
    uv = [sys.executable, "-m", "uv", "-q"]
    for command in [
        [*uv, "venv", "--allow-existing", "-p", sys.executable, VENV],
        [*uv, "pip", "install", "--compile-bytecode", "-p", PYTHON, "-e", ".", *lowest, *tools],
        [PYTHON, "-m", "pytest", "-q", "-n", "auto", "--maxprocesses", "4", *TESTS, *sys.argv[1:]],
    ]:
        if status := subprocess.run(command, cwd=ROOT).returncode:
            sys.exit(status)
