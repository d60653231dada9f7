"""The notes' first page: what the course is, the ways through it, and how to install it."""

from itertools import groupby
from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure

from mortlab import complete_table, datasets
from mortlab.course.contents import book, part_of
from mortlab.course.listings import routes_table
from mortlab.workbook.figures import credit
from mortlab.workbook.figures.look import PALETTE, STYLE
from mortlab.workbook.figures.pictures import image_tag, plain_ticks, rasterise

TEXT = Path(__file__).with_name("pages") / "front.md"


def front_page(lessons: list[str], back_matter: list[str], *, solutions: bool) -> str:
    """Markdown for the page, with the contents that Sphinx follows."""
    parts = {caption: list(names) for caption, names in groupby(lessons, part_of)}
    trees = [
        "\n".join(["```{toctree}", f":caption: {caption}", ":maxdepth: 1", "", *names, "```"])
        for caption, names in (parts | {"Reference": back_matter}).items()
    ]
    is_whole = {each.stem for each in book()} <= set(lessons)
    routes = (
        f"## Routes\n\nRead straight through, or take the road that you need.\n\n{routes_table()}"
    )
    exercises = (
        "Most exercises mark your answer in the page, and each has a hint and a worked solution."
        if solutions
        else "These are homework notes: the exercises have hints, but no marking and no solutions."
    )
    return TEXT.read_text(encoding="utf-8").format(
        picture=_picture(),
        first=f"{lessons[0]}.ipynb",
        exercises=exercises,
        routes=routes if is_whole else "",
        contents="\n\n".join(trees),
    )


def _picture() -> str:
    with mpl.rc_context(STYLE):
        fig = Figure(figsize=(8, 3.4), dpi=140)
        panel = fig.subplots()
        tables = [datasets.load("mexico/life_tables", year=y, sex="female") for y in (1940, 1980)]
        before, after = map(complete_table, tables)
        e0 = [table["ex"][0] for table in tables]
        panel.fill_between(before["age"], before["lx"], color=PALETTE[5], alpha=0.35, linewidth=0)
        panel.fill_between(
            before["age"], before["lx"], after["lx"], color=PALETTE[4], alpha=0.35, linewidth=0
        )
        panel.plot(before["age"], before["lx"], after["age"], after["lx"])
        panel.text(6, 28_000, f"The rates of 1940:\n{e0[0]:.0f} years of life", fontsize=13)
        panel.text(36, 63_000, f"Gained by 1980:\n{e0[1] - e0[0]:.0f} years more", fontsize=13)
        panel.set(
            xlabel="Age (years)", ylabel="Alive, of 100,000 born", xlim=(0, 80), ylim=(0, 1e5)
        )
        panel.set_title("Life expectancy is the area under a curve")
        panel.grid(False)
        credit(fig, "Camposortega (1992), Mexican women; the area beyond 80 is counted, not drawn")
        plain_ticks(fig)
        description = (
            "Survivors by age under Mexican women's rates of 1940 and of 1980. The area under "
            f"the lower curve is {e0[0]:.0f} years of life; under the upper, {e0[1]:.0f}."
        )
        return image_tag(rasterise(fig), description, 800)
