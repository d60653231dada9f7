"""One look for the whole book: figures and notices."""

import html
import warnings
from typing import Any

import matplotlib as mpl
import numpy as np
from IPython.display import display
from matplotlib.rcsetup import cycler

from mortlab.errors import DataWarning

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
PALETTE = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#777777", "#000000"]
STYLE: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.edgecolor": "#555555",
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "figure.constrained_layout.h_pad": 0.06,
    "figure.constrained_layout.w_pad": 0.08,
    "figure.constrained_layout.use": True,
    "figure.dpi": 100,
    "figure.facecolor": "white",
    "figure.figsize": (8, 3.6),
    "font.size": 10,
    "grid.color": "#E8E8E8",
    "legend.edgecolor": "none",
    "legend.fontsize": 9,
    "legend.framealpha": 0.85,
    "lines.linewidth": 1.8,
    "lines.markersize": 4.5,
}

_show_other_warning = warnings.showwarning


def begin() -> None:
    """Give a notebook the book's look, and show mortlab's warnings as readable notices.

    It changes matplotlib's style and NumPy's printing for the rest of the notebook.
    """
    mpl.rcParams.update(STYLE)
    np.set_printoptions(suppress=True, linewidth=90, legacy="1.25")
    warnings.simplefilter("always", DataWarning)
    warnings.showwarning = _show_warning


def callout(label: str, message: str, colour: str) -> str:
    """HTML for a short message with a coloured bar. The label carries the meaning."""
    return (
        f'<div style="border-left: 4px solid {colour}; padding: 4px 12px; margin: 4px 0; '
        'white-space: pre-line">'
        f"<strong>{html.escape(label)}</strong> {html.escape(message)}</div>"
    )


def _show_warning(message: Warning | str, category: type[Warning], *rest: Any, **more: Any) -> None:
    if not issubclass(category, DataWarning):
        _show_other_warning(message, category, *rest, **more)
        return
    notice = callout("DataWarning:", str(message), PALETTE[4])
    display({"text/plain": f"DataWarning: {message}", "text/html": notice}, raw=True)
