import pytest

from mortlab import datasets
from mortlab.studies import four_states
from mortlab.studies.four_states.estimate import level_from_ratio
from tests.support import assert_sound

SERIES = [(state, sex) for state in four_states.STATES for sex in ("male", "female")]
# From an independent recomputation with continuous rates and a ten-year interval.
REPAIRED_LEVELS = [21.29, 22.24, 21.46, 22.10, 22.30, 22.90, 20.64, 20.89]


def test_every_unflagged_cell_is_reproduced():
    cells = four_states.reproduction()
    unflagged = cells[cells.status == "ok"]
    assert (len(unflagged), len(cells)) == (3512, 3681)
    assert unflagged[~unflagged.matches].empty


@pytest.mark.parametrize(("state", "sex"), SERIES)
def test_the_chain_from_raw_counts_reaches_her_tables(state, sex):
    where = {"state": state, "sex": sex, "quantity": "ex", "age": 0}
    printed = datasets.load("four-states/printed/life_tables", **where).value[0]
    assert four_states.final_table(state, sex).ex[0] == pytest.approx(printed, abs=0.016)


@pytest.mark.filterwarnings("ignore:Survivors rise")
@pytest.mark.parametrize(("series", "level"), list(zip(SERIES, REPAIRED_LEVELS, strict=True)))
def test_repaired(series, level):
    state, sex = series
    ratios = datasets.load("four-states/west_level15_ex", sex=sex).merge(
        four_states.repaired_estimate(state, sex), on="age"
    )
    on_her_scale = level_from_ratio((ratios.ex_y / ratios.ex_x).mean(), sex)
    assert on_her_scale == pytest.approx(level, abs=0.006)
    assert_sound(four_states.repaired_table(state, sex))
