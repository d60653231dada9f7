import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mortlab as ml
from mortlab import datasets
from tests.support import reference_case

TOWN = pd.DataFrame({"age": [0, 15, 60], "deaths": [2, 3, 5], "population": [300, 600, 100]})
counts = st.lists(st.tuples(st.floats(0, 0.3), st.integers(1, 10**6)), min_size=3, max_size=3).map(
    lambda rows: pd.DataFrame(rows, columns=["mx", "population"]).assign(age=TOWN.age)
)


def test_sweden_and_kazakhstan():
    case = reference_case("standardisation_kitagawa_sweden_kazakhstan")
    kazakhstan, sweden = (
        pd.DataFrame({"age": case["inputs"]["age"], **case["inputs"][name]})
        for name in ("kazakhstan", "sweden")
    )
    mean = sweden.assign(
        population=sum(x.population / x.population.sum() for x in (kazakhstan, sweden))
    )
    parts = 1000 * ml.kitagawa(kazakhstan, sweden).sum()
    found = {
        "direct_kazakhstan": 1000 * ml.standardise(kazakhstan, mean).rate[0],
        "direct_sweden": 1000 * ml.standardise(sweden, mean).rate[0],
        "smr_kazakhstan": ml.smr(kazakhstan, sweden).smr[0],
        "kitagawa_rates": parts.rates,
        "kitagawa_composition": parts.composition,
    }
    assert found == pytest.approx({name: case["expected"][name] for name in found}, rel=1e-5)


def test_ten_deaths_have_the_tabled_poisson_limits():
    tabled = [10, 4.795, 18.390]
    assert (1000 * ml.standardise(TOWN, TOWN).iloc[0]).tolist() == pytest.approx(tabled, abs=5e-4)
    ratio = ml.smr(TOWN, TOWN[["age"]].assign(mx=0.001)).iloc[0]
    assert ratio.tolist() == pytest.approx([10, 1, *tabled], abs=5e-4)
    none = ml.smr(TOWN.assign(deaths=0), TOWN, confidence=0.9).iloc[0]
    assert (none.smr_lower, none.smr_upper) == pytest.approx((0, -np.log(0.05) / 10))


def test_with_many_deaths_the_limits_are_the_normal_ones():
    big = TOWN.assign(deaths=TOWN.deaths * 1e6, population=TOWN.population * 1e6)
    found = ml.standardise(big, TOWN.assign(population=[1, 1, 2])).iloc[0]
    rates = np.array([2 / 300, 3 / 600, 5 / 100]) * [0.25, 0.25, 0.5]
    assert found.rate == pytest.approx(rates.sum())
    margin = 1.96 * np.sqrt((rates**2 / big.deaths).sum())
    assert (found.rate_upper - found.rate_lower) / 2 == pytest.approx(margin, rel=1e-3)


@given(counts, counts)
def test_kitagawas_parts_add_up_and_change_sign_with_the_order(one, other):
    crude = [np.average(each.mx, weights=each.population) for each in (one, other)]
    forth, back = (ml.kitagawa(*pair).set_index("age") for pair in [(one, other), (other, one)])
    assert forth.sum().sum() == pytest.approx(crude[1] - crude[0], abs=1e-12)
    np.testing.assert_allclose(forth, -back, atol=1e-15)


def test_puebla_from_its_totals_alone():
    totals = datasets.load("puebla/total_deaths_year").set_index("year").deaths
    nation = datasets.load("mexico/life_tables", sex="total", year=[1960, 1970])
    found = ml.smr(
        datasets.load("puebla/census_population"), nation, deaths=totals[[1960, 1970]], by="year"
    )
    assert found.observed.tolist() == [31_325, 36_410] and found.smr.round(1).tolist() == [1.4, 1.4]


@pytest.mark.parametrize(
    ("data", "standard", "message"),
    [
        (TOWN[1:], TOWN, "cover ages 15 up and 0 up"),
        (
            TOWN.assign(population=[300, 600, 0], deaths=[2, 3, 0]),
            TOWN,
            "Nobody is at risk at age 60",
        ),
        (TOWN[["age"]].assign(mx=0.1), TOWN.drop(1), "group at age 15"),
        (TOWN[["age"]].assign(mx=[12, 3, 60]), TOWN, "per 1,000"),
    ],
)
def test_refusals(data, standard, message):
    with pytest.raises(ml.DataError, match=message):
        ml.standardise(data, standard)


def test_a_workforce_is_held_against_the_standard_at_its_own_ages():
    nation = datasets.load("mexico/life_tables", year=1980, sex="male")
    staff = nation.query("20 <= age <= 60").assign(
        population=1000, deaths=lambda rows: 1000 * rows.mx
    )
    assert ml.smr(staff[["age", "width", "deaths", "population"]], nation).smr[0] == pytest.approx(
        1
    )
    with pytest.warns(ml.DataWarning, match="taken as 60 and over"):
        ml.smr(staff[["age", "deaths", "population"]], nation.assign(population=nation.Lx))
