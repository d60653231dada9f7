"""Finish a figure, and display it with its source and a text alternative."""

from IPython.display import display
from matplotlib import pyplot as plt
from matplotlib.figure import Figure

from mortlab.workbook import destination
from mortlab.workbook.figures.pictures import (
    image_tag,
    in_words,
    plain_ticks,
    rasterise,
    stored_png,
)

STILL_DPI = 140


def credit(fig: Figure, source: str) -> None:
    """Write a figure's source at its foot.

    Parameters
    ----------
    fig : matplotlib.figure.Figure
    source : str
        Where the numbers come from, such as "Camposortega (1992)".
    """
    fig.supxlabel(f"Source: {source}", x=0.005, ha="left", fontsize=8, color="#555555")


def show(fig: Figure, description: str, *, source: str) -> None:
    """Display a figure with its source and a text alternative.

    Parameters
    ----------
    fig : matplotlib.figure.Figure
    description : str
        What the figure shows, for a reader who cannot see it.
    source : str
        Where the numbers come from.
    """
    plt.close(fig)
    credit(fig, source)
    plain_ticks(fig)
    width = round(fig.get_figwidth() * 100)
    fig.set_dpi(STILL_DPI)
    picture = rasterise(fig)
    if destination.current() == "notes":
        tag = image_tag(picture, description, width)
        display({"text/plain": description, "text/html": tag}, raw=True)
        return
    bundle = {"text/plain": description, "image/png": stored_png(picture)}
    display(bundle, metadata={"image/png": {"width": width}}, raw=True)
    # JupyterLab has no way to put alternative text on an image output.
    display({"text/html": in_words(description)}, raw=True)
