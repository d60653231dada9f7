"""Where did the years come from?"""

from mortlab import datasets, decompose
from mortlab.studies import oaxaca
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def direct_and_indirect() -> Key:
    """Retired."""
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
    """Retired."""
    before, after = (
        datasets.load("mexico/life_tables", year=y, sex="female") for y in (1940, 1980)
    )

    def percent(rows: int, symmetric: bool = False) -> float:
        parts = decompose(before, after, symmetric=symmetric)["contribution"]
        return float(100 * parts[:rows].sum() / parts.sum())

    return Key(
        percent(2),
        "Averaged over both directions it is 46.9%, so “about half” is all that one should say.",
        {
            "That is age 0 alone. Add ages 1-4.": percent(1),
            "That takes in ages 5-9 too.": percent(3),
            "That is the symmetric version. Give the one-way figure first.": percent(2, True),
        },
        atol=0.05,
    )


def under_five() -> Prediction:
    before, after = (datasets.load("mexico/life_tables", year=y, sex="male") for y in (1940, 1980))
    return Prediction(
        "How many of the 24 years came from lower death rates at ages under 5?",
        round(decompose(before, after)["contribution"][:2].sum()),
        """Five years of age gave more than all the rest of life together. We shall see how to find
        that figure, and then why another fair way of counting makes it a little smaller.""",
        unit="years",
    )


def sex_gap() -> Prediction:
    men, women = (datasets.load("mexico/life_tables", year=1980, sex=s) for s in ("male", "female"))
    parts = decompose(men, women).set_index("age")["contribution"]
    spans = {
        "Under 15": parts.loc[:10].sum(),
        "15 to 49": parts.loc[15:45].sum(),
        "50 and over": parts.loc[50:].sum(),
    }
    return Prediction(
        "Which ages gave the most to that gap?",
        max(spans, key=spans.__getitem__),
        """About half of it arose between 15 and 49, where rather few people die. Men's rates there
        were often more than twice women's, and each death cost many years.""",
        list(spans),
    )


def eight_regions() -> Key:
    return Key(
        "c",
        "Any decomposition of the same two tables has the same total, whatever the shares.",
        {
            "Every region was given the same two tables. Could the totals have differed?": "a",
            "They did not happen to. With a fixed total, the arithmetic forced them to.": "b",
        },
    )


def two_rectangles() -> Key:
    reach, more, years, longer = 0.8, 0.1, 50, 20
    return Key(
        (more * (years + longer), reach * longer),
        "Together they are the whole rise, from 40 to 63.",
        {
            "That switches the babies first. We began with the last ages.": (
                more * years,
                (reach + more) * longer,
            ),
            "Those add up to 21, and the rise is 23. How long does a saved baby live?": (
                more * years,
                reach * longer,
            ),
            "Not everyone born is there to gain the adults' 20 years.": (
                more * (years + longer),
                longer,
            ),
        },
        parts=["the babies' part", "the adults' part"],
    )


def lived_and_credited() -> Key:
    old, new = (
        datasets.load("mexico/life_tables", year=year, sex="male").set_index("age")
        for year in (1940, 1980)
    )
    beyond = old["lx"][60] * old["ex"][60] / 100_000
    lived = (new["lx"][5] / old["lx"][5] - 1) * beyond
    return Key(
        (lived, 0),
        "A pension fund's bill can rise because of something that happened in the nursery.",
        {
            "The first is right. But did any rate change at those ages?": (lived, lived),
            "That is all the new area beyond 60. How much of it is gained?": (lived + beyond, 0),
        },
        atol=0.006,
        parts=["the part lived there", "the part credited there"],
    )


def best_age() -> Key:
    return Key(
        1 / 0.5 ** (60 / 20),
        "With no ageing, each who is saved gains the same. Only the number alive differs.",
        {
            "Each gains the same, but are as many alive at 60?": 1,
            "The survivors halve in every twenty years, and not just once.": 2,
            "With a constant hazard, life expectancy does not fall with age.": 64,
            "That is upside down. Put the newborns on top.": 1 / 8,
        },
    )
