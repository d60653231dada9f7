from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mortlab as ml

numbers = st.fractions(-20, 20, max_denominator=6)


def test_the_basis_that_the_thesis_prints():
    first, *_, last = ml.lagrange_basis([-5, 0, 5, 10])
    assert [750 * term for term in first] == [0, -50, 15, -1]
    assert [750 * term for term in last] == [0, -25, 0, 1]


def test_simpsons_rule_from_floats_and_numpy():
    expected = [Fraction(1, 30), Fraction(4, 30), Fraction(1, 30)]
    assert ml.integration_weights(np.array([0, 0.1, 0.2]), 0, 0.2) == expected


@given(st.lists(numbers, min_size=1, max_size=6, unique=True), numbers, numbers)
def test_every_power_below_the_number_of_nodes_is_exact(nodes, start, end):
    areas, heights = ml.integration_weights(nodes, start, end), ml.interpolation_weights(nodes, end)
    for power in range(len(nodes)):
        values = [node**power for node in nodes]
        assert np.dot(areas, values) == (end ** (power + 1) - start ** (power + 1)) / (power + 1)
        assert np.dot(heights, values) == end**power


def test_calendar_years_lose_no_precision():
    years = np.arange(1940, 1990, 10)
    assert ml.lagrange_interpolate(years, (years - 1960) ** 4, 2010) == pytest.approx(50**4, 1e-13)


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        ([1, 1.0], "twice"),
        ([], "at least one"),
        ([1, np.nan], "finite"),
        ([1, 2, 3], "each of the 3"),
    ],
)
def test_refusals(nodes, message):
    with pytest.raises(ml.DataError, match=message):
        ml.lagrange_interpolate(nodes, [1, 2], 0)
