"""Fit the library's messages, and a file's own text, for a terminal."""

import re

from mortlab.stacks import ADVICE_TO_SKIP


def printable(text: str) -> str:
    """A file's text must not steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)


def as_flags(message: str) -> str:
    message = re.sub(r"close_at\(data, '?(\w+)'?(?:, by=\[.*?\])?\)", r"--close-at \1", message)
    message = message.replace(" with pool()", "").replace("pool()", "pool")
    message = message.replace("close_at()", "--close-at").replace(
        "--close-at age", "--close-at AGE"
    )
    message = re.sub(r"\b(column|age_label)s=\{'([^']*)': '([^']*)'\}", r"--\1 '\2=\3'", message)
    message = message.replace("columns=", "--column").replace("--age_label", "--age-label")
    message = message.replace("leave its `width` missing", "pass --last-open")
    message = message.replace("infant=None", "--infant none").replace(
        "irregular=True", "--irregular"
    )
    if "--close-at auto" in message:  # it keeps every table, so it is the better remedy
        message = message.replace(f" {ADVICE_TO_SKIP}", "")
    message = message.replace("errors='skip'", "--errors skip")
    message = message.replace("sex='total'", "--sex total")
    names = "sheet|encoding|delimiter|decimal|measure|missing|closure|interval"
    return re.sub(
        rf"\b({names})=(?:(?=['\d-]|nan|inf)( ?))?",
        lambda m: f"--{m[1]}{' ' * (m[2] is not None)}",
        message,
    )
