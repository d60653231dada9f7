"""Her design with its arithmetic mended.

It is still circular, since the second population is made from a life table. Breaking the circle
needs the real census and independent migration rates, which the thesis does not have.
"""

import pandas as pd

from mortlab.census.preston_bennett import preston_bennett
from mortlab.models.coale_demeny import model_level_from_ex, model_table
from mortlab.studies.four_states.populations import graduated, projected


def repaired_estimate(state: str, sex: str) -> pd.DataFrame:
    """No copying slips, continuous growth rates, and the ten years that the projection spans.

    Examples
    --------
    >>> round(float(repaired_estimate("jalisco", "male").set_index("age").ex[15]), 1)
    56.4
    """
    return preston_bennett(graduated(state, sex, 1970), projected(state, sex), years=10)


def repaired_table(state: str, sex: str) -> pd.DataFrame:
    """The West table that matches `repaired_estimate` at her ages, 5 to 50.

    Examples
    --------
    >>> round(float(repaired_table("jalisco", "male").ex[0]), 1)
    67.1
    """
    level = model_level_from_ex(
        repaired_estimate(state, sex), "west", sex=sex, ages=range(5, 55, 5)
    )
    return model_table("west", sex=sex, level=level)
