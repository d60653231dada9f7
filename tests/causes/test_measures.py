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
        (DEATHS, TOTAL[:1], "missing or zero at age 1"),
        (DEATHS[:2], TOTAL, "no group at age 1"),
        (DEATHS, TOTAL.assign(deaths=3), "more than the total at age 0"),
    ],
)
def test_refusals(deaths, total, message):
    with pytest.raises(ml.DataError, match=message):
        ml.cause_shares(deaths, total)
