"""A world with one cause of death."""

from mortlab import datasets
from mortlab.studies import puebla
from mortlab.workbook.exercises.keys import Key


def two_causes() -> Key:
    first, second = 0.3, 0.4
    survive = (1 - first) * (1 - second)
    return Key(
        1 - survive,
        "Survivals multiply.",
        {
            "That counts twice the people whom both causes would kill.": first + second,
            "That is the fraction who survive both.": survive,
            "That is the fraction whom both would kill. Either one is enough.": first * second,
        },
    )


def without_accidents() -> Key:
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
        "No infant can live that long before turning one.",
        {
            "Only the survivors to age 1 live the whole year.": (Lx[0] - lx[0]) / dx[0],
            "That is the years per baby born. Find those of the babies who die.": Lx[0] / lx[0],
        },
        atol=0.005,
    )
