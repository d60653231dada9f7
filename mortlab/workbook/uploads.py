"""An upload button that falls back on a sample file."""

import html
from functools import cached_property
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from mortlab.workbook import destination


class Upload:
    """What `upload` returns. Pass it to `mortlab.read_table`."""

    def __init__(self, default: Path) -> None:
        self.default = Path(default)
        self.button = widgets.FileUpload(description="Choose a file", layout={"width": "12em"})

    def read(self, size: int = -1) -> bytes:
        """The uploaded file, or else the sample. Every call starts from the beginning."""
        files = self.button.value
        content = bytes(files[0]["content"]) if files else self.default.read_bytes()
        return content if size < 0 else content[:size]

    @cached_property
    def widget(self) -> widgets.VBox:
        status = widgets.HTML(f"Using the sample, {html.escape(self.default.name)}.")

        def report(change: Any) -> None:
            if change["new"]:
                name = html.escape(change["new"][0]["name"])
                status.value = f"Using <b>{name}</b>. Now run the cells <b>below</b> this one."

        self.button.observe(report, "value")
        return widgets.VBox([self.button, status])

    def __repr__(self) -> str:
        return (
            f"Using the sample, {self.default.name}. In JupyterLab, run this cell to upload a file."
        )

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        in_notes = destination.current() == "notes"
        words = f"These notes use the sample, {self.default.name}." if in_notes else repr(self)
        still = {"text/plain": words, "text/html": f"<p><em>{html.escape(words)}</em></p>"}
        return still | (
            destination.widget_view(self.widget) if destination.current() == "live" else {}
        )


def upload(default: Path) -> Upload:
    """Offer the learner a button to upload a file.

    Parameters
    ----------
    default : pathlib.Path
        The file to use until they do.

    Returns
    -------
    Upload
        Show it as the last line of a cell, and read it in a later one.

    Examples
    --------
    >>> from mortlab import datasets
    >>> upload(datasets.sample_file()).read(11)
    b'Defunciones'
    """
    return Upload(default)
