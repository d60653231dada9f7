import numpy as np
import pandas as pd
import pytest

import mortlab as ml
from mortlab import datasets
from tests.support import BASE

MEXICO = datasets.load("mexico/life_tables")
AGES = BASE[["age"]]
COUNTS = AGES.assign(deaths=[20, 8, 5, 5, 9, 12, 900], population=5000)


def changed(column, row, value, data=BASE):
    values = data[column].tolist()
    values[row] = value
    return data.assign(**{column: values})


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (BASE.to_dict(), {}, "DataFrame"),
        (BASE[:0], {}, "no rows"),
        (AGES, {}, "`deaths` and `population`, or `mx`"),
        (BASE.set_index("age"), {}, "reset_index"),
        (pd.concat([BASE, BASE.mx], axis=1), {}, "Two columns are named `mx`"),
        (changed("age", 6, "25+"), {}, r"'25\+' in row 6"),
        (changed("age", 2, None), {}, "missing or negative in row 2"),
        (changed("mx", 2, None), {}, "`mx` is missing at age 5"),
        (changed("mx", 2, -1), {}, "negative or infinite at age 5"),
        (changed("mx", 6, 0), {}, "infinite.*age 25"),
        (changed("mx", 3, None).assign(state="Puebla"), {"by": "state"}, r"10 \(state=Puebla\)"),
        (BASE.assign(mx=BASE.mx * 1000), {}, "per 1,000"),
        (pd.DataFrame({"age": [90, 95], "mx": [210, 330]}), {}, "per 1,000"),
        (COUNTS.assign(population=5), {}, "in thousands"),
        (MEXICO, {}, r"by=\['year', 'sex'\]"),
        (MEXICO, {"by": "sex"}, r"by=\['sex', 'year'\]"),
        (MEXICO.query("year == 1940"), {}, r"by=\['sex'\]"),
        (pd.concat([BASE, BASE]), {}, "remove the duplicates"),
        (MEXICO[:18].drop(4), {}, "next age at age 10.*missing"),
        (MEXICO[:17], {}, "last group is closed at age 75"),
        (BASE, {"by": "state"}, "no `state` column"),
        (BASE, {"by": "age"}, "Leave it out"),
        (BASE, {"method": "linear"}, "'midpoint'"),
        (BASE, {"infant": "cd"}, "'coale-demeny'"),
        (BASE, {"sex": "m"}, "'male'"),
        (BASE, {"radix": 0}, "positive"),
        (BASE.assign(sex="female"), {"sex": "male"}, "contradicts"),
        (BASE.assign(sex="Hombres"), {}, "holds Hombres"),
        (BASE.assign(sex=["male"] * 6 + ["female"]), {}, "changes within one table at age 25"),
        (BASE.assign(ax=2.5), {}, "`ax` lies outside.*age 0"),
        (BASE, {"closure": "coale-demeny"}, "open at 80, not at age 25"),
        (MEXICO[5:18], {"closure": "ortega"}, "starts at birth"),
        (AGES.assign(qx=0.1), {}, "open group at age 25.*`ex` or `mx`"),
        (AGES.assign(qx=20, ex=5), {}, "exceeds 1"),
        (AGES.assign(qx=[0.1, 0.1, 1, 1, 1, 1, 1], ex=5), {}, "Nobody is left alive at age 10"),
        (AGES.assign(lx=[9, 8, 7, 8, 5, 4, 3], ex=5), {}, "rises after the group at age 5"),
        (AGES.assign(lx=[9, 8, 7, 6, 5, 4, 0], ex=5), {}, "zero at age 25"),
    ],
)
def test_the_error_names_the_cause(data, options, message):
    with pytest.raises(ml.DataError, match=message):
        ml.life_table(data, **options)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (BASE.assign(mx=BASE.mx * 100), "exceeds 1 per person-year at age 0"),
        (BASE.drop(1), "Infants are not in a group of their own"),
        (MEXICO[:18].assign(qx=MEXICO.qx[:18] / 2), "`qx` disagrees"),
    ],
)
def test_doubtful_input_warns_once(data, message):
    with pytest.warns(ml.DataWarning, match=message) as caught:
        ml.life_table(data)
    assert len(caught) == 1


def test_numbers_of_any_dtype_are_read():
    expected = ml.life_table(COUNTS).ex
    for dtype in ("Int64", "float32", str, "category"):
        np.testing.assert_allclose(ml.life_table(COUNTS.astype(dtype)).ex, expected)


def test_close_at_merges_within_each_table():
    stacked = pd.concat([COUNTS.assign(area="a"), COUNTS[:3].assign(area="b")])
    merged = ml.close_at(stacked, 15, by="area")
    assert merged.deaths.tolist() == [20, 8, 5, 5, 921, 20, 8, 5]
    assert merged.age[merged.width.isna()].tolist() == [15, 5]


@pytest.mark.parametrize(
    ("data", "age", "message"),
    [(COUNTS, 17, "inside the group at age 15"), (BASE, 15, "Only counts"), (COUNTS, -5, "lower")],
)
def test_close_at_refuses(data, age, message):
    with pytest.raises(ml.DataError, match=message):
        ml.close_at(data, age)


@pytest.mark.parametrize(("mx", "width"), [(-0.1, 5), (np.nan, 5), (0.1, np.nan), (0.1, 0)])
def test_bare_conversion_refuses(mx, width):
    with pytest.raises(ml.DataError, match="must be"):
        ml.rate_to_probability(mx, width)
