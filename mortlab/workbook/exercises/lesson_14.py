"""What would a cure be worth?"""

from collections.abc import Callable
from typing import Any

from mortlab import datasets, eliminate_cause, life_table
from mortlab.studies import oaxaca, puebla
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def one_group() -> Key:
    q, share = 0.30, 0.40
    return Key(
        1 - (1 - q) ** (1 - share),
        "It is above 0.18, because some of those spared die of something else.",
        {
            "That strikes out the deaths, but those spared can still die.": q * (1 - share),
            "That is heart disease acting alone. Keep the share that remains.": 1
            - (1 - q) ** share,
            "That is the new p. The question asks for q.": (1 - q) ** (1 - share),
            "That is Cerisola's answer. Use equation (1).": q * (1 - share) / (1 - share * q / 2),
        },
        rtol=0,
        atol=0.0001,
    )


def footprint() -> Key:
    """Retired."""
    table = datasets.load("oaxaca/un_model_tables", area="oaxaca", sex="male", period="1989-1991")
    row = table[table["dx"] != table["dx_as_used"]].iloc[0]
    return Key(
        (row["age"], row["dx"]),
        "The shape of the damage told you where to look.",
        {"That is the row, as typed. What should it hold?": (row["age"], row["dx_as_used"])},
        parts=["the age", "the number of deaths"],
        rtol=0,
        atol=1.5,
    )


def ministers_choice() -> Key:
    series = ("oaxaca", "male", "1999-2001")
    table, shares = oaxaca.un_table(*series), oaxaca.shares(*series)
    cuts = {"infectious": 0.6, "circulatory": 0.25}

    def gain(cause: str, fraction: float, below: int = 200, method: str = "chiang") -> float:
        share = shares[cause] * (shares.index < below)
        cured = eliminate_cause(table, share, fraction=fraction, method=method)
        return float(cured["ex"][0] - table["ex"][0])

    def gain_with_the_same_ax(cause: str, fraction: float, below: int = 200) -> float:
        left = 1 - fraction * (shares[cause] * (shares.index < below)).to_numpy()
        ax = table["ax"].where(table["width"].notna(), table["ax"] / left)
        cured = life_table(table[["age"]].assign(qx=1 - table["px"] ** left, ax=ax))
        return float(cured["ex"][0] - table["ex"][0])

    def both(work_out: Callable[..., float], **options: Any) -> list[float]:
        return [work_out(cause, cut, **options) for cause, cut in cuts.items()]

    def in_proportion(below: int) -> list[float]:
        return [cut * gain_with_the_same_ax(cause, 1, below) for cause, cut in cuts.items()]

    with_the_open_group = "A tie, on such data. These gains include a cure in the open group."
    in_part = "A part of the cure gives less than that part of the gain."
    return Key(
        both(gain_with_the_same_ax, below=85),
        "With model tables and inferred shares, that is a tie. Ask which costs less.",
        {
            "Those remove each cause entirely.": [
                gain_with_the_same_ax(cause, 1, 85) for cause in cuts
            ],
            "Those remove each cause entirely, in the open group too.": [
                gain(cause, 1) for cause in cuts
            ],
            "That is Cerisola's method. It is very near, but the question asks for Chiang's.": both(
                gain, method="cerisola"
            ),
            in_part: in_proportion(85),
            f"{in_part} The open group is cured too.": [
                cut * gain(cause, 1) for cause, cut in cuts.items()
            ],
        },
        atol=0.006,
        parts=["the gain from infectious diseases", "the gain from circulatory diseases"],
        also_right={
            "A tie, on such data. You were right to leave the open group alone.": both(
                gain, below=85
            ),
            with_the_open_group: both(gain),
            f"{with_the_open_group} `ml.eliminate_cause` also moves `ax`.": both(
                gain_with_the_same_ax
            ),
        },
    )


def _puebla_gain(*causes: str) -> float:
    table, shares = puebla.all_cause_table(), puebla.counted_shares()
    share = shares[list(causes)].sum(axis=1) * (shares.index < 80)
    return float(eliminate_cause(table, share)["ex"][0] - table["ex"][0])


def measles_or_heart() -> Prediction:
    heart, measles = _puebla_gain("circulatory"), _puebla_gain("measles")
    return Prediction(
        f"Curing heart disease, with its 20 deaths, would add {12 * heart:.0f} months to life "
        "expectancy. How many months would curing measles add, with its 12?",
        round(12 * measles),
        """Fewer deaths, and more than twice the gain. A death that is prevented is worth the years
        that follow it.""",
        unit="months",
    )


def all_five() -> Prediction:
    causes = ["pneumonia", "accidents", "enteritis", "measles", "circulatory"]
    apart, together = sum(map(_puebla_gain, causes)), _puebla_gain(*causes)
    return Prediction(
        "Cure all five causes at once. Compared with the sum of the five separate gains, is the "
        "gain smaller, the same, or larger?",
        "Larger" if together > apart else "Smaller",
        """You might expect some overlap, as if one person could be saved twice. It goes the other
        way. A child who is saved from measles gains more years if pneumonia and accidents are no
        longer waiting for her.""",
        ["Smaller", "The same", "Larger"],
    )


def no_ageing() -> Key:
    hazard, share = 0.02, 0.4
    one, both = (1 / (hazard * (1 - removed)) for removed in (share, 2 * share))
    return Key(
        (one - 1 / hazard, both - 1 / hazard),
        "Six times the gain from twice the cure. An open group behaves like this, so beware of it.",
        {
            "Those are the new life expectancies. What was it before?": (one, both),
            "The first is right, but gains do not add.": (one - 1 / hazard, 2 * (one - 1 / hazard)),
        },
        parts=["the gain from one cure", "the gain from both"],
        atol=0.05,
    )


def rising_chance() -> Key:
    return Key(
        "b",
        "The chances always add up to 100%, so when one falls the others must rise.",
        {
            "Both can be right. A cause's deaths are its rate times the years lived.": "a",
            "The rates by age are the measure of how deadly it is, and they stood still.": "c",
        },
    )
