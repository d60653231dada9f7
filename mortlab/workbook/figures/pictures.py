"""From a figure to pixels, and from pixels to what a notebook or a page can hold."""

import base64
import heapq
import html
import io
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import (
    FuncFormatter,
    LogFormatterSciNotation,
    NullLocator,
    ScalarFormatter,
)
from PIL import Image

EXACT_COLOURS = 12


def plain_ticks(fig: Figure) -> None:
    """Write 0.001 and 100,000: easier on a beginner than powers of ten, and quicker to draw."""
    for panel in fig.axes:
        for axis in (panel.xaxis, panel.yaxis):
            formatter = axis.get_major_formatter()
            low, high = sorted(axis.get_view_interval())
            if type(formatter) is LogFormatterSciNotation and high > 20 * low:
                axis.set_major_formatter(FuncFormatter(_plain_number))
                axis.set_minor_locator(NullLocator())
            elif type(formatter) is ScalarFormatter and max(-low, high) >= 10_000:
                axis.set_major_formatter(FuncFormatter(_plain_number))


def _plain_number(value: float, position: int | None = None) -> str:
    if 0 < abs(value) < 1e-8:
        return f"{value:.0e}"
    return f"{value:z,.8f}".rstrip("0").rstrip(".").replace("-", "\N{MINUS SIGN}")


def rasterise(fig: Figure) -> Image.Image:
    canvas = FigureCanvasAgg(fig)
    canvas.draw()
    return pixels(canvas)


def pixels(canvas: FigureCanvasAgg) -> Image.Image:
    return Image.frombytes("RGBA", canvas.get_width_height(), canvas.buffer_rgba()).convert("RGB")


def encode(picture: Image.Image, kind: str, **options: Any) -> bytes:
    buffer = io.BytesIO()
    picture.save(buffer, kind, **options)
    return buffer.getvalue()


def stored_png(picture: Image.Image) -> str:
    """A palette keeps a stored lesson about a third of the size."""
    return base64.b64encode(encode(_few_colours(picture, 128), "png")).decode()


def data_url(picture: Image.Image) -> str:
    webp = encode(_few_colours(picture, 64), "webp", lossless=True, method=2)
    return "data:image/webp;base64," + base64.b64encode(webp).decode()


def _few_colours(picture: Image.Image, colours: int) -> Image.Image:
    """The commonest stay exact, or a pale grey area could take the tint of a pale blue edge."""
    reduced = picture.quantize(colours, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    commonest = heapq.nlargest(EXACT_COLOURS, picture.getcolors(1 << 16) or [])
    exact = np.array([colour for _, colour in commonest], np.uint8).reshape(-1, 3)
    packed = np.asarray(picture.convert("RGBX")).view("<u4")[..., 0] & 0xFFFFFF
    codes, palette = np.array(reduced), reduced.getpalette() or []
    for code, colour in enumerate(exact @ [1, 1 << 8, 1 << 16], len(palette) // 3):
        codes[packed == int(colour)] = code
    mended = Image.fromarray(codes)
    mended.putpalette([*palette, *exact.ravel().tolist()])
    return mended


def image_tag(picture: Image.Image, description: str, width: int) -> str:
    return f'<img src="{data_url(picture)}" width="{width}" alt="{html.escape(description)}">'


def in_words(description: str) -> str:
    return (
        '<details style="font-size: 85%; line-height: 1.4"><summary>The figure in words</summary>'
        f"{html.escape(description)}</details>"
    )
