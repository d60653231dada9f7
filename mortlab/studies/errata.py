"""The authors' slips, each measured by running their chain of steps beside a mended one."""

import math
import warnings
from collections.abc import Iterator
from datetime import date

import pandas as pd

import mortlab as ml
from mortlab import datasets
from mortlab.studies import four_states, mexico, oaxaca, puebla
from mortlab.studies.four_states.estimate import (
    MISGRADUATED,
    YEARS,
    from_populations,
    level_from_ratio,
    table_at_level,
)
from mortlab.studies.four_states.populations import child_steps
from mortlab.studies.mexico.tables import straight_table
from mortlab.studies.puebla.rates import YEARS_TO_MID_1967

# The lesson on the subject, the slip, what is measured, its value with the slip, and without.
Erratum = tuple[int | str, str, str, float, float]


def errata() -> pd.DataFrame:
    """The slips that we found, with their sizes. Reed and Merrell have none.

    Returns
    -------
    pandas.DataFrame
        `work`, `lesson`, `slip`, `measure`, and that measure `with_slip` and `mended`. Both
        are missing for a fault of design or wording, which has no one size. `lesson` is a number;
        `label` adds the letter, as in "7b".

    Examples
    --------
    >>> errata()[["measure", "with_slip", "mended"]].head(1).round(1)
                              measure  with_slip  mended
    0  Years gained without pneumonia        7.2     4.2
    """
    works = {"puebla": _puebla, "mexico": _mexico, "four-states": _four_states, "oaxaca": _oaxaca}
    rows = [(work, *erratum) for work, measured in works.items() for erratum in measured()]
    slips = pd.DataFrame(rows, columns=["work", "lesson", "slip", "measure", "with_slip", "mended"])
    label = slips["lesson"].astype(str)
    return slips.assign(lesson=label.str.rstrip("bc").astype(int), label=label)


def _unsized(lesson: int | str, slip: str) -> Erratum:
    return lesson, slip, "", math.nan, math.nan


def _at(table: pd.DataFrame, column: str, age: int = 0) -> float:
    return float(table.loc[table["age"] == age, column].iloc[-1])


def _puebla() -> Iterator[Erratum]:
    yield (
        7,
        "A cause is deleted by subtracting its deaths; the gain is implied, not printed",
        "Years gained without pneumonia",
        _at(puebla.cause_deleted_table("pneumonia"), "ex")
        - _at(puebla.cause_deleted_table(None), "ex"),
        _at(puebla.repaired_cause_deleted_table("pneumonia"), "ex")
        - _at(puebla.all_cause_table(), "ex"),
    )
    yield (
        "7b",
        "The cubic's own error makes survivors rise",
        "Most survivors of diabetes at any age, per 100,000 born",
        1000 * puebla.survivors("diabetes").max(),
        puebla.repaired_single_cause_table("diabetes")["lx"].max(),
    )
    his, sound = (
        build("enteritis")
        for build in (puebla.single_cause_table, puebla.repaired_single_cause_table)
    )
    yield (
        7,
        "The infant rule's constants are one place late, perhaps in the package that he used",
        "Years lived at age 0 by 100,000 born, enteritis",
        _at(his, "Lx"),
        _at(sound, "Lx"),
    )
    sweeps = puebla.sweeps("enteritis")  # its rows are named by the age at which a group ends
    yield (
        "7b",
        "The other causes seem to be counted in the growth rate, and then again",
        "Growth rate at 60-64, enteritis",
        _at(sweeps, "r", 65),
        _at(sound, "r", 60),
    )
    yield (
        4,
        "Ages 1-4 are treated as five years wide",
        "Growth rate at 5-9, enteritis",
        _at(sweeps, "r", 10),
        _at(sound, "r", 5),
    )
    yield (
        6,
        "Curves fitted to younger ages are carried on to 80",
        "Probability of dying of ill-defined causes at 75-79",
        _at(puebla.starting_table("ill_defined"), "qx", 75),
        _at(puebla.observed_rates("ill_defined"), "qx", 75),
    )
    yield (
        6,
        "One probability is miscalculated",
        "Probability of dying of pneumonia at 30-34",
        _at(datasets.load("puebla/quotients_as_typed", cause="pneumonia"), "qx", 30),
        _at(puebla.observed_rates("pneumonia"), "qx", 30),
    )
    yield _unsized(7, "Life expectancy with one cause is mostly a product of the closing rule")
    k = puebla.makeham_fit("I").k
    yield 6, "A small constant is rounded to seven decimals", "k of fit I", round(k, 7), k
    yield (
        3,
        "The time from the census to mid-1967 is miscounted",
        "Years",
        YEARS_TO_MID_1967,
        7 + (date(1967, 6, 30) - date(1967, 6, 8)).days / 365,
    )


