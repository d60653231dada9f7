"""Run a submission's cells in this process, and log what happens: `runner CELLS EVENTS`."""

import ast
import builtins
import json
import sys
from pathlib import Path
from typing import Any

from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import mortlab.workbook
from mortlab.course.marking.checks import name_of
from mortlab.workbook import exercises

LONGEST = 300  # characters of a reply or an error


class Naming(ast.NodeTransformer):
    """Turn check(key, x) into check(__named__("key", key), x), since a Key has no name."""

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if name := name_of(node):
            wrapper = ast.Name("__named__", ast.Load())
            node.args[0] = ast.Call(wrapper, [ast.Constant(name), node.args[0]], [])
        return node


def run(cells: list[str], log: Path) -> None:
    names: dict[int, str] = {}
    real_check = exercises.check

    def note(**event: Any) -> None:
        with log.open("a", encoding="utf-8") as file:
            file.write(json.dumps(event) + "\n")

    def named(name: str, key: Any) -> Any:
        names[id(key)] = name
        return key

    def check(exercise: Any, answer: Any) -> Any:
        feedback = real_check(exercise, answer)
        name = exercise if isinstance(exercise, str) else names.get(id(exercise))
        note(exercise=name, verdict=feedback.verdict, reply=feedback.message[:LONGEST])
        return feedback

    for module in (mortlab.workbook, exercises):
        vars(module)["check"] = check
    vars(builtins)["__named__"] = named
    shell = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    shell.ast_transformers.append(Naming())
    vars(shell)["enable_gui"] = lambda gui=None: None  # so that %matplotlib is no error
    sys.path.insert(0, "")
    for number, source in enumerate(cells):
        note(cell=number)
        result = shell.run_cell(source, silent=True)
        if error := result.error_before_exec or result.error_in_exec:
            note(failed=number, error=f"{type(error).__name__}: {error}"[:LONGEST])
    note(finished=True)


if __name__ == "__main__":
    run(json.loads(Path(sys.argv[1]).read_bytes()), Path(sys.argv[2]))
