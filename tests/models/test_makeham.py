import dataclasses

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml

METHODS = ["groups", "least-squares"]


@pytest.mark.filterwarnings("ignore:Four constants")
@given(
    st.floats(0.8, 1.3),
    st.floats(0.5, 0.95) | st.floats(1.05, 2),
    st.floats(0.4, 0.9) | st.floats(1.1, 1.4),
    st.sampled_from([4, 8, 12, 16]),
    st.sampled_from(METHODS),
)
def test_known_constants_are_recovered(a, b, d, points, method):
    j = np.arange(points)
    fit = ml.fit_makeham(70 * a**j * b ** (d**j), method=method)
    assert_allclose([fit.k, fit.a, fit.b, fit.d], [70, a, b, d], rtol=1e-5)


@pytest.mark.parametrize("method", METHODS)
def test_survivors_give_back_their_hazard(method):
    x = np.arange(30, 90, 5)
    fit = ml.fit_makeham(np.exp(-0.002 * x - 0.00006 * 1.095**x / np.log(1.095)), method=method)
    assert (-np.log(fit.a) / 5, fit.d**0.2) == pytest.approx((0.002, 1.095))


@pytest.mark.parametrize("method", METHODS)
def test_a_plain_exponential(method):
    assert_allclose(ml.fit_makeham(3 * 0.9 ** np.arange(8), method=method).predict(20), 3 * 0.9**20)


def test_least_squares_is_no_worse_than_groups_on_noisy_points():
    j = np.arange(12)
    y = 0.98**j * 0.9 ** (1.3**j) * np.exp(np.random.default_rng(1).normal(0, 0.01, 12))
    groups, squares = (np.log(ml.fit_makeham(y, method=m).predict(j) / y).std() for m in METHODS)
    assert squares < groups


def test_a_zigzag_is_returned_with_a_warning():
    with pytest.warns(ml.DataWarning, match="zigzags.*least-squares"):
        fit = ml.fit_makeham(0.9 ** ((-1.1) ** np.arange(12)))
    assert fit.d == pytest.approx(-1.1)
    with pytest.raises(ml.DataError, match="whole values"):
        fit.predict(0.5)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([1, 1, 2, 2, 9, 9, 10, 10], "no real solution.*least-squares"),
        ([1, 2, 3], "at least four"),
        ([1, 2, 3, 4, 5], "Drop 1"),
        ([1, 0, 3, 4], "j = 1 is 0"),
        (np.exp(0.1 * np.arange(8) ** 2), "do not determine d"),
        (np.exp([0, 1, 4, 9.001]), "overflow"),
    ],
)
def test_refusals(values, message):
    with pytest.raises(ml.DataError, match=message):
        ml.fit_makeham(values)


def survivors_at(ages):
    ages = np.asarray(ages)
    lx = 1e5 * np.exp(-0.001 * ages - 3e-5 / 0.095 * np.expm1(0.095 * ages))
    return pd.Series(lx, pd.Index(ages, name="age"))


def test_a_fit_to_values_by_age_knows_its_ages():
    lx = survivors_at(range(40, 80, 5))
    for values in (lx, lx.rename_axis(None), lx.reset_index(name="lx")[::-1]):
        fit = ml.fit_makeham(values)
        assert fit.at_ages([62]) == pytest.approx(survivors_at([62]).to_numpy())
    assert len(dataclasses.astuple(fit)) == len(fit.parameters) == 4
    with pytest.warns(ml.DataWarning, match="j = 60 is age 340"):
        fit.predict([60])
    with pytest.raises(ml.DataError, match="knows no ages"):
        ml.fit_makeham(lx.to_numpy()).at_ages([62])


def test_uneven_ages_are_reported():
    with pytest.warns(ml.DataWarning, match="0, 1, 5, 10, ... are not equally spaced"):
        ml.fit_makeham(survivors_at([0, 1, *range(5, 75, 5)]))


def test_four_points_and_an_overflow_are_reported():
    with pytest.warns(ml.DataWarning, match="any four points"):
        fit = ml.fit_makeham([0.10, 0.15, 0.23, 0.42])
    with pytest.warns(ml.DataWarning, match="overflows at j = 7"):
        fit.predict(range(8))
