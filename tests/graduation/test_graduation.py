from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import optimize, stats

import mortlab as ml
from tests.support import reference_case

AGES = np.arange(40, 90)
EXPOSED = pd.DataFrame({"age": AGES, "width": 1, "population": 3000.0})
NOISY = EXPOSED.assign(
    deaths=np.random.default_rng(1).poisson(3000 * (0.002 + 3e-5 * 1.1 ** (AGES + 0.5)))
)


@pytest.mark.parametrize(
    ("law", "constants", "hazard"),
    [
        ("gompertz", [3e-5, 1.1], lambda x: 3e-5 * 1.1**x),
        ("makeham", [0.00022, 2.7e-6, 1.124], lambda x: 0.00022 + 2.7e-6 * 1.124**x),
        ("kannisto", [1e-5, 1.12], lambda x: 1 / (1 + 1e5 * 1.12**-x)),
    ],
)
def test_exact_deaths_give_back_their_law(law, constants, hazard):
    fit = ml.fit_law(EXPOSED.assign(deaths=3000 * hazard(AGES + 0.5)), law)
    assert_allclose(fit.parameters, constants, rtol=1e-6)
    assert_allclose(fit.rates([30, 100]), hazard(np.array([30, 100])), rtol=1e-6)


def test_heligman_and_pollard_from_counts():
    x = np.arange(90.0)
    hump = 0.0012 * np.exp(-11 * np.log(np.maximum(x, 0.01) / 21) ** 2)
    odds = 0.0016 ** ((x + 0.02) ** 0.11) + hump + 6e-5 * 1.1**x
    counts = pd.DataFrame(
        {"age": x, "width": 1, "population": 1e5, "deaths": 1e5 * np.log(1 + odds)}
    )
    found = ml.fit_law(counts, "heligman-pollard").parameters
    assert_allclose(found, [0.0016, 0.02, 0.11, 0.0012, 11, 21, 6e-5, 1.1], rtol=1e-4)


def test_heligman_and_pollard_against_a_peer():
    case = reference_case("heligman_pollard_us_1970")
    fit = ml.fit_law(pd.DataFrame(case["inputs"]).assign(width=1), "heligman-pollard")
    assert fit.parameters.to_dict() == pytest.approx(case["expected"]["parameters"], rel=1e-3)
    assert fit.deviance == pytest.approx(case["expected"]["loss"], abs=1e-6)


def test_makeham_is_where_scipys_own_likelihood_is_greatest():
    def surprise(p):
        hazard = p[0] / 1000 + np.exp(p[1] + p[2] / 10 * (AGES + 0.5))
        return -stats.poisson.logpmf(NOISY.deaths, 3000 * hazard).sum()

    best = optimize.minimize(surprise, [2, -10, 1], method="Nelder-Mead", tol=1e-10).x
    expected = [best[0] / 1000, np.exp(best[1]), np.exp(best[2] / 10)]
    assert_allclose(ml.fit_law(NOISY, "makeham").parameters, expected, rtol=1e-4)


@pytest.mark.parametrize("run", range(3))
def test_whittaker_against_a_peer(run):
    case = reference_case("whittaker_henderson")
    data = pd.DataFrame(case["inputs"]).rename(columns={"central_exposure": "population"})
    expected = case["expected"][run]
    found = ml.whittaker(
        data, smoothing=expected["lam"], order=expected["order"], method=expected["kind"]
    )
    assert_allclose(np.log(found.mx), expected["log_rate"], atol=case["tolerance"])
    assert found.leverage.sum() == pytest.approx(expected["edf"], abs=1e-6)


@given(
    st.lists(st.integers(0, 60), min_size=4, max_size=12), st.floats(0.1, 1e6), st.integers(1, 3)
)
def test_whittakers_pull_from_the_deaths_balances_that_of_the_penalty(deaths, smoothing, order):
    deaths = np.array([3, *deaths, 2, 5])
    found = ml.whittaker(
        EXPOSED[: len(deaths)].assign(deaths=deaths), smoothing=smoothing, order=order
    )
    differences = np.diff(np.eye(len(deaths)), order, axis=0)
    pull = smoothing * differences.T @ differences @ np.log(found.mx)
    assert_allclose(deaths - 3000 * found.mx, pull, atol=1e-5)


