import warnings

import numpy as np
import pandas as pd
import pytest
import scipy.stats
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
    # The peer takes sigma as known. At this confidence, Student's t equals its 1.96.
    confidence = 2 * scipy.stats.t.cdf(scipy.stats.norm.ppf(0.975), len(fit.k) - 2) - 1
    with warnings.catch_warnings(action="ignore"):
        forecast = fit.forecast(range(2001, 2021), confidence=confidence)
    for ours, theirs in [("k", "mean"), ("k_lower", "lower"), ("k_upper", "upper")]:
        change = forecast[ours][forecast.age == 0] - fit.k[2000]
        assert_allclose(change, expected[f"kt_change_{theirs}"], atol=1e-7)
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


def on_the_model(k, b=(0.5, 0.3, 0.2), years=None):
    """Rates at ages 60, 70 and 80+ that follow a given k exactly."""
    years = range(len(k)) if years is None else years
    logs = np.log([0.01, 0.03, 0.1]) + np.outer(k, b)
    cells = {"year": np.repeat(years, 3), "age": [60, 70, 80] * len(k), "mx": np.exp(logs).ravel()}
    return pd.DataFrame(cells)


def test_drift_sigma_and_limits_by_hand():
    # Steps of -1, -3 and -2 in five years each: their variance is 1, which is 0.2 a year.
    fit = ml.fit_lee_carter(on_the_model([3, 2, -1, -3], years=[0, 5, 10, 15]))
    assert fit.parameters.tolist() == pytest.approx([-0.4, 0.2**0.5, 1])
    assert repr(fit) == "LeeCarterFit(drift=-0.4, sigma=0.447214, explained=1)"
    # After 15 years the variance is 0.2 (15 + 15) = 6, and t on 2 degrees of freedom is 4.3027.
    ahead = fit.forecast([30]).iloc[0]
    assert ahead.k_upper - ahead.k == pytest.approx(4.3027 * 6**0.5, rel=1e-4)
    assert fit.predict([5, 30]).mx[[0, 3]].tolist() == pytest.approx(0.01 * np.exp([1, -4.5]))


@pytest.mark.filterwarnings("ignore::mortlab.DataWarning")
@pytest.mark.parametrize("dates", [3, 5, 10])
def test_the_interval_covers_95_percent_with_few_dates(dates):
    walks = np.random.default_rng(5).normal(-0.3, 0.2, (20_000, dates + 3)).cumsum(axis=1)
    steps = np.diff(walks[:, :dates])
    centres, sigmas = walks[:, dates - 1] + 3 * steps.mean(axis=1), steps.std(axis=1, ddof=1)
    # Every fit's margin is the same multiple of its sigma, so a few fits stand for them all.
    multiples = []
    for k, centre, sigma in list(zip(walks, centres, sigmas, strict=True))[:5]:
        ahead = ml.fit_lee_carter(on_the_model(k[:dates])).forecast([dates + 2]).iloc[0]
        assert ahead.mx == pytest.approx(0.01 * np.exp(0.5 * centre))
        multiples.append((ahead.k_upper - ahead.k_lower) / 2 / sigma)
    assert_allclose(multiples, multiples[0])
    assert 0.94 <= np.mean(np.abs(walks[:, -1] - centres) <= multiples[0] * sigmas) <= 0.96


@pytest.mark.filterwarnings("ignore::mortlab.DataWarning")
@pytest.mark.parametrize("b", [(0.5, 0.3, 0.2), (1.2, 0.3, -0.5)])
def test_limits_for_life_expectancy_are_its_quantiles(b):
    k = np.array([1.0, 0.4, 0.3, -0.5, -0.6, -1.2, -1.3])
    fit = ml.fit_lee_carter(on_the_model(k, b))
    limits = fit.forecast_tables([9], method="constant-hazard").iloc[0]
    spread = np.diff(k).std(ddof=1) * np.sqrt(3 + 9 / 6)
    futures = (
        k[-1] + 3 * np.diff(k).mean() + spread * np.random.default_rng(0).standard_t(5, 40_000)
    )
    mx = np.exp(np.log([0.01, 0.03, 0.1]) + np.outer(futures, b))
    p = np.exp(-10 * mx)
    e60 = (1 - p[:, 0]) / mx[:, 0] + p[:, 0] * ((1 - p[:, 1]) / mx[:, 1] + p[:, 1] / mx[:, 2])
    assert limits.ex_lower <= limits.ex <= limits.ex_upper
    assert 0.94 <= np.mean((limits.ex_lower <= e60) & (e60 <= limits.ex_upper)) <= 0.965


def test_a_forecast_keeps_its_width_and_labels():
    closed = PERIODS.assign(width=PERIODS.age.map({0: 1, 1: 4}).fillna(5), sex="male", state="A")
    forecast = ml.fit_lee_carter(closed).forecast([2010])
    assert forecast[["width", "sex", "state"]].iloc[-1].tolist() == [5, "male", "A"]
    with pytest.raises(ml.DataError, match="last group is closed"):
        ml.life_table(forecast)


def test_a_jump_is_reported_and_the_observed_rates_remove_it():
    rates = on_the_model(np.linspace(2, -2, 9))
    rates.loc[26, "mx"] *= 1.25
    fit = ml.fit_lee_carter(rates)
    with pytest.warns(ml.DataWarning, match="starts with a jump. Pass jump_off='observed'"):
        fit.forecast([9])
    forecast = fit.forecast([8, 10], jump_off="observed")
    assert_allclose(forecast.mx[:3], rates.mx[-3:])
    assert_allclose(forecast.mx[3:], rates.mx[-3:] * np.exp(2 * fit.drift * fit.b.to_numpy()))


@pytest.mark.parametrize(
    ("rates", "message"),
    [
        (on_the_model([4, 3.2, 2, 1.1, 0, -0.8, -2, 5, 5.2]), "change into 7 is far out of line"),
        (on_the_model([1, 0, -1], b=(3, 0.5, -2.5)), "b runs from -2.5 to 3"),
        (on_the_model([-1, 0.1, 1]), "forecast to fall"),
        (on_the_model([0] * 30).assign(mx=lambda d: d.mx * np.exp(np.sin(d.index**2) / 9)), "only"),
    ],
)
def test_a_model_that_does_not_suit_says_so(rates, message):
    with pytest.warns(ml.DataWarning) as caught:
        ml.fit_lee_carter(rates).forecast([40])
    assert any(message in str(each.message) for each in caught)
