import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from mortlab import datasets
from tests.support import reference_case

PUEBLA = datasets.load("puebla/census_population", year=1970)


def test_graduation_against_demotools():
    case = reference_case("smooth_un_pas_m")
    data = pd.DataFrame({"age": case["input"]["age"], "n": case["input"]["pop"]})
    theirs = pd.Series(case["results"]["un_smoothing"]["output"]["pop"], dtype=float)
    assert_allclose(ml.graduate(data, "n").n, theirs.fillna(data.n))


@given(st.lists(st.floats(-1, 1), min_size=4, max_size=4))
def test_a_cubic_is_kept_and_an_alternation_removed(terms):
    i = np.arange(12)
    smooth = 5000 + np.polyval(terms, i)
    data = pd.DataFrame({"age": 5 * i, "width": 5, "n": smooth + 70 * (-1) ** i})
    assert_allclose(ml.graduate(data, "n").n[2:-2], smooth[2:-2])


def test_infants_join_their_group_and_the_total_is_kept_on_request():
    joined = ml.graduate(ml.group_ages(PUEBLA, range(0, 90, 5)), "population").population
    assert_allclose(ml.graduate(PUEBLA, "population").population[2:], joined[1:])
    kept = ml.graduate(PUEBLA, "population", keep_total=True).population
    assert kept.sum() == pytest.approx(PUEBLA.population.sum()) != joined.sum()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.graduate(PUEBLA[:5], "population"), "five closed groups"),
        (lambda: ml.graduate(pd.DataFrame({"age": range(9), "n": 1}), "n"), "group_ages"),
        (lambda: ml.prorate(PUEBLA, "population", unknown=-1), "negative"),
        (lambda: ml.prorate(PUEBLA.assign(population=0), "population"), "Nobody"),
        (lambda: ml.group_ages(PUEBLA, [5, 10]), "where the data do, at age 0"),
        (lambda: ml.group_ages(PUEBLA, [0, 3]), "Age 3 falls inside"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ml.DataError, match=message):
        call()


def test_each_population_shares_out_its_own_unstated_ages():
    data = pd.DataFrame(
        {
            "sex": ["male", "female", "female", "male", "female", "male"],
            "age": [None, 15, 0, 15, None, 0],
            "population": [40, 100, 300, 50, 20, 150],
        }
    )
    whole = ml.prorate(data, "population", by="sex").set_index(["sex", "age"]).population
    assert whole["female"].tolist() == [315, 105] and whole["male"].tolist() == [180, 60]
    with pytest.raises(ml.DataError, match="Nobody has a stated age in sex=male"):
        ml.prorate(data[(data.sex == "female") | data.age.isna()], "population", by="sex")


def test_the_sex_of_a_census_outlasts_every_step():
    census = pd.DataFrame({"sex": "male", "age": range(0, 85, 5), "population": 100})
    steps = [
        lambda data: ml.prorate(data, "population", unknown=5),
        lambda data: ml.graduate(data, "population"),
        lambda data: ml.move_population(data, 0.01, years=1),
        lambda data: ml.split_ages(data, "population"),
        lambda data: ml.project_population(
            data, ml.model_table("west", sex="male", e0=60), years=5
        ),
    ]
    assert all(set(step(census).sex) == {"male"} for step in steps)
    with pytest.raises(ml.DataError, match="different sexes"):
        ml.growth_rates(census, census.assign(sex="female"), years=10)
