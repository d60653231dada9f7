"""The forecast is the choice."""

from functools import partial

import numpy as np

from mortlab import datasets, interpolation_weights, project_brass
from mortlab.ages import Floats
from mortlab.models.brass import BrassFit
from mortlab.studies import mexico, oaxaca
from mortlab.studies.mexico.tables import straight_table
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def slip_grows() -> Key:
    slip = 0.09049 - 0.08946
    weights = np.array(interpolation_weights(range(1940, 1990, 10), 2010), dtype=float)
    return Key(
        weights[3] * slip,
        "One wrong digit has become more than the whole real change of the 1970s.",
        {
            "That is the slip in 1970. What weight does it carry in 2010?": slip,
            "That uses the weight of 1960.": weights[2] * slip,
        },
        atol=0.0005,
    )


def missing_year() -> Key:
    table = oaxaca.scenario_table("medium", "male").set_index("age")
    years = 2.5 * (table["lx"][5] + table["lx"][10]) / 100_000
    return Key(
        table["ex"][0] + years - table["Lx"][5] / 100_000,
        "A year had gone missing, yet the table hit its target. A tuned result is no check.",
        {
            "That is the table as printed. One group is too narrow.": table["ex"][0],
            "Take the faulty value out before you put the right one in.": table["ex"][0] + years,
            "The idea is right, but only those who reach 5 live the missing year.": (
                table["ex"][0] + 1
            ),
        },
        rtol=0,
        atol=0.008,
    )


def random_walk() -> Key:
    def forecast(k: Floats, h: float, ddof: int = 1, extra: float = 0) -> tuple[float, float]:
        steps = np.diff(k)
        variance = steps.var(ddof=ddof) * (h + h**2 / (len(steps) + extra))
        return k[-1] + h * steps.mean(), variance**0.5

    return Key(
        forecast,
        "That is the whole of Lee and Carter's forecast.",
        {
            "The second number is the variance. Take its root.": (
                lambda k, h: np.power(forecast(k, h), [1, 2])
            ),
            "That leaves out the uncertainty in the drift.": partial(forecast, extra=np.inf),
            "J is the number of steps, one fewer than the values.": partial(forecast, extra=1),
            "The forecast is right. For the standard deviation, pass `ddof=1`.": (
                partial(forecast, ddof=0)
            ),
        },
        parts=["the forecast", "the standard deviation"],
        trials=[
            (np.array([3, 1.8, 1.5, -0.4, 0, -1.1, -1.8]), 10),
            (np.array([-2.0, 1, 1.5, 5]), 2),
        ],
    )


def nudge() -> Prediction:
    years = range(1940, 1990, 10)
    near, far = (0.02 * float(interpolation_weights(years, when)[3]) for when in (1975, 2010))
    return Prediction(
        r"The data for 1970 could easily be out by 0.02 in $\alpha$, about half a year of life "
        rf"expectancy. A nudge of that size moves the quartic's value for 1975 by {near:.3f}. By "
        "how much does it move the value for 2010? Ignore the sign.",
        round(abs(far), 1),
        """That is three times all the progress from 1940 to 1980, from a nudge too small to
        notice.""",
    )


def your_forecast() -> Prediction:
    outcome = datasets.load("constants/conapo_e0", area="national", sex="male", year=2010)
    return Prediction(
        "What was Mexican men's life expectancy in 2010?",
        round(outcome["e0"][0], 1),
        """It rose by eight years in three decades, after rising by 24 in the four before. If you
        were within five years, you did better than three of the four forecasts below.""",
        unit="years",
    )


def back_test() -> Key:
    fits = mexico.fitted_parameters("female")

    def errors(sex: str = "female", last: int = 1970) -> list[float]:
        def e0(alpha: float, beta: float) -> float:
            return float(straight_table(sex, BrassFit(alpha, beta))["ex"][0])

        spans = [fits[fits["year"].between(since, last)] for since in (1940, 1960)]
        lines = [project_brass(span, [1980]).iloc[0] for span in spans]
        outcome = straight_table("female", BrassFit(0, 1))["ex"][0]
        return [e0(line["alpha"], line["beta"]) - outcome for line in lines]

    return Key(
        errors(),
        "For women the long line wins; for men the short one did. One test cannot rank them.",
        {
            "Those lines have seen 1980. Hide it from them.": errors(last=1980),
            "Those forecasts use the men's standard.": errors("male"),
            "Subtract the other way: forecast minus outcome.": [-each for each in errors()],
        },
        parts=["the error of the line since 1940", "the error of the line since 1960"],
        rtol=0,
        atol=0.051,
    )


def perfect_record() -> Key:
    return Key(
        "b",
        "Six constants can hit almost any six points, errors and all. A test needs a hidden one.",
        {
            "It has never been right either: it was shown each answer first.": "a",
            "Our polynomial fitted perfectly too, and was 14 years out after ten.": "c",
        },
    )
