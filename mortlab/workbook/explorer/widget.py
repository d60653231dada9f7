"""An explorer in a live notebook."""

import warnings

import ipywidgets as widgets
from PIL import Image

from mortlab.errors import DataWarning
from mortlab.workbook.explorer.controls import Control
from mortlab.workbook.explorer.frames import Frames
from mortlab.workbook.figures.look import PALETTE, callout
from mortlab.workbook.figures.pictures import encode, in_words


class ExplorerWidget(widgets.VBox):
    """Controls above a picture that is redrawn as they move."""

    def __init__(self, frames: Frames, description: str, first_picture: Image.Image) -> None:
        self.frames = frames
        self.inputs = [_input(control) for control in frames.controls.values()]
        self.message = widgets.HTML()
        self.image = widgets.Image(
            value=_quick_png(first_picture),
            layout={"max_width": f"{first_picture.width}px", "width": "100%"},
        )
        for chooser in self.inputs:
            chooser.observe(self._redraw, "index")
        words = widgets.HTML(in_words(description))
        super().__init__([*self.inputs, self.image, self.message, words])

    def _redraw(self, _change: object) -> None:
        # JupyterLab sends a callback's errors and warnings to a log that learners never open.
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", DataWarning)
                picture = self.frames.picture(tuple(chooser.index for chooser in self.inputs))
        except Exception as error:
            fault = f"{type(error).__name__}: {error}"
            self.message.value = callout("This setting cannot be drawn.", fault, PALETTE[1])
            self.image.layout.visibility = "hidden"
            return
        self.image.value = _quick_png(picture)
        self.image.layout.visibility = "visible"
        notices = dict.fromkeys(str(warning.message) for warning in caught)
        self.message.value = "".join(callout("Warning:", text, PALETTE[4]) for text in notices)


def _input(control: Control) -> widgets.Widget:
    kind = widgets.SelectionSlider if control.is_slider else widgets.Dropdown
    return kind(
        options=[(text, index) for index, text in enumerate(control.texts)],
        value=control.start,
        description=control.label,
        style={"description_width": "initial"},
        layout={"width": "95%", "max_width": "560px" if control.is_slider else "400px"},
    )


def _quick_png(picture: Image.Image) -> bytes:
    return encode(picture, "png", compress_level=1)
