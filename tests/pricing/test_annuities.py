import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mortlab as ml
from mortlab import datasets
from tests.support import reference_case

AGES = np.arange(20, 131)
# The Standard Ultimate Life Table of Dickson, Hardy and Waters, from its stated law.
SULT = pd.DataFrame(
    {"age": AGES, "lx": np.exp(-0.00022 * AGES - 2.7e-6 * 1.124**AGES / np.log(1.124))}
)
MEXICO = datasets.load("mexico/life_tables", year=1980, sex="male")


def test_the_printed_values_at_65():
    assert round(ml.annuity(SULT, 65, interest=0.05), 4) == 13.5498
    assert round(ml.insurance(SULT, 65, interest=0.05), 5) == 0.35477
    assert round(ml.annuity(SULT, 65, interest=0.05, term=10), 4) == 7.8435


def test_against_a_peer():
    expected = pd.DataFrame(reference_case("annuities_sult")["expected"])
    calls = {
        "annuity_due": (ml.annuity, {}),
        "whole_life_insurance": (ml.insurance, {}),
        "temporary_annuity_due_10": (ml.annuity, {"term": 10}),
        "pure_endowment_10": (ml.annuity, {"term": 1, "deferred": 10}),
        "net_annual_premium": (ml.net_premium, {}),
    }
    for column, (call, options) in calls.items():
        found = [call(SULT, age, interest=0.05, **options) for age in expected.age]
        assert found == pytest.approx(expected[column].tolist(), rel=1e-8)


@pytest.mark.filterwarnings("ignore:.*past the open age")
@given(st.integers(0, 95), st.floats(-0.02, 0.2), st.integers(0, 60))
def test_the_identities(age, interest, term):
    def value(call, **options):
        return call(MEXICO, age, interest=interest, **options)

    d, endowment = interest / (1 + interest), value(ml.annuity, deferred=term, term=1)
    assert value(ml.insurance) + d * value(ml.annuity) == pytest.approx(1)
    assert value(ml.insurance, term=term) + endowment + d * value(
        ml.annuity, term=term
    ) == pytest.approx(1)
    assert value(ml.annuity, term=term) + value(ml.annuity, deferred=term) == pytest.approx(
        value(ml.annuity)
    )


def test_past_the_open_age_the_hazard_is_constant_and_that_is_said():
    with pytest.warns(ml.DataWarning, match="100% of the value"):
        found = ml.annuity(MEXICO, 80, interest=0.04)
    assert found == pytest.approx(1 / (1 - np.exp(-1 / MEXICO.ex.iloc[-1]) / 1.04))
    with pytest.warns(ml.DataWarning, match="taken to die within a year"):
        ml.annuity(SULT[SULT.age <= 85], 65, interest=0.04)


@pytest.mark.parametrize(("age", "interest", "message"), [(65, 5, "0.05"), (10, 0.05, "from 20")])
def test_refusals(age, interest, message):
    with pytest.raises(ml.DataError, match=message):
        ml.annuity(SULT, age, interest=interest)


def test_a_cohort_meets_each_age_in_its_own_year():
    rates = pd.DataFrame({"year": [2040, 2000]}).merge(
        pd.DataFrame({"age": [60, 65, 70, 80]}), how="cross"
    )
    rates["mx"] = rates.age.map({60: 0.01, 65: 0.02, 70: 0.05, 80: 0.2}) * 0.99 ** (
        rates.year - 2000
    )
    found = ml.cohort_table(rates, 1935)
    assert found.age.tolist() == [65, 70, 80]
    open_rate = 0.2 * 0.99 ** (15 + 1 / (0.2 * 0.99**15))
    assert found.mx.tolist() == pytest.approx([0.02 * 0.99**2.5, 0.05 * 0.99**10, open_rate])
    with pytest.raises(ml.DataError, match="need rates from 2032 to 2058"):
        ml.cohort_table(rates, 1970)


def test_a_cohort_is_not_made_from_two_sets_of_a_years_rates():
    rates = datasets.load("mexico/life_tables", sex="male")[["year", "age", "mx"]]
    with pytest.raises(ml.DataError, match="has an age twice"):
        ml.cohort_table(pd.concat([rates, rates]), born=1940)
