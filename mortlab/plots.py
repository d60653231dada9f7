"""The four usual pictures, each drawn on the caller's axes."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from mortlab.age_order import age_grid
from mortlab.ages import AgeGrid
from mortlab.arguments import as_numbers, require_kind
from mortlab.columns import Keys, require_column
from mortlab.errors import DataError

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_survivors(
    tables: pd.DataFrame, *, by: Keys = None, ax: "Axes | None" = None, **style: Any
) -> "Axes":
    """Draw the survivors, l(x), of one life table or of several.

    Parameters
    ----------
    tables : pandas.DataFrame
        `age` and `lx`.
    by : str or list of str, optional
        Columns that tell tables apart. Each table gets a curve, named in a legend.
    ax : matplotlib.axes.Axes, optional
        By default, those of a new figure.
    **style
        For `Axes.plot`, such as `color` or `label`.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> table = pd.DataFrame({"age": [0, 1, 5], "lx": [1000, 950, 940]})
    >>> plot_survivors(table, ax=Figure().subplots()).lines[0].get_ydata().tolist()
    [1000.0, 950.0, 940.0]
    """
    grid = age_grid(tables, by, needs_open=False)
    ax = _curves(grid, grid.age, grid.amounts("lx"), ax, style, "lower left")
    ax.set(xlabel="Age (years)", ylabel="Survivors", ylim=(0, 1.03 * ax.dataLim.ymax))
    ax.yaxis.set_major_formatter("{x:,g}")
    return ax


def plot_rates(
    data: pd.DataFrame, *, by: Keys = None, ax: "Axes | None" = None, **style: Any
) -> "Axes":
    """Draw death rates on a logarithmic scale, each at the middle of its group.

    Parameters
    ----------
    data : pandas.DataFrame
        `age`, with `mx`, or with `deaths` and `population`. A rate of zero leaves a gap. The open
        group is drawn as if it were five years wide.
    by, ax, **style
        As in `plot_survivors`.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> counts = pd.DataFrame({"age": [0, 1, 5], "deaths": [9, 2, 80], "population": 1000})
    >>> plot_rates(counts, ax=Figure().subplots()).lines[0].get_xydata().tolist()
    [[0.5, 0.009], [3.0, 0.002], [7.5, 0.08]]
    """
    grid = age_grid(data, by, needs_open=False)
    with np.errstate(all="ignore"):
        are_counts = {"deaths", "population"} <= set(data.columns)
        mx = (
            grid.numbers("deaths") / grid.numbers("population")
            if are_counts
            else grid.numbers("mx")
        )
    middles = grid.age + np.nan_to_num(grid.width, nan=5) / 2
    drawn = np.where(np.isfinite(mx) & (mx > 0), mx, np.nan)
    ax = _curves(grid, middles, drawn, ax, {"marker": "."} | style, "lower right")
    ax.set(xlabel="Age (years)", ylabel="Deaths per person-year (log scale)", yscale="log")
    return ax


def plot_pyramid(data: pd.DataFrame, *, ax: "Axes | None" = None, **style: Any) -> "Axes":
    """Draw a population pyramid, with males on the left.

    Parameters
    ----------
    data : pandas.DataFrame
        `sex`, `age` and `population`, for one place and date. Rows for "total" are passed over.
    ax
        As in `plot_survivors`.
    **style
        For `Axes.stairs`. With ``fill=False`` it is an outline, to lay over another pyramid.

    Returns
    -------
    matplotlib.axes.Axes

    Notes
    -----
    A bar's length is population / width, so that its area is its people, however wide its group.
    The open group is drawn as if it were ten years wide.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> people = pd.DataFrame({"sex": ["male", "female"], "age": 0, "population": [50, 60]})
    >>> ax = plot_pyramid(people, ax=Figure().subplots())
    >>> [float(side.get_data().values[0]) for side in ax.patches]
    [-5.0, 6.0]
    """
    require_column(data, "sex")
    if not {"male", "female"} <= set(data["sex"]):
        raise DataError("A pyramid needs rows for both sexes, called 'male' and 'female'.")
    grids = [age_grid(data[data["sex"] == sex], needs_open=False) for sex in ("male", "female")]
    ax = _axes(ax)
    for grid, side, colour in zip(grids, (-1, 1), ("C0", "C1"), strict=True):
        widths = np.nan_to_num(grid.width, nan=10)
        look: dict[str, Any] = {"fill": True, "color": colour} | style
        if side > 0:
            look.pop("label", None)  # one entry in a legend for the two halves
        edges = np.append(grid.age, grid.age[-1] + widths[-1])
        ax.stairs(
            side * grid.amounts("population") / widths, edges, orientation="horizontal", **look
        )
    reach = 1.05 * np.abs(ax.dataLim.intervalx).max()
    ax.set(xlabel="←  Males    (people per year of age)    Females  →", ylabel="Age (years)")
    ax.set_xlim(-reach, reach)
    ax.locator_params(axis="x", nbins=5)
    ax.xaxis.set_major_formatter(lambda value, _: f"{abs(value):,.10g}")
    return ax


def plot_decomposition(parts: pd.DataFrame, *, ax: "Axes | None" = None, **style: Any) -> "Axes":
    """Draw the years that each age contributed, stacked by cause if there are causes.

    Parameters
    ----------
    parts : pandas.DataFrame
        One result of `decompose`.
    ax
        As in `plot_survivors`.
    **style
        For `Axes.bar`.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> parts = pd.DataFrame({"age": [0, 1], "contribution": [0.5, -0.25]})
    >>> ax = plot_decomposition(parts, ax=Figure().subplots())
    >>> [float(bar.get_height()) for bar in ax.patches]
    [0.5, -0.25]
    """
    for column in ("age", "contribution"):
        require_column(parts, column)
    parts = parts.assign(contribution=as_numbers("contribution", parts["contribution"]))
    has_causes = "cause" in parts.columns
    if parts.duplicated(["age", "cause"][: 1 + has_causes]).any():
        raise DataError("An age appears twice. Select one decomposition, such as one sex's.")
    ax, ages = _axes(ax), np.unique(parts["age"])
    places, above, below = np.arange(len(ages)), np.zeros(len(ages)), np.zeros(len(ages))
    for cause, rows in parts.groupby("cause", sort=False) if has_causes else [("", parts)]:
        years = rows.set_index("age")["contribution"].reindex(ages, fill_value=0).to_numpy()
        look: dict[str, Any] = {"label": _as_text(cause)} | style
        ax.bar(places, years, bottom=np.where(years < 0, below, above), **look)
        above, below = above + years.clip(min=0), below + years.clip(max=0)
    step = 1 + len(ages) // 15
    ax.set_xticks(places[::step], [f"{age:g}" for age in ages[::step]])
    ax.use_sticky_edges = False  # or the base of a stacked bar could become the limit
    ax.axhline(0, color="black", linewidth=0.8)
    ax.set(xlabel="First age of the group", ylabel="Years of life expectancy")
    if has_causes:
        ax.legend()
    return ax


def _curves(
    grid: AgeGrid,
    x: np.ndarray,
    y: np.ndarray,
    ax: "Axes | None",
    style: dict[str, Any],
    corner: Any,
) -> "Axes":
    ax = _axes(ax)
    names = zip(*(grid.labels(key, grid.starts) for key in grid.by), strict=True)
    for start, size in zip(grid.starts, grid.sizes, strict=True):
        label = _as_text(", ".join(map(str, next(names, ()))))
        look: dict[str, Any] = {"label": label} | style
        ax.plot(x[start : start + size], y[start : start + size], **look)
    if grid.by or "label" in style:
        ax.legend(loc=corner)
    return ax


def _axes(ax: "Axes | None") -> "Axes":
    from matplotlib.axes import Axes  # slow, and `import mortlab` should not be

    if ax is None:
        from matplotlib import pyplot

        return pyplot.subplots()[1]
    require_kind("ax", ax, Axes, "one panel's axes, as from plt.subplots()")
    return ax


def _as_text(name: object) -> str:
    """Matplotlib reads dollars as mathematics, and hides a label that starts with an underscore."""
    text = str(name).replace("$", r"\$")
    return " " + text if text.startswith("_") else text
