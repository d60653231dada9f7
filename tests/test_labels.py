"""Results say whom they are about, and two inputs about different people are noticed."""

import pandas as pd
import pytest

import mortlab as ml
from mortlab import datasets

TABLE = datasets.load("mexico/life_tables", year=1980, sex="female").assign(state="A")
COUNTS = TABLE[["state", "year", "sex", "age"]].assign(deaths=TABLE.dx, population=TABLE.Lx)
CAUSES = COUNTS.assign(cause="x", deaths=COUNTS.deaths / 4)
SHARES = ml.cause_shares(CAUSES, COUNTS)
LATER = COUNTS.assign(year=1990)


@pytest.mark.parametrize(
    "result",
    [
        lambda: ml.close_at(COUNTS, 70),
        lambda: ml.close_at(TABLE, 70),
        lambda: ml.complete_table(TABLE),
        lambda: ml.decompose(TABLE, TABLE),
        lambda: ml.eliminate_cause(TABLE, SHARES.x),
        lambda: ml.graduate(COUNTS, "population"),
        lambda: ml.group_ages(COUNTS, [0, 5]),
        lambda: ml.multiple_decrement(TABLE, SHARES),
        lambda: ml.preston_table(COUNTS),
        lambda: ml.prorate(COUNTS, "population"),
        lambda: ml.split_ages(COUNTS, "population"),
    ],
)
def test_labels_survive(result):
    assert result()[["state", "year", "sex"]].drop_duplicates().to_numpy().tolist() == [
        ["A", 1980, "female"]
    ]


@pytest.mark.parametrize(
    "result",
    [
        lambda: ml.move_population(COUNTS, 0.02, years=3),
        lambda: ml.project_population(COUNTS, TABLE, years=5),
        lambda: ml.preston_bennett(COUNTS, LATER, years=10),
    ],
)
def test_a_population_carried_through_time_loses_only_its_date(result):
    assert {"state", "sex", "width"} <= set(result()) and "year" not in result()


def test_a_life_table_stays_all_numbers_and_remembers_its_labels():
    table = ml.life_table(COUNTS)
    assert (table - table).ex.sum() == 0
    assert ml.complete_table(table).attrs["labels"] == {
        "state": "A",
        "year": "1980",
        "sex": "female",
    }


def elsewhere(data):
    return data.assign(state="B")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.cause_rates(CAUSES, elsewhere(COUNTS)), r"`state` \(A and B\)"),
        (lambda: ml.cause_shares(CAUSES, LATER), r"`year` \(1980 and 1990\)"),
        (lambda: ml.cause_rates(CAUSES, ml.close_at(LATER, 80), by="sex"), "`year`"),
        (lambda: ml.growth_rates(COUNTS, elsewhere(LATER), years=10), "`state`"),
        (lambda: ml.growth_rates(LATER, COUNTS, years=10), "of 1990 and 1980, in that order"),
        (lambda: ml.preston_bennett(COUNTS, elsewhere(LATER), years=10), "`state`"),
        (lambda: ml.eliminate_cause(ml.life_table(elsewhere(COUNTS)), SHARES.x), "`state`"),
        (lambda: ml.eliminate_cause(elsewhere(TABLE), SHARES.x, by="sex"), "`state`"),
        (lambda: ml.multiple_decrement(TABLE.assign(year=1), SHARES), "`year`"),
        (lambda: ml.preston_table(elsewhere(COUNTS), share=SHARES.x), "`state`"),
        (lambda: ml.decompose(TABLE, elsewhere(TABLE), shares=(SHARES, SHARES)), "`state`"),
        (lambda: ml.decompose(TABLE, TABLE.assign(year=1, sex="male")), "`year`.*`sex`"),
        (lambda: ml.fit_brass(TABLE, TABLE.assign(sex="male")), "`sex`"),
        (lambda: ml.model_level_from_ex(TABLE, "west", sex="male"), "`sex` is female"),
        (
            lambda: ml.project_population(
                COUNTS, ml.model_table("west", sex="male", level=9), years=5
            ),
            "`sex`",
        ),
        (
            lambda: ml.move_population(
                elsewhere(COUNTS), ml.growth_rates(COUNTS, LATER, years=10), years=1
            ),
            "`state`",
        ),
    ],
)
def test_different_people_are_noticed(call, message):
    with pytest.warns(ml.DataWarning, match=message):
        call()


def test_the_difference_that_a_method_is_for_passes_in_silence():
    assert ml.decompose(TABLE, TABLE.assign(state="B", code=2)).contribution.sum() == 0
    assert ml.cause_rates(CAUSES, COUNTS.assign(year="1980", state="a")).x[0] > 0
    assert isinstance(ml.growth_rates(COUNTS, LATER, years=10.4), pd.Series)
