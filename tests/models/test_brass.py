import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from mortlab import datasets
from tests.support import assert_sound, reference_case

STANDARD = datasets.load("mexico/life_tables", year=1980, sex="female")
FITS = pd.DataFrame({"year": [1960, 1970, 1980], "alpha": [0.4, 0.1, 0], "beta": [1.2, 1.1, 1]})


@given(st.floats(-2, 2), st.floats(0.3, 3), st.sampled_from(["group-means", "least-squares"]))
def test_a_model_table_is_sound_and_gives_back_its_parameters(alpha, beta, method):
    table = ml.brass_table(STANDARD, alpha, beta)
    assert_sound(table)
    assert_allclose(table.ax[:-1], STANDARD.ax[:-1])
    fit = ml.fit_brass(table, STANDARD, method=method)
    assert (fit.alpha, fit.beta) == pytest.approx((alpha, beta), abs=1e-8)


@pytest.mark.parametrize("name", ["general", "african"])
def test_zero_and_one_give_the_standard_back(name):
    standard = ml.brass_standard(name)
    pd.testing.assert_frame_equal(ml.brass_table(standard, 0, 1), standard, rtol=1e-8)
    printed = datasets.load("constants/brass_standards", standard=name)
    assert_allclose(standard.lx[1:] / 1e5, printed.lx, atol=7e-5)


def test_the_open_group_against_its_closed_form():
    # With beta = 1 the odds of death are multiplied by c, and the integral is a logarithm.
    c, share, ex = np.exp(2 * -0.4), STANDARD.lx.iloc[-1] / 1e5, STANDARD.ex.iloc[-1]
    years = ex / (1 - c) * np.log(1 + (1 - c) * share / c)
    assert ml.brass_table(STANDARD, -0.4, 1).Lx.iloc[-1] / 1e5 == pytest.approx(years)


@pytest.mark.parametrize("columns", [["lx", "Lx"], ["lx", "mx", "sex"], ["mx", "sex"]])
def test_a_standard_may_lack_columns(columns):
    assert ml.brass_table(STANDARD[["age", *columns]], 0, 1).ex[0] == pytest.approx(69.39, abs=0.02)


def test_seychelles():
    case = reference_case("brass_seychelles_1971_m")
    given, expected = case["input"], case["results"]["brass_ols"]["output"]
    table, standard = (
        pd.DataFrame({"age": given["age"], "lx": given[name]}) for name in ("lx", "standard_lx")
    )
    fit = ml.fit_brass(table, standard, method="least-squares")
    assert (fit.alpha, fit.beta) == pytest.approx((expected["alpha"], expected["beta"]), 1e-9)
    fitted = ml.inverse_logit(fit.alpha + fit.beta * ml.logit(standard.lx))
    assert_allclose(fitted, expected["fitted_lx"], rtol=1e-9)


def test_the_alpha_for_a_target():
    alpha = ml.brass_alpha(STANDARD, 45, beta=0.8)
    assert ml.brass_table(STANDARD, alpha, 0.8).ex[0] == pytest.approx(45)


def test_projections_by_hand():
    assert ml.project_brass(FITS, 1990).alpha[0] == pytest.approx(0.5 / 3 - 0.4)
    assert ml.project_brass(FITS, 1975, method="polynomial").alpha[0] == pytest.approx(0.025)
    with pytest.warns(ml.DataWarning, match="(?s)degree 2.*not positive in 2100"):
        ml.project_brass(FITS, [1990, 2100], method="polynomial")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.logit(STANDARD.lx), "Divide lx by the radix"),
        (lambda: ml.fit_brass(STANDARD[2:], STANDARD), "from birth"),
        (lambda: ml.fit_brass(STANDARD, STANDARD, ages=[5, 7]), "Age 7"),
        (lambda: ml.fit_brass(STANDARD, STANDARD, ages=[0, 5]), "At age 0"),
        (lambda: ml.fit_brass(STANDARD, STANDARD, ages=[5]), "two ages"),
        (lambda: ml.brass_table(STANDARD, 0, -1), "beta=-1"),
        (lambda: ml.brass_table(STANDARD[2:], 0, 1), "start at birth"),
        (lambda: ml.brass_alpha(STANDARD, 400), "not 400"),
        (lambda: ml.project_brass(pd.concat([FITS, FITS]), 2000), "single sex"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ml.DataError, match=message):
        call()
