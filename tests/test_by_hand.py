"""A value for each branch of each formula, worked by hand. None needs data from outside."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import mortlab as ml

pytestmark = pytest.mark.filterwarnings("ignore::mortlab.DataWarning")


def frame(**columns):
    return pd.DataFrame(columns)


@pytest.mark.parametrize(
    ("infant", "sex", "m0", "a0", "a1"),
    [
        ("coale-demeny", "female", 0.1, 0.333, 1.3702),
        ("coale-demeny", "male", 0.1, 0.3134, 1.3694),
        ("coale-demeny", "total", 0.1, 0.3232, 1.3698),
        ("coale-demeny", "female", 0.108, 0.35, 1.361),
        ("coale-demeny", "male", 0.108, 0.33, 1.352),
        ("andreev-kingkade", "female", 0.017, 0.11409041, 1.496194),
        ("andreev-kingkade", "female", 0.018, 0.11652602, 1.494676),
        ("andreev-kingkade", "female", 0.068, 0.31057052, 1.418776),
        ("andreev-kingkade", "female", 0.07, 0.31411, 1.41574),
        ("andreev-kingkade", "male", 0.022, 0.1053901, 1.589048),
        ("andreev-kingkade", "male", 0.024, 0.10656504, 1.583416),
        ("andreev-kingkade", "male", 0.082, 0.29565722, 1.420088),
        ("andreev-kingkade", "male", 0.084, 0.29915, 1.414456),
    ],
)
def test_infant_rules(infant, sex, m0, a0, a1):
    table = ml.life_table(frame(age=[0, 1, 5], mx=[m0, 0.01, 0.02]), sex=sex, infant=infant)
    assert_allclose(table.ax[:2], [a0, a1], rtol=1e-9)


@pytest.mark.parametrize(
    ("family", "female", "male"),
    [
        ("west", (0.35, 1.361), (0.33, 1.352)),
        ("north", (0.35, 1.570), (0.33, 1.558)),
        ("east", (0.31, 1.324), (0.29, 1.313)),
        ("south", (0.35, 1.239), (0.33, 1.240)),
    ],
)
def test_each_familys_years_lived_in_childhood(family, female, male):
    """Coale and Demeny's constants for q0 above 0.1, which our lines must reach."""
    for sex, printed in {"female": female, "male": male}.items():
        ax = ml.model_table(family, sex=sex, level=3).ax
        assert_allclose(ax[:17], [*printed, 2.25, *[2.6] * 13, 2.5], atol=0.00051)


def test_the_model_tables_go_on_by_gompertzs_law():
    for sex, at_105 in {"female": 0.613, "male": 0.551}.items():
        table = ml.model_table("west", sex=sex, level=15, open_age=95).set_index("age")
        slope = np.log((at_105 + 1.75 * table.qx[75]) / table.mx[75]) / (105 - 77.5)
        summed = table.mx[75] * (np.exp(12.5 * slope) - np.exp(7.5 * slope)) / slope
        assert table.px[85] == pytest.approx(np.exp(-summed))


def test_grevilles_rule():
    # Rates double every five years, so k = ln 2 / 5. Below 15 the rule gives way to n / 2.
    table = ml.life_table(frame(age=range(10, 35, 5), mx=[0.01, 0.02, 0.04, 0.08, 0.2]))
    assert_allclose(table.ax[:4], [2.5, 2.747145, 2.705478, 2.622145], atol=1e-6)
    # With no neighbours, k = 0.095: a = 2.5 + (25 / 12) 0.045.
    assert ml.life_table(frame(age=[60, 65], mx=[0.05, 0.1])).ax[0] == pytest.approx(2.59375)


def test_keyfitzs_rule():
    # Deaths of 100, 200 and 340: a = 2.5 + (5 / 24) 240 / 200 in the middle, and 2.5 at the ends.
    survivors = frame(age=range(60, 80, 5), lx=[1000, 900, 700, 360], ex=5)
    assert_allclose(ml.life_table(survivors, method="keyfitz").ax[:3], [2.5, 2.75, 2.5])


@pytest.mark.parametrize("rate", [1e-4, 0.0019, 0.1])
def test_the_exponential_rules(rate):
    assert_allclose(
        ml.rate_to_probability(rate, 5, method="constant-hazard"), -np.expm1(-5 * rate), 1e-12
    )
    assert_allclose(
        ml.rate_to_probability(rate, 5, method="reed-merrell"),
        -np.expm1(-5 * rate - rate**2),
        1e-12,
    )


def test_chiangs_variance():
    # q = 0.4, e75 = 5. Closed: (2.5 + 5)^2 0.16 0.6 / 100 = 0.054. Open: 0.6^2 25 / 50 = 0.18.
    counts = frame(age=[70, 75], deaths=[100, 50], population=[1000, 250])
    table = ml.confidence_intervals(counts, method="midpoint")
    assert_allclose(table.ex_upper - table.ex, 1.959964 * np.sqrt([0.234, 0.5]), rtol=1e-6)


BEFORE = frame(age=[60, 70], lx=[1000, 600], ax=[5, 10])  # m = 0.05, 0.1; e60 = 14
AFTER = frame(age=[60, 70], lx=[1000, 800], ax=[5, 20])  # m = 1/45, 0.05; e60 = 25


