import pandas as pd
import pytest

import mortlab as ml


@pytest.mark.parametrize(
    ("revision", "expected"),
    [
        (10, {"A00": "infectious", "A32.9": "infectious", "A34": "other", "B99": "infectious"}),
        (10, {"d09.9": "neoplasms", "D10": "other", " E149 ": "diabetes", "I10X": "circulatory"}),
        (9, {"009.1": "infectious", 9: "infectious", "2349": "neoplasms", 235.0: "other"}),
        (9, {250.1: "diabetes", "459.9": "circulatory", "E812.0": "other", "V30": "other"}),
    ],
)
def test_the_thesis_groups_at_their_edges(revision, expected):
    assert ml.group_icd(expected, revision=revision).tolist() == list(expected.values())


def test_own_groups_keep_the_index():
    codes = pd.Series(["U07.1", "U07.0", "Y09"], index=[7, 8, 9])
    groups = {"covid": "U07.1-U07.2", "homicide": "X85\N{EN DASH}Y09, Y87.1"}
    assert ml.group_icd(codes, groups=groups).to_dict() == {7: "covid", 8: "other", 9: "homicide"}


@pytest.mark.parametrize(
    ("code", "options", "message"),
    [
        ("250", {}, "not an ICD-10 code"),
        (None, {}, "not an ICD-10 code"),
        ("I21", {"revision": 9}, "not an ICD-9 code"),
        (2500, {"revision": 9}, "as text"),
        ("U07", {"groups": {"covid": "U07.1"}}, "too few digits"),
        ("A00", {"groups": {"a": "A00-B99", "b": "B20.1"}}, "overlap at B201"),
        ("A00", {"groups": {"a": "B99-A00"}}, "lower code"),
    ],
)
def test_refusals(code, options, message):
    with pytest.raises(ml.DataError, match=message):
        ml.group_icd([code], **options)


def test_a_range_that_takes_a_whole_category_takes_its_bare_code():
    assert ml.group_icd(["A00"], groups={"cholera": "A00.0-A00.9"}).tolist() == ["cholera"]
    assert ml.group_icd(["A00"], groups={"cholera": "A00-A00.9"}).tolist() == ["cholera"]


@pytest.mark.parametrize(
    ("codes", "groups", "message"),
    [([250], {"x": "250.1-250.3"}, "read as 250.0"), (["E119"], None, "ICD-9 has no code 'E119'")],
)
def test_a_code_that_may_be_misread_is_reported(codes, groups, message):
    with pytest.warns(ml.DataWarning, match=message):
        assert ml.group_icd(codes, revision=9, groups=groups).tolist() == ["other"]
