"""An argument of the wrong kind either works or is refused by name, in every public call."""

import inspect
import warnings

import pandas as pd
import pytest
from matplotlib.figure import Figure

import mortlab as ml
from mortlab import datasets

MEXICO = datasets.load("mexico/life_tables", sex="male")
OLD, NEW = (MEXICO[MEXICO.year == year].reset_index(drop=True) for year in (1970, 1980))
COUNTS = NEW[["age"]].assign(deaths=NEW.dx, population=NEW.Lx)
GROWN = COUNTS.assign(population=COUNTS.population * 1.1)
SINGLES = pd.DataFrame({"age": range(100), "population": range(200, 100, -1)})
CAUSES = COUNTS[["age", "deaths"]].assign(cause="measles")
SHARES = pd.DataFrame({"measles": 0.1}, index=NEW.age)
SEXES = pd.concat([SINGLES.assign(sex="female"), SINGLES.assign(sex="male")])
NODES = [0, 1, 2]
YEARS = pd.concat(COUNTS.assign(year=year) for year in (2000, 2001, 2002))
AXES = Figure().subplots()

CALLS = {
    ml.average_januaries: {"data": YEARS},
    ml.mid_year_population: {
        "first": COUNTS,
        "second": GROWN,
        "years": [2015],
        "dates": ["2010-06-12", "2020-03-15"],
    },
    ml.plot_decomposition: {"parts": ml.decompose(NEW, NEW), "ax": AXES},
    ml.plot_pyramid: {"data": SEXES, "ax": AXES},
    ml.plot_rates: {"data": COUNTS, "ax": AXES},
    ml.plot_survivors: {"tables": NEW, "ax": AXES},
    ml.pool_years: {"data": YEARS},
    ml.annuity: {"table": NEW, "age": 60, "interest": 0.04},
    ml.insurance: {"table": NEW, "age": 60, "interest": 0.04},
    ml.net_premium: {"table": NEW, "age": 60, "interest": 0.04},
    ml.cohort_table: {"rates": MEXICO, "born": 1890},
    ml.extinct_generations: {"first": COUNTS, "second": GROWN, "deaths": COUNTS, "years": 10},
    ml.growth_balance: {"first": COUNTS, "second": GROWN, "deaths": COUNTS, "years": 10},
    ml.fit_law: {"data": COUNTS[8:], "law": "gompertz"},
    ml.graduation_tests: {"data": COUNTS.assign(mx=0.01)},
    ml.kitagawa: {"before": COUNTS, "after": GROWN},
    ml.smr: {"data": COUNTS, "standard": NEW},
    ml.standardise: {"data": COUNTS, "standard": GROWN},
    ml.whittaker: {"data": COUNTS[2:], "smoothing": 10},
    ml.brass_alpha: {"standard": NEW, "e0": 60},
    ml.brass_standard: {},
    ml.brass_table: {"standard": NEW, "alpha": 0.1, "beta": 1},
    ml.cause_ranks: {"rates": SHARES},
    ml.cause_rates: {"deaths": CAUSES, "population": COUNTS},
    ml.cause_shares: {"deaths": CAUSES, "total": COUNTS},
    ml.close_at: {"data": COUNTS, "age": 70},
    ml.combine_counts: {
        "deaths": COUNTS[["age", "deaths"]],
        "population": COUNTS[["age", "population"]],
    },
    ml.complete_table: {"table": NEW},
    ml.confidence_intervals: {"data": COUNTS, "interval": "bootstrap", "replicates": 40},
    ml.decompose: {"before": OLD, "after": NEW, "shares": (SHARES, SHARES)},
    ml.eliminate_cause: {"table": NEW, "share": 0.1},
    ml.fit_brass: {"table": OLD, "standard": NEW},
    ml.fit_lee_carter: {"data": MEXICO},
    ml.fit_lee_carter(MEXICO).forecast: {"years": [2000]},
    ml.fit_lee_carter(MEXICO).forecast_tables: {"years": [2000]},
    ml.fit_makeham: {"values": NEW.lx[6:]},
    ml.fit_makeham(NEW.lx[6:]).predict: {"j": [0, 1]},
    ml.graduate: {"data": COUNTS, "column": "population"},
    ml.group_ages: {"data": COUNTS, "ages": [0, 5]},
    ml.group_icd: {"codes": ["I21"], "groups": {"heart": "I20-I25"}},
    ml.growth_rates: {"first": COUNTS, "second": GROWN, "years": 10},
    ml.integration_weights: {"nodes": NODES, "start": 0, "end": 1},
    ml.interpolation_weights: {"nodes": NODES, "at": 0.5},
    ml.inverse_logit: {"logits": [0.1]},
    ml.lagrange_basis: {"nodes": NODES},
    ml.lagrange_interpolate: {"nodes": NODES, "values": NODES, "at": 0.5},
    ml.lexis_counts: {"lives": pd.DataFrame({"birth": [1990], "exit": 2000.5, "died": True})},
    ml.life_table: {"data": COUNTS},
    ml.logit: {"survival": [0.5]},
    ml.model_level: {"family": "west", "sex": "male", "column": "ex", "age": 0, "value": 50},
    ml.model_level_from_ex: {"table": NEW, "family": "west", "sex": "male"},
    ml.model_table: {"family": "west", "sex": "male", "level": 15},
    ml.move_population: {"data": COUNTS, "rate": 0.01, "years": 1},
    ml.multiple_decrement: {"table": NEW, "shares": SHARES},
    ml.myers: {"data": SINGLES},
    ml.myers_shares: {"data": SINGLES},
    ml.pool: {"data": COUNTS.assign(year=1), "over": "year"},
    ml.preston_bennett: {"first": COUNTS, "second": GROWN, "years": 10},
    ml.preston_sweeps: {"data": COUNTS},
    ml.preston_table: {"data": COUNTS},
    ml.project_brass: {
        "fits": pd.DataFrame({"year": [1970, 1980], "alpha": [0.1, 0], "beta": 1}),
        "years": [1990],
    },
    ml.project_population: {"data": COUNTS, "table": NEW, "years": 5, "births": [100]},
    ml.prorate: {"data": COUNTS, "column": "population"},
    ml.quality_band: {"name": "whipple", "value": 120},
    ml.rate_to_probability: {"mx": [0.1, 0.2, 0.3], "width": 5},
    ml.read_table: {"path": b"age,deaths,population\n0,12,900\n1-4,3,3800\n5+,900,41000"},
    ml.split_ages: {"data": COUNTS, "column": "population"},
    ml.split_matrix: {"groups": 6},
    ml.survival_ratios: {"table": NEW},
    ml.un_age_sex_index: {"data": SEXES},
    ml.whipple: {"data": SINGLES},
    ml.write_table: {"table": NEW, "path": "out.csv"},
    ml.years_between: {"start": "1970-01-28", "end": "1980-06-04"},
}
STRANGERS = [
    None,
    "ten",
    10,
    -2.5,
    float("nan"),
    [],
    [5, 80],
    ["a", "b"],
    {"a": [1]},
    pd.Series([0.1, 0.2]),
    COUNTS[:0],
]


