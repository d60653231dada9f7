import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from tests.support import public_data, reference_case

METHODS = ["beers", "sprague", "monotone"]
may_be_negative = pytest.mark.filterwarnings("ignore:The split is negative")


def closed(counts, first=0):
    return pd.DataFrame({"age": first + 5 * np.arange(len(counts)), "width": 5, "n": counts})


@may_be_negative
@pytest.mark.parametrize(("method", "key"), [("beers", "beers_ordinary"), ("sprague", "sprague")])
@pytest.mark.parametrize("name", ["pas_m", "philippines_1990_closed", "negative_tail"])
def test_against_demotools(name, method, key):
    case = reference_case(f"split_{name}")
    data, expected = closed(case["input"]["pop"]), case["results"][key]["output"]
    data = data.drop(columns="width") if case["input"]["last_group_open"] else data
    split = ml.split_ages(data, "n", method=method)
    assert split.age.tolist() == expected["age"]
    assert_allclose(split.n, expected["pop"], rtol=1e-9, atol=1e-8)


@may_be_negative
@pytest.mark.filterwarnings("ignore:The counts fall steeply")
@given(st.lists(st.integers(0, 10**6), min_size=5, max_size=12), st.sampled_from(METHODS))
def test_group_totals_are_kept(counts, method):
    singles = ml.split_ages(closed(counts), "n", method=method).n.to_numpy()
    assert_allclose(singles.reshape(-1, 5).sum(axis=1), counts, atol=1e-6)
    assert method != "monotone" or singles.min() >= 0


@pytest.mark.parametrize("method", ["beers", "sprague"])
def test_a_cubic_is_recovered(method):
    singles = 1000 + (np.arange(40) - 9.0) ** 3
    split = ml.split_ages(closed(singles.reshape(-1, 5).sum(axis=1)), "n", method=method)
    assert_allclose(split.n, singles)


@pytest.mark.parametrize(("method", "lowest"), [("sprague", -4.7072), ("beers", -5.0647)])
def test_negative_years_are_named(method, lowest):
    with pytest.warns(ml.DataWarning, match=r"negative at age \d+.*monotone"):
        split = ml.split_ages(closed([900, 500, 90, 6, 1]), "n", method=method)
    assert split.n.min() == pytest.approx(lowest, abs=1e-4)


def test_the_default_keeps_a_spike():
    split = ml.split_ages(closed([100, 100, 200, 100, 100]), "n")
    assert split.n[10:15].sum() == pytest.approx(200)


@pytest.mark.parametrize("first", [0, 45])
def test_closed_groups_from_any_age(first):
    split = ml.split_ages(closed([50, 40, 30, 20, 10], first), "n")
    assert split.age.tolist() == list(range(first, first + 25)) and (split.width == 1).all()
    assert_allclose(split.n, 10.8 - 0.4 * np.arange(25))


@pytest.mark.parametrize("method", METHODS)
def test_infants_and_the_open_group_pass_through(method):
    data = pd.DataFrame({"age": [0, 1, 5, 10, 15, 20, 25], "n": [13, 40, 45, 40, 35, 30, 99]})
    split = ml.split_ages(data, "n", method=method).n
    assert (split[0], split[1:5].sum(), split[25]) == pytest.approx((13, 40, 99))


@pytest.mark.parametrize(
    ("data", "column", "message"),
    [
        (closed([5, 4, 3, 2]), "n", "five closed groups"),
        (closed([5] * 6).drop(columns="width").drop(2), "n", "another width at age 5"),
        (closed([5] * 6).assign(lx=1), "lx", "complete_table"),
        (closed([5] * 6, first=0.5), "n", "birthdays"),
    ],
)
def test_refusals(data, column, message):
    with pytest.raises(ml.DataError, match=message):
        ml.split_ages(data, column)


EDGES = np.array([0, 1, *range(5, 95, 5)])


def test_pclm_finds_the_deaths_of_a_known_law():
    age = np.arange(101)
    summed = 0.04 * (1 - (1 + 8 * age) ** -0.6) + 4e-4 * age + 4e-4 * np.expm1(0.095 * age)
    singles = pd.DataFrame({"age": age, "deaths": -np.diff(1e6 * np.exp(-summed), append=0)})
    grouped = ml.group_ages(singles, EDGES)
    split = ml.split_ages(grouped, "deaths", method="pclm")
    assert_allclose(split.deaths[:90], singles.deaths[:90], rtol=0.06)
    for method in ("beers", "sprague", "monotone"):
        with pytest.warns(ml.DataWarning, match="fall steeply.*method='pclm'"):
            ml.split_ages(grouped, "deaths", method=method)


@given(st.lists(st.just(0) | st.floats(0.01, 1e8), min_size=2, max_size=8))
def test_pclm_keeps_every_total_and_is_never_negative(counts):
    grouped = pd.DataFrame({"age": EDGES[: len(counts)], "deaths": counts})
    split = ml.split_ages(grouped, "deaths", method="pclm")
    assert (split.deaths >= 0).all()
    assert_allclose(ml.group_ages(split, grouped.age).deaths, counts, rtol=1e-9)


def test_pclm_gives_back_conapos_deaths():
    singles, keys = public_data("conapo2018_national_single_age.csv"), ["year", "sex"]
    split = ml.split_ages(ml.group_ages(singles, EDGES, by=keys), "deaths", method="pclm", by=keys)
    both = split.merge(singles, on=[*keys, "age"]).query("1 <= age <= 89")
    assert len(both) == 132 * 89 and (both.deaths_x / both.deaths_y - 1).abs().max() < 0.15
