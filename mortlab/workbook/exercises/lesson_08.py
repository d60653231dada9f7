"""A life table in two numbers."""

from mortlab import brass_table, datasets, inverse_logit, logit
from mortlab.studies.mexico.parameters import MISCOPIED, standard
from mortlab.workbook.exercises import Key


def line_to_life() -> Key:
    line = 0.3 + 0.9 * logit(0.8)
    return Key(
        inverse_logit(line),
        "Into logits, along the line, and back.",
        {
            "That is the new logit. Turn it back into a share.": line,
            "That is the share who have died.": 1 - inverse_logit(line),
            "The way back needs the factor 2 in the exponent.": inverse_logit(line / 2),
        },
        atol=0.0003,
    )


def one_number() -> Key:
    men = standard("male")
    alpha = logit(0.85) - logit(men.set_index("age")["lx"][[5, 1]] / 100_000)

    def e0(level: float) -> float:
        return float(brass_table(men, level, 1)["ex"][0])

    return Key(
        e0(alpha[0]),
        "One measurement, and a whole table.",
        {
            "That is alpha. Now build the table.": alpha[0],
            "Fewer children survive than in the standard, so alpha is positive.": e0(-alpha[0]),
            "That compares with the standard at age 1, not 5.": e0(alpha[1]),
        },
        rtol=0,
        atol=0.02,
    )


def miscopied() -> Key:
    age = MISCOPIED["age"]
    right = datasets.load("mexico/life_tables", year=1970, sex="male", age=age)["lx"][0]
    return Key(
        (age, right),
        "One digit, in one of eighteen rows.",
        {"That is the place, and the wrong value. What should it be?": (age, MISCOPIED["lx"])},
        rtol=0,
        atol=1.5,
    )
