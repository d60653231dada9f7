"""`by=` gives what a loop would, in every function, and one bad table need not stop the rest."""

import inspect
import warnings
from dataclasses import asdict, is_dataclass

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mortlab as ml
from mortlab import datasets

KEYS = ["place", "sex"]
PEOPLE = {("b", "male"): (14, 85), ("a", "female"): (19, 90), ("b", "female"): (16, 85)}


def inputs_of(place, sex):
    """Everything that a method could be given about one population. Open ages differ."""
    level, open_age = PEOPLE[place, sex]
    table, later = (
        ml.model_table("west", sex=sex, level=each, open_age=open_age)
        for each in (level, level + 2)
    )
    people = table.Lx * np.exp(-level / 1000 * table.age)
    counts = table[["age"]].assign(population=people, deaths=people * table.mx)
    share = 0.1 + table.age / (10 * level + 200)
    made = {
        "table": table,
        "later": later,
        "counts": counts,
        "grown": counts.assign(population=people * np.exp(level / 100)),
        "singles": pd.DataFrame({"age": range(95), "population": 900 - np.arange(95) % level}),
        "causes": pd.concat(
            counts[["age"]].assign(cause=cause, deaths=counts.deaths * part)
            for cause, part in [("x", share), ("y", 0.2)]
        ),
        "shares": pd.DataFrame({"x": share.to_numpy(), "y": 0.2}, pd.Index(table.age)),
        "share": share.set_axis(pd.Index(table.age)),
        "fits": pd.DataFrame({"year": [1970, 1980], "alpha": [1 / level, 0], "beta": 1.0}),
        "fit": pd.DataFrame({"alpha": [1 / level], "beta": 1.1}),
        "lives": pd.DataFrame({"birth": [1980, 1991.5], "exit": 1990 + level, "died": [0, 1]}),
        "centuries": pd.concat([table.assign(year=1900), later.assign(year=2100)]),
        "adults": table[table.age.between(40, 75)],
        "unstated": pd.concat([counts, pd.DataFrame({"population": [level * 100]})]),
        "years": pd.concat(
            counts.assign(year=y, deaths=counts.deaths / (1 + y**1.1 / level)) for y in range(4)
        ),
    }
    made["pair"] = (made["shares"], made["shares"] / 2)
    return made


