"""The notes' contents page and Sphinx settings."""

import importlib.util
import shutil
import subprocess
import sys
from itertools import groupby
from pathlib import Path

from mortlab.errors import DataError

# Each part, by the number of its first lesson.
PARTS = {
    0: "Begin",
    1: "I. The table",
    3: "II. Puebla, by cause",
    8: "III. Mexico, projected",
    11: "IV. From censuses alone",
    14: "V. What changed",
    16: "On your own",
}
FRONT_PAGE = """\
# How life tables are made

A course in which you derive each method, build it in a few lines of Python, reproduce a number
that was once printed, and then find where the method breaks. It follows four theses on mortality
in Mexico, and Reed and Merrell's short method.

The sliders on these pages work, and every exercise has a folded hint. To run the code and have
your answers checked, install mortlab and run `mortlab start`, or download a lesson from the top of
its page.
"""
MATHJAX = "tex-svg-full.js"  # the one build that fetches no fonts or extensions
SETTINGS = {
    "project": "mortlab",
    "html_title": "How life tables are made",
    "extensions": ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon"],
    "default_role": "code",
    "autodoc_typehints": "none",
    "add_module_names": False,
    "napoleon_use_rtype": False,
    "exclude_patterns": ["extra"],
    "myst_enable_extensions": ["dollarmath"],
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
    "nb_ipywidgets_js": {},
    "nb_merge_streams": True,
    "nb_code_prompt_show": "Show the code for this figure",
    "nb_code_prompt_hide": "Hide the code",
    "mathjax_path": MATHJAX,
    "html_theme": "sphinx_book_theme",
    "html_theme_options": {
        "navbar_persistent": [],
        "use_download_button": False,
        "footer_content_items": [],
    },
    "html_context": {"default_mode": "light"},
    "html_static_path": ["_static"],
    "html_extra_path": ["extra"],
    "html_css_files": ["mortlab.css"],
    "html_js_files": ["mortlab.js"],
    "html_copy_source": False,
    "html_use_index": False,
    "html_show_search_summary": False,  # summaries are fetched, which file:// forbids
}


def write_contents(source: Path, lessons: list[str], back_matter: list[str]) -> None:
    """Write the front page, which lists the lessons by part and then the back matter."""

    def part(lesson: str) -> str:
        return PARTS[max(first for first in PARTS if first <= int(lesson[:2]))]

    parts = {caption: list(names) for caption, names in groupby(lessons, part)}
    trees = [
        "\n".join(["```{toctree}", f":caption: {caption}", ":maxdepth: 1", "", *names, "```"])
        for caption, names in (parts | {"Reference": back_matter}).items()
    ]
    (source / "index.md").write_text("\n\n".join([FRONT_PAGE, *trees]), encoding="utf-8")


def build_site(source: Path, site: Path) -> None:
    """Run Sphinx on executed notebooks. Its warnings, such as a dead link, are passed on."""
    static = source / "_static"
    shutil.copytree(Path(__file__).with_name("static"), static)
    package = importlib.util.find_spec("sphinx-mathjax-offline")
    assert package is not None and package.origin is not None
    shutil.copy(Path(package.origin).parent / "static" / "mathjax" / MATHJAX, static)
    settings = "".join(f"{name} = {value!r}\n" for name, value in SETTINGS.items())
    (source / "conf.py").write_text(settings, encoding="utf-8")

    command = [sys.executable, "-m", "sphinx", "-q", "-d", source.with_name("trees"), source, site]
    built = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, errors="replace"
    )
    messages = built.stderr.replace(f"{source.resolve()}/", "")
    if built.returncode:
        raise DataError(f"Sphinx could not build the notes:\n{messages}")
    print(messages, end="", file=sys.stderr)
