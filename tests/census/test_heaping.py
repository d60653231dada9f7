import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import mortlab as ml
from mortlab import datasets
from tests.support import public_data, reference_case

FLAT = pd.DataFrame({"age": range(60), "population": 100})
JALISCO = datasets.load("four-states/census", state="jalisco", year=1970)


@pytest.mark.parametrize("name", ["heaping_pas_m", "heaping_philippines_1990"])
def test_against_demotools(name):
    case = reference_case(name)
    data = pd.DataFrame({"age": case["input"]["age"], "population": case["input"]["pop"]})
    theirs = {key: result["output"] for key, result in case["results"].items()}
    assert ml.whipple(data) == pytest.approx(100 * theirs["whipple_23_62"]["index"])
    longer = ml.whipple(data, last_age=67)
    assert longer == pytest.approx(100 * theirs["whipple_23_67_default"]["index"])
    assert ml.myers(data) == pytest.approx(theirs["myers_10_89_orig"]["index"])
    assert ml.myers(data, first_age=23, last_age=82) == pytest.approx(
        theirs["myers_23_82_orig"]["index"]
    )
    assert_allclose(ml.myers_shares(data), theirs["myers_10_89_orig"]["pct"])


def test_the_un_index_against_demotools():
    case = reference_case("un_accuracy_pas")
    wide = pd.DataFrame({key: case["input"][key] for key in ("age", "male", "female")})
    ours = ml.un_age_sex_index(wide.melt("age", var_name="sex", value_name="population"))
    theirs = case["results"]["un_index"]["output"]
    assert (ours.index, ours.male_age_score, ours.sex_ratio_score) == pytest.approx(
        (theirs["index"], theirs["age_ratio_score_male"], theirs["sex_ratio_score"])
    )


def test_whipple_in_seven_national_censuses():
    nation = public_data("inegi_census_single_age.csv").query("state_code == 0")
    both = nation.groupby(["year", "age"], dropna=False).population.sum().reset_index()
    indices = [round(ml.whipple(census), 1) for _, census in both.groupby("year")]
    assert indices == [133.4, 125.2, 129.6, 116.7, 118.8, 114.0, 117.1]


@given(st.floats(-0.9, 5), st.sampled_from([(10, 89), (23, 62), (0, 19)]))
def test_blending_removes_any_straight_slope(slope, ages):
    data = pd.DataFrame({"age": range(100), "population": 100 + slope * np.arange(100)})
    span = {"first_age": ages[0], "last_age": ages[1]}
    assert ml.myers(data, **span) == pytest.approx(0, abs=1e-9)
    assert ml.myers_shares(data, **span).attrs["age_range"] == ages


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.myers(FLAT), "from 10 to 89, and age 59 is absent"),
        (lambda: ml.myers(FLAT, last_age=59), "age 59 is absent, grouped or open"),
        (lambda: ml.myers(FLAT, last_age=44), "multiple of 10"),
        (lambda: ml.whipple(JALISCO.query("sex == 'male'")), "age 23 is absent"),
        (lambda: ml.whipple(FLAT.assign(population=0), last_age=42), "nobody"),
        (lambda: ml.un_age_sex_index(JALISCO, last_age=89), "from 0 to 89"),
        (lambda: ml.un_age_sex_index(JALISCO.query("sex == 'male'")), "both"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ml.DataError, match=message):
        call()


def test_bands():
    assert [ml.quality_band("un", value) for value in (19.9, 20, 41)] == [
        "accurate",
        "inaccurate",
        "highly inaccurate",
    ]


def test_a_range_that_biases_whipple_is_reported():
    growing = pd.DataFrame({"age": range(100), "population": np.exp(-0.03 * np.arange(100))})
    assert ml.whipple(growing, first_age=28, last_age=57) == pytest.approx(100, abs=0.2)
    with pytest.warns(ml.DataWarning, match="25-64 are not centred"):
        assert ml.whipple(growing, first_age=25, last_age=64) > 106
