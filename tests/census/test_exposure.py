import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mortlab as ml
from mortlab import datasets
from tests import simulated_state
from tests.files.test_downloads import built

DATES = ["2010-07-01", "2018-07-01"]
FIRST = pd.DataFrame({"age": [0, 1, 5], "population": [100.0, 300, 0]})
SECOND = pd.DataFrame({"age": [0, 5], "population": [1600.0, 80]})
STATE = [
    datasets.sample_file("simulated_deaths"),
    *(f"--population={datasets.sample_file(f'simulated_census_{year}')}" for year in (2010, 2020)),
]


def test_common_groups_grow_exponentially_and_an_empty_one_in_a_line():
    people = ml.mid_year_population(FIRST, SECOND, [2014, 2022], dates=DATES)
    assert people.population.tolist() == pytest.approx([800, 40, 3200, 120])


@given(st.floats(1, 1e7), st.floats(1, 1e7), st.integers(2010, 2018))
def test_the_order_of_the_censuses_does_not_matter(one, other, year):
    pair = [pd.DataFrame({"age": [0], "population": [count]}) for count in (one, other)]
    forth = ml.mid_year_population(*pair, year, dates=DATES).population.item()
    back = ml.mid_year_population(*pair[::-1], year, dates=DATES[::-1]).population.item()
    assert forth == pytest.approx(back)
    assert 0.999 * min(one, other) <= forth <= 1.001 * max(one, other)


def test_dates_are_needed_and_far_years_are_doubted():
    with pytest.raises(ml.DataError, match="dates="):
        ml.mid_year_population(FIRST, SECOND, 2014)
    with pytest.raises(ml.DataError, match="well apart"):
        ml.mid_year_population(FIRST, SECOND, 2014, dates=DATES[:1] * 2)
    with pytest.warns(ml.DataWarning, match="guess: 1990"):
        ml.mid_year_population(FIRST, SECOND, [1990, 2014], dates=DATES)


def test_januaries_with_different_open_ages():
    januaries = pd.DataFrame(
        {"year": [1, 1, 2, 2, 2], "age": [0, 1, 0, 1, 5], "population": [10, 50, 20, 40, 30]}
    )
    expected = [[1, 0, 1, 15], [1, 1, np.nan, 60]]
    np.testing.assert_array_equal(ml.average_januaries(januaries), expected)


def test_a_gap_in_the_years_is_not_pooled_across():
    years = pd.DataFrame({"year": [1, 2, 3, 5, 6], "age": 0, "deaths": [1, 2, 4, 8, 16]})
    assert ml.pool_years(years)[["year", "deaths"]].values.tolist() == [[2, 7]]
    with pytest.raises(ml.DataError, match="odd"):
        ml.pool_years(years, 2)


def true_e0(year):
    people = simulated_state.people(year + 0.5, "Hombre")
    deaths = sum(simulated_state.rates(year, "Hombre")) * people
    counts = {"deaths": deaths, "population": people}
    grouped = {name: simulated_state.grouped(each) for name, each in counts.items()}
    return ml.life_table(pd.DataFrame({"age": simulated_state.AGES, **grouped}), sex="male").ex[0]


def test_the_command_finds_the_invented_states_true_mortality(tmp_path):
    tables = built(tmp_path, *STATE, "--sex=male", "--interval=chiang").set_index("year")
    men = tables.loc[range(2009, 2022)]
    z = (men.ex - [true_e0(year) for year in men.index]) / ((men.ex_upper - men.ex) / 1.96)
    assert z.abs().max() < 3 and abs(z.mean()) < 3 / len(z) ** 0.5


def test_averaging_three_years_narrows_the_interval_by_root_three(tmp_path):
    words = [*STATE, "--sex=male", "--where=year=2015", "--interval=chiang"]
    one, three = built(tmp_path, *words), built(tmp_path, *words, "--average=3")
    ratio = (one.ex_upper - one.ex).item() / (three.ex_upper - three.ex).item()
    assert ratio == pytest.approx(3**0.5, rel=0.05)


def test_the_user_can_give_the_dates(tmp_path):
    (tmp_path / "d.csv").write_text("year,age,deaths\n2014,0-4,8\n2014,5+,4")
    for name, census in [("a.csv", FIRST), ("b.csv", SECOND)]:
        census.to_csv(tmp_path / name, index=False)
    flags = [f"--population={tmp_path / name}" for name in ("a.csv", "b.csv")]
    flags += [f"--census-date={day}" for day in DATES]
    assert built(tmp_path, tmp_path / "d.csv", *flags).mx.item() == pytest.approx(8 / 800)
