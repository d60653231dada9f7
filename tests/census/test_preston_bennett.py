import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

import mortlab as ml
from tests.support import reference_case

AGES = np.arange(0, 90, 5)


def alive(x):
    return np.exp(-0.002 * x - 0.00006 * (1.095**x - 1) / np.log(1.095))


def census(births, year):
    groups = zip(AGES, [*AGES[1:], 130], strict=True)
    people = [quad(lambda x: births(year - x) * alive(x), *group)[0] for group in groups]
    return pd.DataFrame({"age": AGES, "population": people})


def steady(t):
    return np.exp(0.03 * t)


def errors(estimate):
    adults = estimate[estimate.age.between(10, 50)]
    return np.abs(adults.ex - [quad(alive, x, 130)[0] / alive(x) for x in adults.age])


@pytest.mark.parametrize(
    "births",
    [steady, lambda t: 1, lambda t: np.exp(0.02 * t - 0.0001 * t**2 + 0.1 * np.sin(t / 15))],
)
def test_a_closed_population_stable_or_not(births):
    assert errors(ml.preston_bennett(census(births, 0), census(births, 10), years=10)).max() < 0.25


def test_migration_is_named_and_can_be_taken_out():
    first, second = census(steady, 0), census(steady, 10)
    second["population"] *= np.exp(0.1)
    with pytest.warns(ml.DataWarning, match="(?s)rise.*implausible.*migration.*coverage"):
        ml.preston_bennett(first, second, years=10)
    assert errors(ml.preston_bennett(first, second, years=10, migration=0.01)).max() < 0.25


@pytest.mark.filterwarnings("ignore:Survivors rise")
def test_panama():
    case = reference_case("preston_bennett_panama_1960_1970_f")
    given, theirs = case["input"], case["results"]["preston_bennett"]["output"]
    first, second = (
        pd.DataFrame({"age": given["age"], "population": given[key]}) for key in ("pop1", "pop2")
    )
    ours = ml.preston_bennett(first, second, years=given["years_between"]).set_index("age")
    theirs = pd.DataFrame({key: theirs[key] for key in ("r", "Lx", "Tx", "lx", "ex")}, given["age"])
    assert_allclose(ours.r.loc[5:65], theirs.r.loc[5:65])

    # The peer's mean population is arithmetic, not logarithmic, and its growth starts at age 5.
    half = theirs.r.loc[5:65] * given["years_between"] / 2
    origin = np.exp(5 * np.log(given["pop2"][0] / given["pop1"][0]) / given["years_between"])
    assert_allclose(ours.Lx.loc[5:65], theirs.Lx.loc[5:65] * origin * np.tanh(half) / half)

    # That is worth up to 0.17 years. The rest is the open group, where the peer follows Manual X.
    their_e70 = theirs.Tx[70] / (theirs.Lx[65] + theirs.Lx[70]) * 10
    adults = slice(10, 50)
    gap = ours.ex.loc[adults] - theirs.ex.loc[adults]
    from_open_group = (ours.ex[70] - their_e70) * ours.lx[70] / ours.lx.loc[adults]
    assert gap.between(0.55, 0.8).all()
    assert_allclose(gap, from_open_group, atol=0.17)


def test_a_stationary_population_projects_to_itself():
    table = ml.model_table("west", sex="male", level=12, open_age=90)
    people = ml.group_ages(table[["age"]].assign(population=table.Lx), AGES)
    later = ml.project_population(people, table, years=10, births=[500_000] * 2)
    assert_allclose(later.population, people.population)
    assert ml.project_population(people, table, years=10).equals(later[2:].reset_index(drop=True))
    fewer = ml.project_population(people, table, years=10, births=[500_000, 0])
    assert fewer.population[0] == 0 < fewer.population[1]


TABLE = ml.model_table("west", sex="male", level=12)
FIRST = census(steady, 0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ml.preston_bennett(FIRST[:9], FIRST[:9], years=10), "open at 65"),
        (lambda: ml.preston_bennett(FIRST, FIRST[:-1], years=10), "starting at 85"),
        (lambda: ml.preston_bennett(FIRST, FIRST, years=10, migration=1), "0.01"),
        (lambda: ml.project_population(FIRST, TABLE, years=10), "no group that starts at 85"),
        (lambda: ml.project_population(FIRST[:9], TABLE, years=7), "multiple of 5"),
        (lambda: ml.project_population(FIRST[:9], TABLE, years=10, births=[1]), "2 counts"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ml.DataError, match=message):
        call()
