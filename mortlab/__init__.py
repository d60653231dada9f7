"""Life tables, and the methods that demographers build on them."""

from mortlab.causes.measures import cause_ranks, cause_rates, cause_shares
from mortlab.census.growth import growth_rates, move_population, years_between
from mortlab.census.splitting import split_ages, split_matrix
from mortlab.errors import DataError, DataWarning
from mortlab.models.brass import (
    BrassFit,
    brass_alpha,
    brass_standard,
    brass_table,
    fit_brass,
    inverse_logit,
    logit,
)
from mortlab.models.brass_projection import project_brass
from mortlab.models.lagrange import (
    integration_weights,
    interpolation_weights,
    lagrange_basis,
    lagrange_interpolate,
)
from mortlab.models.lee_carter import LeeCarterFit, fit_lee_carter
from mortlab.models.makeham import MakehamFit, fit_makeham
from mortlab.tables.complete import complete_table
from mortlab.tables.conversion import rate_to_probability
from mortlab.tables.life_table import life_table
from mortlab.tables.preston import preston_sweeps, preston_table
from mortlab.tables.regroup import close_at

__all__ = [
    "BrassFit",
    "DataError",
    "DataWarning",
    "LeeCarterFit",
    "MakehamFit",
    "brass_alpha",
    "brass_standard",
    "brass_table",
    "cause_ranks",
    "cause_rates",
    "cause_shares",
    "close_at",
    "complete_table",
    "fit_brass",
    "fit_lee_carter",
    "fit_makeham",
    "growth_rates",
    "integration_weights",
    "interpolation_weights",
    "inverse_logit",
    "lagrange_basis",
    "lagrange_interpolate",
    "life_table",
    "logit",
    "move_population",
    "preston_sweeps",
    "preston_table",
    "project_brass",
    "rate_to_probability",
    "split_ages",
    "split_matrix",
    "years_between",
]
