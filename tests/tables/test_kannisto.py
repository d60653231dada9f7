import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.optimize import minimize
from scipy.special import expit

import mortlab as ml
from tests.support import assert_sound

pytestmark = pytest.mark.filterwarnings("ignore::mortlab.DataWarning")


def alive(age, level=-3.0, slope=0.11):
    """Under a logistic hazard whose logit at age 80 is `level`."""
    return np.exp(-np.logaddexp(0, level + slope * (age - 80)) / slope)


def expectancy(age, *curve):
    return quad(alive, age, 200, args=curve)[0] / alive(age, *curve)


@pytest.mark.parametrize("open_age", [80, 85, 100])
def test_it_is_exact_on_five_year_groups_and_needs_no_open_rate(open_age):
    ages = np.arange(50, open_age + 1, 5)
    mx = [(alive(x) - alive(x + 5)) / quad(alive, x, x + 5)[0] for x in ages[:-1]]
    table = ml.life_table(pd.DataFrame({"age": ages, "mx": [*mx, np.nan]}), closure="kannisto")
    assert table.ex.iloc[-1] == pytest.approx(expectancy(open_age), rel=1e-6)
    assert_sound(table)


@pytest.mark.parametrize(("people", "first_fitted"), [(30, 65), (3000, 70)])
def test_counts_are_fitted_by_poisson_likelihood_zeros_and_all(people, first_fitted):
    ages = np.arange(55, 86)
    deaths = np.random.default_rng(1).poisson(people * expit(-3 + 0.11 * (ages + 0.5 - 80)))
    fitted = (ages >= first_fitted) & (ages < 85)
    assert people > 100 or (deaths[fitted] == 0).any()

    def minus_log_likelihood(curve):
        expected = people * expit(curve[0] + curve[1] * (ages + 0.5 - 80))
        return (expected - deaths * np.log(expected))[fitted].sum()

    best = minimize(minus_log_likelihood, [-3, 0.1], method="Nelder-Mead", tol=1e-10).x
    counts = pd.DataFrame({"age": ages, "deaths": deaths, "population": people})
    assert_allclose(
        ml.life_table(counts, closure="kannisto").ex.iloc[-1], expectancy(85, *best), 1e-5
    )


def test_small_towns_get_tables_and_intervals():
    truth = ml.complete_table(ml.model_table("west", sex="female", level=22, open_age=90))
    people = truth.Lx * np.exp(-0.01 * truth.age)
    one = truth[["age"]].assign(population=10_000 * people / people.sum())
    towns = pd.DataFrame({"town": range(100)}).merge(one, how="cross")
    towns["deaths"] = np.random.default_rng(0).poisson(towns.population * np.tile(truth.mx, 100))
    tables = ml.life_table(towns, by="town", closure="kannisto", errors="skip")
    assert tables.town.nunique() >= 97
    options = {"closure": "kannisto", "interval": "bootstrap"}
    assert np.isfinite(ml.confidence_intervals(towns[towns.town == 0], **options).ex_upper).all()


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (
            {
                "age": range(60, 85, 5),
                "deaths": [6, 5, 5, 3, 2],
                "population": [80, 70, 65, 55, 40],
            },
            "implausible: rates fall",
        ),
        ({"age": range(65, 85, 5), "mx": [0.001, 0.01, 0.1, 0.5]}, "too steeply"),
        ({"age": range(70, 95, 5), "mx": [1.5, 1.2, 0.9, 0.7, 0.5]}, "fit fails.*age 75, age 80"),
        ({"age": [60, 70, 80], "mx": [0.02, 0.05, 0.1]}, "needs three groups"),
    ],
)
def test_a_bad_fit_is_explained(columns, message):
    with pytest.raises(ml.DataError, match=f"{message}.*closure='rate'"):
        ml.life_table(pd.DataFrame(columns), closure="kannisto")
