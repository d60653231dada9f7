"""Time from a key press to a new picture in real JupyterLab, for `explore` and for `interact`."""

import statistics
import time

import nbformat
from nbformat.v4 import new_code_cell

from mortlab.course.lessons import read_lesson
from mortlab.shipped import LESSONS

# Lesson 0's drawing function, put on a slider in the usual way.
INTERACT = """
import ipywidgets, matplotlib.pyplot as plt

@ipywidgets.interact(factor=ipywidgets.SelectionSlider(options=factors, value=1.5))
def plain(factor):
    draw_survivors(plt.figure(), factor)
    plt.show()
"""
# Resolves, with the milliseconds since the key press, once a new picture can be painted.
WATCH = """cell => {
    const source = () => cell.querySelector("img")?.src, before = source();
    let pressed;
    document.addEventListener("keydown", () => pressed ??= performance.now(), true);
    window.drawn = new Promise(resolve => {
        const watcher = new MutationObserver(() => {
            if (source() && source() !== before) {
                watcher.disconnect();
                cell.querySelector("img").decode().then(() => resolve(performance.now() - pressed));
            }
        });
        watcher.observe(cell, {subtree: true, childList: true, attributes: true});
    });
}"""
LOG_PICTURES = """cell => {
    window.pictures = [];
    new MutationObserver(() => pictures.push(performance.now()))
        .observe(cell.querySelector("img"), {attributeFilter: ["src"]});
    document.addEventListener("mouseup", () => window.released = performance.now(), true);
}"""


def main(server, lab):
    lesson = read_lesson(LESSONS / "00_start_here.md")
    code = [cell for cell in lesson.cells if cell.cell_type == "code"]
    upto = next(n for n, cell in enumerate(code) if "explore(" in cell.source)
    lesson.cells = [*code[: upto + 1], new_code_cell(INTERACT)]
    nbformat.write(lesson, server.lessons / "sliders.ipynb")
    page, _ = lab("sliders.ipynb")
    ours, theirs = (page.locator(".jp-Cell").nth(upto + n) for n in (0, 1))
    theirs.locator("img").wait_for()

    def press(cell, key):
        cell.evaluate(WATCH)
        cell.locator(".noUi-handle").press(key)
        waited = page.evaluate("drawn")
        time.sleep(0.4)
        return waited

    keys = ["ArrowLeft"] * 4 + (["ArrowLeft"] * 3 + ["ArrowRight"] * 3) * 5
    times = [(press(ours, key), press(theirs, key)) for key in keys]
    mine, plain = map(statistics.median, zip(*times, strict=True))
    print(f"Slider: {mine:.0f} ms, {mine / plain:.2f} of interact's time")

    ours.evaluate(LOG_PICTURES)
    track, handle = (ours.locator(part).bounding_box() for part in (".noUi-base", ".noUi-handle"))
    level = handle["y"] + handle["height"] / 2
    page.mouse.move(handle["x"] + handle["width"] / 2, level)
    page.mouse.down()
    for share in (1, 0, 1, 0, 1):
        page.mouse.move(track["x"] + share * track["width"], level, steps=14)
    page.mouse.up()
    time.sleep(4)
    lag = page.evaluate("pictures.at(-1) - released")
    print(f"Drag: the last picture came {max(lag, 0):.0f} ms after release")
    page.close()
