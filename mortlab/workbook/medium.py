"""Where output is going: to a live notebook, into a stored lesson, or into the HTML notes."""

import os
from typing import Literal

VARIABLE = "MORTLAB_MEDIUM"
Medium = Literal["live", "stored", "notes"]


def current() -> str:
    return os.environ.get(VARIABLE, "live")
