"""Paint a figure over axes that were drawn before. Ticks and grids take half of a drawing."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from mortlab.workbook.figures.pictures import pixels, rasterise

MOST_KEPT = 12  # each is about a megabyte


class Backdrops:
    """The backgrounds, ticks, grids and axis labels of the figures drawn lately."""

    def __init__(self) -> None:
        self._kept: dict[Hashable, Any] = {}

    def paint(self, fig: Figure, subject: Hashable) -> Image.Image:
        """Like `rasterise`, for a figure that is laid out. Only one `subject` shares a backdrop."""
        if not _axes_lie_behind(fig):
            return rasterise(fig)

        canvas = FigureCanvasAgg(fig)
        behind = [fig.patch, *(part for p in fig.axes for part in (p.patch, p.xaxis, p.yaxis))]
        key = (subject, _appearance(fig))
        if key not in self._kept:
            parts = [part for owner in (fig, *fig.axes) for part in owner.get_children()]
            with _hidden([part for part in parts if part not in (*behind, *fig.axes)]):
                canvas.draw()
            if len(self._kept) == MOST_KEPT:
                del self._kept[next(iter(self._kept))]
            self._kept[key] = canvas.copy_from_bbox(fig.bbox)
        renderer = canvas.get_renderer()
        canvas.restore_region(self._kept[key])
        with _hidden(behind):
            fig.draw(renderer)
        return pixels(canvas)


def _axes_lie_behind(fig: Figure) -> bool:
    """False where a grid is drawn over an image, say, or one panel over another."""
    boxes = [panel.get_position(original=True) for panel in fig.axes]
    if fig.subfigs or any(one.fully_overlaps(other) for one, other in combinations(boxes, 2)):
        return False
    return all(
        part.get_zorder() > max(panel.xaxis.get_zorder(), panel.yaxis.get_zorder())
        for panel in fig.axes
        for part in panel.get_children()
        if part not in (panel.patch, panel.xaxis, panel.yaxis)
    )


def _appearance(fig: Figure) -> Hashable:
    """Whatever a slider is likely to change in a backdrop."""

    def of(axis: Axis) -> Hashable:
        ticks = list(axis.get_majorticklocs())
        labels = axis.get_major_formatter().format_ticks(ticks)
        return (*axis.get_view_interval(), axis.get_scale(), axis.get_label_text(), *ticks, *labels)

    panels = [(p.axison, p.get_facecolor(), of(p.xaxis), of(p.yaxis)) for p in fig.axes]
    return (*fig.bbox.size, *panels)


@contextmanager
def _hidden(artists: Sequence[Artist]) -> Iterator[None]:
    shown = [artist for artist in artists if artist.get_visible()]
    for artist in shown:
        artist.set_visible(False)
    try:
        yield
    finally:
        for artist in shown:
            artist.set_visible(True)
