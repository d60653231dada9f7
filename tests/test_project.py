"""The files that describe the project agree with it."""

import ast
import doctest
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from graphlib import TopologicalSorter
from pathlib import Path

import pytest
import yaml

from mortlab.cli import main
from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
PAGES = [ROOT / "README.md", ROOT / "data" / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_conda_environment_lists_what_pyproject_does():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    *conda, pip = environment["dependencies"]
    ours = {*PROJECT["dependencies"], *EXTRAS["notes"], *EXTRAS["test"]}
    assert {*conda, *pip["pip"]} == ours | {f"python{PROJECT['requires-python']}", "pip", "-e ."}


def test_every_requirement_is_pinned_without_a_url():
    pins = (ROOT / "constraints.txt").read_text(encoding="utf-8")
    assert "://" not in pins
    for requirement in [*PROJECT["dependencies"], *sum(EXTRAS.values(), [])]:
        assert re.search(rf"^{requirement.split('>=')[0]}==", pins, re.MULTILINE), requirement


def test_the_library_loads_no_drawing_code():
    code = "import sys, mortlab; print({'matplotlib', 'ipywidgets'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_the_manuals_links_lead_somewhere_and_its_examples_run(page, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", text):
        assert (page.parent / target).exists(), target
    monkeypatch.chdir(tmp_path)
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    session = doctest.DocTestParser().get_doctest(examples, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(session).failed == 0


@pytest.mark.parametrize("page", sorted(ROOT.glob("docs/*.md")), ids=lambda page: page.name)
def test_the_manuals_commands_run(page, tmp_path, monkeypatch):
    """Those that start no server; `notes` has tests of its own."""
    text = page.read_text(encoding="utf-8")
    shutil.copytree(ROOT / "data" / "samples", tmp_path / "data" / "samples")
    monkeypatch.chdir(tmp_path)
    Path("my-course").mkdir()
    for stem in ("03_ours", "20_our_town"):  # as the reader of the teaching guide has by then
        Path("my-course", f"{stem}.md").write_text("# Ours", encoding="utf-8")
    for command in re.findall(r"^mortlab (table .*|start .*--copy-only.*)", text, re.MULTILINE):
        assert main(shlex.split(command, comments=True)) == 0, command


# A part of the package may import only from itself and from earlier layers.
LAYERS = [
    {"advice"},
    {"errors", "shipped"},
    {"arguments", "columns", "datasets"},
    {"labels", "matching"},
    {"ages", "age_order", "stacks"},
    {"curves"},
    {"tables"},
    {"models"},
    {"census", "causes", "comparison", "graduation", "pricing", "files", "plots"},
    {"__init__"},
    {"studies"},
    {"workbook"},
    {"course"},
    {"commands"},
    {"cli"},
    {"__main__"},
]


def imports_by_module():
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "mortlab").rglob("*.py")
    }
    graph = {module: set() for module in paths}
    for module, path in paths.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                graph[module] |= {alias.name for alias in node.names} & set(paths)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{module} has a relative import"
                named = (f"{node.module}.{alias.name}" for alias in node.names)
                graph[module] |= {n if n in paths else node.module for n in named} & set(paths)
    return graph


def test_imports_run_one_way():
    def layer(module):
        part = [*module.split("."), "__init__"][1]
        return next(number for number, parts in enumerate(LAYERS) if part in parts)

    graph = imports_by_module()
    upward = [(a, b) for a, imported in graph.items() for b in imported if layer(b) > layer(a)]
    assert upward == []
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph)  # raises on a cycle
