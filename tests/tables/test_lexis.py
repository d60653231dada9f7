import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mortlab as ml
from tests.support import reference_case

LIFE = pd.DataFrame({"birth": [1931.0], "entry": 2004.0, "exit": 2007.5, "died": True})


def test_against_epi():
    case = reference_case("lexis_occupational_cohort")
    lives, expected = pd.DataFrame(case["inputs"]), pd.DataFrame(case["expected"])
    lives = lives.assign(birth=lives.entry - lives.age_at_entry, died=lives.status == "D")
    ours = ml.lexis_counts(lives, width=5)
    expected = expected.sort_values(["period", "age"])
    np.testing.assert_allclose(
        ours[["period", "age", "population", "deaths"]],
        expected[["period", "age", "person_years", "deaths"]],
        atol=case["tolerance"],
    )


def test_by_hand_from_birth():
    lives = pd.DataFrame({"birth": [2000.25, 2001], "exit": [2001.75, 2001.5], "died": [1, 0]})
    assert ml.lexis_counts(lives).iloc[:, :4].to_numpy().tolist() == [
        [2000, 0, 0, 0.75],
        [2001, 0, 0, 0.25 + 0.5],
        [2001, 1, 1, 0.5],
    ]


def test_a_death_on_a_corner_goes_where_the_last_moment_was_lived():
    squares = ml.lexis_counts(LIFE.assign(birth=1930, exit=2010), width=5)
    assert squares.iloc[-1][["period", "age", "deaths"]].tolist() == [2005, 75, 1]


def test_a_death_at_birth_is_counted():
    squares = ml.lexis_counts(pd.DataFrame({"birth": [2000.5], "exit": 2000.5, "died": True}))
    assert squares.iloc[:, :4].to_numpy().tolist() == [[2000, 0, 1, 0]]


def test_dates_are_read_as_years():
    dates = {"birth": "1931-01-01", "entry": "2004-01-01", "exit": "2007-07-02 12:00"}
    dated = LIFE.assign(**{name: pd.Timestamp(day) for name, day in dates.items()})
    pd.testing.assert_frame_equal(ml.lexis_counts(dated), ml.lexis_counts(LIFE))


quarters = st.integers(0, 60).map(lambda count: count / 4)


@given(
    st.lists(st.tuples(quarters, quarters, quarters, st.booleans()), min_size=1, max_size=6),
    st.sampled_from([0.5, 1, 5]),
)
def test_squares_agree_with_walking_each_life(people, width):
    lives = pd.DataFrame(
        [(1990 + b, 1990 + b + a, 1990.25 + b + a + t, died) for b, a, t, died in people],
        columns=["birth", "entry", "exit", "died"],
    )
    walked = {}
    for life in lives.itertuples():
        for date in np.arange(life.entry + 1 / 8, life.exit, 1 / 4):
            square = (date // width * width, (date - life.birth) // width * width)
            walked.setdefault(square, [0, 0])[1] += 1 / 4
        walked[square][0] += life.died
    ours = ml.lexis_counts(lives, width=width).itertuples()
    assert {(s.period, s.age): [s.deaths, s.population] for s in ours} == walked


@pytest.mark.parametrize(
    ("lives", "message"),
    [
        (LIFE.drop(columns="died"), "Add a column `died`"),
        (LIFE.assign(died="yes"), "True or False"),
        (LIFE.assign(exit=np.nan), "end of the study"),
        (LIFE.assign(entry=73, exit=76.5), "not ages"),
        (LIFE.assign(birth=31), "past 130"),
        (LIFE.assign(exit="2007-07-02"), "pd.to_datetime"),
        (LIFE[:0], "no rows"),
    ],
)
def test_refusals(lives, message):
    with pytest.raises(ml.DataError, match=message):
        ml.lexis_counts(lives)
