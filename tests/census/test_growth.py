import pandas as pd
import pytest
from numpy.testing import assert_allclose

import mortlab as ml

FIRST = pd.DataFrame({"age": [0, 5, 10], "population": [100, 400, 900]})
SECOND = FIRST.assign(population=[400, 100, 900])


def test_halfway_is_the_geometric_mean_in_any_row_order():
    rates = ml.growth_rates(FIRST, SECOND[::-1], years=10)
    assert_allclose(ml.move_population(FIRST[::-1], rates, years=5).population, [200, 200, 900])
    assert_allclose(ml.move_population(SECOND, rates, years=-10).population, FIRST.population)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.growth_rates(FIRST, SECOND[:2], years=10), "starting at 10"),
        (lambda: ml.growth_rates(FIRST, SECOND, years=0), "positive"),
        (lambda: ml.growth_rates(FIRST, SECOND.assign(population=0), years=1), "nobody at age 0"),
        (lambda: ml.move_population(FIRST, 3, years=1), "0.03"),
        (lambda: ml.years_between("8/6/1960", "1970-01-28"), "year-month-day"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ml.DataError, match=message):
        call()
