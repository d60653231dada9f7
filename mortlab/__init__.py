"""Life tables, and the methods that demographers build on them."""

from mortlab.causes.measures import cause_ranks, cause_rates, cause_shares
from mortlab.census.growth import growth_rates, move_population, years_between
from mortlab.errors import DataError, DataWarning
from mortlab.models.lagrange import (
    integration_weights,
    interpolation_weights,
    lagrange_basis,
    lagrange_interpolate,
)
from mortlab.models.makeham import MakehamFit, fit_makeham
from mortlab.tables.conversion import rate_to_probability
from mortlab.tables.life_table import life_table
from mortlab.tables.preston import preston_sweeps, preston_table
from mortlab.tables.regroup import close_at

__all__ = [
    "DataError",
    "DataWarning",
    "MakehamFit",
    "cause_ranks",
    "cause_rates",
    "cause_shares",
    "close_at",
    "fit_makeham",
    "growth_rates",
    "integration_weights",
    "interpolation_weights",
    "lagrange_basis",
    "lagrange_interpolate",
    "life_table",
    "move_population",
    "preston_sweeps",
    "preston_table",
    "rate_to_probability",
    "years_between",
]
