"""Multiple-choice exercises."""

from typing import Any

from mortlab.workbook.exercises.answers import plain_label, read_label
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.replies import REPLIES


def replies_by_choice(key: Key) -> dict[str, tuple[bool, str]]:
    """Whether each choice is right, and its reply, in an order that gives nothing away."""
    replies = {choice: (False, reason) for reason, choice in key.mistakes.items()}
    replies |= {choice: (True, remark) for remark, choice in key.also_right.items()}
    replies[key.expected] = (True, key.remark)
    return {choice: replies[choice] for choice in sorted(replies, key=plain_label)}


def mark_choice(answer: Any, key: Key) -> tuple[bool, str]:
    replies = replies_by_choice(key)
    if isinstance(answer, str) and answer.strip() in replies:  # "+1" and "-1" are both "1" below
        return replies[answer.strip()]
    label = read_label(answer)
    meant = [choice for choice in replies if plain_label(choice) == label]
    if len(meant) == 1 and label:
        return replies[meant[0]]
    return False, REPLIES["choose"].format(choices=", ".join(f'"{choice}"' for choice in replies))
