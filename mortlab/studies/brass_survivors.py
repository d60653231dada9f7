"""The steps from a Brass fit to a table that Maldonado Haro and Villalobos Hernández share."""

import numpy as np
import pandas as pd

from mortlab.errors import gathering
from mortlab.models.brass import BrassFit, inverse_logit, logit
from mortlab.tables.kernel import RADIX
from mortlab.tables.life_table import life_table


def model_survivors(standard: pd.DataFrame, fit: BrassFit) -> pd.DataFrame:
    """`age`, the model's `logit` and its `lx`."""
    logits = fit.alpha + fit.beta * np.append(-np.inf, logit(standard["lx"][1:] / RADIX))
    return standard[["age"]].assign(logit=logits, lx=RADIX * inverse_logit(logits))


def straight_line_table(survivors: pd.DataFrame) -> pd.DataFrame:
    """Trapezoids wherever no `ax` is given, closed at 80 by Coale and Demeny's formula."""
    with gathering():  # the authors use it beyond its range, and we follow them
        return life_table(survivors, method="midpoint", infant=None, closure="coale-demeny")
