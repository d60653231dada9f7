"""Where output is going: to a live notebook, into a stored lesson, or into the HTML notes."""

import os
from typing import Any, Literal

VARIABLE = "MORTLAB_MEDIUM"
DRAFT = "MORTLAB_DRAFT"
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
Destination = Literal["live", "stored", "notes"]


def current() -> str:
    return os.environ.get(VARIABLE, "live")


def is_draft() -> bool:
    return bool(os.environ.get(DRAFT))


def widget_view(widget: Any) -> dict[str, Any]:
    """The part of an output that shows a live widget. Send a fallback along with it."""
    return {WIDGET_VIEW: {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}}
