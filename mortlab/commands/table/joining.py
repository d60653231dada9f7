"""Select the rows that the flags ask for, and set each year's deaths against its population."""

import argparse

import pandas as pd

from mortlab.census.exposure import (
    FURTHEST_REACH,
    average_januaries,
    census_dates,
    mid_year_population,
    years_outside,
)
from mortlab.errors import DataError, warn_once
from mortlab.files.combining import combine_counts, keys_of
from mortlab.files.layout import JANUARY
from mortlab.files.words.vocabulary import plain
from mortlab.tables.pooling import pool_years, whole_years

Selection = dict[str, list[str]]


def joined(frames: list[pd.DataFrame], options: argparse.Namespace) -> pd.DataFrame:
    """One frame, from the main file's and any of population."""
    selection = _selection(frames, options)
    # Other years may be needed on the way, as neighbours or as censuses.
    chosen_years = {"year": selection.pop("year", [])}
    data, *populations = (_select(frame, selection) for frame in frames)
    if options.average is None:
        data = _select(data, chosen_years)
    if len(populations) == 2:
        is_chosen = bool(chosen_years["year"])
        data, carried = _between_censuses(data, populations, options, keeps_all=is_chosen)
        populations = [carried]
    elif populations and populations[0].attrs.get("date") == JANUARY:
        populations = [_mid_year(populations[0], data)]
    if populations:
        people = populations[0] if options.average else _select(populations[0], chosen_years)
        data = combine_counts(data, people)
    if options.average is not None:
        if "year" not in data or not {"deaths", "population"} <= set(data):
            raise DataError("--average needs deaths and population for each of several years.")
        data = _select(pool_years(data, options.average, by=keys_of(data)), chosen_years)
    return data


def _between_censuses(
    deaths: pd.DataFrame,
    censuses: list[pd.DataFrame],
    options: argparse.Namespace,
    *,
    keeps_all: bool,
) -> tuple[pd.DataFrame, pd.DataFrame]:
    if "year" not in deaths:
        raise DataError("The deaths have no year to carry the censuses to. Add a column `year`.")
    first, second = censuses
    dates = census_dates(first, second, options.census_date or None)
    years = whole_years(deaths)
    near = years.map({y: years_outside(y, *dates) <= FURTHEST_REACH for y in years.unique()})
    if keeps_all and options.average:
        asked = [int(v) for k, v in options.where if plain(k) == "year" and v.isdigit()]
        near = years.map(lambda year: any(abs(year - y) <= options.average // 2 for y in asked))
    elif not keeps_all and near.any() and not near.all():
        warn_once(
            [
                f"Only {years[near].min()} to {years[near].max()} were kept, as the other years "
                "are far from the censuses. To have one, pass --where year=YEAR."
            ]
        )
    else:
        near[:] = True
    keys = [key for key in keys_of(first) if key != "year" and key in second]
    people = mid_year_population(first, second, sorted(set(years[near])), dates=dates, by=keys)
    warn_once(
        [
            f"Each age group was carried to 1 July at its own steady rate of growth, from the "
            f"censuses of {dates[0]} and {dates[1]}."
        ]
    )
    return deaths[near], people


def _mid_year(januaries: pd.DataFrame, deaths: pd.DataFrame) -> pd.DataFrame:
    """Left as they are if no year of the deaths has both of its Januaries."""
    if "year" not in januaries or "year" not in deaths:
        return januaries
    have = set(januaries["year"].astype(str))
    years = [year for year in set(deaths["year"].astype(str)) if year.isdigit()]
    if not any({year, str(int(year) + 1)} <= have for year in years):
        return januaries
    warn_once(["Each year's population is the mean of its own 1 January and the next."])
    return average_januaries(januaries, by=keys_of(januaries))


def _selection(frames: list[pd.DataFrame], options: argparse.Namespace) -> Selection:
    known = dict.fromkeys(key for frame in frames for key in keys_of(frame))
    selection: Selection = {}
    for key, value in options.where:
        if plain(key) not in map(plain, known):
            raise DataError(
                f"--where {key} is not a key. The keys are: {', '.join(known) or 'none'}."
            )
        selection.setdefault(plain(key), []).append(value)
    return selection | ({"sex": [options.sex]} if options.sex else {})


def _select(data: pd.DataFrame, selection: Selection) -> pd.DataFrame:
    for key in keys_of(data):
        if wanted := selection.get(plain(key)):
            values = data[key].astype(str)
            if absent := [value for value in wanted if value not in values.unique()]:
                present = ", ".join(values.unique()[:12])
                raise DataError(f"No row has {key} {absent[0]}. The values include {present}.")
            data = data[values.isin(wanted)]
    return data
