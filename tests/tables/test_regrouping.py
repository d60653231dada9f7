import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from tests.support import ABRIDGED, assert_sound


@given(st.floats(1, 25), st.sets(st.sampled_from(list(ABRIDGED[1:]))))
def test_a_regrouped_table_keeps_its_survivors_and_life_expectancies(level, ages):
    table = ml.model_table("south", sex="male", level=level, open_age=85)
    merged = ml.group_ages(table, [0, *ages])
    assert_sound(merged)
    assert_allclose(
        merged[["lx", "ex"]], table[table.age.isin([0, *ages])][["lx", "ex"]], rtol=1e-9
    )


def test_tables_that_decompose_refuses_can_be_made_to_match():
    short, long = (
        ml.model_table("west", sex="male", level=n, open_age=a) for n, a in [(9, 80), (20, 95)]
    )
    with pytest.raises(ml.DataError, match=r"close_at\(\)"):
        ml.decompose(short, long)
    parts = ml.decompose(short, ml.close_at(long, 80))
    assert parts.contribution.sum() == pytest.approx(long.ex[0] - short.ex[0])


YEARS = pd.DataFrame(
    {
        "state": list("aaaabb"),
        "sex": ["female", "female", "male", "male", "male", "male"],
        "age": [0, 5] * 3,
        "deaths": [1, 2, 4, 8, 16, 32],
    }
)


def test_pooling():
    pooled = ml.pool(YEARS.assign(year=2020), "sex", by="state")
    assert pooled.deaths.tolist() == [5, 10, 16, 32]
    assert set(pooled.sex) == {"total"} and set(pooled.year) == {2020}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (YEARS.assign(age=[0, 5, 0, 1, 0, 5]), "different age groups"),
        (YEARS.replace({"female": "total"}), "everyone twice"),
        (YEARS.rename(columns={"deaths": "mx"}), "Only counts"),
    ],
)
def test_what_cannot_be_pooled(data, message):
    with pytest.raises(ml.DataError, match=message):
        ml.pool(data, ["state", "sex"])
