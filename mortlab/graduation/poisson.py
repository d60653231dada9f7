"""Deaths as Poisson counts."""

import numpy as np

from mortlab.ages import AgeGrid, Flags, Floats
from mortlab.errors import warn_once
from mortlab.tables.inputs import IN_THOUSANDS, check_scale


def counts_of(grid: AgeGrid, used: Flags | None = None) -> tuple[Floats, Floats]:
    """Deaths and population, checked in the rows that are used."""
    deaths, people = grid.amounts("deaths", used), grid.amounts("population", used)
    stray = (deaths > 0) & (people == 0) & (True if used is None else used)
    grid.refuse(stray, "There are deaths and no population", "Leave those ages out.")
    warn_once(check_scale(grid, deaths / np.where(people > 0, people, np.inf), IN_THOUSANDS))
    return deaths, people


def deviance_residuals(deaths: Floats, expected: Floats) -> Floats:
    """Their squares add up to twice the log-likelihood that a perfect fit would gain."""
    ratio = expected / np.where(deaths > 0, deaths, 1)
    gap = ratio - 1
    series = gap**2 / 2 - gap**3 / 3 + gap**4 / 4  # where the logarithm would cancel the gap
    half = np.where(np.abs(gap) < 1e-3, series, gap - np.log(ratio))
    return np.sign(deaths - expected) * np.sqrt(2 * np.where(deaths > 0, deaths * half, expected))
