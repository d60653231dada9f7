"""Villalobos Hernández (2004): mortality by cause in Oaxaca and Mexico, 1990-2010."""

from mortlab.studies.oaxaca.printed import reproduction
from mortlab.studies.oaxaca.scenarios import brass_fit, repaired_scenario_table, scenario_table

__all__ = ["brass_fit", "repaired_scenario_table", "reproduction", "scenario_table"]
