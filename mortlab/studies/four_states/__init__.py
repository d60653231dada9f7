"""Barrón Rivero (1985): life tables for four Mexican states, from the censuses of 1970 and 1980."""

from mortlab.studies.four_states.estimate import estimate, final_table, level
from mortlab.studies.four_states.populations import STATES, graduated, projected
from mortlab.studies.four_states.printed import reproduction
from mortlab.studies.four_states.quality import age_indices, myers_digits
from mortlab.studies.four_states.repaired import repaired_estimate, repaired_table

__all__ = [
    "STATES",
    "age_indices",
    "estimate",
    "final_table",
    "graduated",
    "level",
    "myers_digits",
    "projected",
    "repaired_estimate",
    "repaired_table",
    "reproduction",
]
