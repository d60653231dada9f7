"""Install mortlab into .venv, then run it. Needs only Python 3.11 or later.

python run.py [FOLDER] [flags]    open the lessons in JupyterLab
python run.py test [flags]        run the tests
python run.py notes [flags]       render the HTML notes into site/
python run.py export NOTEBOOK     write one HTML file to hand in
python run.py mark FOLDER [flags] mark a class's notebooks
python run.py oldest              test the library on the oldest versions that it allows
python run.py lint                run ruff and mypy
python run.py refresh [LESSON]    rebuild stored lessons from their .md
python run.py benchmark [PART]    measure speed, or the faults that the tests catch
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
PINS = ROOT / "constraints.txt"

# Each task: the extras that it needs, and the modules that it runs.
TASKS = {
    "start": ("", ["mortlab start"]),
    "notes": ("[notes]", ["mortlab notes"]),
    "export": ("", ["mortlab export"]),
    "mark": ("", ["mortlab mark"]),
    "test": ("[notes,test]", ["pytest -n auto --maxprocesses 4 --dist loadfile"]),
    "oldest": ("[test]", ["tests.oldest"]),
    "lint": ("[lint]", ["ruff check", "ruff format --check", "mypy"]),
    "benchmark": ("[notes,test,benchmark]", ["tests.benchmarks"]),
    "refresh": ("", ["mortlab.course.refresh"]),
}


def call(*command: str, cwd: Path = ROOT) -> None:
    process = subprocess.Popen(command, cwd=cwd)
    while process.returncode is None:
        try:
            process.wait()
        except KeyboardInterrupt:  # the child has it too, and may ask before stopping
            continue
    if process.returncode:
        sys.exit(process.returncode)


def install(extras: str) -> None:
    """Install unless this very set is already there, so that later starts work offline."""
    wanted = PINS.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + f"{ROOT}{extras}".encode()
    stamp = VENV / f"installed-{hashlib.sha256(wanted).hexdigest()[:16]}"
    if stamp.exists() and Path(PYTHON).exists():
        return
    print("Installing into .venv", flush=True)
    if not any(VENV.glob("*/pip*")) or not Path(PYTHON).exists():
        call(sys.executable, "-m", "venv", "--clear", str(VENV))
    call(PYTHON, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-c", PINS.name, "uv")
    uv = [PYTHON, "-m", "uv", "pip", "install", "-q", "--compile-bytecode", "--python", PYTHON]
    call(*uv, "-c", PINS.name, "-e", f".{extras}")
    stamp.touch()


def main(words: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("mortlab needs Python 3.11 or later; this is " + sys.version.split()[0] + ".")
    if words[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return
    task = words.pop(0) if words and words[0] in TASKS else "start"
    extras, modules = TASKS[task]
    install(extras)
    for module in modules:
        folder = Path.cwd() if task in ("start", "notes", "export", "mark") else ROOT
        call(PYTHON, "-m", *module.split(), *words, cwd=folder)


if __name__ == "__main__":
    main(sys.argv[1:])
