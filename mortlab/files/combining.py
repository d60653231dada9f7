"""Put deaths and populations from two files side by side."""

import pandas as pd

from mortlab.age_order import with_numeric_ages
from mortlab.ages import PLACES_NAMED
from mortlab.columns import NOT_KEYS
from mortlab.errors import DataError, warn_once
from mortlab.files.vocabulary import plain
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
    spelled = {plain(str(key)): key for key in keys_of(deaths)}
    respelled = {key: spelled.get(plain(str(key)), key) for key in keys_of(population)}
    population = population.rename(columns=respelled)
    frames, notices = {"deaths": deaths, "population": population}, []
    shared = [key for key in keys_of(deaths) if key in population.columns]
    for measure, frame in frames.items():
        if measure not in frame.columns:
            raise DataError(
                f"The {measure} data have no `{measure}`; they have {', '.join(map(str, frame))}."
            )
        for key in (key for key in keys_of(frame) if key not in shared):
            if frame[key].nunique() > 1:
                raise DataError(
                    f"Only the {measure} data are split by `{key}`. Select one {key}, or give the "
                    "column the same name in both."
                )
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
        raise DataError(f"The deaths and the population have different age groups at {place}.")
    if not matched.all() or matched.sum() < len(grouped[1]):
        notices += _left_out(grouped, shared)
    warn_once(notices)
    both = both.loc[matched, [*keys_of(both), "age", "width", *frames]].reset_index(drop=True)
    both.attrs = {"keys": keys_of(both)}
    return both


def _no_match(grouped: list[pd.DataFrame], keys: list[str]) -> DataError:
    unlike = [key for key in keys if not grouped[0][key].isin(grouped[1][key]).any()]
    deaths, population = (frame[unlike or keys].iloc[0].to_dict() for frame in grouped)
    return DataError(
        f"No table is in both: the deaths begin with {deaths}, the population with {population}. "
        "If a key does not matter, read the deaths with columns={'its heading': 'skip'}."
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
