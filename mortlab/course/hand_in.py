"""A notebook, as it was saved, in one HTML file that runs nothing and fetches nothing."""

import base64
import html
import mimetypes
import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import nbformat
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from mortlab.course.choice import LINK
from mortlab.errors import DataError, warn_once
from mortlab.workbook.report import CSS

POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
MORE_CSS = """
pre { white-space: pre-wrap; overflow-wrap: anywhere; font-size: 0.85em; margin: 0.6em 0; }
.highlight { background: #f6f6f6; padding: 0.1em 0.8em; } .error { color: #a00; }
.math.block { display: flex; align-items: center; gap: 1em; margin: 1em 0; padding: 0.3em 0; }
.math.block math { flex: 1; } td, th { text-align: left; }
math { font-family: "STIX Two Math", "Cambria Math", "DejaVu Math TeX Gyre", math; }
"""
PICTURES = ("image/png", "image/jpeg", "image/gif")
SOURCE = re.compile(r"""(<img\b[^>]*?\bsrc=["'])(?!data:)([^"']+)""")
MATHS = re.compile(r'(?<=class="math inline">)\\\((.*?)\\\)')  # as a prediction writes it
COLOURS = re.compile(r"\x1b\[[\d;]*[A-Za-z]")


def as_html(path: Path) -> str:
    try:
        notebook = nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)
    except Exception as error:  # nbformat has many
        raise DataError(f"{path} cannot be read as a notebook: {error}") from error
    code = [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.strip()]
    notices = []
    if unrun := sum(cell.get("execution_count") is None for cell in code):
        notices.append(
            f"{unrun} of {len(code)} cells were not run, so their results may not be yours. Choose "
            "Run All, save, and export again."
        )
    warn_once(notices)
    style = CSS + HtmlFormatter().get_style_defs(".highlight") + MORE_CSS
    head = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{html.escape(path.stem)}</title><style>{style}</style>",
        *(f'<p class="error">{notice}</p>' for notice in notices),
    ]
    return "\n".join([*head, *(_cell(cell, path.parent) for cell in notebook.cells), "</html>"])


def _cell(cell: NotebookNode, folder: Path) -> str:
    if cell.cell_type == "markdown":
        page = _markdown(LINK.sub(r"\1", cell.source))  # the other lessons do not travel with it
        return SOURCE.sub(lambda img: img[1] + _embedded(img[2], cell, folder), page)
    if cell.cell_type != "code":
        return _text(cell.source)
    code = highlight(cell.source, PythonLexer(), HtmlFormatter()) if cell.source.strip() else ""
    if cell.metadata.get("jupyter", {}).get("source_hidden"):
        code = f"<details><summary>Code</summary>{code}</details>"
    return code + "".join(f"<div>{_output(output)}</div>" for output in cell.outputs)


def _output(output: NotebookNode) -> str:
    if output.output_type == "stream":
        return _text(output.text)
    if output.output_type == "error":
        return f'<div class="error">{_text(f"{output.ename}: {output.evalue}")}</div>'
    data = output.get("data", {})
    words = html.escape(data.get("text/plain", ""))
    if kind := next((kind for kind in PICTURES if kind in data), None):
        width = html.escape(str(output.metadata.get(kind, {}).get("width", "")))
        source = html.escape(f"data:{kind};base64,{data[kind]}")
        return f'<img src="{source}" alt="{words}" width="{width}">'
    if "image/svg+xml" in data:
        return f'<img src="{_data(data["image/svg+xml"].encode(), "image/svg+xml")}" alt="{words}">'
    if "text/html" in data:
        return MATHS.sub(
            lambda m: _mathml(html.unescape(m[1]), {"display_mode": False}), data["text/html"]
        )
    if marked_up := data.get("text/markdown") or data.get("text/latex"):
        return _markdown(marked_up)
    return _text(data.get("text/plain", ""))


def _text(text: str) -> str:
    return f"<pre>{html.escape(COLOURS.sub('', text))}</pre>"


def _markdown(text: str) -> str:
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    return str(parser.use(dollarmath_plugin, double_inline=True, renderer=_mathml).render(text))


def _mathml(latex: str, options: dict[str, Any]) -> str:
    """Browsers draw MathML by themselves, with no script or font to carry."""
    formula, *tag = re.split(r"\\tag\{(.*?)\}", latex)
    try:
        drawn = convert(
            formula + "".join(tag[1::2]), display="block" if options["display_mode"] else "inline"
        )
    except Exception:  # it has many, for what it does not know
        return f"<code>{html.escape(latex)}</code>"
    return str(drawn) + (f"<span>({html.escape(tag[0])})</span>" if tag else "")


def _embedded(address: str, cell: NotebookNode, folder: Path) -> str:
    name = unquote(html.unescape(address))
    if pasted := cell.get("attachments", {}).get(name.removeprefix("attachment:")):
        kind, content = next(iter(pasted.items()))
        return html.escape(f"data:{kind};base64,{content}")
    kind = mimetypes.guess_type(name)[0] or ""
    if kind.startswith("image/") and (folder / name).is_file():
        return _data((folder / name).read_bytes(), kind)
    warn_once([f"The picture {name} is not on this computer, and will not show. Paste it in."])
    return address


def _data(content: bytes, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"
