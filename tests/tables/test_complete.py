import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from mortlab import datasets
from tests.support import ABRIDGED, assert_sound, public_data

MEXICO = datasets.load("mexico/life_tables").groupby(["year", "sex"])


@pytest.mark.parametrize("key", MEXICO.groups)
def test_mexico(key):
    abridged = MEXICO.get_group(key)
    complete = ml.complete_table(abridged)
    assert_sound(complete)
    assert_allclose(complete.lx[abridged.age], abridged.lx, rtol=1e-12)
    assert abs(complete.ex[0] - abridged.ex.iloc[0]) < 0.1
    assert (np.diff(complete.qx[:5]) < 0).all()


@pytest.mark.filterwarnings("ignore:Life expectancy moves")
@pytest.mark.filterwarnings("ignore::mortlab.DataWarning")
@given(
    st.lists(st.just(0) | st.floats(1e-6, 0.9), min_size=1, max_size=18), st.sampled_from([0, 60])
)
def test_any_table_stays_sound_and_keeps_its_survivors(qx, first):
    ages = first + ABRIDGED[: len(qx) + 1]
    data = pd.DataFrame({"age": ages, "qx": [*qx, 1], "ex": 4})
    abridged = ml.life_table(data, method="constant-hazard")
    complete = ml.complete_table(abridged)
    assert_sound(complete)
    assert_allclose(complete.set_index("age").lx[ages], abridged.lx, rtol=1e-9)


def test_ax_that_no_smooth_curve_could_have_are_reported():
    with pytest.warns(ml.DataWarning, match=r"moves by \+"):
        ml.complete_table(MEXICO.get_group((1980, "male")).assign(ax=lambda table: table.ax / 2))


@pytest.mark.filterwarnings("ignore:The open group's rate is low")
def test_conapo_abridged_and_split_again():
    errors, shifts = [], []
    for _, counts in public_data("conapo2018_national_single_age.csv").groupby(["year", "sex"]):
        true = ml.life_table(ml.close_at(counts, 85))
        again = ml.complete_table(
            true.loc[ABRIDGED, ["age", "lx", "Tx"]].assign(
                Lx=lambda table: table.Tx - table.Tx.shift(-1, fill_value=0)
            )
        )
        errors.append(np.abs(again.qx / true.qx - 1))
        shifts.append(again.ex[0] - true.ex[0])
    errors = np.array(errors)
    assert len(shifts) == 132 and np.abs(shifts).max() < 0.012
    # The figures that the docstring states: ages, then the median and the largest error in q.
    for ages, stated in [((1, 5), (5.3, 13.6)), ((5, 15), (1.4, 10.3)), ((15, 85), (0.1, 1.6))]:
        percent = 100 * errors[:, slice(*ages)]
        assert (np.median(percent), percent.max()) == pytest.approx(stated, abs=0.05)


def test_a_summed_hazard_that_is_cubic_in_log_age_is_found_at_every_age():
    def survivors(age):
        u = np.log(age + 0.1) - np.log(0.1)
        return np.exp(-0.02 * u - 0.001 * u**3)

    abridged = pd.DataFrame({"age": ABRIDGED, "lx": survivors(ABRIDGED), "ex": 5.0})
    with warnings.catch_warnings(action="ignore", category=ml.DataWarning):
        found = ml.complete_table(abridged).lx
    np.testing.assert_allclose(found / found[0], survivors(np.arange(86)), rtol=1e-9)
