"""An explorer in the HTML notes: every frame is drawn in advance, and a script picks one."""

import html
import json

from mortlab.errors import DataError, gathering
from mortlab.workbook import destination
from mortlab.workbook.explorer.controls import Control
from mortlab.workbook.explorer.frames import Frames, Position
from mortlab.workbook.figures.pictures import data_url, image_tag

MOST_FRAMES = 400


def explorer_html(frames: Frames, description: str) -> str:
    """Markup for `course/notes/static/explorer.js` to bring to life."""
    positions = frames.positions()
    if len(positions) > MOST_FRAMES:
        raise DataError(
            f"This explorer has {len(positions):,} settings, and the notes draw every one. "
            f"Give its controls fewer values: {MOST_FRAMES} in all at most."
        )
    first = frames.picture(frames.start)
    drawn = [_in_draft(each, frames) for each in positions] if destination.is_draft() else positions
    with gathering():  # the page could not say which setting a notice was about
        urls = {position: data_url(frames.picture(position)) for position in dict.fromkeys(drawn)}
    data = {
        "texts": [control.texts for control in frames.controls.values()],
        "frames": [urls[position] for position in drawn],
    }
    script = json.dumps(data).replace("<", "\\u003c")
    return (
        '<div class="mortlab-explorer">'
        + "".join(_input(control) for control in frames.controls.values())
        + image_tag(first, description, first.width)
        + f'<script type="application/json">{script}</script></div>'
    )


def _in_draft(position: Position, frames: Frames) -> Position:
    """A draft moves one control at a time, and only to its ends."""
    for number, control in enumerate(frames.controls.values()):
        if position[number] != control.start and position[number] in (0, len(control.values) - 1):
            return (*frames.start[:number], position[number], *frames.start[number + 1 :])
    return frames.start


def _input(control: Control) -> str:
    texts = [html.escape(text) for text in control.texts]
    if control.is_slider:
        shown = texts[control.start]
        field = (
            f'<input type="range" min="0" max="{len(texts) - 1}" value="{control.start}" '
            f'aria-valuetext="{shown}" autocomplete="off"><output>{shown}</output>'
        )
    else:
        options = "".join(
            f'<option value="{n}"{" selected" if n == control.start else ""}>{text}</option>'
            for n, text in enumerate(texts)
        )
        field = f'<select autocomplete="off">{options}</select>'
    return f"<label><span>{html.escape(control.label)}</span>{field}</label>"
