import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from tests.support import assert_sound, public_data

FAMILIES = ["west", "north", "east", "south"]


@pytest.mark.parametrize("family", FAMILIES)
def test_womens_life_expectancy_defines_the_level(family):
    for level in (quarter / 4 for quarter in range(4, 101)):
        e0 = ml.model_table(family, sex="female", level=level).ex[0]
        assert e0 == pytest.approx(17.5 + 2.5 * level, abs=0.03), level


def test_west_men_at_level_15():
    assert ml.model_table("west", sex="male", level=15).ex[0] == pytest.approx(51.83, abs=0.05)


def test_against_demogr():
    for (family, sex, level), theirs in public_data("coale_demeny_tables.csv").groupby(
        ["family", "sex", "level"]
    ):
        ours = ml.model_table(family, sex=sex, level=level, open_age=95)
        assert_allclose(ours.qx, theirs.qx, atol=2e-5)
        assert ours.ex[0] == pytest.approx(theirs.ex.iloc[0], abs=0.03)


@given(
    st.sampled_from(FAMILIES),
    st.sampled_from(["female", "male"]),
    st.floats(1.01, 24.99),
    st.sampled_from([("qx", 0), ("lx", 5), ("mx", 40), ("ex", 10)]),
)
def test_any_level_is_sound_and_is_found_again(family, sex, level, entry):
    table = ml.model_table(family, sex=sex, level=level)
    assert_sound(table)
    column, age = entry
    value = table.set_index("age")[column][age]
    found = ml.model_level(family, sex=sex, column=column, age=age, value=value)
    assert found == pytest.approx(level, abs=1e-5)


def test_by_life_expectancy_at_any_open_age():
    assert ml.model_table("south", sex="male", e0=61, open_age=100).ex[0] == pytest.approx(61)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sex": "total", "level": 3}, "'female', 'male'"),
        ({"sex": "male"}, "either"),
        ({"sex": "male", "level": 55}, "use e0="),
        ({"sex": "male", "e0": 90}, "only run from"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ml.DataError, match=message):
        ml.model_table("west", **options)
