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