def test_classical_whittaker_by_hand():
    # Logs of 0, ln 4 and 0, weights of 1, 4 and 1, and a price of 1 for the one bend.
    data = pd.DataFrame({"age": [60, 61, 62], "deaths": [1, 4, 1], "population": 100})
    found = ml.whittaker(data, smoothing=1, method="classical")
    assert_allclose(np.log(100 * found.mx), np.log(4) * np.array([1 / 2, 3 / 4, 1 / 2]))


def test_classical_whittaker_passes_over_an_age_with_no_deaths():
    data = pd.DataFrame({"age": range(60, 64), "deaths": [2, 0, 8, 16], "population": 100})
    assert_allclose(ml.whittaker(data, smoothing=5, method="classical").mx[1], 0.04)


def test_the_two_ends_of_smoothing():
    assert_allclose(ml.whittaker(NOISY, smoothing=1e-7).mx, NOISY.deaths / 3000, rtol=1e-6)
    stiff = ml.whittaker(NOISY, smoothing=1e13)
    assert_allclose(stiff.mx, ml.fit_law(NOISY, "gompertz").predict(AGES), rtol=1e-6)
    assert stiff.leverage.sum() == pytest.approx(2, abs=1e-5)


def test_an_open_group_is_not_fitted():
    opened = NOISY.assign(
        width=np.where(AGES < 89, 1, np.nan), deaths=np.where(AGES < 89, NOISY.deaths, 2000)
    )
    assert_allclose(
        ml.fit_law(opened, "gompertz").parameters, ml.fit_law(NOISY[:-1], "gompertz").parameters
    )
    assert_allclose(
        ml.whittaker(opened, smoothing=50).mx, [*ml.whittaker(NOISY[:-1], smoothing=50).mx, 2 / 3]
    )


@given(st.lists(st.booleans(), min_size=3, max_size=9))
def test_the_three_tests_against_scipy_and_counting(above):
    count, plus = len(above), sum(above)
    data = EXPOSED[:count].assign(mx=0.03, deaths=np.where(above, 99, 78))
    found = ml.graduation_tests(data, constants=1).set_index("test")

    def runs(signs):
        return 1 + np.count_nonzero(np.diff(signs))

    orders = [runs(np.isin(range(count), c)) for c in combinations(range(count), plus)]
    chi_square = (81 * plus + 144 * (count - plus)) / 90
    expected = [stats.chi2.sf(chi_square, count - 1), stats.binomtest(plus, count).pvalue]
    assert_allclose(found.p, [*expected, np.mean(np.array(orders) <= runs(above))])
    assert found.expected["runs"] == pytest.approx(np.mean(orders))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.fit_law(NOISY[:2], "makeham"), "3 constants"),
        (lambda: ml.fit_law(NOISY, "heligman-pollard"), "all of life"),
        (lambda: ml.fit_law(NOISY.assign(population=0), "gompertz"), "no population"),
        (lambda: ml.whittaker(NOISY.assign(deaths=0), smoothing=1), "Too few"),
        (lambda: ml.whittaker(ml.group_ages(NOISY, [40, 41, 45, 50]), smoothing=1), "one width"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ml.DataError, match=message):
        call()


def test_a_law_for_adults_is_doubted_on_children():
    with pytest.warns(ml.DataWarning, match="law for adults"):
        ml.fit_law(NOISY.assign(age=NOISY.age - 40), "gompertz")


def test_observed_rates_leave_nothing_to_test():
    with pytest.warns(ml.DataWarning, match="nothing to test"):
        ml.graduation_tests(NOISY.assign(mx=NOISY.deaths / NOISY.population))


def test_a_table_in_place_of_ages_is_sent_to_predict():
    with pytest.raises(ml.DataError, match="use predict"):
        ml.fit_law(NOISY, "gompertz").rates(NOISY)
