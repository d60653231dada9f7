"""Against R packages' results and the UN's published figures."""

import pandas as pd
import pytest
from numpy.testing import assert_allclose

import mortlab as ml
from tests.support import assert_sound, public_data, reference_case

ABRIDGED = [
    "lt_abridged_austria_1992_m",
    "lt_abridged_madagascar_1966_f",
    "lt_abridged_un1982_m",
]
SINGLE = "lt_single_france_1970_m"
OPTIONS = {
    "cd_midpoint": {"method": "midpoint"},
    "constant_hazard": {"method": "constant-hazard", "infant": None},
    "ak_midpoint": {"method": "midpoint", "infant": "andreev-kingkade"},
    "ak_greville": {"infant": "andreev-kingkade"},
    "cd_keyfitz_iterated": {"method": "keyfitz"},
}


def ours_and_theirs(name, key):
    case = reference_case(name)
    columns = ["age", "mx", "ax"] if key == "given_ax" else ["age", "mx"]
    data = pd.DataFrame({column: case["input"][column] for column in columns})
    table = ml.life_table(data, sex=case["input"]["sex"], **OPTIONS.get(key, {}))
    return table, case["results"][key]["output"]


@pytest.mark.parametrize(
    ("name", "key"),
    [(name, key) for name in [*ABRIDGED, SINGLE] for key in ("cd_midpoint", "constant_hazard")]
    + [(ABRIDGED[0], "given_ax"), (SINGLE, "ak_midpoint")],
)
def test_exact_conventions(name, key):
    table, expected = ours_and_theirs(name, key)
    for column in ("qx", "lx", "Lx", "ex"):
        assert_allclose(table[column], expected[column], rtol=1e-9)


@pytest.mark.parametrize("name", ABRIDGED)
@pytest.mark.parametrize("key", ["cd_greville", "ak_greville", "cd_keyfitz_iterated"])
def test_graduated_conventions(name, key):
    table, expected = ours_and_theirs(name, key)
    assert_allclose(table.ex, expected["ex"], rtol=0, atol=0.01)


def test_all_united_nations_tables_in_one_call():
    keys = ["country_code", "year_start", "sex"]
    with pytest.warns(ml.DataWarning, match="constant hazard") as caught:
        tables = ml.life_table(public_data("wpp2024_mx_all_countries.csv.gz"), by=keys)
    assert len(caught) == 1
    assert_sound(tables)
    at_birth = tables[tables.age == 0]
    compared = at_birth.merge(public_data("wpp2024_e0_periods.csv"), on=keys)
    assert (len(at_birth), len(compared)) == (6608, 224)
    assert_allclose(compared.ex, compared.e0, rtol=0, atol=0.2)
