import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mortlab as ml
from tests.support import reference_case

METHODS = [ml.growth_balance, ml.extinct_generations]
FINE = np.arange(0.05, 115, 0.1)
quiet = pytest.mark.filterwarnings("ignore::mortlab.DataWarning")


def closed_population(growth=0.02, level=1.0, swing=0.0, open_age=85, leaving=0.0):
    """Two censuses ten years apart and the mean deaths between, integrated from a Makeham law."""
    hazard = level * (0.002 + 6e-5 * 1.095**FINE)
    alive = np.exp(-level * (0.002 * FINE + 6e-5 * (1.095**FINE - 1) / np.log(1.095)))

    def people(t):
        born = t - FINE
        return 1e3 * np.exp(growth * born + swing * np.sin(born / 12) - leaving * FINE) * alive

    def frame(**fine):
        ages = np.arange(0, open_age + 1, 5)
        return pd.DataFrame(
            {"age": ages} | {k: np.add.reduceat(v, ages * 10) for k, v in fine.items()}
        )

    deaths = np.mean([people(t) * hazard for t in np.arange(0.5, 10)], axis=0)
    return frame(population=people(0)), frame(population=people(10)), frame(deaths=0.7 * deaths)


@pytest.mark.parametrize("method", METHODS)
@given(
    st.floats(-0.005, 0.035), st.floats(0.5, 2), st.floats(0, 0.1), st.sampled_from([75, 85, 100])
)
def test_seventy_per_cent_is_found(method, growth, level, swing, open_age):
    fit = method(*closed_population(growth, level, swing, open_age), years=10)
    assert fit.completeness == pytest.approx(0.70, abs=0.02)


def test_brass_finds_the_growth_of_a_stable_population():
    census, _, deaths = closed_population()
    at_census = deaths.assign(deaths=deaths.deaths * 0.2 / np.expm1(0.2))
    fit = ml.growth_balance(census, None, at_census)
    assert fit.completeness == pytest.approx(0.70, abs=0.02)
    assert fit.intercept == pytest.approx(0.02, abs=0.0005)


def test_a_poorer_census_moves_the_intercept_and_can_be_allowed_for():
    first, second, deaths = closed_population()
    poorer = second.assign(population=0.95 * second.population)
    clean, fit = (ml.growth_balance(first, each, deaths, years=10) for each in (second, poorer))
    assert fit.coverage / clean.coverage == pytest.approx(1 / 0.95)
    mended = ml.extinct_generations(first, poorer, deaths, years=10, coverage=1 / 0.95)
    assert mended.completeness == pytest.approx(0.70 / 0.95**0.5, abs=0.01)


def test_known_migration_is_allowed_for_and_unknown_is_doubted():
    data = closed_population(leaving=0.01)
    for method in METHODS:
        assert method(*data, years=10, migration=-0.01).completeness == pytest.approx(0.7, abs=0.02)
    assert ml.growth_balance(*data, years=10, migration=-0.01).coverage == pytest.approx(
        1, abs=0.01
    )
    with pytest.warns(ml.DataWarning, match="younger ages give"):
        ml.extinct_generations(*data, years=10)


def test_a_decades_deaths_are_not_taken_for_a_years():
    first, second, deaths = closed_population()
    with pytest.raises(ml.DataError, match="one year's deaths"):
        ml.growth_balance(first, second, deaths.assign(deaths=14 * deaths.deaths), years=10)


def frames(inputs, deaths):
    columns = [("population", inputs["population1"]), ("population", inputs["population2"])]
    return [pd.DataFrame({"age": inputs["age"], k: v}) for k, v in [*columns, ("deaths", deaths)]]


@quiet
def test_mozambique():
    case = reference_case("ggb_mozambique")
    inputs, expected = case["inputs"], case["expected"]
    data, years = frames(inputs, inputs["deaths_per_year"]), inputs["years"]
    fit = ml.growth_balance(*data, years=years, ages=(25, 55))
    names = ["completeness_1_over_slope", "slope", "intercept", "census1_over_census2"]
    assert fit.parameters.tolist() == pytest.approx([expected[name] for name in names], abs=1e-8)
    case = reference_case("seg_mozambique")
    for mean in case["expected"]["means"]:
        options = {"ages": mean["ages"], "open_ex": case["inputs"]["e_open"]}
        fit = ml.extinct_generations(*data, years=years, **options)
        assert fit.completeness == pytest.approx(mean["value"], abs=1e-8)
    assert fit.points.from_deaths.tolist() == pytest.approx(case["expected"]["estimated_birthdays"])


@quiet
def test_el_salvador():
    case = reference_case("brass_growth_balance_el_salvador")
    data = pd.DataFrame(case["inputs"])
    for expected in case["expected"]:
        fit = ml.growth_balance(data, None, data, ages=expected["fit_ages"])
        assert (fit.slope, fit.intercept) == pytest.approx(
            (expected["slope"], expected["growth_rate"])
        )
        moved = np.exp(fit.intercept * (expected["census_time"] - expected["deaths_midpoint"]))
        assert fit.completeness * moved == pytest.approx(expected["completeness"])


@quiet
def test_south_africa_once_the_peers_conventions_are_applied_to_our_points():
    case = reference_case("ggb_seg_south_africa")
    inputs, expected, years = case["inputs"], case["expected"], case["inputs"]["years"]
    data = frames(inputs, np.array(inputs["deaths"]) / years)
    people = np.sqrt(data[0].population * data[1].population)
    options = {
        "years": years,
        "migration": (np.array(inputs["net_migrants"]) / years / people).to_numpy(),
    }

    # The peer takes growth as a difference over the mean, where we take a logarithm.
    points = ml.growth_balance(*data, ages=(5, 80), **options).points
    before, after = (each.population[::-1].cumsum()[::-1].to_numpy()[1:-1] for each in data[:2])
    theirs = (
        points.balance
        + (np.log(after / before) - (after - before) / np.sqrt(before * after)) / years
    )
    assert theirs.std() / points.death_rate.std() == pytest.approx(expected["ggb"]["slope"])

    # The peer compares five-year groups, where we compare birthdays.
    rebuilt = ml.extinct_generations(*data, open_ex=4.35, **options).points.from_deaths
    by_group = 2.5 * (rebuilt + rebuilt.shift(-1)) / people
    assert by_group[5:13].mean() == pytest.approx(expected["seg"]["completeness"])


def test_censuses_in_the_wrong_order_are_doubted():
    first, second, deaths = closed_population()
    with pytest.warns(ml.DataWarning, match="Check their order"):
        ml.growth_balance(second, first, deaths, years=10)


def test_extinct_generations_sends_one_census_to_growth_balance():
    first, _, deaths = closed_population()
    with pytest.raises(ml.DataError, match="With one, use growth_balance"):
        ml.extinct_generations(first, None, deaths, years=10)
