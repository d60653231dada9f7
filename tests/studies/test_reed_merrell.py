import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

import mortlab as ml
from mortlab import datasets
from mortlab.studies import reed_merrell
from tests.support import BASE


def alive(x):
    return np.exp(-0.002 * x - 0.00012 * (1.09**x - 1) / np.log(1.09))


def true_rates(ages):
    ends = [*ages[1:], 130]
    rates = [(alive(x) - alive(y)) / quad(alive, x, y)[0] for x, y in zip(ages, ends, strict=True)]
    return pd.DataFrame({"age": ages, "mx": rates})


def test_every_unflagged_cell_of_the_appendix_matches_and_no_flagged_one_does():
    cells = reed_merrell.reproduction()
    matches = cells.matches
    assert matches.equals(cells.status == "ok")
    assert (matches.sum(), (~matches).sum()) == (2306, 18)


def test_connecticut():
    rates = pd.concat([datasets.load("reed-merrell/connecticut_rates")[["age", "mx"]], BASE[2:]])
    printed = datasets.load("reed-merrell/printed/connecticut", quantity="lx", age=5).printed[0]
    assert round(reed_merrell.short_method(rates).lx[3]) == printed


def test_the_sum_of_equation_17_as_the_paper_works_it():
    lx = [92153, 91341, 90726, 964181 - 90726]
    worked = -0.20833 * 92153 + 2.5 * 91341 + 0.20833 * 90726 + 5 * 964181
    assert reed_merrell.total_person_years(lx, 5)[1] == pytest.approx(worked, abs=0.01)


@pytest.mark.parametrize(("young", "step", "error"), [([0, 1], 5, 0.02), ([0, 1, 2], 10, 0.09)])
def test_the_whole_method_on_a_known_curve(young, step, error):
    table = reed_merrell.short_method(true_rates([*young, *range(5, 100, step)]))
    table = table[table.age <= 75]
    assert_allclose(table.ex, [quad(alive, x, 130)[0] / alive(x) for x in table.age], atol=error)


def test_the_sums_say_where_they_fail():
    with pytest.warns(ml.DataWarning, match="too steeply for the sums at age 100"):
        reed_merrell.short_method(true_rates([0, 1, *range(5, 110, 5)]))


def test_person_year_weights_add_up_to_the_width():
    for (_, width), weights in reed_merrell.PERSON_YEAR_WEIGHTS.items():
        assert sum(weights) == pytest.approx(width)


def test_life_table_uses_equation_6_and_no_undercount():
    table = ml.life_table(BASE, method="reed-merrell", infant=None)[:-1]
    n, m = table.width, BASE.mx[:-1]
    assert_allclose(table.qx, 1 - np.exp(-n * m - 0.008 * n**3 * m**2), rtol=1e-12)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (BASE.assign(mx=[0.3, *BASE.mx[1:]]), "above 0.2"),
        (BASE.drop(3), "every 5 or every 10"),
        (BASE.assign(mx=[*BASE.mx[:-1], 0]), "never dies out"),
    ],
)
def test_refusals(data, message):
    with pytest.raises(ml.DataError, match=message):
        reed_merrell.short_method(data)
