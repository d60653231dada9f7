import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import mortlab as ml

TRUTH = ml.model_table("west", sex="female", level=22, open_age=85)
PYRAMID = TRUTH.Lx * np.exp(-0.01 * TRUTH.age)
COUNTS = TRUTH[["age"]].assign(population=50_000 * PYRAMID / PYRAMID.sum())
COUNTS["deaths"] = COUNTS.population * TRUTH.mx


@pytest.mark.filterwarnings("ignore::mortlab.DataWarning")
@pytest.mark.parametrize(("interval", "towns"), [("chiang", 5000), ("bootstrap", 1000)])
def test_coverage_in_towns_of_50000(interval, towns):
    data = COUNTS.iloc[np.tile(COUNTS.index, towns)].assign(
        town=np.repeat(range(towns), len(COUNTS))
    )
    data["deaths"] = np.random.default_rng(7).poisson(data.deaths)
    tables = ml.confidence_intervals(
        data, by="town", sex="female", interval=interval, replicates=400
    )
    truth = np.tile(TRUTH.ex, towns)
    covered = ((tables.ex_lower <= truth) & (truth <= tables.ex_upper)).groupby(tables.age).mean()
    assert covered[[0, 40, 65]].between(0.93, 0.97).all()


@pytest.mark.parametrize("method", ["greville", "midpoint", "constant-hazard"])
@pytest.mark.parametrize("rate", [0.1, 0.15, 0.2, 0.25, 0.3, 0.38])
def test_with_high_rates_chiangs_interval_covers_or_warns(method, rate):
    truth = pd.DataFrame({"age": [90, 95], "population": [400, 60], "mx": [rate, 0.5]})
    expected = truth.assign(deaths=truth.population * truth.mx)
    with warnings.catch_warnings(record=True, action="always") as caught:
        e90 = ml.confidence_intervals(expected, method=method).ex[0]
    warned = any("too narrow" in str(each.message) for each in caught)
    covered = coverage(expected, e90, towns=4000, method=method)
    assert 0.93 <= covered <= 0.97 or (warned and covered < 0.95)
    assert not (warned and rate == 0.1)


def test_the_bootstrap_that_it_recommends_covers():
    expected = pd.DataFrame({"age": [90, 95], "population": [400, 60], "deaths": [120, 30]})
    e90 = ml.life_table(expected).ex[0]
    assert 0.93 <= coverage(expected, e90, towns=600, interval="bootstrap", replicates=400) <= 0.97


def coverage(expected, truth, towns, **options):
    data = pd.DataFrame({"town": range(towns)}).merge(expected, how="cross")
    data = data.assign(deaths=np.random.default_rng(0).poisson(data.deaths))
    with warnings.catch_warnings(action="ignore"):
        first = ml.confidence_intervals(data, by="town", **options).query("age == 90")
    return ((first.ex_lower <= truth) & (truth <= first.ex_upper)).mean()


def test_a_seed_may_be_a_generator_or_nothing():
    def lower(seed):
        options = {"interval": "bootstrap", "replicates": 50, "seed": seed}
        return ml.confidence_intervals(COUNTS, **options).ex_lower[0]

    assert lower(np.random.default_rng(3)) == lower(3) != lower(None)


def test_the_two_intervals_agree_in_a_large_population():
    city = COUNTS.assign(deaths=COUNTS.deaths * 100, population=COUNTS.population * 100)
    chiang, drawn = (
        ml.confidence_intervals(city, interval=name, replicates=5000)
        for name in ("chiang", "bootstrap")
    )
    assert_allclose(drawn.ex_upper - drawn.ex_lower, chiang.ex_upper - chiang.ex_lower, rtol=0.06)


def test_an_open_group_that_may_be_empty_has_no_upper_limit():
    thin = pd.DataFrame({"age": [80, 85], "deaths": [30, 2], "population": [300, 9]})
    with pytest.warns(ml.DataWarning, match="fewer than 10 deaths"):
        table = ml.confidence_intervals(thin, interval="bootstrap")
    assert np.isinf(table.ex_upper).all() and np.isfinite(table.ex_lower).all()


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (TRUTH, {}, "a rate hides"),
        (COUNTS, {"closure": "un"}, "interval='bootstrap'"),
        (COUNTS, {"confidence": 95}, "0.95"),
        (COUNTS, {"method": "bootstrap"}, "Write interval='bootstrap'"),
        (COUNTS, {"interval": "bootstrap", "replicates": 5}, "from 40"),
    ],
)
def test_refusals(data, options, message):
    with pytest.raises(ml.DataError, match=message):
        ml.confidence_intervals(data, **options)


def test_an_unbelievable_open_group_is_reported_and_merged():
    thin = pd.DataFrame({"age": [75, 80, 85], "deaths": [9, 4, 1], "population": [70, 40, 30]})
    with pytest.warns(ml.DataWarning, match="not believable.*age 85"):
        assert ml.life_table(thin).ex[2] == pytest.approx(30)
    with pytest.warns(ml.DataWarning, match="now starts at age 80"):
        merged = ml.close_at(thin, "auto")
    assert merged.population[1] / merged.deaths[1] == pytest.approx(70 / 5)


def test_keys_outlast_joining_and_closing_and_appear_in_the_remedy():
    deaths = ml.read_table(b"year,age,deaths\n2001,0,9\n2001,1+,50\n2002,0,7\n2002,1+,0")
    people = ml.read_table(b"year,age,population\n2001,0,90\n2001,1+,900\n2002,0,80\n2002,1+,800")
    both = ml.combine_counts(deaths, people)
    assert both.attrs["keys"] == ml.close_at(both, 1, by="year").attrs["keys"] == ["year"]
    with pytest.raises(ml.DataError, match=r"close_at\(data, 'auto', by=\['year'\]\)"):
        ml.life_table(both, by="year")
