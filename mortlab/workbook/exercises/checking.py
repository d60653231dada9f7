"""Tell a learner whether an answer is right, and name the mistake when it is a usual one."""

from typing import Any

from mortlab.workbook import destination
from mortlab.workbook.exercises.answer_box import answer_box
from mortlab.workbook.exercises.answers import Unreadable, is_blank, read_numbers
from mortlab.workbook.exercises.catalogue import all_exercises, look_up
from mortlab.workbook.exercises.choices import mark_choice
from mortlab.workbook.exercises.feedback import Feedback
from mortlab.workbook.exercises.keys import Key, target_of
from mortlab.workbook.exercises.marking import mark
from mortlab.workbook.exercises.trials import try_function

YOUR_TURN = "Replace each ... with your own code, then run the cell."


def check(exercise: str | Key, answer: Any) -> Feedback:
    """Mark the answer to an exercise, without giving the right one away.

    Parameters
    ----------
    exercise : str or Key
        The id printed in the lesson, or the key to an exercise of your own.
    answer : number, sequence, Series, dict, str or function
        What the exercise asks for. A function is tried on several inputs of the exercise's
        choosing.

    Returns
    -------
    Feedback
        True if the answer is right. Its `verdict` is "right", "wrong" or "unanswered".

    Examples
    --------
    >>> check("00-reaching-65", 24718 / 100000).verdict
    'wrong'
    >>> check(Key(2 / 3), 0.67)
    Not yet. Close: give more digits.
    """
    if isinstance(exercise, Key):
        compute_key = lambda: exercise  # noqa: E731
    else:
        compute_key = look_up("exercise", exercise, all_exercises(), "For your own, pass a Key.")
    outcome = None if is_blank(answer) else _outcome(compute_key(), answer)
    if outcome is None:
        box = answer_box(compute_key()) if destination.current() == "notes" else ""
        return Feedback("unanswered", YOUR_TURN, box)
    is_right, reply = outcome
    return Feedback("right" if is_right else "wrong", reply)


def _outcome(key: Key, answer: Any) -> tuple[bool, str] | None:
    if key.kind == "choice":
        return mark_choice(answer, key)
    if key.kind == "function":
        if not callable(answer):
            return False, "Pass the function itself: its name, with no brackets."
        return try_function(answer, key)
    if callable(answer):
        return False, "That is a function. Call it, with brackets, and pass its result."
    target = target_of(key)
    try:
        return mark(read_numbers(answer, target), target)
    except Unreadable as fault:
        return False, str(fault)
