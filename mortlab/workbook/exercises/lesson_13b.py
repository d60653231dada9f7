"""The circle. Its "13-migrants" is in `lesson_13`."""

import numpy as np
import pandas as pd

from mortlab import datasets, model_level_from_ex, model_table, preston_bennett, project_population
from mortlab.errors import gathering
from mortlab.studies import four_states
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predictions import Prediction


def _estimate(level: int, real_share: float = 0) -> pd.DataFrame:
    """For Querétaro's women, from a blend of the real second census and a projection."""
    first, real = (four_states.graduated("queretaro", "female", year) for year in (1970, 1980))
    births = datasets.load("four-states/births", state="queretaro", sex="female")
    born = [births["births"][births["year"].between(y, y + 4)].sum() for y in (1971, 1976)]
    assumed = model_table("west", sex="female", level=level, open_age=85)
    projected = project_population(first, assumed, years=10, births=born)["population"]
    blend = real_share * real["population"] + (1 - real_share) * projected
    with gathering():  # rough ages make the survivors rise in places
        return preston_bennett(first, real.assign(population=blend), years=10)


def a_harsh_table() -> Prediction:
    return Prediction(
        "Suppose that she had projected with a far harsher table: level 9, with a life expectancy "
        "of 40. Suppose too that she had projected every age, even the oldest. The census of 1970 "
        "and the births are still the real ones. About what level would the method have found?",
        round(model_level_from_ex(_estimate(9), "west", sex="female")),
        """The real census and the real births do not pull it back towards 20 at all. The
        method finds whatever was assumed.""",
    )


def law_of_old_age() -> Key:
    tables = datasets.load("mexico/life_tables", sex="female", age=80)
    return Key(
        np.polyfit(tables["lx"], tables["ex"], 1),
        "It fits perfectly, for it is Coale and Demeny's closure, with which the tables were made.",
        {"Put `lx` first, and `ex` second.": np.polyfit(tables["ex"], tables["lx"], 1)},
        parts=["the slope", "the height"],
        rtol=0.003,
    )


def compromise() -> Key:
    def e10(table: pd.DataFrame) -> float:
        return float(table.set_index("age")["ex"][10])

    def moved(real_share: float) -> float:
        return e10(_estimate(18, real_share)) - e10(_estimate(12, real_share))

    low, high = (e10(model_table("west", sex="female", level=level)) for level in (12, 18))
    return Key(
        moved(0.5) / (high - low),
        "Most estimates lie between the flat line and the diagonal. Report the slope with them.",
        {
            "That is the change in years. Divide it by the assumed tables' change.": moved(0.5),
            "That is with the projection alone. Average it with the real census.": (
                moved(0) / (high - low)
            ),
            "That is per level. Divide by the change in the assumed e10.": moved(0.5) / 6,
        },
        atol=0.005,
    )


def second_opinion() -> Key:
    return Key(
        "c",
        "Only the survey could have disagreed. A rough check that can fail beats one that cannot.",
        {
            "That is one more turn round the loop, and a wrong level would fare the same.": "a",
            "That table is her assumption, so the two must roughly agree.": "b",
        },
    )
