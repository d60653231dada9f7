"""Put deaths and populations from two files side by side."""

import pandas as pd

from mortlab.advice import Remedy
from mortlab.age_order import with_numeric_ages
from mortlab.ages import PLACES_NAMED
from mortlab.columns import NOT_KEYS
from mortlab.errors import DataError, warn_once
from mortlab.files.layout import JANUARY
from mortlab.files.words.vocabulary import plain
from mortlab.tables.regroup import group_ages


def keys_of(data: pd.DataFrame) -> list[str]:
    return [column for column in data.columns if column not in NOT_KEYS]


def combine_counts(deaths: pd.DataFrame, population: pd.DataFrame) -> pd.DataFrame:
    """Match deaths to populations by their keys, in the finest age groups that both have.

    Parameters
    ----------
    deaths, population : pandas.DataFrame
        As from `read_table`. Every column but the ages and the measures is a key.

    Returns
    -------
    pandas.DataFrame
        The keys, `age`, `width`, `deaths` and `population`. ``.attrs["keys"]`` lists the keys.

    Warns
    -----
    DataWarning
        If a table is in only one of the two, and so is left out; or if only one has a key, so that
        nothing shows that they are about the same people.

    Examples
    --------
    >>> deaths = pd.DataFrame({"age": [0, 5], "deaths": [9, 80]})
    >>> people = pd.DataFrame({"age": [0, 1, 5], "population": [100, 400, 7000]})
    >>> combine_counts(deaths, people).population.tolist()
    [500.0, 7000.0]
    """
    deaths, population = with_numeric_ages(deaths), with_numeric_ages(population)
    notices, census_year = _doubts(deaths, population), _census_year(population)
    spelled = {plain(str(key)): key for key in keys_of(deaths)}
    respelled = {key: spelled.get(plain(str(key)), key) for key in keys_of(population)}
    population = population.rename(columns=respelled)
    frames = {"deaths": deaths, "population": population}
    shared = [key for key in keys_of(deaths) if key in population.columns]
    for measure, frame in frames.items():
        if measure not in frame.columns:
            raise DataError(
                f"The {measure} data have no `{measure}`; they have {', '.join(map(str, frame))}."
            )
        for key in (key for key in keys_of(frame) if key not in shared):
            if frame[key].nunique() > 1:
                raise _split_in_one(frame, measure, key, census_year)
            if (key, frame[key].iloc[0]) != ("sex", "total"):
                notices.append(
                    f"Only the {measure} data say that `{key}` is {frame[key].iloc[0]}. Check that "
                    "both are about the same people."
                )
    ages = sorted(set(deaths["age"]) & set(population["age"]))
    if ages[:1] != [deaths["age"].min()] or ages[0] != population["age"].min():
        raise DataError(
            f"The deaths start at age {deaths['age'].min():g} and the population at "
            f"{population['age'].min():g}. Make them start together."
        )

    grouped = []
    for measure, frame in frames.items():
        keys = keys_of(frame)
        counts = group_ages(
            frame[[*keys, *frame.columns.intersection(["age", "width"]), measure]], ages, by=keys
        )
        unlike = [key for key in shared if deaths[key].dtype.kind != population[key].dtype.kind]
        grouped.append(counts.astype(dict.fromkeys(unlike, str)))
    both = grouped[0].merge(grouped[1], "left", [*shared, "age", "width"])
    lonely = both["population"].isna()
    matched = ~lonely.groupby([both[key] for key in shared] or (lambda _: 0)).transform("all")
    if not matched.any():
        raise _no_match(grouped, shared)
    if (lonely & matched).any():
        place = both[lonely & matched].iloc[0][[*shared, "age"]].to_dict()
        is_last = bool(place["age"] == ages[-1])
        raise DataError(
            f"The deaths and the population have different age groups at {place}.",
            remedies=[Remedy("If both are open, read them with {}.", {"last_open": True})]
            * is_last,
        )
    if not matched.all() or matched.sum() < len(grouped[1]):
        notices += _left_out(grouped, shared)
    warn_once(notices)
    both = both.loc[matched, [*keys_of(both), "age", "width", *frames]].reset_index(drop=True)
    both.attrs = {"keys": keys_of(both)}
    return both


def _census_year(population: pd.DataFrame) -> str | None:
    date = population.attrs.get("date", JANUARY)
    return None if date == JANUARY or "year" in population else str(date)[:4]


def _doubts(deaths: pd.DataFrame, population: pd.DataFrame) -> list[str]:
    """From what the files' publishers said of them."""
    notices = []
    areas = [frame.attrs.get("area") for frame in (deaths, population)]
    if all(areas) and plain(areas[0]) != plain(areas[1]):
        notices.append(f"The deaths are for {areas[0]!r}, but the population for {areas[1]!r}.")
    if population.attrs.get("date") == JANUARY:
        notices.append(
            "Populations of 1 January were used for the whole year. With the next year's as well, "
            "average_januaries() gives the mid-year population."
        )
    elif _census_year(population):
        notices.append(
            f"The census of {population.attrs['date']} was used as it stands, and not carried to "
            "the middle of the deaths' year. That takes a second census."
        )
    return notices


def _split_in_one(frame: pd.DataFrame, measure: str, key: str, year: str | None) -> DataError:
    values = frame[key].drop_duplicates().tolist()
    likeliest = next((each for each in values if str(each) in (year, "total")), values[-1])
    call = f"data[data[{key!r}] == {likeliest!r}]"
    return DataError(
        f"Only the {measure} data are split by `{key}`. If both have it, give it one name.",
        remedies=[
            Remedy(f"Otherwise select one {key}, as in {{}}.", {"where": {key: likeliest}}, call)
        ],
    )


def _no_match(grouped: list[pd.DataFrame], keys: list[str]) -> DataError:
    unlike = [key for key in keys if not grouped[0][key].isin(grouped[1][key]).any()]
    deaths, population = (frame[unlike or keys].iloc[0].to_dict() for frame in grouped)
    # Skipping is sound only for a key with one value, and a sex can never be beside the point.
    idle = [key for key in unlike if key != "sex" and grouped[0][key].nunique() == 1]
    sentence = "If that difference does not matter, read the deaths with {}."
    return DataError(
        f"No table is in both: the deaths begin with {deaths}, the population with {population}.",
        remedies=[Remedy(sentence, {"columns": dict.fromkeys(idle, "skip")})] if idle else [],
    )


def _left_out(grouped: list[pd.DataFrame], keys: list[str]) -> list[str]:
    deaths, population = (dict.fromkeys(frame[keys].itertuples(index=False)) for frame in grouped)
    notices = []
    for has, own, other in (("deaths", deaths, population), ("a population", population, deaths)):
        if lonely := [" ".join(map(str, table)) for table in own if table not in other]:
            more = f" and {len(lonely) - PLACES_NAMED:,} more" if lonely[PLACES_NAMED:] else ""
            named = "; ".join(lonely[:PLACES_NAMED])
            notices.append(f"Tables that have only {has} were left out: {named}{more}.")
    return notices
