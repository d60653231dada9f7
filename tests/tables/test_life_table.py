import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from mortlab import datasets
from tests.support import BASE, assert_sound

METHODS = ["greville", "midpoint", "constant-hazard", "reed-merrell", "keyfitz"]
MEXICO = datasets.load("mexico/life_tables")


@st.composite
def schedules(draw):
    widths = draw(st.lists(st.sampled_from([0.5, 1, 4, 5, 10]), max_size=12))
    ages = draw(st.sampled_from([0, 1, 15, 60])) + np.append(0, np.cumsum(widths))
    closed = st.one_of(st.just(0), st.floats(1e-12, 1))
    return pd.DataFrame(
        {"age": ages, "mx": [*(draw(closed) for _ in widths), draw(st.floats(0.01, 1))]}
    )


def quietly(data, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ml.DataWarning)
        return ml.life_table(data, **options)


@given(
    schedules(),
    st.sampled_from(METHODS),
    st.sampled_from(["coale-demeny", "andreev-kingkade", None]),
)
def test_any_rates_give_a_sound_table_that_keeps_them(rates, method, infant):
    before = rates.copy()
    table = quietly(rates, method=method, infant=infant)
    assert_sound(table)
    assert_allclose(table.mx, rates.mx, rtol=1e-9)
    pd.testing.assert_frame_equal(rates, before)


@given(schedules(), st.sampled_from(METHODS))
def test_any_probabilities_give_a_sound_table_that_keeps_them(values, method):
    qx = values.mx * 0.999
    table = quietly(pd.DataFrame({"age": values.age, "qx": qx, "ex": 3.0}), method=method)
    assert_sound(table)
    assert_allclose(table.qx[:-1], qx[:-1])


@given(st.lists(schedules(), min_size=2, max_size=4), st.sampled_from(METHODS), st.integers(0, 99))
def test_shuffled_ragged_groups_equal_separate_calls(parts, method, seed):
    sexes = ["female", "male", "total", "male"]
    stacked = pd.concat(part.assign(place=f"p{i}", sex=sexes[i]) for i, part in enumerate(parts))
    together = quietly(stacked.sample(frac=1, random_state=seed), by="place", method=method)
    for i, part in enumerate(parts):
        alone = quietly(part, sex=sexes[i], method=method)
        assert_allclose(together[together.place == f"p{i}"].ex, alone.ex, rtol=1e-9)


def test_a_constant_hazard_gives_its_inverse_at_every_age():
    rates = pd.DataFrame({"age": [0, 0.25, 3, 10, 47], "mx": 0.04})
    table = ml.life_table(rates, method="constant-hazard", infant=None, radix=1)
    assert_allclose(table.ex, 25)
    assert_allclose(table.lx, np.exp(-0.04 * rates.age))


def test_defaults_reproduce_camposortega_from_his_rates():
    tables = ml.life_table(MEXICO[["year", "sex", "age", "mx"]], by=["year", "sex"])
    assert_allclose(tables.ex[tables.age == 0], MEXICO.ex[MEXICO.age == 0], atol=0.01)


def test_his_probabilities_and_ax_give_every_printed_life_expectancy():
    tables = ml.life_table(MEXICO[["year", "sex", "age", "qx", "ax"]], by=["year", "sex"])
    assert_allclose(tables.ex, MEXICO.ex, atol=0.006)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("column", ["qx", "lx"])
@pytest.mark.parametrize("rates", [BASE, MEXICO[["age", "mx"]][:18]])
def test_every_input_route_gives_the_same_table(method, column, rates):
    table = ml.life_table(rates, sex="male", method=method)
    again = ml.life_table(table[["age", column, "ex"]], sex="male", method=method)
    pd.testing.assert_frame_equal(again, table, rtol=1e-9)


def test_an_open_rate_alone_completes_probabilities():
    data = pd.DataFrame({"age": [80, 85], "qx": [0.4, 1], "mx": [np.nan, 0.2]})
    assert ml.life_table(data).ex.iloc[-1] == 5


def test_given_ax_wins_only_where_it_is_filled_in():
    table = ml.life_table(BASE.assign(ax=[0.2, None, 1.0, None, None, None, None]), sex="male")
    assert_allclose(table.ax[:4], [0.2, 1.651 - 2.816 * 0.02, 1.0, 2.5])


@pytest.mark.parametrize(
    ("closure", "open_age", "expected"),
    [
        ("coale-demeny", 80, 6.85),
        ("ortega", 75, 9.001),
        ("ortega", 80, 7.449),
        ("ortega", 85, 6.192),
        ("un", 85, 4.69897),
    ],
)
def test_closures_use_survivors_per_100000_whatever_the_radix(closure, open_age, expected):
    survivors = pd.DataFrame({"age": [0, 1, 70, open_age], "lx": [10, 9, 6, 5]})
    with pytest.warns(ml.DataWarning, match="More than a third survive"):
        table = ml.life_table(survivors, closure=closure, method="midpoint", radix=1)
    assert table.ex.iloc[-1] == pytest.approx(expected)
    assert_sound(table)


