"""Input that can be meant, but more often is a mistake, gives its table and a warning."""

import numpy as np
import pandas as pd
import pytest

import mortlab as ml
from mortlab.ages import AgeGrid
from tests.support import public_data

WHOLE = ml.model_table("west", sex="female", level=25, open_age=100)
TABLE = ml.close_at(WHOLE, 85)
RATES = TABLE[["age", "mx"]]


@pytest.mark.parametrize("age", [5, 10, 40, 75, 80])
def test_a_missing_group(age):
    gap = RATES[RATES.age != age]
    with pytest.warns(ml.DataWarning, match=f"missing after the one at age {max(age - 5, 1)}\\."):
        ml.life_table(gap)
    assert len(ml.group_ages(gap.assign(width=-gap.age.diff(-1), deaths=1), [0, 1])) == 2


@pytest.mark.parametrize(
    "ages", [[0, 1, 5, 40, 60, 80], [0, 1, 5, 15, 25, 45, 65], [0, 1, 2, 5, 10]]
)
def test_uneven_groups_that_are_usual_pass(ages):
    assert ml.group_ages(pd.DataFrame({"age": ages, "deaths": 1}), [0]).deaths[0] == len(ages)


def test_ax_as_a_fraction():
    with pytest.warns(ml.DataWarning, match="multiply it by the width"):
        ml.life_table(RATES.assign(ax=0.5))
    assert ml.life_table(RATES.assign(ax=0.5 * TABLE.width)).ax[3] == 2.5


def test_a_rate_that_the_counts_overrule():
    counts = RATES.assign(population=1e5, deaths=1e5 * RATES.mx)
    assert ml.life_table(counts.round({"mx": 4})).ex[0] == pytest.approx(TABLE.ex[0], abs=0.05)
    edited = counts.assign(mx=1.2 * counts.mx)
    with pytest.warns(ml.DataWarning, match="`mx` disagrees with `deaths`.*drop the column"):
        ml.life_table(edited)
    assert ml.life_table(edited.drop(columns="deaths")).mx[0] == pytest.approx(edited.mx[0])


def test_rates_that_fall_in_old_age():
    with pytest.warns(ml.DataWarning, match="lower than in the decade of age before, at age 80"):
        ml.life_table(RATES.assign(mx=RATES.mx.mask(RATES.age == 80, 0.02)))


def test_a_closed_group_taken_for_the_open_one():
    with pytest.warns(ml.DataWarning, match="open group's rate is low.*at age 80"):
        ml.life_table(WHOLE.loc[WHOLE.age <= 80, ["age", "mx"]])


def test_a_closure_is_held_against_the_data_or_else_its_range():
    with pytest.warns(ml.DataWarning, match="closure='un' and the open group's own rate differ"):
        ml.life_table(RATES.assign(mx=RATES.mx.mask(RATES.age == 85, 0.1)), closure="un")
    with pytest.warns(ml.DataWarning, match="More than a third survive"):
        ml.life_table(RATES.assign(mx=RATES.mx.mask(RATES.age == 85)), closure="un")
    assert ml.life_table(RATES, closure="kannisto").ex[0] == pytest.approx(TABLE.ex[0], abs=0.2)


@pytest.mark.filterwarnings("ignore::mortlab.DataWarning")
@pytest.mark.parametrize(
    ("open_age", "closures"),
    [
        (80, ["rate", "kannisto", "coale-demeny", "ortega"]),
        (85, ["rate", "kannisto", "ortega", "un"]),
    ],
)
def test_no_un_table_is_a_year_out_in_silence(open_age, closures, monkeypatch):
    keys = ["country_code", "year_start", "sex"]
    whole = ml.life_table(public_data("wpp2024_mx_all_countries.csv.gz"), by=keys)
    truth = whole.query("age == 0").set_index(keys).ex
    cut = whole.loc[whole.age <= open_age, [*keys, "age", "mx"]]
    merged = ml.close_at(whole, open_age, by=keys)[cut.columns]
    warned, notice = [], AgeGrid.notice

    def recording(grid, rows, fault, outcome):
        if "breaks down" not in fault:  # that one says nothing of the open group
            warned.append(grid.keys_of(rows))
        return notice(grid, rows, fault, outcome)

    monkeypatch.setattr(AgeGrid, "notice", recording)
    for closure in closures:
        unknown = [] if closure == "rate" else [cut.assign(mx=cut.mx.mask(cut.age == open_age))]
        for rates in [cut, merged, *unknown]:
            warned.clear()
            tables = ml.life_table(rates, by=keys, closure=closure, errors="skip")
            error = tables.query("age == 0").set_index(keys).ex - truth
            silent = error.drop(pd.MultiIndex.from_frame(pd.concat(warned)), errors="ignore")
            assert np.abs(silent).max() < 1
            assert rates is not merged or len(silent) > (0.97 if closure == "rate" else 0.8) * len(
                truth
            )
