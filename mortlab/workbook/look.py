"""One look for the whole book: figures, tables and notices."""

import html
import warnings
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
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
DECIMALS = {"mx": 5, "qx": 5, "px": 5, "ax": 2, "ex": 2, "lx": 0, "dx": 0, "Lx": 0, "Tx": 0}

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
        f'<div style="border-left: 4px solid {colour}; padding: 4px 12px; margin: 4px 0">'
        f"<strong>{html.escape(label)}</strong> {html.escape(message)}</div>"
    )


def _show_warning(message: Warning | str, category: type[Warning], *rest: Any, **more: Any) -> None:
    if not issubclass(category, DataWarning):
        _show_other_warning(message, category, *rest, **more)
        return
    notice = callout("DataWarning:", str(message), PALETTE[4])
    display({"text/plain": f"DataWarning: {message}", "text/html": notice}, raw=True)


@dataclass(frozen=True, repr=False)
class PrettyTable:
    """A frame of formatted text, shown whole."""

    cells: pd.DataFrame

    def __repr__(self) -> str:
        return str(self.cells.to_string(index=False))

    def _repr_html_(self) -> str:
        return str(self.cells.to_html(index=False, border=0))


def pretty(table: pd.DataFrame, decimals: int | None = None, /, **by_column: int) -> PrettyTable:
    """Show a table with the decimals that suit each column. The table itself is not rounded.

    Parameters
    ----------
    table : pandas.DataFrame
        Its index is shown if it has a name or holds text.
    decimals : int, optional
        For every column of fractions. The default is the usual precision for a life table's
        columns, and three decimals for others.
    **by_column : int
        Decimals for particular columns.

    Examples
    --------
    >>> pretty(pd.DataFrame({"age": [0, 1], "lx": [100000.0, 94159.3], "ex": [63.157, 66.061]}))
    age      lx    ex
      0 100,000 63.16
      1  94,159 66.06
    """
    if any(table.index.names):
        table = table.reset_index()
    elif not pd.api.types.is_numeric_dtype(table.index):
        table = table.reset_index(names="")

    def written(name: str, values: pd.Series) -> pd.Series:
        if name in ("age", "width", "year") and pd.api.types.is_numeric_dtype(values):
            return values.map("{:g}".format).mask(values.isna(), "open" if name == "width" else "")
        if values.dtype.kind not in "iuf":
            return values.astype(object).where(values.notna(), "")
        usual = DECIMALS.get(name, 3) if decimals is None else decimals
        places = by_column.get(name, usual if values.dtype.kind == "f" else 0)
        return values.map(lambda value: "" if pd.isna(value) else f"{value:z,.{places}f}")

    return PrettyTable(pd.DataFrame({name: written(str(name), table[name]) for name in table}))
