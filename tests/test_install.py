"""A wheel and a git URL, each installed into a new environment outside the checkout."""

import os
import shutil
import subprocess
import sys

import pytest

from mortlab.shipped import LESSONS
from tests.support import ROOT, serving

UV = [sys.executable, "-m", "uv", "-q"]
RUN_ALL = """
import pathlib, sys, mortlab
from mortlab.course.lessons import find_lessons
from mortlab.course.running import run_lesson
assert "site-packages" in mortlab.__file__
for path in find_lessons(pathlib.Path("lessons").resolve())[:: int(sys.argv[1])]:
    run_lesson(path, "live")
    print(path.name)
"""


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def repository_of_the_working_tree(folder):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("this is not a git checkout")
    for name in run("git", "ls-files", "-co", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run("git", "init", "-q", cwd=folder)
    run("git", "add", ".", cwd=folder)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    run("git", *identity, "commit", "-qm", "Snapshot", cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.mark.thorough
@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_installed_mortlab_serves_lessons_that_run(route, tmp_path):
    if route == "wheel":
        run(*UV, "build", "--wheel", "-o", tmp_path / "dist", cwd=ROOT)
        source = next((tmp_path / "dist").glob("*.whl"))
    else:
        source = repository_of_the_working_tree(tmp_path / "repository")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(*UV, "venv", "-p", sys.executable, "env", cwd=tmp_path)
    pins = ROOT / "constraints.txt"
    run(*UV, "pip", "install", "--compile-bytecode", "-p", "env", "-c", pins, source, cwd=tmp_path)

    shipped = sorted(path.name for path in LESSONS.glob("*.ipynb"))
    with serving([scripts / "mortlab"], tmp_path) as server:
        assert sorted(entry["name"] for entry in server.get("api/contents")["content"]) == shipped
        kernel = server.get("api/kernelspecs")["kernelspecs"]["python3"]["spec"]["argv"][0]
        assert kernel.startswith(str(scripts))
    step = 1 if route == "wheel" else len(shipped) - 1  # both routes build the same wheel
    ran = run(scripts / "python", "-c", RUN_ALL, str(step), cwd=tmp_path)
    assert ran.split() == shipped[::step]
