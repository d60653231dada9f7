"""One drawing function, shown as live widgets, as a stored picture or as pre-rendered frames."""

import inspect
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from mortlab.arguments import require_kind
from mortlab.errors import DataError
from mortlab.workbook import destination
from mortlab.workbook.explorer.controls import Control, control, starting_at
from mortlab.workbook.explorer.frames import Frames
from mortlab.workbook.explorer.markup import explorer_html
from mortlab.workbook.explorer.widget import ExplorerWidget
from mortlab.workbook.figures.pictures import stored_png


class Explorer:
    """What `explore` returns. It displays itself as the last line of a cell."""

    def __init__(self, frames: Frames, description: str) -> None:
        self.frames = frames
        self.description = description
        self.first_picture = frames.picture(frames.start)  # so that a fault raises here and now

    @cached_property
    def widget(self) -> ExplorerWidget:
        return ExplorerWidget(self.frames, self.description, self.first_picture)

    def __repr__(self) -> str:
        return f"Explorer: {self.description}"

    @cached_property
    def _bundle(self) -> dict[str, Any]:
        if destination.current() == "notes":
            return {"text/html": explorer_html(self.frames, self.description)}
        # Whatever cannot show a widget falls back on the picture.
        bundle: dict[str, Any] = {"image/png": stored_png(self.first_picture)}
        if destination.current() == "live":
            bundle |= destination.widget_view(self.widget)
        return bundle

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {"text/plain": repr(self), **self._bundle}


def explore(
    draw: Callable[..., object], description: str = "", /, **grid: Iterable[Any] | Control
) -> Explorer:
    """Put sliders and dropdowns on a drawing function.

    Parameters
    ----------
    draw : callable
        ``draw(fig, **values)`` draws on an empty matplotlib figure. Its defaults are where the
        controls start. An axis whose limits it does not set is fixed wide enough for both ends of
        every slider.
    description : str, optional
        The picture's text alternative, if it is not the docstring of `draw`. Keep it out of a
        cell that the learner reads before a prediction: see `described`.
    **grid : iterable or Control
        The values of each argument: numbers for a slider, text or a mapping for a dropdown, or
        the result of `control`. The HTML notes draw every combination in advance, so keep to
        about 50 in all.

    Returns
    -------
    Explorer
        Leave it as the last line of a cell.

    Examples
    --------
    >>> def draw(fig, slope=1):
    ...     "A line through the origin."
    ...     fig.subplots().plot([0, 1], [0, slope])
    >>> explore(draw, slope=[0, 1, 2])
    Explorer: A line through the origin.
    """
    require_kind("description", description, str, "text. Give each control by name")
    signature = inspect.signature(draw)
    try:
        signature.bind(None, **grid)
    except TypeError as mismatch:
        raise DataError(
            f"The drawing function must take a figure, then each control by name: {mismatch}."
        ) from None

    controls = {}
    for name, values in grid.items():
        label = name.replace("_", " ").capitalize()
        controls[name] = values if isinstance(values, Control) else control(label, values)
        parameter = signature.parameters.get(name)
        if parameter is not None and parameter.default is not parameter.empty:
            controls[name] = starting_at(controls[name], parameter.default)
    description = description or inspect.getdoc(draw) or "A figure with controls."
    return Explorer(Frames(draw, controls), " ".join(description.split()))
