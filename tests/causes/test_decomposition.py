import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from mortlab import datasets
from mortlab.causes.decomposition import split_by_cause
from tests.support import public_data, reference_case

LOW, HIGH = (ml.model_table("west", sex="female", level=level) for level in (12, 20))
METHODS = ["arriaga", "pollard"]


def constant(**shares):
    return pd.DataFrame(shares, index=LOW.age)


@pytest.mark.parametrize("name", ["decomp_usa_1935_1995_f", "decomp_france_1970_2000_m"])
def test_against_the_r_packages(name):
    case = reference_case(name)
    theirs = {key: result["output"] for key, result in case["results"].items()}
    before, after = (
        pd.DataFrame(theirs[key]).assign(age=case["input"]["age"]) for key in ("table1", "table2")
    )
    one_way = ml.decompose(before, after).contribution
    assert_allclose(one_way, theirs["arriaga"]["contribution"], atol=1e-9)
    both_ways = ml.decompose(before, after, symmetric=True).contribution
    for key in ("arriaga_symmetric", "stepwise_symmetric"):
        assert_allclose(both_ways, theirs[key]["contribution"], atol=1e-9)
    pollard = ml.decompose(before, after, method="pollard").contribution
    assert pollard.sum() == pytest.approx(one_way.sum(), rel=0.01)
    if "published" in case:
        assert_allclose(one_way, case["published"]["arriaga"], atol=0.01)


def test_box_4_3():
    case = reference_case("decomp_cause_india_china_1990_m")
    given = {key: np.array(value) for key, value in case["input"].items()}
    expected = np.array(case["results"]["by_cause"]["output"]["contribution"])
    m1, m2 = (given[f"mx{i}"][:, None] * given[f"share{i}"] for i in (1, 2))
    # Its rounded shares do not quite add up to 1, so neither do its terms to the given ones.
    assert_allclose(split_by_cause(expected.sum(axis=1), np.ones(7), m1, m2), expected, atol=1e-9)


@given(st.floats(1, 25), st.floats(1, 25), st.lists(st.floats(0, 1), min_size=36, max_size=36))
def test_arriaga_adds_up_by_age_and_by_cause(first, second, values):
    before = ml.model_table("south", sex="male", level=first)
    after = ml.model_table("north", sex="female", level=second)
    by_age = ml.decompose(before, after).contribution
    assert by_age.sum() == pytest.approx(after.ex[0] - before.ex[0], abs=1e-9)
    by_cause = ml.decompose(
        before, after, shares=(constant(a=values[:18]), constant(a=values[18:]))
    )
    assert_allclose(by_cause.groupby("age").contribution.sum(), by_age, atol=1e-9)


@pytest.mark.parametrize("sex", ["female", "male"])
@pytest.mark.parametrize("year", [1940, 1950, 1960, 1970])
def test_pollard_is_within_one_per_cent(year, sex):
    before, after = (datasets.load("mexico/life_tables", year=y, sex=sex) for y in (year, 1980))
    total = ml.decompose(before, after, method="pollard").contribution.sum()
    assert total == pytest.approx(after.ex[0] - before.ex[0], rel=0.01)


def test_pollard_says_when_groups_are_too_wide():
    before, after = (
        table.loc[[0, 1, 17], ["age", "lx", "ex"]].assign(ax=[0.3, 60, None])
        for table in (LOW, HIGH)
    )
    with pytest.warns(ml.DataWarning, match="arriaga"):
        ml.decompose(before, after, method="pollard")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("nudge", [0, 1e-12, 1e-6])
def test_causes_that_trade_places_under_an_unchanged_rate(method, nudge):
    # Greville's ax at 40 depends on the rate at 45, which is given a real change.
    before = ml.life_table(LOW[["age", "mx"]])
    changed = LOW.mx * (1 + nudge * (LOW.age == 40) - 0.1 * (LOW.age == 45))
    after = ml.life_table(LOW[["age"]].assign(mx=changed))
    parts = ml.decompose(before, after, method=method, shares=(constant(a=0.6), constant(a=0.4)))
    slightly_less = ml.life_table(
        after[["age", "ax"]].assign(mx=changed * (1 - 1e-4 * (LOW.age == 40)))
    )
    worth = 0.2 * (slightly_less.ex[0] - after.ex[0]) / 1e-4
    assert_allclose(parts.contribution[parts.age == 40], [worth, -worth], rtol=0.02)


@pytest.mark.parametrize(
    ("state", "years", "file", "cause", "worst_ages"),
    [
        (8, (2007, 2010), "16_causes_1990_2016", "homicide", (20, 35)),
        (0, (2019, 2020), "6_causes_1998_2021", "covid19", (50, 70)),
    ],
)
def test_the_losses_of_mexican_men(state, years, file, cause, worst_ages):
    tables, shares = [], []
    for year in years:
        where = f"state_code == {state} and year == {year} and sex == 'male'"
        tables.append(ml.life_table(public_data("conapo2023_states.csv.gz").query(where)))
        shares.append(ml.cause_shares(public_data(f"inegi_deaths_{file}.csv.gz").query(where)))
    parts = ml.decompose(*tables, shares=shares)
    totals = parts.groupby("cause").contribution.sum()
    assert totals.idxmin() == cause and totals[cause] < -3
    assert worst_ages[0] <= parts.age[parts.contribution.idxmin()] <= worst_ages[1]

    # Without any decomposition: the first year's table, with only this cause's rates changed.
    first, second = (t.mx * s[cause].to_numpy() for t, s in zip(tables, shares, strict=True))
    swapped = ml.life_table(tables[0][["age"]].assign(mx=tables[0].mx - first + second), sex="male")
    assert totals[cause] == pytest.approx(swapped.ex[0] - tables[0].ex[0], rel=0.15)


@pytest.mark.parametrize(
    ("after", "shares", "message"),
    [
        (ml.model_table("west", sex="male", level=9, open_age=85), None, "starting at 85"),
        (HIGH, (constant(a=0.5), constant(a=1.5)), "share of a` lies outside 0-1"),
        (HIGH, (constant(a=0.7, b=0.7),) * 2, "more than 1"),
        (HIGH, (constant(a=0.5), constant(b=0.5)), "Only one set of shares has a, b"),
        (HIGH, (constant(a=0.5)[1:],) * 2, "differ at: 0"),
        (HIGH, constant(a=0.5), "pair"),
    ],
)
def test_refusals(after, shares, message):
    with pytest.raises(ml.DataError, match=message):
        ml.decompose(LOW, after, shares=shares)
