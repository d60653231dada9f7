"""An exercise in the HTML notes: a form that `course/notes/static/marking.js` marks in the page."""

import html
import json
from dataclasses import asdict
from typing import Any

from mortlab.workbook.exercises.answers import PATTERNS
from mortlab.workbook.exercises.choices import replies_by_choice
from mortlab.workbook.exercises.feedback import HEADINGS
from mortlab.workbook.exercises.keys import Key, target_of
from mortlab.workbook.exercises.marking import LIMITS, MOST_NAMED
from mortlab.workbook.exercises.replies import REPLIES, WRONG_SCALES, part_names, sentence

MARKER = 'class="mortlab-answer"'  # by which homework notes find the boxes, to leave them out


def answer_box(key: Key) -> str:
    """Markup that holds the key, and so the answer."""
    if key.kind == "choice":
        replies = replies_by_choice(key)
        return _form(
            radio_buttons("Your choice", list(replies)), {"choices": list(replies.values())}
        )
    if key.kind == "function" or len(target_of(key).expected) > MOST_NAMED:
        return note("This page cannot mark this one. Write your answer, then open the solution.")
    target = target_of(key)
    names = part_names(target.parts, len(target.expected))
    labels = ["Your answer" if name == "that" else sentence("{name}", name=name) for name in names]
    data = asdict(target) | {
        "right": list(target.right.items()),  # a script's objects reorder keys such as "2"
        "mistakes": list(target.mistakes.items()),
        "names": names,
        "replies": REPLIES,
        "scales": WRONG_SCALES,
        "patterns": PATTERNS,
        "limits": LIMITS,
    }
    return _form("".join(map(text_field, labels)), data)


def note(text: str) -> str:
    return f"<p {MARKER}><em>{html.escape(text)}</em></p>"


def text_field(label: str, attributes: str = "") -> str:
    return (
        f'<label><span>{html.escape(label)}</span><input type="text" required autocomplete="off" '
        f'spellcheck="false" {attributes}></label>'
    )


def radio_buttons(legend: str, choices: list[str]) -> str:
    buttons = "".join(
        f'<label><input type="radio" name="choice" value="{number}" required autocomplete="off">'
        f"<span>{html.escape(choice)}</span></label>"
        for number, choice in enumerate(choices)
    )
    return f"<fieldset><legend>{html.escape(legend)}</legend>{buttons}</fieldset>"


def _form(fields: str, data: dict[str, Any]) -> str:
    key = html.escape(json.dumps(data | {"headings": HEADINGS}))
    return (
        f'<form {MARKER} data-key="{key}">{fields}<button>Check</button>'
        '<div class="mortlab-reply" role="status"></div></form>'
    )
