"""González Fragoso (1983): life tables by cause of death for Puebla, both sexes, 1967.

Each function of the thesis's chain takes a cause, and calls the step before it.
"""

from mortlab.studies.puebla.iteration import survivors, sweeps
from mortlab.studies.puebla.printed import reproduction
from mortlab.studies.puebla.rates import (
    CAUSES,
    fitted_quotients,
    makeham_fit,
    observed_rates,
    population_1967,
    starting_table,
)
from mortlab.studies.puebla.repaired import (
    all_cause_table,
    counted_shares,
    preston_inputs,
    repaired_cause_deleted_table,
    repaired_single_cause_table,
)
from mortlab.studies.puebla.tables import cause_deleted_table, single_cause_table

__all__ = [
    "CAUSES",
    "all_cause_table",
    "cause_deleted_table",
    "counted_shares",
    "fitted_quotients",
    "makeham_fit",
    "observed_rates",
    "population_1967",
    "preston_inputs",
    "repaired_cause_deleted_table",
    "repaired_single_cause_table",
    "reproduction",
    "single_cause_table",
    "starting_table",
    "survivors",
    "sweeps",
]
