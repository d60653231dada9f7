from decimal import Decimal
from fractions import Fraction
from itertools import count

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mortlab import DataError
from mortlab.workbook import Key, check

PAIR = Key({"the age": 30, "the number of deaths": 3402}, "Yes.", rtol=0, atol=0.5)
CHOICE = Key("b", "Because.", {"Not a.": "a", "Not c.": "c"})


@pytest.mark.parametrize(
    ("exercise", "answer", "verdict", "message"),
    [
        ("01-village-rate", 0.04464, "right", "person-years"),
        ("01-village-rate", 0.2, "wrong", "probability, not the rate"),
        ("01-village-rate", 44.643, "wrong", "per 1,000"),
        ("01-village-rate", 0.07, "wrong", "too high"),
        ("01-village-rate", 0, "wrong", "too low"),
        ("01-village-rate", [0.1, 0.2], "wrong", "one number; yours has 2"),
        ("01-village-rate", [], "wrong", "one number; yours has 0"),
        ("01-village-rate", count(), "wrong", "one number"),
        ("01-village-rate", "many", "wrong", '"many" cannot be read'),
        ("01-village-rate", None, "wrong", "not a NoneType"),
        ("01-village-rate", np.complex128(0.04464 + 1j), "wrong", "not a complex"),
        ("01-village-rate", 10**400, "wrong", "so large"),
        ("01-village-rate", np.mean, "wrong", "Call it"),
        ("01-village-rate", float("nan"), "wrong", "missing"),
        ("01-find-the-slip", (..., ...), "unanswered", "Replace"),
        ("01-find-the-slip", {"age": 30, "deaths": ...}, "unanswered", "Replace"),
        ("01-find-the-slip", (30, 1), "wrong", "The age is right. The number of deaths is too low"),
        ("01-find-the-slip", (30, 3, 402), "wrong", "thousands comma"),
        ("01-find-the-slip", {30, 1}, "wrong", "no order"),
        ("01-find-the-slip", 30, "wrong", "2 numbers (the age and the number of deaths)"),
        ("02-hidden-a", 2.5, "wrong", "function itself"),
        ("02-hidden-a", lambda m, n, q: ..., "unanswered", "Replace"),
        ("02-hidden-a", lambda m, n, q: None, "wrong", "`return`"),
        ("02-hidden-a", lambda m: m, "wrong", "raised TypeError"),
        ("02-hidden-a", lambda m, n, q: [0.2, 2.6, 3.1], "wrong", "passes one trial, but not"),
        (CHOICE, " (B) ", "right", "Because."),
        (CHOICE, ["c"], "wrong", "Not c."),
        (CHOICE, "z", "wrong", 'Choose one of "a", "b", "c".'),
        (CHOICE, ["a", "b"], "wrong", "Choose one"),
        (Key("+1", "Up.", {"Not down.": "-1"}), "-1", "wrong", "Not down."),
        (Key([1, 2, 3, 4, 5]), [1, 2, 9, 4, 9], "wrong", "2 of the 5 values differ. The 3rd"),
        (Key(6, arguments=(2, 3)), lambda a, b: a * b, "right", ""),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "",
)
def test_feedback(exercise, answer, verdict, message):
    feedback = check(exercise, answer)
    assert feedback.verdict == verdict and message in feedback.message, feedback
    assert bool(feedback) == (verdict == "right")
    assert "0.044" not in repr(feedback) and "3402" not in repr(feedback)


@pytest.mark.parametrize(
    "answer",
    [
        [30, 3402],
        np.array([[30], [3402]]),
        (30, np.array([3402.0])),
        (Fraction(30), Decimal("3402")),
        ("30 a 34", "3,402"),
        (pd.Interval(30, 35), "6804/2"),
        {"deaths": 3402, "age": 30},
        {"x": 30, "y": 3402},
        {30: 3402},
        pd.Series({"Deaths": 3402, "Age": 30}),
        pd.DataFrame({"deaths": [3402], "age": [30]}),
        iter([30, 3402]),
    ],
    ids=lambda answer: type(answer).__name__,
)
def test_natural_forms(answer):
    assert check(PAIR, answer)


def test_a_percent_sign_is_understood_either_way():
    assert check(Key(0.321), "32.1%") and check(Key(32.1), "32.1 %")


def test_a_function_cannot_spoil_the_inputs_of_the_next_try():
    def doubles_in_place(values):
        values *= 2
        return values

    key = Key(lambda values: 2 * values, trials=[(np.array([1.0, 2.0]),)])
    assert check(key, doubles_in_place) and check(key, doubles_in_place)
    assert key.trials[0][0].tolist() == [1, 2]


def test_what_a_learner_types_stays_text():
    assert "<b>" not in check(PAIR, ("<b>", 1))._repr_html_()


def test_a_mistyped_id_gets_a_suggestion():
    with pytest.raises(DataError, match="Did you mean '01-village-rate'"):
        check("01-vilage-rate", 1)
    with pytest.raises(DataError, match="pass a Key"):
        check(2.5, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"expected": abs}, "trials="),
        ({"expected": abs, "trials": [1, 2]}, "trials="),
        ({"expected": 1, "trials": [(1,)]}, "must be a function"),
        ({"expected": "a"}, "each wrong choice a reason"),
        ({"expected": 1, "mistakes": {2: "Halve it."}}, "from a reply to its answer"),
        ({"expected": 1, "mistakes": {"Halve it.": "two"}}, "must be numbers"),
        ({"expected": [1, 2], "parts": ["one"]}, "names 1 numbers"),
        ({"expected": float("nan")}, "missing"),
        ({"expected": 1, "atol": "1%"}, "atol"),
    ],
)
def test_a_faulty_key_is_refused_when_it_is_made(arguments, message):
    with pytest.raises(DataError, match=message):
        Key(**arguments)


@given(st.floats(1e-4, 1e6), st.sampled_from([-1, 1]), st.integers(2, 6))
def test_any_rounding_of_the_right_answer_is_right_or_close(size, sign, digits):
    decimals = digits - 1 - int(np.floor(np.log10(size)))
    rounded = round(sign * size, decimals if size >= 1000 else max(decimals, 0))
    feedback = check(Key(sign * size, rtol=1e-8), rounded)
    assert feedback or feedback.message == "Close: give more digits."


@given(st.floats(1e-4, 1e6), st.floats(1.2, 50) | st.floats(0.01, 0.8))
def test_a_distant_answer_is_never_right_or_close(expected, factor):
    feedback = check(Key(expected), expected * factor)
    assert not feedback and "lose" not in feedback.message


@given(st.recursive(st.none() | st.floats() | st.text(max_size=8) | st.integers(), st.lists))
def test_no_answer_raises(answer):
    for key in (PAIR, CHOICE, Key(0.5)):
        assert check(key, answer).verdict in ("right", "wrong")
