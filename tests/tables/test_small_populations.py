import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.special import expit

import mortlab as ml
from tests.support import assert_sound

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
        (COUNTS, {"interval": "bootstrap", "replicates": 5}, "from 40"),
    ],
)
def test_refusals(data, options, message):
    with pytest.raises(ml.DataError, match=message):
        ml.confidence_intervals(data, **options)


def test_kannisto_follows_a_logistic_hazard_and_needs_no_open_rate():
    def hazard(x):
        return expit(0.11 * (x - 102))

    ages = np.arange(50, 86)
    rates = pd.DataFrame({"age": ages, "mx": np.append(hazard(ages[:-1] + 0.5), np.nan)})
    table = ml.life_table(
        pd.concat([rates.assign(i=0), rates[5:].assign(i=1)]), by="i", closure="kannisto"
    )
    e85 = quad(lambda t: np.exp(-quad(hazard, 85, t)[0]), 85, 160)[0]
    assert_allclose(table.ex[table.age == 85], e85, rtol=1e-6)
    assert_sound(table)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (
            {
                "age": range(60, 85, 5),
                "deaths": [6, 5, 5, 3, 2],
                "population": [80, 70, 65, 55, 40],
            },
            "implausible: rates fall",
        ),
        ({"age": range(70, 95, 5), "mx": [1.5, 1.2, 0.9, 0.7, 0.5]}, "fit fails.*age 70, age 75"),
        ({"age": [60, 70, 80], "mx": [0.02, 0.05, 0.1]}, "needs three groups"),
    ],
)
def test_a_bad_kannisto_fit_is_explained(columns, message):
    with pytest.raises(ml.DataError, match=f"{message}.*closure='rate'"):
        ml.life_table(pd.DataFrame(columns), closure="kannisto")


def test_an_unbelievable_open_group_is_reported_and_merged():
    thin = pd.DataFrame({"age": [75, 80, 85], "deaths": [9, 4, 1], "population": [70, 40, 30]})
    with pytest.warns(ml.DataWarning, match="not believable.*age 85"):
        assert ml.life_table(thin).ex[2] == pytest.approx(30)
    with pytest.warns(ml.DataWarning, match="now starts at age 80"):
        assert ml.life_table(ml.close_at(thin, "auto")).ex[1] == pytest.approx(70 / 5)


def test_keys_outlast_joining_and_closing_and_appear_in_the_remedy():
    deaths = ml.read_table(b"year,age,deaths\n2001,0,9\n2001,1+,50\n2002,0,7\n2002,1+,0")
    people = ml.read_table(b"year,age,population\n2001,0,90\n2001,1+,900\n2002,0,80\n2002,1+,800")
    both = ml.combine_counts(deaths, people)
    assert both.attrs["keys"] == ml.close_at(both, 1, by="year").attrs["keys"] == ["year"]
    with pytest.raises(ml.DataError, match=r"close_at\(data, 'auto', by=\['year'\]\)"):
        ml.life_table(both, by="year")
