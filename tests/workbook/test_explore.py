import base64
import io
import re
import warnings

import numpy as np
import pytest
from PIL import Image

from mortlab import DataError, DataWarning
from mortlab.workbook import control, explore
from mortlab.workbook.destination import WIDGET_VIEW
from mortlab.workbook.explorer.backdrop import Backdrops
from mortlab.workbook.figures.pictures import rasterise, stored_png


def line(fig, slope=1, style="-"):
    """A <line>."""
    if slope == 13:
        raise ValueError("unlucky <slope>")
    if slope == 7:
        warnings.warn("steep", DataWarning, stacklevel=1)
    fig.subplots().plot([0, 1], [0, slope], style)


def test_controls_are_labelled_and_start_at_the_defaults():
    slider, dropdown = explore(line, slope=np.arange(-1, 2, 0.1), style=["--", "-"]).widget.inputs
    assert (type(slider).__name__, slider.description, slider.label) == (
        "SelectionSlider",
        "Slope",
        "1",
    )
    assert (type(dropdown).__name__, dropdown.label) == ("Dropdown", "-")
    assert slider.options[10][0] == "0"


def test_a_text_alternative_need_not_be_the_docstring():
    assert explore(line, slope=[1]).description == "A <line>."
    assert explore(line, "Said  elsewhere.", slope=[1]).description == "Said elsewhere."


def test_a_draft_draws_only_the_start_and_the_ends(monkeypatch):
    monkeypatch.setenv("MORTLAB_MEDIUM", "notes")
    counts = []
    for draft in ("", "1"):
        monkeypatch.setenv("MORTLAB_DRAFT", draft)
        markup = explore(line, slope=range(5))._repr_mimebundle_()["text/html"]
        counts.append(len(set(re.findall(r'data:[^"]+', markup))))
    assert counts == [5, 3]


def test_unset_axes_hold_still_and_cover_both_ends():
    frames = explore(line, slope=[-5, 1, 3, 9]).frames
    (limits,) = {frames.figure(position).axes[0].get_ylim() for position in frames.positions()}
    assert limits[0] < -5 and limits[1] > 9


def test_errors_and_warnings_in_a_callback_are_shown_and_then_cleared():
    widget = explore(line, slope=[1, 7, 8, 13]).widget
    widget.inputs[0].index = 3
    assert "ValueError: unlucky &lt;slope&gt;" in widget.message.value
    assert widget.image.layout.visibility == "hidden"
    widget.inputs[0].index = 1
    assert "steep" in widget.message.value and "unlucky" not in widget.message.value
    widget.inputs[0].index = 0
    assert (widget.message.value, widget.image.layout.visibility) == ("", "visible")


@pytest.mark.parametrize(
    ("medium", "kinds"),
    [("live", {"image/png", WIDGET_VIEW}), ("stored", {"image/png"}), ("notes", {"text/html"})],
)
def test_each_medium_gets_what_it_can_show(medium, kinds, monkeypatch):
    monkeypatch.setenv("MORTLAB_MEDIUM", medium)
    bundle = explore(line, slope=control("<b>", [1, 2]))._repr_mimebundle_()
    assert set(bundle) == kinds | {"text/plain"}
    assert "<b>" not in bundle.get("text/html", "") and "<line>" not in bundle.get("text/html", "")


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"slop": [1]}, "slop"),
        ({"slope": []}, "no values"),
        ({"slope": 3}, "list of values"),
        ({"slope": [2, 3]}, "default 1 is not among"),
    ],
)
def test_refusals(grid, message):
    with pytest.raises(DataError, match=message):
        explore(line, **grid)


def moving_labels(fig, step=0):
    panel = fig.subplots()
    panel.bar([f"a{step}", "b"], [1, step])
    panel.set(xlim=(-1, 2), ylim=(0, 3), xlabel=f"step {step // 2}", title=str(step))


def twin_axes(fig, step=0):
    panel = fig.subplots()
    for each in (panel, panel.twinx()):
        each.plot([0, 1], [0, step], linewidth=9)
        each.set(xlim=(0, 1), ylim=(0, 3))


def with_colour_bar(fig, step=0):
    fig.colorbar(fig.subplots().imshow([[0, step]], vmin=0, vmax=3))


@pytest.mark.parametrize("draw", [moving_labels, twin_axes, with_colour_bar])
def test_a_reused_backdrop_gives_the_pixels_of_a_whole_drawing(draw, monkeypatch):
    def pictures():
        frames = explore(draw, step=[0, 1, 2, 3]).frames
        return [frames.picture(position).tobytes() for position in frames.positions() * 2]

    reused = pictures()
    monkeypatch.setattr(Backdrops, "paint", lambda self, fig, subject: rasterise(fig))
    assert reused == pictures()


def test_a_flat_colour_survives_the_palette():
    pixels = np.random.default_rng(0).integers(0, 256, (60, 60, 3), np.uint8)
    pixels[:20], pixels[20:40] = (240, 240, 240), (232, 241, 250)
    stored = base64.b64decode(stored_png(Image.fromarray(pixels)))
    assert (np.asarray(Image.open(io.BytesIO(stored)).convert("RGB"))[:40] == pixels[:40]).all()
