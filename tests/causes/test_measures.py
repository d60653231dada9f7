import pandas as pd
import pytest

import mortlab as ml

DEATHS = pd.DataFrame({"age": [0, 0, 1], "cause": ["b", "a", "b"], "deaths": [1, 3, 2]})
TOTAL = pd.DataFrame({"age": [0, 1], "deaths": [8, 4], "population": [100, 50]})


def test_an_absent_cause_is_unknown_unless_the_list_is_complete():
    assert ml.cause_shares(DEATHS).loc[1].to_dict() == {"b": 1, "a": 0}
    assert ml.cause_shares(DEATHS, TOTAL).fillna(-1).loc[1].to_dict() == {"b": 0.5, "a": -1}
    assert ml.cause_rates(DEATHS, TOTAL).b.tolist() == [0.01, 0.04]


def test_an_age_without_deaths_warns():
    with pytest.warns(ml.DataWarning, match="age 1"):
        assert ml.cause_shares(DEATHS.assign(deaths=[1, 3, 0])).loc[1].sum() == 0


@pytest.mark.parametrize(
    ("deaths", "total", "message"),
    [
        (pd.concat([DEATHS, DEATHS]), None, "given twice"),
        (DEATHS.assign(deaths=[1, -3, 2]), None, "'cause': 'a'.*not a count"),
        (DEATHS.drop(columns="cause"), None, "no `cause`"),
        (DEATHS, TOTAL[:1], "causes end with 1[+], and their denominators with 0[+]"),
        (DEATHS[:2], TOTAL, "no group at age 1"),
        (DEATHS, TOTAL.assign(deaths=3), "more than the total at age 0"),
    ],
)
def test_refusals(deaths, total, message):
    with pytest.raises(ml.DataError, match=message):
        ml.cause_shares(deaths, total)


@pytest.mark.parametrize("divide", [ml.cause_rates, ml.cause_shares])
def test_numerator_and_denominator_must_be_the_same_people(divide):
    deaths = pd.DataFrame({"age": ["5", "10"], "cause": "a", "deaths": [1, 6], "sex": "female"})
    whole = pd.DataFrame({"age": [5, 10], "deaths": [10, 20], "population": [10, 20]})
    assert divide(deaths, whole).a.to_dict() == {5: 0.1, 10: 0.3}
    with pytest.raises(ml.DataError, match=r"end with 10\+, and their denominators with 10-14"):
        divide(deaths, whole.assign(width=5))
    with pytest.raises(ml.DataError, match="different sexes: female and male"):
        divide(deaths, whole.assign(sex="male"))
    with pytest.raises(ml.DataError, match="no rows"):
        divide(deaths[:0], whole)


def test_shares_are_saved_with_their_ages(tmp_path):
    deaths = pd.DataFrame({"age": [5, 5], "cause": ["a", "b"], "deaths": [1, 3]})
    ml.write_table(ml.cause_shares(deaths), tmp_path / "shares.csv")
    assert (tmp_path / "shares.csv").read_text("utf-8-sig").split() == ["age,a,b", "5,0.25,0.75"]
