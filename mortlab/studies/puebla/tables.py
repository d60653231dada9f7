"""The thesis's final tables (chapter 6), slips included. They are not sound life tables."""

import numpy as np
import pandas as pd

from mortlab import datasets
from mortlab.ages import Floats
from mortlab.studies.puebla.iteration import survivors
from mortlab.studies.puebla.rates import AGES, WIDTHS
from mortlab.studies.west_columns import west_columns
from mortlab.tables.kernel import RADIX

SMALLEST_Q = 0.00001


def single_cause_table(cause: str) -> pd.DataFrame:
    """Tables J-O: one cause acting alone. He abandoned measles and diabetes.

    Examples
    --------
    >>> round(float(single_cause_table("enteritis").ex[0]), 2)
    87.33
    """
    lx = survivors(cause).to_numpy()
    return _columns(np.maximum((1 - lx[1:] / lx[:-1]).round(5), SMALLEST_Q))


def cause_deleted_table(cause: str | None) -> pd.DataFrame:
    """Tables P-U: the all-cause deaths less one cause's. None subtracts nothing.

    Subtracting leaves those who are saved unable to die of anything else before 80.

    Examples
    --------
    >>> round(float(cause_deleted_table("pneumonia").ex[0]), 2)
    64.06
    """
    general = datasets.load("puebla/general_life_table_1970")["qx"].to_numpy()[:-1]
    deaths = _columns(general)["dx"].round().to_numpy()[:-1]
    if cause is not None:
        deaths = deaths - single_cause_table(cause)["dx"].round().to_numpy()[:-1]
    entering = RADIX - np.append(0, deaths.cumsum()[:-1])
    return _columns((deaths / entering).round(5))


def _columns(qx: Floats) -> pd.DataFrame:
    ax = WIDTHS[:-1] / 2
    # Coale and Demeny's 0.0425 + 2.875 q0 and 1.653 - 3.013 q0, with the constants one place out.
    ax[:2] = 2.875 + 1.653 * qx[0], -3.013
    return west_columns(AGES, qx, ax)