def _mexico() -> Iterator[Erratum]:
    def men(year: int) -> pd.DataFrame:
        return datasets.load("mexico/life_tables", year=year, sex="male")

    yield (
        8,
        "One survivor is miscopied",
        "Men's alpha for 1970",
        mexico.parameters(1970, "male").alpha,
        ml.fit_brass(men(1970), men(1980)).alpha,
    )
    yield (
        8,
        "Age 1 is left out of the fit",
        "Men alive at age 1 in 1940",
        _at(mexico.abridged_table(1940, "male"), "lx", 1),
        _at(men(1940), "lx", 1),
    )
    yield (
        9,
        "The projection passes through chosen points, and is not a trend",
        "Men's life expectancy in 2010; mended by a straight line",
        _at(mexico.abridged_table(2010, "male"), "ex"),
        _at(mexico.repaired_table(2010, "male"), "ex"),
    )
    yield (
        9,
        "Life expectancies up to 1980 leave out all life above 80",
        "Men's life expectancy in 1980",
        datasets.load("mexico/printed/life_expectancy", year=1980, sex="male", quantity="e0")[
            "value"
        ][0],
        _at(mexico.abridged_table(1980, "male"), "ex"),
    )
    yield (
        9,
        "The first row reads the survivors at 5 for those at 1",
        "Girls' probability of dying at age 0 in 1985",
        _at(mexico.abridged_table(1985, "female"), "qx"),
        _at(straight_table("female", mexico.parameters(1985, "female")), "qx"),
    )
    yield _unsized(8, "The text reverses the meaning of alpha's sign; the calculations do not")
    hers = mexico.single_year_table(1985, "male")
    sound = ml.complete_table(straight_table("male", mexico.parameters(1985, "male")))
    yield (
        10,
        "Survivors are worked back from person-years",
        "Ages at which men's survivors rise in 1985",
        (hers["lx"].diff() > 0).sum(),
        (sound["lx"].diff() > 0).sum(),
    )
    yield (
        10,
        "The open group is treated as one year",
        "Men's probability of dying at 79 in 1985",
        _at(hers, "qx", 79),
        _at(sound, "qx", 79),
    )