def test_high_rates_fall_back_on_a_constant_hazard():
    data = pd.DataFrame({"age": [80, 85, 90], "mx": [0.6, 0.7, 0.8], "ax": 2.5})
    with pytest.warns(ml.DataWarning, match="age 80, age 85.*constant hazard") as caught:
        table = ml.life_table(data)
    assert len(caught) == 1 and caught[0].filename == __file__
    assert table.qx[0] == pytest.approx(0.9502, abs=5e-5)
    assert_sound(table)


@pytest.mark.parametrize("m10", [0, 1e-9])
def test_no_deaths_in_a_group_do_not_break_greville(m10):
    with pytest.warns(ml.DataWarning, match="age 15"):
        table = ml.life_table(BASE.assign(mx=BASE.mx.where(BASE.age != 10, m10)))
    assert table.qx[3] == pytest.approx(5 * m10)
    assert table.Lx[3] == pytest.approx(5 * table.lx[3])
    assert_sound(table)


def test_zero_and_fractional_counts_are_accepted():
    counts = {"age": [0, 1, 5], "deaths": [0.4, 0, 6.2], "population": [50.5, 190, 300]}
    assert_allclose(ml.life_table(pd.DataFrame(counts)).mx, [0.4 / 50.5, 0, 6.2 / 300])


def test_thin_counts_are_all_named_and_the_remedy_works():
    thin = pd.DataFrame(
        {"age": [100, 101, 102, 103], "deaths": [3, 1, 0, 0], "population": [6, 2, 0, 1]}
    )
    with pytest.raises(ml.DataError, match=r"zero at age 102.*no deaths at age 103.*data, 'auto'"):
        ml.life_table(thin)
    with pytest.warns(ml.DataWarning, match="now starts at age 101"):
        assert ml.close_at(thin, "auto").equals(ml.close_at(thin, 101))
    assert ml.life_table(ml.close_at(thin, 101)).ex.iloc[-1] == pytest.approx(3)


@pytest.mark.parametrize(
    ("rates", "ex"), [(BASE, 20), (pd.DataFrame({"age": [80, 85], "mx": [0.1, 0.2]}), 5)]
)
def test_the_open_row_keeps_the_open_rate(rates, ex):
    last = ml.life_table(rates).iloc[-1]
    assert (last.qx, last.ex, last.dx / last.Lx) == pytest.approx((1, ex, 1 / ex))


def test_the_infant_rule_carries_through_to_q():
    table = ml.life_table(BASE.assign(mx=[0.15, *BASE.mx[1:]]), sex="male")
    assert (table.ax[0], table.ax[1], table.qx[0]) == pytest.approx((0.33, 1.352, 0.136302), 1e-5)
    assert_sound(table)


def test_no_infant_rule_applies_at_sixty():
    table = quietly(BASE.assign(age=BASE.age + 60), sex="male", method="midpoint")
    assert table.age.tolist()[:2] == [60, 61] and table.ax.tolist()[:2] == [0.5, 2]


def test_a_missing_key_keeps_its_table():
    stacked = pd.concat([BASE.assign(area="a"), BASE.assign(area=None)])
    assert len(ml.life_table(stacked, by="area")) == 14


def test_editing_the_result_leaves_the_input_alone():
    data = BASE.assign(area=1)
    table = ml.life_table(data, by="area")
    table.loc[0, ["area", "age", "mx"]] = 9
    pd.testing.assert_frame_equal(data, BASE.assign(area=1))


@pytest.mark.parametrize(
    "labels",
    [
        pd.array([7, 3]),
        pd.array([7, None]),
        pd.Series(["b", None]).array if pd.__version__ >= "3" else np.array(["b", None]),
        pd.array(["b", "a"], dtype="string"),
        pd.Categorical(["b", None]),
        pd.to_datetime(["2020-01-01", "2019-01-01"]).array,
        pd.to_datetime(["2020-01-01", "2019-01-01"], utc=True).array,
        pd.period_range("2020", periods=2, freq="Y").array,
        np.array([1.5, np.nan]),
        np.array([True, False]),
    ],
    ids=lambda labels: str(labels.dtype),
)
def test_a_key_of_any_type_gives_an_ordinary_independent_frame(labels):
    data = pd.concat([BASE, BASE], ignore_index=True)
    data["key"] = labels.take(np.repeat([0, 1], len(BASE)))
    before = data.copy()
    expected = pd.concat([ml.life_table(BASE)] * 2, ignore_index=True)
    expected.insert(0, "key", data.key)
    for rows in (data, data.sort_values("age", kind="stable")):
        table = ml.life_table(rows, by="key")
        pd.testing.assert_frame_equal(table, expected)
        table.iloc[0] = table.iloc[-1]
        table.columns.name = "edited"
    pd.testing.assert_frame_equal(data, before)
