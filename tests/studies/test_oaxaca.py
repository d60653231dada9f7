import numpy as np
import pytest
from numpy.testing import assert_allclose

from mortlab import datasets
from mortlab.studies import oaxaca
from tests.support import assert_sound


@pytest.fixture(scope="module")
def cells():
    cells = oaxaca.reproduction()
    return cells.assign(error=(cells.printed - cells.computed).abs(), name=cells.set.str[15:])


def test_every_checked_cell_is_reproduced_and_the_gains_are_not_counted(cells):
    assert cells[cells.status.isin(["ok", "source_error"])].matches.all()
    assert not cells[cells.name == "cause_elimination_gains"].matches.any()
    matched = cells[cells.matches].name.value_counts()
    assert matched[["brass_life_tables", "pollard_by_age", "deaths_mean"]].tolist() == [612, 37, 22]
    assert matched["cause_share_percent_quoted"] == 61


@pytest.mark.parametrize(
    ("name", "pattern", "limit", "counts"),
    [
        ("pollard_by_age_and_cause", r"oaxaca \w+ \d+ (?!all)", 0.002, (165, 171)),
        ("pollard_by_age_and_cause", r"(?!oaxaca)\w+ \w+ \d+ (?!all)", 0.002, (185, 188)),
        ("pollard_by_age_and_cause", r"(?!oaxaca)\w+ \w+ \d+ all", 0.005, (270, 286)),
        ("pollard_percent_of_cause_total", r"\w+ \w+ \d+ (?!all)", 0.5, (59, 64)),
    ],
)
def test_the_inferred_shares_predict_pollards_table(cells, name, pattern, limit, counts):
    chosen = cells[(cells.name == name) & (cells.status == "ok") & cells.cell.str.match(pattern)]
    assert ((chosen.error <= limit).sum(), len(chosen)) == counts


def test_the_un_tables_are_rebuilt():
    for key, printed in datasets.load("oaxaca/un_model_tables").groupby(["area", "sex", "period"]):
        table = oaxaca.un_table(*key)
        assert_sound(table)
        assert_allclose(table.ex, printed.ex, atol=0.01)
        assert_allclose(table.dx, printed.dx, atol=1.001)


def test_the_inversion_is_consistent_with_the_gains_it_came_from():
    printed = datasets.load("oaxaca/printed/cause_elimination_gains", area="oaxaca")
    for (sex, period, cause), rows in printed.query("status != 'scan_error'").groupby(
        ["sex", "period", "cause"]
    ):
        assert_allclose(
            oaxaca.gains("oaxaca", sex, period, cause)[rows.age], rows.value, atol=0.001
        )


def test_her_myers_columns_add_up():
    myers = datasets.load("oaxaca/printed/myers", status="ok").astype({"digit": str})
    columns = myers.pivot(index="digit", columns=["area", "year", "sex"], values="value").dropna(
        axis=1
    )
    digits = columns.drop("index")
    assert len(columns.T) >= 10
    assert_allclose([digits.sum(), digits.abs().sum() - columns.loc["index"]], 0, atol=0.0031)


@pytest.mark.parametrize(("area", "sex"), oaxaca.SERIES)
def test_repaired_results_add_up_and_never_lose_years(area, sex):
    before, after = (oaxaca.un_table(area, sex, period).ex[0] for period in oaxaca.PERIODS)
    total = oaxaca.repaired_decomposition(area, sex).contribution.sum()
    assert total == pytest.approx(after - before, rel=0.01)
    for period in oaxaca.PERIODS:
        assert np.all(oaxaca.repaired_gains(area, sex, period, "circulatory") > 0)


@pytest.mark.parametrize("scenario", ["optimistic", "medium"])
@pytest.mark.parametrize("sex", ["female", "male"])
def test_repaired_scenarios_reach_their_targets(scenario, sex):
    target = datasets.load("oaxaca/brass_scenarios", scenario=scenario, sex=sex).target_e0[0]
    table = oaxaca.repaired_scenario_table(scenario, sex)
    assert_sound(table)
    assert table.ex[0] == pytest.approx(target)
