"""The pages that follow the lessons in the notes."""

import inspect
from importlib import import_module
from pathlib import Path

from mortlab import datasets
from mortlab.course.notes.cache import Cache
from mortlab.course.notes.reproduction_page import (
    WORKS,
    counted_cells,
    measured_slips,
    reproduction_page,
)

PAGES = Path(__file__).with_name("pages")

# The sections of the API reference, by the part of the package that defines each name.
SECTIONS = {
    "mortlab.tables": "Life tables",
    "mortlab.files": "Files",
    "mortlab.models": "Models",
    "mortlab.curves": "Interpolation",
    "mortlab.census": "Censuses",
    "mortlab.causes": "Causes of death",
    "mortlab.comparison": "Standardisation",
    "mortlab.graduation": "Graduation",
    "mortlab.pricing": "Annuities and insurance",
    "mortlab.plots": "Plots",
    "mortlab.errors": "Errors",
}
MODULES = [
    "mortlab.datasets",
    "mortlab.workbook",
    *(study.__name__ for _, study in WORKS.values()),
    "mortlab.studies.errata",
]


def back_matter(lessons: list[str], cache: Cache, *, solutions: bool) -> dict[str, str]:
    """The text of each page, by file name, in order."""
    works = "\n".join(f"- {datasets.citation(f'{work}/corrections')}" for work in WORKS)
    # Several exercises ask the learner to find a slip, so homework has no errata.
    reproduction = reproduction_page(
        lessons,
        cache.text(cache.of_pages("cells"), counted_cells),
        cache.text(cache.of_pages("slips"), measured_slips) if solutions else None,
    )
    return {
        "notation.md": (PAGES / "notation.md").read_text(encoding="utf-8"),
        "reproduction.md": reproduction,
        "reference.rst": api_reference(),
        "bibliography.md": (PAGES / "bibliography.md")
        .read_text(encoding="utf-8")
        .format(works=works),
    }


def api_reference() -> str:
    """Autodoc directives for every public name."""
    blocks = [_heading("API reference", "="), "Import the methods with ``import mortlab as ml``."]
    top = _public("mortlab")
    for package, title in SECTIONS.items():
        blocks.append(_heading(title, "-"))
        blocks += [entry for origin, entry in top if origin.startswith(package)]
    for module in MODULES:
        blocks += [_heading(f"``{module}``", "-"), f".. automodule:: {module}"]
        blocks += [entry for _, entry in _public(module)]
    return "\n\n".join(blocks) + "\n"


def _public(module_name: str) -> list[tuple[str, str]]:
    """For each public name of a module, the module that defines it and its directive."""
    module = import_module(module_name)
    own = [
        name
        for name, member in vars(module).items()
        if getattr(member, "__module__", None) == module_name and not name.startswith("_")
    ]
    entries = []
    for name in getattr(module, "__all__", own):
        member = getattr(module, name)
        if inspect.isclass(member):
            members = ", ".join(
                key for key, value in vars(member).items() if key[0] != "_" and callable(value)
            )
            option = f"\n   :members: {members}" if members else ""
            entries.append((member.__module__, f".. autoclass:: {module_name}.{name}{option}"))
        elif inspect.isfunction(member):
            entries.append((member.__module__, f".. autofunction:: {module_name}.{name}"))
    return entries


def _heading(title: str, underline: str) -> str:
    return f"{title}\n{underline * len(title)}"
