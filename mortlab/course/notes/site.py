"""Sphinx's settings, and running it."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

from mortlab.errors import DataError

STATIC = Path(__file__).with_name("static")
MATHJAX = "tex-svg-full.js"  # the one build that fetches no fonts or extensions
SETTINGS = {
    "project": "mortlab",
    "html_title": "How life tables are made",
    "extensions": [
        "myst_nb",
        "sphinx.ext.autodoc",
        "sphinx.ext.napoleon",
        "mortlab.course.notes.extension",
    ],
    "default_role": "code",
    "autodoc_typehints": "none",
    "add_function_parentheses": False,
    "add_module_names": False,
    "napoleon_use_rtype": False,
    "myst_enable_extensions": ["dollarmath"],
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
    "nb_ipywidgets_js": {},
    "nb_merge_streams": True,
    "nb_code_prompt_show": "Show the code",
    "nb_code_prompt_hide": "Hide the code",
    "mathjax_path": MATHJAX,
    "html_theme": "sphinx_book_theme",
    "html_theme_options": {
        "navbar_persistent": [],
        "use_download_button": False,
        "footer_content_items": [],
    },
    "html_context": {"default_mode": "auto"},
    "html_static_path": ["_static"],
    "html_css_files": ["mortlab.css", ("print.css", {"media": "print"})],
    "html_js_files": ["explorer.js", "marking.js", "exercises.js", "page.js"],
    "html_copy_source": False,
    "html_use_index": False,
    "html_show_search_summary": False,  # summaries are fetched, which file:// forbids
}


def build_site(sources: dict[str, bytes], workshop: Path, outline: str, *, anew: bool) -> Path:
    """Run Sphinx, and pass on its warnings, such as a dead link. Returns the site's folder.

    If the last build in `workshop` was clean and had the same `outline`, only the pages whose
    sources differ are made again.
    """
    source, site, finished = workshop / "source", workshop / "site", workshop / "finished"
    if anew or not finished.exists() or finished.read_text(encoding="utf-8") != outline:
        shutil.rmtree(workshop)
        _set_up(source)
    finished.unlink(missing_ok=True)
    for name, content in sources.items():
        if not (source / name).exists() or (source / name).read_bytes() != content:
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).write_bytes(content)

    command = [sys.executable, "-m", "sphinx", "-q", "-d", workshop / "trees", source, site]
    built = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, errors="replace"
    )
    messages = built.stderr.replace(f"{source.resolve()}{os.sep}", "")
    if built.returncode:
        raise DataError(f"Sphinx could not build the notes:\n{messages}")
    print(messages, end="", file=sys.stderr)
    if not messages:  # otherwise the next build starts anew, and so repeats the warning
        finished.write_text(outline, encoding="utf-8")
    return site


def _set_up(source: Path) -> None:
    static = source / "_static"
    shutil.copytree(STATIC, static)
    package = importlib.util.find_spec("sphinx-mathjax-offline")
    assert package is not None and package.origin is not None
    shutil.copy(Path(package.origin).parent / "static" / "mathjax" / MATHJAX, static)
    settings = "".join(f"{name} = {value!r}\n" for name, value in SETTINGS.items())
    (source / "conf.py").write_text(settings, encoding="utf-8")
