"""An upload button that remembers its file, and falls back on a sample."""

import html
import re
from functools import cached_property
from inspect import cleandoc
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from IPython.display import Markdown, display

from mortlab.errors import DataError
from mortlab.files.grids.opening import open_grids
from mortlab.files.options import Reading
from mortlab.files.writing import write_whole
from mortlab.workbook import destination

FOLDER = "my_data"  # beside the lesson
CHOICE = ".chosen"  # names the file in use, so that going back to the sample deletes nothing
FIRST_LINES, LAST_LINES, LONGEST_LINE = 11, 4, 110


class Upload:
    """What `upload` returns. Pass it to `mortlab.read_table`."""

    def __init__(self, default: Path | None, name: str | None = None) -> None:
        self.default = None if default is None else Path(default)
        self.label = name or "a file"
        slot = name or (self.default.stem if self.default else "file")
        self.folder = Path(FOLDER, re.sub(r"\W+", "_", slot)).absolute()
        self.button = widgets.FileUpload(
            description=f"Choose {self.label}", layout={"width": "20em"}
        )
        self.button.observe(self._keep, "value")
        self._status = widgets.HTML()
        self._unsaved: tuple[str, bytes] | None = None

    @property
    def is_chosen(self) -> bool:
        """Whether the learner has given a file."""
        return self._unsaved is not None or self._kept() is not None

    @property
    def filename(self) -> str:
        """Of the file in use."""
        path = self._kept() or self.default
        return self._unsaved[0] if self._unsaved else path.name if path else "no file"

    def read(self, size: int = -1) -> bytes:
        """The uploaded file, or else the sample. Every call starts from the beginning."""
        if self._unsaved:
            content = self._unsaved[1]
        elif path := self._kept() or self.default:
            content = path.read_bytes()
        else:
            raise DataError(f"No file has been given. Press the button 'Choose {self.label}'.")
        return content if size < 0 else content[:size]

    def preview(self) -> None:
        """Print how the file begins and ends."""
        content = self.read()
        if re.search(rb"[\x00-\x08]", content[:500]):  # a workbook, an archive or wide text
            grid = next(iter(open_grids(content, Reading()).values()))()
            rows = [row for row in range(grid.height) if grid.filled[row]]
            shown = dict.fromkeys(rows[:FIRST_LINES] + rows[-LAST_LINES:])
            lines, count = [" | ".join(grid.row(row)).rstrip(" |") for row in shown], len(rows)
        else:
            try:
                lines = content.decode("utf-8-sig").splitlines()
            except UnicodeError:
                lines = content.decode("cp1252", "replace").splitlines()
            count = len(lines)
        if count > FIRST_LINES + LAST_LINES:
            lines = [*lines[:FIRST_LINES], "...", *lines[-LAST_LINES:]]
        print(*(line[:LONGEST_LINE] for line in lines), sep="\n")

    def remark(self, markdown: str) -> None:
        """Show words that are true only of the sample, unless the learner has given a file."""
        if not self.is_chosen:
            display(Markdown(cleandoc(markdown)))

    def forget(self) -> None:
        """Go back to the sample. The copy of the learner's file stays where it is."""
        (self.folder / CHOICE).unlink(missing_ok=True)
        self._unsaved, self.button.value = None, ()
        self._report(changed=True)

    def _kept(self) -> Path | None:
        """Stored lessons and notes are for everyone, so they never use a learner's file."""
        if destination.current() != "live" or not (self.folder / CHOICE).is_file():
            return None
        path = self.folder / Path((self.folder / CHOICE).read_text(encoding="utf-8")).name
        return path if path.is_file() else None

    def _keep(self, change: Any) -> None:
        if not change["new"]:
            return
        name, content = change["new"][0]["name"], bytes(change["new"][0]["content"])
        path = self.folder / (re.sub(r'[\\/:*?"<>|\x00-\x1f]', "_", name).strip(". ") or "file")
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            while path.exists() and path.read_bytes() != content:
                path = path.with_stem(f"{path.stem}_new")
            write_whole(content, path)
            write_whole(path.name.encode(), self.folder / CHOICE)
            self._unsaved = None
        except (OSError, DataError):
            self._unsaved = name, content
        self._report(changed=True)

    def _report(self, *, changed: bool = False) -> None:
        name = html.escape(self.filename)
        if self._unsaved:
            words = f"Using <b>{name}</b>. It could not be kept, so run only the cells below."
        elif self.is_chosen:
            words = f"Using <b>{name}</b>, which is kept in the folder {FOLDER}."
        else:
            words = f"Using the sample, {name}." if self.default else "No file has been given."
        self._status.value = words + " Now run the cells again." * (changed and not self._unsaved)

    @cached_property
    def widget(self) -> widgets.VBox:
        back = widgets.Button(description="Use the sample" if self.default else "Use none")
        back.on_click(lambda _: self.forget())
        self._report()
        return widgets.VBox([widgets.HBox([self.button, back]), self._status])

    def __repr__(self) -> str:
        if self.is_chosen:
            return f"Using {self.filename}."
        using = f"Using the sample, {self.filename}. " if self.default else ""
        return f"{using}In JupyterLab, run this cell to upload {self.label}."

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        words = repr(self)
        if destination.current() == "notes":
            words = f"These notes use the sample, {self.filename}." if self.default else ""
        still = {"text/plain": words, "text/html": f"<p><em>{html.escape(words)}</em></p>"}
        return still | (
            destination.widget_view(self.widget) if destination.current() == "live" else {}
        )


def upload(default: Path | None = None, name: str | None = None) -> Upload:
    """Offer the learner a button to upload a file, which is kept for the next run of the lesson.

    Parameters
    ----------
    default : pathlib.Path, optional
        The file to use until they do.
    name : str, optional
        What is asked for, such as "the deaths". Buttons of one name share their file, which is
        copied into the folder `my_data` beside the lesson.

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
    return Upload(default, name)
