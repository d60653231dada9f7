import io

import pandas as pd
import pytest
from matplotlib.figure import Figure

import mortlab as ml
from mortlab import datasets

TABLES = datasets.load("mexico/life_tables", year=[1940, 1980], sex="male")


@pytest.fixture
def ax():
    return Figure().subplots()


def test_each_table_gets_a_named_curve(ax):
    assert ml.plot_survivors(TABLES, by="year", ax=ax) is ax
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["1940", "1980"]
    assert ax.lines[1].get_ydata().tolist() == TABLES.query("year == 1980").lx.tolist()


def test_a_key_stays_text(ax):
    ml.plot_rates(
        TABLES.assign(year=TABLES.year.map({1940: r"$\x$", 1980: "_b"})), by="year", ax=ax
    )
    ax.figure.savefig(io.BytesIO())
    assert len(ax.get_legend().get_texts()) == 2


def test_a_pyramids_areas_are_its_people(ax):
    people = pd.DataFrame({"age": [0, 1, 5], "population": [10, 60, 300]})
    both = pd.concat(people.assign(sex=sex) for sex in ("total", "female", "male"))
    for patch, side in zip(ml.plot_pyramid(both, ax=ax).patches, (-1, 1), strict=True):
        values, edges, _ = patch.get_data()
        assert (side * values * (edges[1:] - edges[:-1])).tolist() == [10, 60, 300]


def test_gains_stack_up_and_losses_down(ax):
    parts = pd.DataFrame({"age": 0, "cause": list("abcd"), "contribution": [1, -2, 3, -4]})
    bars = ml.plot_decomposition(parts, ax=ax).patches
    assert [(bar.get_y(), bar.get_height()) for bar in bars] == [(0, 1), (0, -2), (1, 3), (-2, -4)]
    with pytest.raises(ml.DataError, match="Select one"):
        ml.plot_decomposition(pd.concat([parts, parts]), ax=ax)
