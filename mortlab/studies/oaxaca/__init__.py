"""Villalobos Hernández (2004): mortality by cause in Oaxaca and Mexico, 1990-2010.

Her deaths by cause are illegible in the scan. Every cause share here was inferred by running her
printed gains backwards, so results by cause are a reconstruction.
"""

from mortlab.studies.oaxaca.causes import (
    gains,
    pollard_table,
    repaired_decomposition,
    repaired_gains,
)
from mortlab.studies.oaxaca.inputs import PERIODS, SERIES, shares, un_table
from mortlab.studies.oaxaca.printed import reproduction
from mortlab.studies.oaxaca.scenarios import brass_fit, repaired_scenario_table, scenario_table

__all__ = [
    "PERIODS",
    "SERIES",
    "brass_fit",
    "gains",
    "pollard_table",
    "repaired_decomposition",
    "repaired_gains",
    "repaired_scenario_table",
    "reproduction",
    "scenario_table",
    "shares",
    "un_table",
]
