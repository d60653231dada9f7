import pytest

from mortlab import DataError
from mortlab.workbook import check


@pytest.mark.parametrize(
    ("exercise", "answer", "verdict", "message"),
    [
        ("01-village-rate", 0.04464, "right", "person-years"),
        ("01-village-rate", 0.2, "wrong", "probability, not the rate"),
        ("01-village-rate", 44.643, "wrong", "per 1,000"),
        ("01-village-rate", 0.07, "wrong", "too high"),
        ("01-village-rate", [1, 2], "wrong", "one number; yours has 2"),
        ("01-village-rate", "many", "wrong", "not a str"),
        ("01-village-rate", float("nan"), "wrong", "missing"),
        ("01-find-the-slip", (..., ...), "unanswered", "Replace"),
        ("01-find-the-slip", (30, 1), "wrong", "position 1"),
        ("02-hidden-a", 2.5, "wrong", "function itself"),
        ("02-hidden-a", lambda m, n, q: ..., "unanswered", "Replace"),
        ("02-hidden-a", lambda m, n, q: None, "wrong", "`return`"),
        ("02-hidden-a", lambda m: m, "wrong", "raised TypeError"),
    ],
)
def test_feedback(exercise, answer, verdict, message):
    feedback = check(exercise, answer)
    assert feedback.verdict == verdict and message in feedback.message
    assert bool(feedback) == (verdict == "right")
    assert "0.044" not in repr(feedback) and "3402" not in repr(feedback)


def test_a_mistyped_id_gets_a_suggestion():
    with pytest.raises(DataError, match="Did you mean '01-village-rate'"):
        check("01-vilage-rate", 1)
