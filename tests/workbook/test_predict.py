import json

import ipywidgets.embed
import pytest

from mortlab import DataError
from mortlab.workbook import predict
from mortlab.workbook.exercises import all_predictions

NUMBER = {"answer": 1234.5, "unit": "years", "explanation": "A *xylophone*: $x<1$, <b>."}
CHOICE = {"answer": "Up", "choices": ["Up", "<Down>"], "explanation": "A xylophone."}


def sent_to_the_browser(box):
    widgets = [box.widget, *box.widget.children]
    return json.dumps([box._repr_mimebundle_(), ipywidgets.embed.dependency_state(widgets)])


@pytest.mark.parametrize("medium", ["live", "stored"])
def test_running_the_cell_reveals_nothing(medium, monkeypatch):
    monkeypatch.setenv("MORTLAB_MEDIUM", medium)
    sent = sent_to_the_browser(predict("How long?", **NUMBER))
    assert "How long?" in sent and "xylophone" not in sent and "1,234" not in sent


def test_a_number_opens_the_explanation_beside_it():
    widget = predict("How long?", **NUMBER).widget
    for not_a_guess in ("", "dunno", "."):
        widget.guess.value = not_a_guess
        widget.button.click()
        assert "Type a number" in widget.outcome.value
    widget.guess.value = "60,5"
    widget.button.click()
    shown = widget.outcome.value
    assert "<strong>60,5</strong> years" in shown and "<strong>1,234.5</strong> years" in shown
    assert "<em>xylophone</em>" in shown and r"\(x&lt;1\)" in shown and "<b>" not in shown
    assert widget.guess not in widget.children


def test_a_choice_must_be_picked():
    widget = predict("Which way?", **CHOICE).widget
    widget.button.click()
    assert "xylophone" not in widget.outcome.value
    widget.guess.value = "<Down>"
    widget.button.click()
    assert "&lt;Down&gt;" in widget.outcome.value and "xylophone" in widget.outcome.value


@pytest.mark.parametrize(
    ("question", "arguments", "message"),
    [
        ("00-halvng", {}, "Did you mean '00-halving'"),
        ("Which way?", {}, "give answer= and explanation="),
        ("Which way?", {"answer": 1}, "both answer= and explanation="),
        ("Which way?", CHOICE | {"answer": "Left"}, "one of the choices"),
        ("Which way?", CHOICE | {"choices": "Up"}, "list"),
        ("Which way?", CHOICE | {"choices": []}, "needs choices="),
    ],
)
def test_refusals(question, arguments, message):
    with pytest.raises(DataError, match=message):
        predict(question, **arguments)


def test_halving_the_rates_of_1940():
    assert all_predictions()["00-halving"]().answer == 59
