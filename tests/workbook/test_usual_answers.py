"""Answers that students are likely to give, worked out as they would work them."""

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad

import mortlab as ml
from mortlab import datasets
from mortlab.workbook import check

CLOSE = "Close: give more digits"
MEN = datasets.load("mexico/life_tables", year=1980, sex="male").set_index("age")
INFANTS = datasets.load("puebla/printed/observed_rates", age=0, cause=["enteritis", "pneumonia"])
INFANTS = INFANTS.merge(
    datasets.load("puebla/deaths_by_cause_age_1967")[["cause", "age", "deaths"]]
)
SWITCHES = [
    lambda t: (t - 10) * (t - 20) / 200,
    lambda t: t * (t - 20) / -100,
    lambda t: t * (t - 10) / 200,
]
FAMILIES = {"south": 0.084, "West": 0.0737, "east": 0.049, "north": 0.1013}
WEST = ml.model_level("west", sex="female", column="qx", age=0, value=0.08)


def expectancy(lx, ax, width, whole=slice(1, None), step=-1):
    years = np.append(width[:-1] * lx[whole], 0) + ax * (lx - np.append(lx[1:], 0))
    return years[::-1].cumsum()[::step] / lx


def gompertz(y, shape=(3, -1), axis=1, root=None):
    first = np.diff(np.log(y).reshape(shape).sum(axis=axis))
    return (first[1] / first[0]) ** (1 / (root or len(y) // 3))


def walk(k, h, ddof=1, extra=0):
    steps = np.diff(k)
    spread = steps.std(ddof=ddof) * np.sqrt(h + h**2 / (len(steps) + extra))
    return k[-1] + h * steps.mean(), spread


def trapezoid(M, r, left_over=0):
    return np.exp(5 * r) * (1 - 2.5 * (M + r)) / (1 + 2.5 * (M + r) * np.exp(left_over * r))


RIGHT = [
    ("03-population-at", lambda a, b, span, t: (a * np.exp(np.log(b / a) / span * t)).round(), ""),
    ("03-births", INFANTS.deaths / INFANTS.qx, ""),
    ("04-trapezoid", trapezoid, "straight line's fault, not yours"),
    ("06-gompertz", gompertz, ""),
    ("08-one-number", 50.92, "closes the table its own way"),
    ("08-same-expectancy", 1.28, ""),
    ("11-jalisco", ("45-49", 66402), ""),
    ("11-jalisco", pd.Series({45: 66402}), ""),
    ("12-between-levels", 58.02, ""),
    ("12-which-family", FAMILIES, ""),
    ("12-which-family", pd.Series(FAMILIES), ""),
    ("12-nearest-family", "South", ""),
    ("14-ministers-choice", (0.51, 0.57), "moves `ax`"),
    ("14-ministers-choice", {"circulatory": 0.58, "infectious": 0.52}, ""),
    ("14-one-group", 0.1927, "some of those spared die of something else"),
]
WRONG = [
    ("00-reaching-65", 0.32, CLOSE),
    ("00-reaching-65", 0.385, "one row down"),
    ("00-reaching-65", 1 - 0.23045, "from 65 to 70"),
    ("00-reaching-65", (0, 321), "decimal comma"),
    ("00-reaching-65", "0,321", "decimal comma"),
    ("01-village-rate", 0.045, CLOSE),
    ("01-working-life", 1 - MEN.lx[70] / MEN.lx[20], "`.loc[20:65]` includes"),
    ("01-working-life", MEN.dx[20:65].sum() / MEN.lx[20], "counts positions"),
    ("01-life-expectancy", lambda *given: expectancy(*given).round(2), CLOSE),
    ("01-life-expectancy", lambda *given: expectancy(*given, step=1), "upside down"),
    ("01-life-expectancy", lambda *given: expectancy(*given, whole=slice(-1)), "`lx[1:]`"),
    ("01-find-the-slip", (7, 3402), "the row's number"),
    ("02-hidden-a", lambda m, n, q: n - 1 / m + n / q, "signs.\nYour function, given m=[0.02, "),
    ("02-hidden-a", lambda m, n, q: 2 * n, "returned [2, 10, 20]"),
    ("02-mend-the-table", 0.87566, CLOSE),
    ("03-hidden-pneumonia", -0.19, "is a percentage"),
    ("03-crude-rate", 29.8 / 22.2, "Mind the units"),
    ("04-rule-of-thumb", 0.023, CLOSE),
    ("04-rule-of-thumb", 0.022, CLOSE),
    ("04-growth-from-a-census", 0.03, CLOSE),
    ("04-trapezoid", lambda M, r: trapezoid(M, r, -5), "cancels"),
    ("04-trapezoid", lambda M, r: trapezoid(M, r, 5), "cancels"),
    ("05-edge-weights", (4.2, 6.7, -0.8), CLOSE),
    ("05-edge-weights", [quad(switch, 0, 10) for switch in SWITCHES], "`quad` returns a pair"),
    ("05-person-years", 235_043, "If you rounded along the way, give more digits"),
    ("06-gompertz", lambda y: gompertz(y, root=3), "m is not always 3"),
    ("06-gompertz", lambda y: gompertz(y, (3, 3)), "raised ValueError: cannot reshape"),
    ("06-gompertz", lambda y: gompertz(y, (-1, 3)), "three runs of m values"),
    ("06-gompertz", lambda y: gompertz(y[:3]), "three single points"),
    ("06-gompertz", lambda y: np.divide(*np.diff(np.log(y), 2)[1::-1]), "Your function, given y="),
    ("06-fragile", 4, "`.copy()`"),
    ("06-doubling-time", 7.1, CLOSE),
    ("08-one-number", 54.70, "Row 5 of `lx` is age 20"),
    ("08-one-number", 57.48, "Position 5 of the logits is age 25"),
    ("08-one-number", 50.8, CLOSE),
    ("08-line-to-life", 0.721, "ordinary logit"),
    ("08-line-to-life", 0.66, CLOSE),
    ("08-same-expectancy", 1.29, "Very close"),
    ("08-same-expectancy", 1.27, "too low"),
    ("09-slip-grows", -0.11, CLOSE),
    ("09-missing-year", 74.49, "only those who reach 5"),
    ("09-random-walk", lambda k, h: walk(k, h, extra=1), "J is the number of steps"),
    ("09-random-walk", lambda k, h: walk(k, h, ddof=0), "`ddof=1`"),
    ("09-random-walk", lambda k, h: walk(k, h)[::-1], "the forecast, then the standard deviation"),
    ("09-random-walk", lambda k, h: (k[-1], walk(k, h)[1]), "The forecast is too high"),
    ("10-misread-weight", (2, 3, 0.1992), "the row, then the column, then the value"),
    ("10-misread-weight", (3, 2, 0.1792), "the repair goes the wrong way"),
    ("10-misread-weight", (3, 4, 0.1992), "The column is too high"),
    ("11-jalisco", (45, 1287102), "`.loc[10:]`"),
    ("11-jalisco", (45, 68275.5), "Now use the digit sums"),
    ("11-jalisco", (66402, 45), "the age, then the count"),
    ("11-share-rounding", 0.18, CLOSE),
    ("12-spot-the-model", (65, 0.59), f"{CLOSE} in the ratio"),
    ("12-between-levels", 17.5 + 2.5 * WEST, "Interpolate by hand"),
    ("12-between-levels", 58.01, "Interpolate"),
    ("12-nearest-family", "west", "too few deaths"),
    ("13-undo-growth", 74_101, "compounds once a year"),
    ("13-one-digit", 0.0, "`.copy()`"),
    ("13-migrants", 23.4, "row 10, which is age 55"),
    ("14-one-group", 0.193, CLOSE),
    ("14-footprint", (2853, 45), "their order is not"),
    ("15-direct-and-indirect", (0.02, 2.16), f"{CLOSE} in the indirect part"),
    ("15-direct-and-indirect", (2.165, 0.020), "the direct part, then the indirect part"),
]


@pytest.mark.parametrize(
    ("verdict", "exercise", "answer", "reply"),
    [("right", *row) for row in RIGHT] + [("wrong", *row) for row in WRONG],
    ids=[row[0] for row in RIGHT + WRONG],
)
def test_the_reply(verdict, exercise, answer, reply):
    feedback = check(exercise, answer)
    assert feedback.verdict == verdict and reply in feedback.message, feedback


def test_another_method_is_named_even_within_the_tolerance():
    from mortlab.studies import oaxaca

    series = ("oaxaca", "male", "1999-2001")
    table, shares = oaxaca.un_table(*series), oaxaca.shares(*series)
    gains = [
        ml.eliminate_cause(table, shares[cause], fraction=cut, method="cerisola").ex[0]
        - table.ex[0]
        for cause, cut in [("infectious", 0.6), ("circulatory", 0.25)]
    ]
    assert "Cerisola's method" in check("14-ministers-choice", gains).message


def test_an_age_label_may_be_given_as_a_number():
    file = b"age,deaths,population\nLactantes,12,900\n1-4,3,3800\n5+,900,41000"
    assert ml.read_table(file, age_labels={"Lactantes": 0}).age.tolist() == [0, 1, 5]
