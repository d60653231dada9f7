"""What does a pension cost? Its "10-open-group" is in `lesson_10`."""

from typing import Any

from mortlab import annuity, datasets
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def _price(age: int = 65, interest: float = 0.04, year: int = 1980, **options: Any) -> float:
    table = datasets.load("mexico/life_tables", year=year, sex="male")
    return float(annuity(table, age, interest=interest, **options))


def first_guess() -> Prediction:
    return Prediction(
        "He can expect 14 more years, and the fund earns 4% a year. How many thousand pesos must "
        "be set aside for his 10,000 a year?",
        round(10 * _price()),
        "It is well under 140, because the later payments have years in which to earn interest.",
        unit="thousand",
    )


def which_guess() -> Prediction:
    lives, interest = _price() / _price(year=1970) - 1, _price(interest=0.03) / _price() - 1
    choices = ["The ten years of progress", "The point of interest"]
    return Prediction(
        "Which adds more to the price of a pension at 65: all the fall in mortality from 1970 to "
        "1980, or a fall in interest from 4% to 3%?",
        choices[interest > lives],
        f"The longer lives add {lives:.1%}, and the lower interest adds {interest:.1%}.",
        choices,
    )


def three_birthdays() -> Key:
    later = 0.8 / 1.1 + 0.5 / 1.1**2
    return Key(
        1 + later,
        "Those who die early pay for those who live long.",
        {
            "That leaves out today's payment.": later,
            "Today's payment needs no discount, and next year's only one.": (1 + later) / 1.1,
            "That leaves out interest.": 1 + 0.8 + 0.5,
        },
        atol=0.0006,
    )


def saving_up() -> Key:
    pension, paying = 10_000 * _price(25, deferred=40), _price(25, term=40)
    return Key(
        pension / paying,
        "Interest does most of the work, and those who die before 65 do some more.",
        {
            "That values the pension at 65, and the payments at 25.": 10_000 * _price() / paying,
            "That discounts the pension, but he may not live to 65.": (
                10_000 * _price() / 1.04**40 / paying
            ),
            "That has him paying for life. He stops after forty payments.": pension / _price(25),
        },
        atol=0.6,
    )


def a_cure() -> Key:
    return Key(
        "b",
        "Each insurance is still paid, but later, and a later peso is a cheaper one.",
        {
            "By equation (3), the two cannot both rise.": "a",
            "That would be so without interest. When is the peso paid?": "c",
        },
    )
