"""Her alpha and beta: fitted to 1940-80 (chapter 4), then projected (chapter 5)."""

from functools import cache

import pandas as pd

from mortlab import datasets
from mortlab.arguments import require_choice
from mortlab.curves.lagrange import lagrange_interpolate
from mortlab.models.brass import BrassFit, fit_brass

CENSUS_YEARS = (1940, 1950, 1960, 1970, 1980)
MISCOPIED = {"year": 1970, "sex": "male", "age": 40, "lx": 79_728}  # for 78,728


def standard(sex: str) -> pd.DataFrame:
    """Camposortega's table for 1980.

    Examples
    --------
    >>> int(standard("male").lx[1])
    94159
    """
    require_choice("sex", sex, ("female", "male"))
    return datasets.load("mexico/life_tables", year=1980, sex=sex)


def survivors_as_copied(year: int, sex: str) -> pd.DataFrame:
    table = datasets.load("mexico/life_tables", year=year, sex=sex)[["age", "lx"]]
    if (year, sex) == (MISCOPIED["year"], MISCOPIED["sex"]):
        table.loc[table["age"] == MISCOPIED["age"], "lx"] = MISCOPIED["lx"]
    return table


def fitted_parameters(sex: str) -> pd.DataFrame:
    """Table 4.4: `year`, `alpha` and `beta` by group means, with one survivor miscopied.

    Examples
    --------
    >>> fitted_parameters("male").alpha.round(5).tolist()[3]
    0.09049
    """
    require_choice("sex", sex, ("female", "male"))
    return _fitted_parameters(sex).copy()


@cache
def _fitted_parameters(sex: str) -> pd.DataFrame:
    fits = [fit_brass(survivors_as_copied(year, sex), standard(sex)) for year in CENSUS_YEARS]
    return pd.DataFrame(fits).assign(year=CENSUS_YEARS)[["year", "alpha", "beta"]]


def parameters(year: float, sex: str) -> BrassFit:
    """Table 5.1: one quartic up to 1980, and a second, steered one after it.

    The thesis does not give the second quartic's points. They were inferred from its results,
    which they reproduce: the fits for 1940, 1960 and 1980, a round number for 2000, and for 2010
    the value that the first quartic takes in 1991 or 1992.

    Examples
    --------
    >>> round(parameters(2010, "male").alpha, 5)
    -0.95771
    """
    fits = fitted_parameters(sex).set_index("year")
    if year in CENSUS_YEARS:
        return BrassFit(*fits.loc[year].tolist())
    anchors = datasets.load("mexico/projection_anchors", sex=sex).set_index("parameter")
    values = []
    for name, fitted in fits.round(5).items():
        points = fitted.to_dict()
        if year > CENSUS_YEARS[-1]:
            borrowed = lagrange_interpolate(
                fitted.index, fitted, anchors["year_borrowed_for_2010"][name]
            )
            points = fitted[[1940, 1960, 1980]].to_dict()
            points |= {2000: anchors["value_2000"][name], 2010: borrowed}
        values.append(float(lagrange_interpolate(points, list(points.values()), year)))
    return BrassFit(*values)