STANDARD = ml.brass_standard()
CALLS = {
    ml.average_januaries: lambda f, x, **k: f(x["years"].drop(columns="deaths"), **k),
    ml.annuity: lambda f, x, **k: f(x["table"], 60, interest=0.04, **k),
    ml.insurance: lambda f, x, **k: f(x["table"], 60, interest=0.04, term=30, **k),
    ml.net_premium: lambda f, x, **k: f(x["table"], 40, interest=0.04, **k),
    ml.cohort_table: lambda f, x, **k: f(x["centuries"], 1950, **k),
    ml.extinct_generations: lambda f, x, **k: f(
        x["counts"], x["grown"], x["counts"], years=10, **k
    ),
    ml.growth_balance: lambda f, x, **k: f(
        x["counts"], x["grown"], x["counts"], years=10, migration=x["share"] / 99, **k
    ),
    ml.fit_law: lambda f, x, **k: f(x["adults"], "gompertz", **k),
    ml.graduation_tests: lambda f, x, **k: f(x["counts"].assign(mx=0.01), **k),
    ml.kitagawa: lambda f, x, **k: f(x["counts"], x["grown"], **k),
    ml.smr: lambda f, x, **k: f(x["counts"], x["later"], **k),
    ml.standardise: lambda f, x, **k: f(x["counts"], x["grown"], **k),
    ml.whittaker: lambda f, x, **k: f(x["counts"].query("age > 1"), smoothing=900, **k),
    ml.brass_alpha: lambda f, x, **k: f(x["table"], 61, **k),
    ml.brass_table: lambda f, x, **k: f(STANDARD, x["fit"], **k),
    ml.cause_ranks: lambda f, x, **k: f(x["shares"], **k),
    ml.cause_rates: lambda f, x, **k: f(x["causes"], x["counts"], **k),
    ml.cause_shares: lambda f, x, **k: f(x["causes"], x["counts"], **k),
    ml.close_at: lambda f, x, **k: f(x["table"], 70, **k),
    ml.complete_table: lambda f, x, **k: f(x["table"], **k),
    ml.confidence_intervals: lambda f, x, **k: f(
        x["counts"], interval="bootstrap", replicates=40, **k
    ),
    ml.decompose: lambda f, x, **k: f(
        x["table"], x["later"], shares=x["pair"], symmetric=True, **k
    ),
    ml.eliminate_cause: lambda f, x, **k: f(x["table"], x["share"], **k),
    ml.fit_brass: lambda f, x, **k: f(x["table"], STANDARD, **k),
    ml.fit_lee_carter: lambda f, x, **k: f(x["years"], **k).forecast_tables([5]),
    ml.fit_makeham: lambda f, x, **k: f(x["adults"], **k),
    ml.graduate: lambda f, x, **k: f(x["counts"], "population", **k),
    ml.group_ages: lambda f, x, **k: f(x["counts"], [0, 15, 65], **k),
    ml.growth_rates: lambda f, x, **k: f(x["counts"], x["grown"], years=10, **k),
    ml.lexis_counts: lambda f, x, **k: f(x["lives"], width=5, **k),
    ml.life_table: lambda f, x, **k: f(x["counts"], closure="kannisto", **k),
    ml.model_level_from_ex: lambda f, x, **k: f(x["table"], "north", **k),
    ml.move_population: lambda f, x, **k: f(x["counts"], x["share"] / 10, years=2, **k),
    ml.mid_year_population: lambda f, x, **k: f(
        x["counts"], x["grown"], [2012, 2021], dates=["2010-06-12", "2020-03-15"], **k
    ),
    ml.multiple_decrement: lambda f, x, **k: f(x["table"], x["shares"], **k),
    ml.myers: lambda f, x, **k: f(x["singles"], **k),
    ml.myers_shares: lambda f, x, **k: f(x["singles"], **k),
    ml.pool: lambda f, x, **k: f(x["years"], "year", **k),
    ml.pool_years: lambda f, x, **k: f(x["years"], **k),
    ml.preston_bennett: lambda f, x, **k: f(
        x["counts"], x["grown"], years=10, migration=x["share"] / 99, **k
    ),
    ml.preston_sweeps: lambda f, x, **k: f(x["counts"], **k),
    ml.preston_table: lambda f, x, **k: f(x["counts"], share=x["share"], **k),
    ml.project_brass: lambda f, x, **k: f(x["fits"], [1990, 2000], **k),
    ml.project_population: lambda f, x, **k: f(
        x["counts"], x["table"], years=10, births=[5, 6], **k
    ),
    ml.prorate: lambda f, x, **k: f(x["unstated"], "population", **k),
    ml.split_ages: lambda f, x, **k: f(x["counts"], "population", **k),
    ml.survival_ratios: lambda f, x, **k: f(x["table"], **k),
    ml.whipple: lambda f, x, **k: f(x["singles"], **k),
}
VARIANTS = [
    (ml.decompose, lambda f, x, **k: f(x["table"], x["later"], method="pollard", **k)),
    (ml.eliminate_cause, lambda f, x, **k: f(x["counts"], 0.3, method="cerisola", **k)),
    (ml.split_ages, lambda f, x, **k: f(x["counts"], "deaths", method="pclm", **k)),
    (ml.split_ages, lambda f, x, **k: f(x["counts"], "deaths", method="monotone", **k)),
    (ml.confidence_intervals, lambda f, x, **k: f(x["counts"], **k)),
    (ml.close_at, lambda f, x, **k: f(x["counts"], 70, **k)),
]


def labelled(value, place, sex):
    if isinstance(value, tuple):
        return tuple(labelled(each, place, sex) for each in value)
    return value if value.index.name == "age" else value.assign(place=place, sex=sex)


def stack(values, seed):
    """One input for all the populations, each in its own order of rows."""
    first = next(iter(values.values()))
    if isinstance(first, tuple):
        return tuple(stack({k: v[n] for k, v in values.items()}, seed + n) for n in range(2))
    whole = (
        pd.concat(values, names=KEYS) if first.index.name == "age" else pd.concat(values.values())
    )
    return whole if "cause" in whole else whole.sample(frac=1, random_state=seed)


EACH = {who: {n: labelled(v, *who) for n, v in inputs_of(*who).items()} for who in PEOPLE}
ALL = {
    name: stack({who: EACH[who][name] for who in PEOPLE}, seed)
    for seed, name in enumerate(EACH["a", "female"])
}


def as_frame(result):
    if isinstance(result, ml.LawFit | ml.GrowthBalanceFit | ml.ExtinctGenerationsFit):
        return pd.DataFrame([result.parameters])
    if is_dataclass(result) or np.isscalar(result):
        return pd.DataFrame([asdict(result) if is_dataclass(result) else {"value": result}])
    return result.reset_index() if any(result.index.names) else result


def test_every_function_of_a_table_takes_by():
    functions = {f for f in map(ml.__dict__.get, ml.__all__) if inspect.isfunction(f)}
    firsts = {f: next(iter(inspect.signature(f).parameters.values())) for f in functions}
    of_frames = {f for f, first in firsts.items() if "DataFrame" in str(first.annotation)}
    of_frames -= {f for f in functions if f.__name__.startswith("plot_")}
    # One matches on every key by itself, one only writes, and one needs both sexes.
    assert of_frames - set(CALLS) == {ml.combine_counts, ml.write_table, ml.un_age_sex_index}


