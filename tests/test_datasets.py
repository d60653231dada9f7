import pytest

from mortlab import DataError, datasets
from mortlab.shipped import DATA


@pytest.mark.parametrize("name", datasets.names())
def test_each_set_loads_is_cited_and_is_described(name):
    data = datasets.load(name)
    assert len(data) and "(" in data.attrs["citation"]
    work, *_, file = name.split("/")
    section = (DATA / "README.md").read_text(encoding="utf-8").split(f"## `{work}`")[1]
    assert f"{file}`" in section.split("\n## ")[0]


def test_a_loaded_set_is_the_callers_own():
    first = datasets.load("mexico/life_tables")
    first.loc[0, "lx"] = 0
    assert datasets.load("mexico/life_tables").lx[0] == 100_000


@pytest.mark.parametrize(
    ("name", "where", "message"),
    [
        ("mexico/life_table", {}, "Did you mean 'mexico/life_tables'"),
        ("mexico/life_tables", {"year": 1945}, "Try 1940, 1950"),
        ("mexico/life_tables", {"state": 1}, "no `state`"),
    ],
)
def test_refusals(name, where, message):
    with pytest.raises(DataError, match=message):
        datasets.load(name, **where)
