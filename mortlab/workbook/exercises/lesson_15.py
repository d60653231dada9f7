"""Where did the years come from?"""

from mortlab import datasets, decompose
from mortlab.studies import oaxaca
from mortlab.workbook.exercises.keys import Key


def direct_and_indirect() -> Key:
    before, after = (oaxaca.un_table("oaxaca", "male", period) for period in oaxaca.PERIODS)
    direct, saved = (after["Lx"][0] - before["Lx"][0]) / 100_000, after["px"][0] - before["px"][0]
    return Key(
        (direct, saved * after["ex"][1]),
        "Nearly all of it is lived after the first birthday.",
        {
            "The extra survivors live under the new rates.": (direct, saved * before["ex"][1]),
            "The extra survivors are already 1 year old.": (direct, saved * after["ex"][0]),
            "Put the person-years on a radix of 1.": (direct * 100_000, saved * after["ex"][1]),
        },
        rtol=1e-4,
        atol=0.0006,
        parts=["the direct part", "the indirect part"],
    )


def quiet_group() -> Key:
    hazard, weight, change = 0.05, 20, 0.15
    return Key(
        (-hazard * change * weight, hazard * change * weight),
        "No change in the total, and a good deal underneath.",
        {"The total is unchanged, but each cause's hazard is not.": (0, 0)},
        parts=["the contribution of diabetes", "the contribution of infections"],
    )


def forty_years() -> Key:
    before, after = (
        datasets.load("mexico/life_tables", year=y, sex="female") for y in (1940, 1980)
    )

    def percent(rows: int, symmetric: bool = False) -> float:
        parts = decompose(before, after, symmetric=symmetric)["contribution"]
        return float(100 * parts[:rows].sum() / parts.sum())

    return Key(
        percent(2),
        "Five years of age, and about half of the gain.",
        {
            "That is age 0 alone. Add ages 1-4.": percent(1),
            "That takes in ages 5-9 too.": percent(3),
            "That is the symmetric version. Give the one-way figure first.": percent(2, True),
        },
        atol=0.05,
    )
