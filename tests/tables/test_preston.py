import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.integrate import quad

import mortlab as ml
from tests.support import ABRIDGED, BASE, assert_sound

ALL, LARGE, RARE = (0.002, 0.00006), (0.0002, 0.00002), (0.000005, 0)
TESTED = (ABRIDGED >= 15) & (ABRIDGED <= 60)


def hazard(x, law):
    return law[0] + law[1] * 1.095**x


def alive(x, law=ALL):
    return np.exp(-law[0] * x - law[1] * (1.095**x - 1) / np.log(1.095))


def stable(r, law=ALL, ages=ABRIDGED):
    def total(weight, start, end):
        return quad(lambda x: 1e6 * np.exp(-r * x) * alive(x) * weight(x), start, end)[0]

    groups = list(zip(ages, [*ages[1:], 130], strict=True))
    return pd.DataFrame(
        {
            "age": ages,
            "population": [total(lambda x: 1, *group) for group in groups],
            "deaths": [total(lambda x: hazard(x, law), *group) for group in groups],
        }
    )


def true_q(law=ALL):
    return 1 - alive(ABRIDGED[TESTED] + 5, law) / alive(ABRIDGED[TESTED], law)


@pytest.mark.parametrize("integration", ["exact", "lagrange"])
@pytest.mark.parametrize("r", [0.02, 0.025, 0.03])
def test_twenty_times_better_than_the_midpoint_and_finds_r(r, integration):
    data = stable(r)
    table = ml.preston_table(data, integration=integration)
    midpoint = ml.life_table(data, method="midpoint")
    ours, theirs = (np.abs(each.qx[TESTED] - true_q()).max() for each in (table, midpoint))
    assert ours <= theirs / 20
    assert_allclose(table.r[TESTED], r, atol=1e-4)
    assert_sound(table)


@pytest.mark.parametrize(("law", "error"), [(RARE, 0.02), (LARGE, 0.002)])
@pytest.mark.parametrize("r", [0, 0.02, 0.03])
def test_one_cause_acting_alone(r, law, error):
    data = stable(r)
    table = ml.preston_table(data, share=stable(r, law).deaths / data.deaths)
    assert_allclose(table.qx[TESTED], true_q(law), rtol=error)
    assert_sound(table)


def test_the_cubic_swamps_a_rare_cause_and_says_so():
    with pytest.warns(ml.DataWarning, match="would rise.*integration='exact'"):
        assert_sound(ml.preston_table(stable(0.03), share=1e-5, integration="lagrange"))


def test_single_years():
    table = ml.preston_table(stable(0.03, ages=np.arange(91)))
    assert_allclose(
        table.qx[10:80], 1 - alive(table.age + 1)[10:80] / alive(table.age)[10:80], 1e-5
    )


def test_the_whole_share_is_the_whole_table():
    data = stable(0.02)
    assert_allclose(ml.preston_table(data, share=1).ex, ml.preston_table(data).ex)


def test_sweeps_run_from_the_ordinary_table_to_the_result():
    data = stable(0.03)
    sweeps = ml.preston_sweeps(data).pivot(index="sweep", columns="age", values="lx")
    assert_allclose(sweeps.iloc[0], ml.life_table(data).lx)
    assert_allclose(sweeps.iloc[-1], ml.preston_table(data).lx)


def noise(low, high):
    return st.lists(st.floats(low, high), min_size=19, max_size=19).map(np.array)


@given(noise(0.5, 2), noise(0, 3), noise(0, 1), st.sampled_from(["exact", "lagrange"]))
def test_rough_data_give_a_sound_table(heaping, scatter, share, integration):
    data = stable(0.02)
    rough = data.assign(population=data.population * heaping, deaths=data.deaths * scatter)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ml.DataWarning)
        try:
            table = ml.preston_table(rough, share=share, integration=integration, closure="ortega")
        except ml.DataError as error:
            assert "not settled" in str(error)
            reject()  # hypothesis fails the test if refusals are common
    assert_sound(table)


@pytest.mark.filterwarnings("ignore::mortlab.DataWarning")
def test_more_sweeps_settle_a_slow_oscillation():
    data = stable(0.02)
    rough = data.assign(
        population=data.population * data.age.map({70: 2, 75: 0.5}).fillna(1),
        deaths=data.deaths * 2 * (data.age == 75),
    )
    options = {"integration": "lagrange", "closure": "ortega"}
    with pytest.raises(ml.DataError, match="raise max_sweeps"):
        ml.preston_table(rough, **options)
    assert_sound(ml.preston_table(rough, max_sweeps=1000, **options))


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (stable(0.03), {"max_sweeps": 2}, "not settled after 2 sweeps at age.*preston_sweeps"),
        (BASE, {}, "no `population`"),
        (stable(0.03)[:5], {}, "three equally wide"),
        (stable(0.03), {"share": 12}, "outside 0-1"),
        (stable(0.03), {"share": [0.1, 0.2]}, "each of the 19"),
        (stable(0.03), {"share": pd.Series(0.1, index=ABRIDGED[:-1])}, "differ at: 85"),
        (stable(0.03), {"share": 0}, "immortal"),
        (pd.concat([stable(0).assign(year=year) for year in (1, 2)]), {}, "single year"),
    ],
)
def test_refusals(data, options, message):
    with pytest.raises(ml.DataError, match=message):
        ml.preston_table(data, **options)
