import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import mortlab as ml
from mortlab import datasets
from tests.support import BASE, reference_case

FACTORS = {1990: 1, 1995: 0.9, 2000: 0.8, 2005: 0.75}
PERIODS = pd.concat(BASE.assign(year=year, mx=BASE.mx * by) for year, by in FACTORS.items())
WITH_ZERO = pd.DataFrame(
    {"age": np.repeat([0, 1], 3), "year": [1, 2, 3] * 2, "mx": [0.02, 0.018, 0.016, 0.001, 0, 8e-4]}
)


def test_france():
    case = reference_case("leecarter_france_1960_2000_m")
    given, expected = case["input"], case["results"]["svd_none"]["output"]
    rates = pd.DataFrame(given["mx"], index=given["age"], columns=given["year"])
    fit = ml.fit_lee_carter(
        rates.rename_axis(index="age", columns="year").stack().reset_index(name="mx")
    )
    for name in "abk":
        assert_allclose(
            getattr(fit, name), expected["kt" if name == "k" else f"{name}x"], atol=1e-9
        )
    assert fit.explained == pytest.approx(expected["variance_share"])
    forecast = fit.forecast(range(2001, 2021))
    for ours, theirs in [("k", "mean"), ("k_lower", "lower"), ("k_upper", "upper")]:
        change = forecast[ours][forecast.age == 0] - fit.k[2000]
        assert_allclose(change, expected[f"kt_change_{theirs}"], atol=1e-8)
    assert_allclose(forecast.mx[forecast.year == 2020], expected["mx_forecast_h20"], rtol=1e-9)


def test_abridged_ages_in_five_year_periods_drift_per_year():
    fit = ml.fit_lee_carter(PERIODS[::-1])
    assert fit.drift == pytest.approx(len(BASE) * np.log(0.75) / 15)
    forecast = fit.forecast([2010, 2015])
    assert_allclose(forecast.mx[forecast.year == 2015], BASE.mx * 0.75 ** (25 / 15))
    assert (forecast.mx_lower < forecast.mx).all() and (forecast.mx < forecast.mx_upper).all()


def test_a_zero_rate_is_named_and_can_be_replaced():
    with pytest.raises(ml.DataError, match=r"age 1 \(year=2\).*zero_rate="):
        ml.fit_lee_carter(WITH_ZERO)
    with pytest.warns(ml.DataWarning, match="0.0009 was used"):
        assert ml.fit_lee_carter(WITH_ZERO, zero_rate=0.0009).drift < 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.fit_lee_carter(PERIODS[:14]), "three years"),
        (lambda: ml.fit_lee_carter(PERIODS[1:]), "age 0 in 1990"),
        (lambda: ml.fit_lee_carter(PERIODS.assign(mx=0.01)), "no overall trend"),
        (lambda: ml.fit_lee_carter(PERIODS).forecast(20), "from 2005 onwards"),
        (lambda: ml.fit_lee_carter(PERIODS).forecast(2010, confidence=95), "0.95"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ml.DataError, match=message):
        call()


def test_counts_serve_as_well_as_rates():
    rates = datasets.load("mexico/life_tables", sex="male")[["year", "age", "mx"]]
    counts = rates[["year", "age"]].assign(deaths=rates.mx * 5000, population=5000)
    assert ml.fit_lee_carter(counts).drift == pytest.approx(ml.fit_lee_carter(rates).drift)
