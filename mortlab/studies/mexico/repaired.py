"""The same data and standard, with a straight-line trend and sound tables."""

import pandas as pd

from mortlab import datasets
from mortlab.models.brass import brass_table, fit_brass
from mortlab.models.brass_projection import project_brass
from mortlab.studies.mexico.parameters import standard
from mortlab.tables.complete import complete_table

TREND_YEARS = (1960, 1970, 1980)


def repaired_table(year: float, sex: str) -> pd.DataFrame:
    """A projection that extends alpha's line over 1960-80, and holds beta at 1.

    It is one defensible assumption, chosen with hindsight, and not the only one.

    Examples
    --------
    >>> round(float(repaired_table(2010, "male").ex[0]))
    70
    """
    tables = [datasets.load("mexico/life_tables", year=past, sex=sex) for past in TREND_YEARS]
    fits = pd.DataFrame([fit_brass(table, standard(sex)) for table in tables])
    alpha = project_brass(fits.assign(year=TREND_YEARS, beta=1), year)["alpha"][0]
    return brass_table(standard(sex), alpha, 1)


def repaired_complete_table(year: float, sex: str) -> pd.DataFrame:
    """`repaired_table` in single years, by interpolating its survivors.

    Examples
    --------
    >>> bool(repaired_complete_table(1985, "male").lx.is_monotonic_decreasing)
    True
    """
    return complete_table(repaired_table(year, sex))
