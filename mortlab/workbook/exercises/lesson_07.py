"""Saved is not immortal."""

from mortlab import datasets
from mortlab.studies import puebla
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def two_causes() -> Key:
    first, second = 0.3, 0.4
    survive = (1 - first) * (1 - second)
    return Key(
        1 - survive,
        "Survivals multiply. Adding would count the hatched corner, 12%, twice.",
        {
            "That counts twice the people whom both causes would kill.": first + second,
            "That is the fraction who survive both.": survive,
            "That is the fraction whom both would kill. Either one is enough.": first * second,
        },
    )


def without_accidents() -> Key:
    """Retired."""
    everyone = puebla.all_cause_table().set_index("age")["lx"][60]
    alone = puebla.single_cause_table("accidents").set_index("age")["lx"][60] / 100_000
    return Key(
        everyone / alone,
        "The rescued still face every other cause.",
        {
            "That subtracts deaths, and makes the rescued immortal.": everyone + 1e5 * (1 - alone),
            "Multiplying adds the cause a second time.": everyone * alone,
            "That is the share who reach 60. Put it on the radix.": everyone / alone / 100_000,
        },
        rtol=0.0002,
    )


def impossible_row() -> Key:
    table = datasets.load("puebla/printed/life_tables_cause_deleted", cause="enteritis")
    lx, dx, Lx = table["lx"], table["dx"], table["Lx"]
    return Key(
        (Lx[0] - lx[1]) / dx[0],
        "No infant lives that long. It fits the infant rule with its constants one place late.",
        {
            "Only the survivors to age 1 live the whole year.": (Lx[0] - lx[0]) / dx[0],
            "That is the years per baby born. Find those of the babies who die.": Lx[0] / lx[0],
            "That would be a sensible a0. Work out the one that this row implies.": 0.3,
        },
        atol=0.005,
    )


def alive_at_80() -> Prediction:
    everyone = puebla.all_cause_table()["lx"].iloc[-1] / 1000
    escape = puebla.starting_table("pneumonia")["lx"].iloc[-1]
    return Prediction(
        f"Of 100 born in Puebla, {everyone:.0f} reached 80. If pneumonia were the only cause of "
        f"death, it would kill {100 - escape:.0f} of the 100 before that age. Now abolish "
        "pneumonia. How many reach 80?",
        round(100 * everyone / escape),
        f"""It is natural to add the {100 - escape:.0f} to the {everyone:.0f}, and get
        {everyone + 100 - escape:.0f}. But most of those {100 - escape:.0f} would have died of
        something else before 80. The square below shows how to count them.""",
    )


def two_cures() -> Key:
    alive, first, second = 40, 0.8, 0.75
    one, other, both = (alive / escape - alive for escape in (first, second, first * second))
    return Key(
        (one, other, both),
        "Together they save more than their sum: some rescued from A would have died of B.",
        {
            "That subtracts deaths, and makes the rescued immortal.": (20, 25, 45),
            "The first two are right. For both, divide by both factors.": (one, other, one + other),
            "Those are all who reach 80. How many more than before?": (
                alive + one,
                alive + other,
                alive + both,
            ),
        },
        atol=0.05,
        parts=["the gain from curing A", "the gain from curing B", "the gain from curing both"],
    )


def crooked_strips() -> Key:
    return Key(
        "c",
        "The hatched corner is larger than independence allows, so fewer of the saved stay alive.",
        {
            "That needs the rescued to be sturdier than the rest. Here they are frailer.": "a",
            "That needs straight strips: the rescued would face the same risks as anyone.": "b",
        },
    )


def certificates() -> Key:
    a, b = 0.32, 0.5
    return Key(
        (100 * (b - a * b / 2), 100 * b),
        "Deaths from B rise, though its hazard has not changed at any age.",
        {
            "Before the cure, A reaches some of B's victims first.": (100 * b, 100 * b),
            "B also gets half of the hatched corner.": (100 * (b - a * b), 100 * b),
            "After the cure, B has the whole of its strip.": [100 * (b - a * b / 2)] * 2,
            "Those are shares. Give them for 100 born.": (b - a * b / 2, b),
        },
        parts=["the number before", "the number after"],
    )
