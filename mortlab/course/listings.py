"""The contents as Markdown tables, for the pages that print them."""

import re
from collections.abc import Callable, Iterable

from mortlab.course.contents import book, questions, routes

MINUTES_A_WEEK = 150
BLOCK = re.compile(r"(<!-- contents: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def with_current_listings(text: str, folder: str = "") -> str:
    """Rewrite each ``<!-- contents: NAME -->`` block. `folder` is the way to the lessons."""
    return BLOCK.sub(lambda block: f"{block[1]}\n{LISTINGS[block[2]](folder)}\n\n{block[3]}", text)


def parts_table(folder: str = "") -> str:
    def links(part: str) -> str:
        lessons = (each for each in book() if each.part == part)
        return ", ".join(f"[{each.title}]({folder}{each.notebook.name})" for each in lessons)

    rows = ([part, question, links(part)] for part, question in questions().items())
    return _table(["Part", "The question", "Lessons"], rows)


def routes_table(folder: str = "") -> str:
    rows = (
        [
            aim,
            ", ".join(f"[{each.label}]({folder}{each.notebook.name})" for each in lessons),
            f"{sum(each.minutes for each in lessons) / 60:.0f}",
        ]
        for aim, lessons in routes().items()
    )
    return _table(["If you want to", "Take lessons", "Hours"], rows)


def plan_table(folder: str = "") -> str:
    rows, week, spent = [], 1, 0
    for each in book():
        if spent + each.minutes > MINUTES_A_WEEK:
            week, spent = week + 1, 0
        spent += each.minutes
        title = f"[{each.title}]({folder}{each.notebook.name})"
        rows.append([str(week), title, str(each.minutes), ", ".join(each.needs), each.in_class])
    rows.append(["", "The whole book", f"{sum(each.minutes for each in book()):,}", "", ""])
    return _table(["Week", "Lesson", "Minutes", "Needs lessons", "Spend class time on"], rows)


def _table(headings: list[str], rows: Iterable[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [headings, ["---"] * len(headings), *rows])


LISTINGS: dict[str, Callable[[str], str]] = {
    "parts": parts_table,
    "routes": routes_table,
    "plan": plan_table,
}
