"""Maldonado Haro (2013): Mexico's mortality in 1940-2010, by Brass's logit system."""

from mortlab.studies.mexico.parameters import fitted_parameters, parameters, standard
from mortlab.studies.mexico.printed import reproduction
from mortlab.studies.mexico.repaired import repaired_complete_table, repaired_table
from mortlab.studies.mexico.tables import abridged_table, single_year_table

__all__ = [
    "abridged_table",
    "fitted_parameters",
    "parameters",
    "repaired_complete_table",
    "repaired_table",
    "reproduction",
    "single_year_table",
    "standard",
]
