"""Ask for a guess, and keep the explanation shut until it is made."""

import html
import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import ipywidgets as widgets

from mortlab.errors import DataError
from mortlab.workbook import destination
from mortlab.workbook.exercises.answer_box import radio_buttons, text_field
from mortlab.workbook.exercises.catalogue import all_predictions, look_up
from mortlab.workbook.exercises.predictions import Prediction
from mortlab.workbook.figures.look import PALETTE

GUESS = r"\s*[+\-−]?[0-9.,\s]*[0-9][0-9.,\s]*%?\s*"  # it is only shown, so any decimal mark will do
COMMIT = "Commit to it"
# Jupyter gives each radio button one line, and a longer choice would run under the next.
WRAP_CHOICES = """<style>
.mortlab-prediction .widget-radio-box label { height: auto; position: relative; padding: 2px 24px; }
.mortlab-prediction .widget-radio-box input { position: absolute; left: 0; top: 2px; }
</style>"""
BAR = f"4px solid {PALETTE[3]}"


def predict(
    question: str,
    *,
    answer: str | float | None = None,
    explanation: str | None = None,
    choices: Sequence[str] = (),
    unit: str = "",
) -> "PredictionBox":
    """Have the learner commit to a guess. Only then does the explanation open, beside it.

    Running the cell neither waits nor reveals anything.

    Parameters
    ----------
    question : str
        The id printed in the lesson, or a question of your own, in Markdown.
    answer : str or number
        For your own question: one of `choices`, or a number, rounded as it should be shown.
    explanation : str
        For your own question, in Markdown with ``$`` mathematics. The notes never show this
        cell's code; in JupyterLab, collapse it before you hand it out.
    choices : list of str, optional
        Without them, the learner types a number.
    unit : str, optional
        Of that number.

    Returns
    -------
    PredictionBox
        Leave it as the last line of a cell.

    Examples
    --------
    >>> predict("Who outlives whom?", choices=["Women", "Men"], answer="Women",
    ...         explanation="Men's rates are higher at nearly every age.")
    Predict first. Who outlives whom?
    """
    if answer is None and explanation is None and not len(choices):
        advice = "For a question of your own, give answer= and explanation=."
        return PredictionBox(look_up("prediction", question, all_predictions(), advice)())
    if answer is None or explanation is None:
        raise DataError("A question of your own needs both answer= and explanation=.")
    return PredictionBox(Prediction(question, answer, explanation, choices, unit))


class PredictionBox:
    """What `predict` returns. It displays itself as the last line of a cell."""

    def __init__(self, prediction: Prediction) -> None:
        self.prediction = prediction

    def __repr__(self) -> str:
        return repr(self.prediction)

    @cached_property
    def widget(self) -> "PredictionWidget":
        return PredictionWidget(self.prediction)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        where = destination.current()
        markup = _form(self.prediction) if where == "notes" else _still(self.prediction)
        live = destination.widget_view(self.widget) if where == "live" else {}
        return {"text/plain": repr(self), "text/html": markup, **live}


class PredictionWidget(widgets.VBox):
    """The explanation stays in the kernel until there is a guess."""

    def __init__(self, prediction: Prediction) -> None:
        self.prediction = prediction
        if prediction.choices:
            self.guess = widgets.RadioButtons(
                options=prediction.choices, value=None, layout={"width": "auto"}
            )
        else:
            self.guess = widgets.Text(
                description=_field_label(prediction), style={"description_width": "initial"}
            )
            self.guess.on_msg(self._commit)  # its one message is the Enter key
        self.button = widgets.Button(description=COMMIT)
        self.button.on_click(self._commit)
        self.question = widgets.HTMLMath(WRAP_CHOICES + _prose(prediction.question_html()))
        self.outcome = widgets.HTMLMath()
        super().__init__(
            [
                self.question,
                self.guess,
                self.button,
                self.outcome,
            ],
            layout={"border_left": BAR, "padding": "4px 12px"},
        )
        self.add_class("mortlab-prediction")

    def _commit(self, *_: object) -> None:
        guess = self.guess.value
        if self.prediction.choices and guess is None:
            self.outcome.value = "<em>Pick one first.</em>"
        elif not self.prediction.choices and not re.fullmatch(GUESS, guess):
            self.outcome.value = "<em>Type a number first. A rough one will do.</em>"
        else:
            said = guess if self.prediction.choices else guess.strip().rstrip("%")
            self.outcome.value = _prose(self.prediction.outcome_html(said))
            self.children = (self.question, self.outcome)


def _prose(markup: str) -> str:
    return f'<div class="jp-RenderedHTMLCommon" style="line-height: 1.5">{markup}</div>'


def _field_label(prediction: Prediction) -> str:
    return f"Your guess ({prediction.unit})" if prediction.unit else "Your guess"


def _still(prediction: Prediction) -> str:
    """For a notebook that is not running."""
    choices = "".join(f"<li>{html.escape(choice)}</li>" for choice in prediction.choices)
    return (
        f'<div style="border-left: {BAR}; padding: 4px 12px">{prediction.question_html()}'
        + (f"<ul>{choices}</ul>" if choices else "")
        + "<p><em>Run this cell to make your guess and open the explanation.</em></p></div>"
    )


def _form(prediction: Prediction) -> str:
    """For `course/notes/static/exercises.js` to bring to life."""
    if prediction.choices:
        fields = radio_buttons("Your guess", list(prediction.choices))
    else:
        fields = text_field(_field_label(prediction), f'pattern="{GUESS}" title="A number"')
    return (
        f'<form class="mortlab-prediction">{prediction.question_html()}'
        f'<div class="mortlab-guess">{fields}<button>{COMMIT}</button></div>'
        f'<div class="mortlab-outcome" tabindex="-1" hidden>{prediction.outcome_html("")}</div>'
        "</form>"
    )
