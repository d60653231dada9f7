"""Draw an explorer's picture for one setting of its controls, with axes that hold still."""

from collections.abc import Callable
from itertools import product
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure
from PIL import Image

from mortlab.errors import gathering
from mortlab.workbook.explorer.backdrop import Backdrops
from mortlab.workbook.explorer.controls import Control
from mortlab.workbook.figures.look import STYLE
from mortlab.workbook.figures.pictures import plain_ticks, rasterise

Position = tuple[int, ...]  # an index into each control's values
Limits = dict[tuple[int, str], tuple[float, float]]  # by panel number and "x" or "y"


class Frames:
    """The pictures that a drawing function makes."""

    def __init__(self, draw: Callable[..., object], controls: dict[str, Control]) -> None:
        self.draw = draw
        self.controls = controls
        self.start: Position = tuple(control.start for control in controls.values())
        self._limits: dict[Position, Limits] = {}
        self._layouts: dict[object, list[Any]] = {}
        self._backdrops = Backdrops()

    def positions(self) -> list[Position]:
        """Every setting, with the last control changing fastest."""
        return list(product(*(range(len(control.values)) for control in self.controls.values())))

    def figure(self, position: Position) -> Figure:
        """The figure at a setting. An axis that `draw` left to autoscale spans all settings."""
        fig = self._drawn(position)
        free = _autoscaled_limits(fig)
        if free:
            shared = self._shared_limits(position)
            for number, name in free.keys() & shared.keys():
                fig.axes[number].set(**{f"{name}lim": shared[number, name]})
        return fig

    def picture(self, position: Position) -> Image.Image:
        """The figure as pixels. Reusing the layout stops the panels twitching, and saves time."""
        with mpl.rc_context(STYLE):
            fig = self.figure(position)
            plain_ticks(fig)
            shape = tuple((*panel.get_xlim(), *panel.get_ylim()) for panel in fig.axes)
            layout = self._layouts.get(shape)
            if layout is None:
                picture = rasterise(fig)
                self._layouts[shape] = [panel.get_position(True).frozen() for panel in fig.axes]
                return picture
            fig.set_layout_engine("none")
            for panel, box in zip(fig.axes, layout, strict=True):
                panel.set_position(box)
            chosen = zip(self.controls.values(), position, strict=True)
            dropdowns = tuple(index for control, index in chosen if not control.is_slider)
            return self._backdrops.paint(fig, dropdowns)

    def _drawn(self, position: Position) -> Figure:
        fig = Figure()
        chosen = zip(self.controls.items(), position, strict=True)
        self.draw(fig, **{name: control.values[index] for (name, control), index in chosen})
        return fig

    def _shared_limits(self, position: Position) -> Limits:
        """Span the sliders' ends and starts. A dropdown may change the subject, and the scale."""
        stops = [
            sorted({0, control.start, len(control.values) - 1}) if control.is_slider else [index]
            for control, index in zip(self.controls.values(), position, strict=True)
        ]
        key = tuple(indices[0] for indices in stops)
        if key not in self._limits:
            shared: Limits = {}
            for stop in product(*stops):
                try:
                    with gathering():  # a setting's notices belong with its own picture
                        limits = _autoscaled_limits(self._drawn(stop))
                except Exception:  # shown to the learner if they move a slider there
                    continue
                for axis, (first, last) in limits.items():
                    ends = (first, last, *shared.get(axis, ()))
                    shared[axis] = (
                        (min(ends), max(ends)) if first < last else (max(ends), min(ends))
                    )
            self._limits[key] = shared
        return self._limits[key]


def _autoscaled_limits(fig: Figure) -> Limits:
    limits: Limits = {}
    for number, panel in enumerate(fig.axes):
        if panel.get_autoscalex_on():
            limits[number, "x"] = panel.get_xlim()
        if panel.get_autoscaley_on():
            limits[number, "y"] = panel.get_ylim()
    return limits
