"""A finished table that was edited, rounded or cut short never misleads in silence."""

import pandas as pd
import pytest

import mortlab as ml
from mortlab import datasets

TABLE = ml.model_table("west", sex="female", level=20)
HEALTHIER = ml.model_table("west", sex="female", level=21)
USERS = {
    "brass_table": lambda table: ml.brass_table(table, 0.1, 1),
    "complete_table": ml.complete_table,
    "decompose": lambda table: ml.decompose(table, table),
    "eliminate_cause": lambda table: ml.eliminate_cause(table, 0.1),
    "survival_ratios": ml.survival_ratios,
}
each_user = pytest.mark.parametrize("use", USERS.values(), ids=USERS)


@each_user
@pytest.mark.parametrize("column", ["mx", "qx"])
def test_an_edit_that_the_survivors_overrule_is_reported(use, column):
    with pytest.warns(ml.DataWarning, match=f"`{column}` disagrees with `lx` at age 0"):
        use(TABLE.assign(**{column: HEALTHIER[column]}))


@pytest.mark.parametrize(("dropped", "source"), [([], "the rate"), (["mx"], "`qx`")])
def test_edited_survivors_are_reported_and_the_remedy_works(dropped, source):
    edited = TABLE.drop(columns=dropped).assign(lx=HEALTHIER.lx)
    with pytest.warns(ml.DataWarning, match=f"`lx` disagrees with {source}"):
        assert ml.life_table(edited).ex[0] == pytest.approx(TABLE.ex[0])
    assert ml.life_table(edited[["age", "lx", "ax"]]).lx.tolist() == pytest.approx(HEALTHIER.lx)


@pytest.mark.parametrize(("radix", "decimals"), [(1, 5), (1000, 0), (100_000, 0)])
def test_rounding_is_not_taken_for_an_edit(radix, decimals):
    printed = ml.life_table(TABLE, radix=radix).round({"lx": decimals, "mx": 4, "qx": 4, "ax": 2})
    assert ml.eliminate_cause(printed, 0).ex[0] == pytest.approx(TABLE.ex[0], abs=0.05)


@each_user
def test_survivors_rounded_to_zero_give_way_to_the_rates(use):
    exact = ml.model_table("west", sex="male", level=5, open_age=100)
    printed = exact.round({"lx": 0})
    assert printed.lx.iloc[-1] == 0
    pd.testing.assert_frame_equal(pd.DataFrame(use(printed)), pd.DataFrame(use(exact)), atol=1e-9)


def test_rates_that_stop_at_60_are_not_taken_for_a_whole_table():
    rates = datasets.load("mexico/life_tables", year=1980, sex="female")[["age", "mx"]]
    with pytest.warns(ml.DataWarning, match="not believable.*age 60.*all the older ages"):
        ml.life_table(rates[rates.age <= 60])