def test_removing_a_cause():
    # Cerisola: 0.4 x 0.5 / (1 - 0.1) = 2/9.
    cerisola = ml.eliminate_cause(BEFORE, 0.5, method="cerisola")
    assert (cerisola.qx[0], cerisola.ax[0], cerisola.ex[1]) == pytest.approx((2 / 9, 5, 20))
    # Chiang: p = sqrt(0.64), and a = 10 + 0.5 (0.36 / 0.2) (5 - 10).
    chiang = ml.eliminate_cause(BEFORE.assign(lx=[1000, 640]), 1, fraction=0.5)
    assert (chiang.qx[0], chiang.ax[0], chiang.ex[1]) == pytest.approx((0.2, 5.5, 20))


def test_chiangs_ax_between_equal_neighbours():
    # Deaths go from 190, 153.9 and 124.659 to 100, 90 and 81.
    table = frame(age=range(60, 80, 5), lx=1000 * 0.81 ** np.arange(4), ax=[2.5, 2.4, 2.5, 5])
    moved = 5 / 24 * (-19 / 90 + 65.341 / 153.9)
    assert ml.eliminate_cause(table, 0.5).ax[1] == pytest.approx(2.4 + moved)


def test_arriaga_by_cause_one_way_and_both():
    shares = [pd.DataFrame({"x": each}, [60, 70]) for each in ([0.6, 0.5], [0.45, 0.2])]
    # x takes 0.02 of the fall of 1/36 at 60, and 0.04 of 0.05 at 70. The ages' terms are 5 and 6
    # one way, and 3 and 8 the other.
    for symmetric, (young, old) in [(False, (5, 6)), (True, (4, 7))]:
        parts = ml.decompose(BEFORE, AFTER, shares=shares, symmetric=symmetric).contribution
        assert_allclose(parts, [0.72 * young, 0.28 * young, 0.8 * old, 0.2 * old])


def test_pollard():
    before, after = (
        ml.life_table(frame(age=[60, 70], mx=mx), method="constant-hazard", radix=1)
        for mx in ([0.05, 0.1], [0.02, 0.05])
    )
    w = (before.lx * after.ex + after.lx * before.ex) / 2
    in_open = 0.05 * 10 * 20 * (np.exp(-0.5) + np.exp(-0.2)) / 2
    assert_allclose(
        ml.decompose(before, after, method="pollard").contribution, [0.3 * w.mean(), in_open]
    )


def test_brasss_group_means():
    # Standard logits -1, -0.5 | 0, 0.5 have means -0.75 and 0.25; the table's, -0.5 and 0.7.
    def survivors(logits):
        return frame(age=[1, 5, 10, 15, 20], lx=1 / (1 + np.exp(2 * np.array(logits))))

    table, standard = survivors([-3, -0.9, -0.1, 0.3, 1.1]), survivors([-2, -1, -0.5, 0, 0.5])
    assert ml.fit_brass(table, standard).parameters.tolist() == pytest.approx([0.4, 1.2])
    # With age 1 too: Sxy = 5.94 and Sxx = 3.7, about means of -0.6 and -0.52.
    fit = ml.fit_brass(table, standard, method="least-squares")
    assert (fit.alpha, fit.beta) == pytest.approx((-0.52 + 0.6 * 5.94 / 3.7, 5.94 / 3.7))


def test_the_un_index():
    # Men's age ratio is 200 x 120 / 200; women's 90. Sex ratios 100, 133.3 and 100.
    census = frame(sex=["male"] * 3 + ["female"] * 3, age=[0, 5, 10] * 2, width=5)
    found = ml.un_age_sex_index(
        census.assign(population=[100, 120, 100, 100, 90, 100]), last_age=14
    )
    assert (found.male_age_score, found.female_age_score, found.index) == pytest.approx(
        (20, 10, 130)
    )


@pytest.mark.parametrize(
    ("name", "edges"),
    [("whipple", [105, 110, 125, 175]), ("myers", [2.5, 7.5, 15]), ("un", [20, 40])],
)
def test_where_each_band_ends(name, edges):
    below, above = ([ml.quality_band(name, edge + step) for edge in edges] for step in (-0.01, 0))
    assert below[1:] == above[:-1] and len({*below, *above}) == len(edges) + 1


def test_preston_and_bennetts_columns():
    # Every group has a mean of 100 and grows at 2%; the open group, from 60, has 200.
    people = np.array([100.0] * 4) * 0.2 / np.expm1(0.2)
    first = frame(age=[50, 55, 60, 65], population=people)
    found = ml.preston_bennett(first, first.assign(population=people * np.exp(0.2)), years=10)
    assert found.Lx[0] == pytest.approx(100 * np.exp(0.15))
    assert found.lx[0] == pytest.approx(10 * (np.exp(0.05) + np.exp(0.15)))
    e, entering = found.ex[1], 20 * np.cosh(0.05)
    assert e == pytest.approx(
        200 / entering * np.exp(0.02 * e * (0.802 - 0.0106 * e - 0.0268)), abs=1e-4
    )
