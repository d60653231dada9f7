"""The answers to the exercises, computed. There is one module for each lesson.

Hints and worked solutions are in the lessons themselves.
"""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any


@dataclass(frozen=True)
class Key:
    """The right answer to one exercise, and the wrong ones worth recognising."""

    expected: Any
    remark: str  # shown with a right answer
    mistakes: dict[str, Any] = field(default_factory=dict)  # feedback: the answer that earns it
    rtol: float = 0.001
    atol: float = 0.0
    arguments: tuple[Any, ...] | None = None  # when the answer is a function, what to call it with


@cache
def all_exercises() -> dict[str, Callable[[], Key]]:
    """By id: `reaching_65` in `lesson_00` is "00-reaching-65". An id, once published, stays."""
    found = {}
    for entry in pkgutil.iter_modules(__path__):
        if not entry.name.startswith("lesson_"):
            continue
        module = importlib.import_module(f"{__name__}.{entry.name}")
        for name, function in vars(module).items():
            if getattr(function, "__module__", None) == module.__name__ and name[0] != "_":
                found[f"{entry.name.removeprefix('lesson_')}-{name.replace('_', '-')}"] = function
    return found