@pytest.mark.filterwarnings("ignore::mortlab.DataWarning")
@pytest.mark.parametrize(
    ("function", "call"), [*CALLS.items(), *VARIANTS], ids=lambda f: f.__name__.strip("<>")
)
def test_by_equals_the_loop(function, call):
    together = as_frame(call(function, ALL, by=KEYS))
    assert together.columns[:2].tolist() == KEYS
    assert len(together.drop_duplicates(KEYS)) == len(PEOPLE)
    for (place, sex), inputs in EACH.items():
        alone = as_frame(call(function, inputs)).drop(columns=KEYS, errors="ignore")
        part = together[(together.place == place) & (together.sex == sex)].drop(columns=KEYS)
        if function is ml.cause_ranks:  # it keeps the order of its rows
            part = part.sort_values("age")
        if "value" in alone:
            part.columns = ["value"]
        pd.testing.assert_frame_equal(part.reset_index(drop=True), alone, rtol=1e-8, atol=1e-10)


def test_the_un_index_of_each_census():
    census = datasets.load("four-states/census")
    found = ml.un_age_sex_index(census, by=["state", "year"]).set_index(["state", "year"])
    for keys, one in census.groupby(["state", "year"]):
        assert found["index"][keys] == ml.un_age_sex_index(one).index


def test_one_table_is_compared_with_many_on_either_side():
    nation = ml.model_table("west", sex="female", level=20, open_age=85)
    states = ALL["table"].query("place == 'b'").drop(columns="place")
    gaps = states.query("age == 0").set_index("sex").ex - nation.ex[0]
    for sign, tables in [(1, (nation, states)), (-1, (states, nation))]:
        found = ml.decompose(*tables, by="sex").groupby("sex").contribution.sum()
        pd.testing.assert_series_equal(found, sign * gaps.sort_index(), check_names=False)


def test_a_share_may_follow_the_rows_or_serve_every_table():
    tables = ALL["table"].query("place == 'b'").sort_values(["sex", "age"], ignore_index=True)
    share = np.linspace(0.1, 0.4, len(tables) // 2)
    expected = ml.eliminate_cause(tables[: len(share)], share).ex
    by_age = pd.Series(share, tables.age[: len(share)].tolist())
    for form in (share, list(np.tile(share, 2)), pd.Series(np.tile(share, 2)), by_age):
        found = ml.eliminate_cause(tables, form, by="sex")
        np.testing.assert_allclose(found.ex[: len(share)], expected)


def test_a_cause_that_one_table_lacks_has_no_share_there():
    deaths = pd.DataFrame(
        {"state": list("aab"), "age": 0, "cause": list("xyx"), "deaths": [1, 3, 2]}
    )
    assert ml.cause_shares(deaths, by="state").to_numpy().tolist() == [[0.25, 0.75], [1, 0]]


def test_tables_without_a_partner_are_named():
    fewer = ALL["grown"].query("place == 'b'")
    with pytest.raises(ml.DataError, match="`second` has no rows for place=a, sex=female.*'skip'"):
        ml.growth_rates(ALL["counts"], fewer, years=10, by=KEYS)
    with pytest.warns(ml.DataWarning, match="only in `second`: place=a, sex=female"):
        ml.growth_rates(fewer, ALL["counts"], years=10, by=KEYS)
    with pytest.raises(ml.DataError, match="another type"):
        ml.growth_rates(fewer, fewer.assign(place=1), years=10, by=KEYS)


@settings(max_examples=15)
@given(
    st.lists(st.sampled_from([1.0, 1.0, -1.0, np.nan, 0.0]), min_size=2, max_size=5),
    st.sampled_from([ml.life_table, ml.complete_table, ml.survival_ratios]),
)
def test_skipping_leaves_out_the_bad_tables_and_only_those(factors, function):
    counts = EACH["a", "female"]["counts"]
    keys = [None, *range(1, len(factors))]
    data = pd.concat(
        counts.assign(n=n, deaths=counts.deaths * f) for n, f in zip(keys, factors, strict=True)
    )
    good = [n or 0 for n, factor in zip(keys, factors, strict=True) if factor == 1]
    with warnings.catch_warnings(record=True, action="always") as caught:
        if not good:
            with pytest.raises(ml.DataError):
                function(data, by="n", errors="skip")
            return
        result = as_frame(function(data, by="n", errors="skip"))
    assert [0 if pd.isna(n) else n for n in result.n.unique()] == good
    if len(good) < len(factors):
        (warning,) = caught
        assert "Left out n=" in str(warning.message) and warning.filename == __file__
        with pytest.raises(ml.DataError, match="n=.*errors='skip'"):
            function(data, by="n")


def test_many_tables_give_one_short_warning():
    singles = EACH["a", "female"]["singles"]
    data = pd.concat(singles.assign(town=town) for town in range(30))
    with pytest.warns(ml.DataWarning, match="In town=0; .* and 25 more: Ages 25-64") as caught:
        ml.whipple(data, first_age=25, last_age=64, by="town")
    assert len(caught) == 1
