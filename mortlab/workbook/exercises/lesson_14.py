"""What would a cure be worth?"""

from mortlab import datasets, eliminate_cause, life_table
from mortlab.studies import oaxaca
from mortlab.workbook.exercises.keys import Key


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

    def gain(cause: str, fraction: float, method: str = "chiang") -> float:
        cured = eliminate_cause(table, shares[cause], fraction=fraction, method=method)
        return float(cured["ex"][0] - table["ex"][0])

    def gain_with_the_same_ax(cause: str, fraction: float) -> float:
        left = 1 - fraction * shares[cause].to_numpy()
        ax = table["ax"].where(table["width"].notna(), table["ax"] / left)
        cured = life_table(table[["age"]].assign(qx=1 - table["px"] ** left, ax=ax))
        return float(cured["ex"][0] - table["ex"][0])

    return Key(
        [gain(cause, cut) for cause, cut in cuts.items()],
        "A close call.",
        {
            "Those remove each cause entirely.": [gain(cause, 1) for cause in cuts],
            "A part of the cure gives less than that part of the gain.": [
                cut * gain(cause, 1) for cause, cut in cuts.items()
            ],
            "That is Cerisola's method. It is very near, but the question asks for Chiang's.": [
                gain(cause, cut, "cerisola") for cause, cut in cuts.items()
            ],
        },
        atol=0.006,
        parts=["the gain from infectious diseases", "the gain from circulatory diseases"],
        also_right={
            "A close call. `ml.eliminate_cause` also moves `ax`, and so the last digit.": [
                gain_with_the_same_ax(cause, cut) for cause, cut in cuts.items()
            ]
        },
    )