def _four_states() -> Iterator[Erratum]:
    def e10(years: float) -> float:
        first = four_states.graduated("queretaro", "female", 1970)
        second = four_states.projected("queretaro", "female")
        with warnings.catch_warnings(action="ignore"):  # rough ages make survivors rise in places
            return _at(ml.preston_bennett(first, second, years=years), "ex", 10)

    yield _unsized("13b", "The second population is made from a life table, which then comes back")
    yield (
        "13b",
        "Growth rates are compound where they should be continuous",
        "Women's life expectancy at 10, Querétaro",
        _at(four_states.estimate("queretaro", "female"), "ex", 10),
        e10(YEARS),
    )
    yield (
        "13b",
        "Ten years' growth is spread over 10.35",
        "The same, with continuous rates",
        e10(YEARS),
        e10(10),
    )
    for state, slip in [
        ("nayarit", "One population is miscopied"),
        ("aguascalientes", "A mean is miscalculated"),
    ]:
        counts = (four_states.graduated(state, "male", 1970), four_states.projected(state, "male"))
        before, after = (each["population"].round().to_numpy() for each in counts)
        level = level_from_ratio(from_populations(before, after, "male")["ratio"].mean(), "male")
        yield (
            "13b",
            slip,
            f"Men's life expectancy, {state.title()}",
            _at(four_states.final_table(state, "male"), "ex"),
            _at(table_at_level(level, "male"), "ex"),
        )
    steps = child_steps("queretaro", "female")
    yield (
        "13b",
        "A number of years is used as a share",
        "Girls aged 0-4 in 1980, Querétaro",
        steps["aged_0_4"],
        steps["births_1976_80"] - (1 - steps["k"] / 5) * steps["deaths_0_4_1976_80"],
    )
    ratios = datasets.load("four-states/survival_ratios", state="queretaro", sex="female")
    yield (
        12,
        "A survival ratio is miscopied",
        "Women's ten-year survival from 65-69, Querétaro",
        _at(ratios, "survival_ratio", 65),
        ml.survival_ratios(_assumed_table("queretaro", "female"), years=10)[65],
    )
    age, value = MISGRADUATED["aguascalientes", "male"]
    yield (
        11,
        "Three graduated counts are miscalculated",
        "Men aged 25-29 in 1970, Aguascalientes",
        value,
        _at(four_states.graduated("aguascalientes", "male", 1970), "population", age),
    )
    indices = four_states.age_indices().set_index(["state", "sex", "year"])
    for index, measure, (state, sex, year) in [
        ("myers", "Myers's index, not halved, Nayarit's women, 1980", ("nayarit", "female", 1980)),
        ("un_index", "The UN index, Aguascalientes, 1970", ("aguascalientes", "total", 1970)),
    ]:
        printed = datasets.load(
            "four-states/printed/age_indices", state=state, sex=sex, year=year, quantity=index
        )
        slip = "The working of some indices has slips of arithmetic"
        yield 11, slip, measure, printed["value"][0], indices[index][state, sex, year]


def _assumed_table(state: str, sex: str) -> pd.DataFrame:
    q0 = datasets.load("four-states/child_mortality_1975", state=state, sex=sex)["q0"][0]
    level = ml.model_level("west", sex=sex, column="qx", age=0, value=q0)
    return ml.model_table("west", sex=sex, level=level)


def _oaxaca() -> Iterator[Erratum]:
    early, late = oaxaca.PERIODS
    table = oaxaca.un_table("oaxaca", "male", late)
    yield (
        14,
        "Gains are measured from a table built by other rules",
        "Years that men gain by removing nothing, 2000",
        oaxaca.gains("oaxaca", "male", late, None)[0],
        _at(ml.eliminate_cause(table, 0), "ex") - _at(table, "ex"),
    )
    typed = datasets.load("oaxaca/un_model_tables", area="oaxaca", sex="male", period=early)
    yield (
        14,
        "Two counts of deaths are mistyped",
        "Men's deaths at 45-49 in 1990",
        _at(typed, "dx_as_used", 45),
        _at(typed, "dx", 45),
    )
    yield (
        15,
        "Pollard's weight is read at the start of each group",
        "Sum of men's contributions, in years",
        oaxaca.pollard_table("oaxaca", "male")["all"].sum(),
        oaxaca.repaired_decomposition("oaxaca", "male")["contribution"].sum(),
    )
    yield _unsized(15, "All regions are given the same two tables, and so the same gain")
    yield _unsized(14, "Neoplasms include benign tumours in 1990 and not in 2000")
    medium = oaxaca.scenario_table("medium", "male")
    yield (
        9,
        "Ages 5-9 are given four years in the medium scenario",
        "Men's life expectancy in 2010",
        _at(medium, "ex"),
        _at(medium, "ex") + _at(medium, "Lx", 5) / 4 / _at(medium, "lx"),
    )
    assigned = datasets.load("oaxaca/west_tables", area="oaxaca", year=1990, sex="male")
    yield (
        8,
        "Survivors at 1 are read off a straight line through ages 5-20",
        "Boys alive at age 1 in 1990; mended is the table that was fitted",
        _at(oaxaca.scenario_table("fit_1990", "male"), "lx", 1),
        _at(assigned, "lx", 1),
    )
    yield (
        3,
        "The time from the census to mid-2000 is two days short",
        "Years",
        datasets.load("oaxaca/printed/intervals").set_index("name")["value"]["years_to_mid_2000"],
        4 / 12 + 16 / 365,
    )
