"""Find the calls to `check` in a notebook's code, and name their exercises."""

import ast
import re

QUOTED_ID = re.compile(r"""^\s*check\(\s*["']([^"'\n]+)["']""", re.MULTILINE)


def name_of(node: ast.AST) -> str | None:
    """A book's exercise has an id. A teacher's is named by its key, or else by its answer."""
    if not isinstance(node, ast.Call) or ast.unparse(node.func).split(".")[-1] != "check":
        return None
    if len(node.args) + len(node.keywords) != 2 or not node.args:
        return None
    key = node.args[0]
    if isinstance(key, ast.Constant):
        return str(key.value)
    return ast.unparse(key if isinstance(key, ast.Name | ast.Attribute) else node.args[-1])[:60]


def exercises_in(source: str) -> list[str]:
    """Even in a cell that is not valid Python."""
    try:
        return [name for node in ast.walk(ast.parse(source)) if (name := name_of(node))]
    except (SyntaxError, ValueError, RecursionError):
        lines = [line.strip() for line in source.splitlines() if line.strip().startswith("check(")]
        if lines == [source.strip()]:
            return QUOTED_ID.findall(source)
        return [name for line in lines for name in exercises_in(line)]
