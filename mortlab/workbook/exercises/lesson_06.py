"""Makeham's curve."""

import numpy as np

from mortlab import datasets, fit_makeham
from mortlab.ages import Floats
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def doubling_time() -> Key:
    women = datasets.load("mexico/life_tables", year=1980, sex="female", age=range(25, 85, 5))
    d = fit_makeham(women["lx"]).d
    return Key(
        5 * np.log(2) / np.log(d),
        "The pace of ageing, from four sums. On a whole country the method is at home.",
        {
            "That is in five-year steps. Give it in years.": np.log(2) / np.log(d),
            "That is c, the factor for one year. How many years make a factor of 2?": d**0.2,
        },
        atol=0.005,
    )


def gompertz() -> Key:
    def ratio(sums: Floats) -> float:
        return float((sums[2] - sums[1]) / (sums[1] - sums[0]))

    def runs(y: Floats) -> Floats:
        return np.log(y).reshape(3, -1).sum(axis=1)

    def survivors(d: float, m: int) -> tuple[Floats]:
        # On an exact curve any three points would give d, and the sums would go untested.
        j = np.arange(3 * m)
        return (np.round(10_000 * 0.98 ** (d**j) * (1 + 0.004 * np.sin(2 * j))),)

    return Key(
        lambda y: ratio(runs(y)) ** (3 / len(y)),
        "One differencing fewer. Survivors always fall, so on them this fit cannot fail.",
        {
            "That is d to the power m. Take the root.": lambda y: ratio(runs(y)),
            "The ratio is upside down.": lambda y: ratio(runs(y)) ** (-3 / len(y)),
            "The root is the m-th, and m is not always 3.": lambda y: ratio(runs(y)) ** (1 / 3),
            "That uses three single points, noise and all. Use three sums.": (
                lambda y: ratio(np.log(y))
            ),
            "There are three runs of m values, not m runs of three.": (
                lambda y: ratio(np.log(y).reshape(-1, 3).sum(axis=1)) ** (3 / len(y))
            ),
        },
        rtol=1e-5,
        trials=[survivors(1.4, 4), survivors(1.5, 3), survivors(2.0, 2)],
    )


def fragile() -> Key:
    qx = datasets.load("puebla/quotients_as_typed", cause="enteritis")["qx"].to_numpy()
    counts = datasets.load("puebla/deaths_by_cause_age_1967", cause="enteritis", age=35)
    deaths = counts["deaths"][0]

    def first_failure(factors: Floats) -> int:
        for extra, factor in enumerate(factors):
            changed = qx * np.where(np.arange(len(qx)) == 1, factor, 1)
            bends = np.diff(np.log(changed.cumsum()).reshape(4, 2).sum(axis=1), 2)
            if bends[0] * bends[1] < 0:
                return extra
        raise AssertionError("every fit exists")

    factors = 1 + np.arange(100) / deaths
    extra = first_failure(factors)
    return Key(
        extra,
        "This group is one of the safer. The weak point is 50-54, which opens a run counted twice.",
        {
            "That is the group's new total. How many were added?": deaths + extra,
            "With that many the fit still exists, just.": extra - 1,
            "Your changes pile up, because each alters the original. Start from a `.copy()`.": (
                first_failure(factors.cumprod())
            ),
        },
    )


def no_fit() -> Prediction:
    qx = datasets.load("puebla/quotients_as_typed", cause="enteritis")["qx"].to_numpy()
    counts = datasets.load(
        "puebla/deaths_by_cause_age_1967", cause="enteritis", age=range(30, 70, 5)
    )
    deaths = counts["deaths"].to_numpy()
    reruns = qx * np.random.default_rng(6).poisson(deaths, (100_000, 8)) / deaths
    with np.errstate(all="ignore"):  # a rare rerun starts with no deaths
        bends = np.diff(np.log(reruns.cumsum(axis=1)).reshape(-1, 4, 2).sum(axis=2), 2)
    share = np.mean(~(bends[:, 0] * bends[:, 1] > 0))
    return Prediction(
        "Rerun 1967 a hundred times, with the same true risks. In about how many will the method "
        "find no curve at all?",
        round(100 * share),
        f"""That is the average over 100,000 reruns. The method gives no answer in {share:.0%} of
        years, on the very counts where it seemed to work well. Take the slider to 100 to watch
        one batch, and see how widely the curves that do exist fan out.""",
    )


def which_miss() -> Key:
    return Key(
        "b",
        "It misses by three times the square root of 400. The first misses by little over one.",
        {
            "A count of about 25 varies by about 5 through chance alone.": "a",
            "Some misses are too large for chance. What is the square root of 400?": "c",
        },
    )
