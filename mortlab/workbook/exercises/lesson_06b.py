"""The likeliest curve."""

import numpy as np

from mortlab import datasets, fit_law
from mortlab.studies import puebla
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def one_rate() -> Key:
    deaths, people = np.array([4, 3, 3]), np.array([1000, 3000, 6000])
    return Key(
        1000 * deaths.sum() / people.sum(),
        "All the deaths over all the people: the ordinary rate is the likeliest one.",
        {
            "That is the mean of the three rates, whatever their groups' sizes.": np.mean(
                1000 * deaths / people
            )
        },
        atol=0.005,
    )


def stiff_rod() -> Prediction:
    return Prediction(
        "Make the rod endlessly stiff. What does the graduation become?",
        "Gompertz's law",
        """A rod that cannot bend can still tilt. A straight line in the logarithm of the rate is
        Gompertz's law, and the elastic bands pull it to the likeliest one.""",
        ["One rate for all ages", "Gompertz's law", "The observed rates", "The true rates"],
    )


def two_laws() -> Key:
    counts = datasets.load(
        "puebla/deaths_by_cause_age_1967", cause="pneumonia", age=range(30, 70, 5)
    )
    counts = counts[["age", "width", "deaths"]].merge(
        puebla.population_1967()[["age", "population"]]
    )
    fits = [fit_law(counts, law) for law in ("gompertz", "makeham")]
    deaths = counts["deaths"].to_numpy()

    def chi_squares(into: float = 2.5, by_counts: bool = False) -> list[float]:
        expected = [counts["population"] * fit.rates(counts["age"] + into) for fit in fits]
        return [float(((deaths - e) ** 2 / (deaths if by_counts else e)).sum()) for e in expected]

    return Key(
        chi_squares(),
        "Luck would give about 6 and 5, so pneumonia needs Makeham's constant.",
        {
            "Those read the curves at the start of each group. Use its middle.": chi_squares(0),
            "Divide by the expected deaths, and not by the counted.": chi_squares(by_counts=True),
        },
        parts=["Gompertz's chi-square", "Makeham's"],
        atol=0.06,
    )


def from_abroad() -> Key:
    return Key(
        "b",
        "Many small misses in one direction hardly move chi-square. The signs test sees them.",
        {
            "Chi-square squares each miss, and so cannot see its direction.": "a",
            "Raggedness would make chi-square large, and would go both ways.": "c",
        },
    )


def larger_company() -> Key:
    return Key(
        "a",
        "Where deaths are many the data decide, and where they are few the smoothness does.",
        {
            "The price of a bend is the same, but the price of a miss is not.": "b",
            "That is what fewer deaths would do.": "c",
        },
    )
