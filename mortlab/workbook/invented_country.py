"""A country whose true deaths are known, on which to try the methods of completeness."""

import numpy as np
import pandas as pd

from mortlab.ages import Floats

STEPS_A_YEAR = 10


def country(
    registered: float = 0.7, second_coverage: float = 1.0, leaving: float = 0.0
) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    """Two censuses ten years apart, and the deaths registered in an average year between them.

    Parameters
    ----------
    registered : float
        The share of deaths that are registered.
    second_coverage : float
        The share of people that the second census counts.
    leaving : float
        The yearly rate of emigration at 27, where it peaks.

    Returns
    -------
    first, second, deaths : pandas.DataFrame
        In five-year groups, to 85 and over.

    Notes
    -----
    The hazard is 0.002 + 0.00006 * 1.095^x. Births grow by 2% a year, with a slow swing.

    Examples
    --------
    >>> first, second, deaths = country(registered=0.5)
    >>> float((deaths.deaths / country(registered=1)[2].deaths).max())
    0.5
    """
    x, ages = np.arange(0.5, 110 * STEPS_A_YEAR) / STEPS_A_YEAR, np.arange(0, 90, 5)
    hazard = 0.002 + 0.00006 * 1.095**x
    loss = hazard + leaving * np.exp(-(((x - 27) / 12) ** 2))
    staying = np.exp(-(loss.cumsum() - loss / 2) / STEPS_A_YEAR)

    def people(year: float) -> Floats:
        return 5000 * np.exp(0.02 * (year - x) + 0.05 * np.sin((year - x) / 12)) * staying

    def grouped(column: str, values: Floats) -> pd.DataFrame:
        return pd.DataFrame({"age": ages, column: np.add.reduceat(values, STEPS_A_YEAR * ages)})

    died = hazard * np.mean([people(year + 0.5) for year in range(10)], axis=0)
    return (
        grouped("population", people(0)),
        grouped("population", second_coverage * people(10)),
        grouped("deaths", registered * died),
    )