def arguments(function):
    parameters = inspect.signature(function).parameters
    return {
        name: each.default for name, each in parameters.items() if name not in ("options", "style")
    }


def test_every_public_function_is_tried():
    public = {getattr(ml, name) for name in ml.__all__}
    assert set(filter(inspect.isfunction, public)) <= set(CALLS)


@pytest.mark.parametrize("function", CALLS, ids=lambda function: function.__name__)
def test_no_argument_gives_a_bare_traceback(function, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    faults = []
    with warnings.catch_warnings(action="ignore", category=ml.DataWarning):
        function(**CALLS[function])
        for name in arguments(function):
            for stranger in STRANGERS:
                try:
                    function(**CALLS[function] | {name: stranger})
                except ml.DataError:
                    pass
                except Exception as error:
                    faults.append(f"{name}={stranger!r:.12}: {error!r:.70}")
    assert not faults, "\n".join(faults)


def integers_as_floats(function):
    given = arguments(function) | CALLS[function]
    return {name: float(value) for name, value in given.items() if type(value) is int}


@pytest.mark.filterwarnings("ignore::mortlab.DataWarning")
@pytest.mark.parametrize(
    "function", list(filter(integers_as_floats, CALLS)), ids=lambda function: function.__name__
)
def test_a_whole_number_may_be_written_as_a_float(function):
    given = CALLS[function]
    assert repr(function(**given | integers_as_floats(function))) == repr(function(**given))
