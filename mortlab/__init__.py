"""Life tables, and the methods that demographers build on them."""

from mortlab import datasets
from mortlab.causes.decomposition import decompose
from mortlab.causes.decrement import multiple_decrement
from mortlab.causes.elimination import eliminate_cause
from mortlab.causes.icd import group_icd
from mortlab.causes.measures import cause_ranks, cause_rates, cause_shares
from mortlab.census.completeness import (
    ExtinctGenerationsFit,
    GrowthBalanceFit,
    extinct_generations,
    growth_balance,
)
from mortlab.census.exposure import average_januaries, mid_year_population
from mortlab.census.growth import growth_rates, move_population, years_between
from mortlab.census.heaping import (
    AgeSexIndex,
    myers,
    myers_shares,
    quality_band,
    un_age_sex_index,
    whipple,
)
from mortlab.census.preston_bennett import preston_bennett
from mortlab.census.projection import project_population, survival_ratios
from mortlab.census.prorating import prorate
from mortlab.census.smoothing import graduate
from mortlab.census.splitting import split_ages, split_matrix
from mortlab.comparison.standardisation import kitagawa, smr, standardise
from mortlab.curves.lagrange import (
    integration_weights,
    interpolation_weights,
    lagrange_basis,
    lagrange_interpolate,
)
from mortlab.errors import DataError, DataWarning
from mortlab.files.combining import combine_counts
from mortlab.files.reading import read_table
from mortlab.files.writing import write_table
from mortlab.graduation.goodness import graduation_tests
from mortlab.graduation.laws import LawFit, fit_law
from mortlab.graduation.whittaker import whittaker
from mortlab.models.brass import (
    BrassFit,
    brass_alpha,
    brass_logit,
    brass_standard,
    brass_table,
    fit_brass,
    inverse_logit,
    logit,
)
from mortlab.models.brass_projection import project_brass
from mortlab.models.coale_demeny import model_level, model_level_from_ex, model_table
from mortlab.models.lee_carter import fit_lee_carter
from mortlab.models.lee_carter_forecast import LeeCarterFit, LeeCarterFits
from mortlab.models.makeham import MakehamFit, fit_makeham
from mortlab.plots import plot_decomposition, plot_pyramid, plot_rates, plot_survivors
from mortlab.pricing.annuities import annuity, insurance, net_premium
from mortlab.tables.cohort import cohort_table
from mortlab.tables.complete import complete_table
from mortlab.tables.conversion import rate_to_probability
from mortlab.tables.lexis import lexis_counts
from mortlab.tables.life_table import life_table
from mortlab.tables.pooling import pool, pool_years
from mortlab.tables.preston import preston_sweeps, preston_table
from mortlab.tables.regroup import close_at, group_ages
from mortlab.tables.uncertainty import confidence_intervals

__version__ = "0.2.0"

__all__ = [
    "AgeSexIndex",
    "BrassFit",
    "DataError",
    "DataWarning",
    "ExtinctGenerationsFit",
    "GrowthBalanceFit",
    "LawFit",
    "LeeCarterFit",
    "LeeCarterFits",
    "MakehamFit",
    "annuity",
    "average_januaries",
    "brass_alpha",
    "brass_logit",
    "brass_standard",
    "brass_table",
    "cause_ranks",
    "cause_rates",
    "cause_shares",
    "close_at",
    "cohort_table",
    "combine_counts",
    "complete_table",
    "confidence_intervals",
    "datasets",
    "decompose",
    "eliminate_cause",
    "extinct_generations",
    "fit_brass",
    "fit_law",
    "fit_lee_carter",
    "fit_makeham",
    "graduate",
    "graduation_tests",
    "group_ages",
    "group_icd",
    "growth_balance",
    "growth_rates",
    "insurance",
    "integration_weights",
    "interpolation_weights",
    "inverse_logit",
    "kitagawa",
    "lagrange_basis",
    "lagrange_interpolate",
    "lexis_counts",
    "life_table",
    "logit",
    "mid_year_population",
    "model_level",
    "model_level_from_ex",
    "model_table",
    "move_population",
    "multiple_decrement",
    "myers",
    "myers_shares",
    "net_premium",
    "plot_decomposition",
    "plot_pyramid",
    "plot_rates",
    "plot_survivors",
    "pool",
    "pool_years",
    "preston_bennett",
    "preston_sweeps",
    "preston_table",
    "project_brass",
    "project_population",
    "prorate",
    "quality_band",
    "rate_to_probability",
    "read_table",
    "smr",
    "split_ages",
    "split_matrix",
    "standardise",
    "survival_ratios",
    "un_age_sex_index",
    "whipple",
    "whittaker",
    "write_table",
    "years_between",
]
