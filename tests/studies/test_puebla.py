import pytest

import mortlab as ml
from mortlab.studies import puebla
from tests.support import assert_sound


def test_every_unflagged_cell_is_reproduced():
    cells = puebla.reproduction()
    unflagged = cells[cells.status == "ok"]
    assert (len(unflagged), len(cells)) == (4291, 4381)
    assert unflagged[~unflagged.matches].empty


@pytest.mark.filterwarnings("ignore:Deaths are too uneven")
@pytest.mark.parametrize("cause", puebla.CAUSES)
def test_survivors_rise_only_where_he_says_and_never_once_repaired(cause):
    rises = (puebla.survivors(cause).diff() > 0).any()
    assert rises == (cause in ("measles", "diabetes"))
    assert_sound(puebla.repaired_single_cause_table(cause))


@pytest.mark.parametrize("cause", ["enteritis", "pneumonia", "ill_defined", "accidents"])
def test_the_repaired_gain_agrees_with_scaling_the_hazard(cause):
    everyone, share = puebla.all_cause_table(), puebla.preston_inputs(cause).share
    survivors = (everyone.px ** (1 - share)).cumprod().shift(1, fill_value=1)
    assert puebla.repaired_cause_deleted_table(cause).lx.to_numpy() == pytest.approx(
        1e5 * survivors, rel=0.002
    )


def test_a_changed_probability_changes_the_survivors_after_it():
    before = puebla.survivors("diabetes")
    after = puebla.survivors("diabetes", qx={25: 0.001})  # he had no deaths at 25-29
    assert after[30] / after[25] == pytest.approx(0.999, abs=1e-5)
    assert after[15] == pytest.approx(before[15], rel=1e-6)
    with pytest.raises(ml.DataError, match="first ages"):
        puebla.survivors("diabetes", qx={27: 0.001})
