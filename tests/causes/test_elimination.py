import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from tests.support import assert_sound, reference_case

TABLE = ml.model_table("north", sex="male", level=11)
METHODS = ["chiang", "cerisola"]


@pytest.fixture
def neoplasms():
    case = reference_case("cause_usa_1991_f_neoplasms")
    data = pd.DataFrame(case["input"])
    expected = {key: result["output"] for key, result in case["results"].items()}
    share = (data.deaths_cause / data.deaths_all).set_axis(data.age)
    return ml.life_table(data[["age", "lx", "ax"]]), share, expected | case["published"]


def test_box_4_1(neoplasms):
    table, share, expected = neoplasms
    ours = ml.multiple_decrement(table, share.to_frame("cancer")).query("cause == 'cancer'")
    assert_allclose(ours.qx, expected["multiple_decrement"]["qx_cause"])
    assert_allclose(ours.dx, expected["multiple_decrement"]["dx_cause"])
    assert ours.eventual.iloc[0] == pytest.approx(expected["multiple_decrement"]["prob_ever"])
    assert round(ours.lx.iloc[0]) == expected["deaths_from_cause_per_100000"]


def test_box_4_2(neoplasms):
    table, share, expected = neoplasms
    ours = ml.eliminate_cause(table, share)
    assert_allclose(ours.lx, expected["deleted_chiang"]["lx"], rtol=1e-9)
    # The peer replaces ax by the 5/24 rule. We only move it, so that removing nothing is neutral.
    assert_allclose(ours.ex, expected["deleted_chiang"]["ex"], rtol=0, atol=0.002)
    assert round(ours.ex[0], 2) == expected["e0_deleted"]


def test_the_constant_hazard_version(neoplasms):
    table, share, expected = neoplasms
    base = ml.life_table(table[["age", "mx"]], method="constant-hazard", infant=None)
    ours = ml.eliminate_cause(base, share)
    assert_allclose(ours.lx, expected["deleted_constant_hazard"]["lx"], rtol=1e-9)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("nothing", [{"share": 0}, {"share": 0.4, "fraction": 0}])
def test_eliminating_nothing_returns_the_table(method, nothing):
    pd.testing.assert_frame_equal(
        ml.eliminate_cause(TABLE, method=method, **nothing), TABLE, rtol=1e-10
    )


@given(
    st.lists(st.floats(0, 1), min_size=17, max_size=17),
    st.floats(0, 0.99),
    st.sampled_from(METHODS),
)
def test_any_removal_is_sound_and_saves_lives(closed, oldest, method):
    table = ml.eliminate_cause(TABLE, [*closed, oldest], method=method)
    assert_sound(table)
    assert (table.lx >= TABLE.lx * (1 - 1e-12)).all()


def test_halving_a_constant_hazard_doubles_life():
    rates = pd.DataFrame({"age": range(50), "mx": 0.03})
    table = ml.life_table(rates, method="constant-hazard", infant=None)
    assert_allclose(ml.eliminate_cause(table, 1, fraction=0.5).ex, 2 / 0.03, rtol=1e-5)


def test_shares_follow_the_rows_of_a_reversed_table():
    share = np.linspace(0, 0.5, 18)
    forwards, backwards = (
        ml.eliminate_cause(TABLE, share),
        ml.eliminate_cause(TABLE[::-1], share[::-1]),
    )
    pd.testing.assert_frame_equal(forwards, backwards)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"share": -0.001}, "`share` lies outside 0-1 at age 0"),
        ({"share": 1}, "Nobody would ever die"),
        ({"share": 0.5, "fraction": 50}, "0.5"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(ml.DataError, match=message):
        ml.eliminate_cause(TABLE, **options)
