"""What a frame says about mortality: counts, rates, probabilities or survivors."""

from dataclasses import dataclass

import numpy as np

from mortlab.advice import Remedy, spell
from mortlab.ages import AgeGrid, Flags, Floats, following
from mortlab.errors import DataError, warn_once
from mortlab.tables.conversion import probability
from mortlab.tables.edited_columns import overruled, rate_beside_counts
from mortlab.tables.open_age import (
    BY_A_MODEL,
    highest_open_age,
    longest_believable_ex,
    require_exposure,
)

# No population has averaged two deaths per person-year below age 90. Rates per 1,000 always do.
HIGHEST_MEAN_RATE = 2
HIGHEST_RATE = 50
ENDS_TOO_LATE = (
    "End the table at the last age that has survivors, and leave `width` missing in that row."
)
IN_THOUSANDS = Remedy(
    "Is `population` in thousands? Give it in persons, with {}.",
    {"scale": {"population": 1000}},
    "data.assign(population=1000 * data.population)",
)


@dataclass(frozen=True)
class Observed:
    """Either `mx` or `qx` in the closed groups, with whatever else the frame supplies."""

    mx: Floats | None
    qx: Floats | None
    ax: Floats | None  # NaN where the rules are to decide
    open_ex: Floats | None  # one per table
    notices: list[str]


def read_observed(grid: AgeGrid, *, needs_open_rate: bool) -> Observed:
    """Take the first of deaths and population, mx, qx and lx that the frame has."""
    columns = grid.data.columns
    closed = ~grid.is_open
    needed = None if needs_open_rate else closed
    ax = _given_ax(grid)
    has_probabilities = "qx" in columns or "lx" in columns

    if "deaths" in columns and "population" in columns:
        mx = _rates_from_counts(grid, needs_open_rate)
        notices = check_scale(grid, mx, IN_THOUSANDS)
        notices += rate_beside_counts(grid, mx)
    # An `mx` that is filled in only for the open group completes a table of qx or lx.
    elif "mx" in columns and not (has_probabilities and np.isnan(grid.numbers("mx")[closed]).all()):
        mx = grid.amounts("mx", needed)
        notices = check_scale(grid, mx, per_thousand("mx"))
        if needs_open_rate:
            grid.refuse(
                ~closed & (mx < 1e-100),
                "Life expectancy would be infinite: the rate is zero in the open group",
                "Give a positive rate, or rebuild the table from counts with a lower open age.",
            )
    elif has_probabilities:
        qx = _probabilities(grid) if "qx" in columns else _probabilities_from_survivors(grid)
        notices = (
            [] if ax is None or "qx" not in columns else overruled(grid, "`qx`", qx, ax, ["lx"])
        )
        return Observed(None, qx, ax, _stated_open_ex(grid) if needs_open_rate else None, notices)
    else:
        raise DataError(
            "A life table needs the columns `deaths` and `population`, or `mx`, or `qx`, or `lx`. "
            f"The columns are: {', '.join(map(str, columns))}."
        )
    if needs_open_rate:
        notices += _unbelievable_open_group(grid, mx)
    if ax is not None:
        notices += overruled(grid, "the rate", probability(mx, grid.width, ax), ax, ["qx", "lx"])
    return Observed(mx, None, ax, 1 / mx[grid.ends] if needs_open_rate else None, notices)


def _given_ax(grid: AgeGrid) -> Floats | None:
    if "ax" not in grid.data.columns:
        return None
    ax = grid.numbers("ax")
    ax[grid.ends] = np.nan
    grid.refuse(
        (ax < 0) | (ax > grid.width),
        "`ax` lies outside its age group",
        "Give the years lived in the group, from 0 to its width, or leave the cell missing.",
    )
    wide = (grid.width >= 4) & ~np.isnan(ax)
    is_fraction = (grid.total(wide) > 1) & (grid.total(wide & (ax > 1)) == 0)
    warn_once(
        grid.notice(
            wide & grid.each(is_fraction),
            "`ax` is a year or less in every wide group:",
            "It was read as years. If it is a fraction of the group, multiply it by the width.",
        )
    )
    return ax


def _rates_from_counts(grid: AgeGrid, needs_open_rate: bool) -> Floats:
    used: Flags = ~grid.is_open | needs_open_rate
    if needs_open_rate:
        grid.refuse(
            grid.is_open & np.isnan(grid.numbers("population")),
            "`population` is missing",
            "Without it the open group has no rate, so give it if you can.",
            BY_A_MODEL,
        )
    deaths, population = grid.amounts("deaths", used), grid.amounts("population", used)
    nobody, immortal = used & (population == 0), grid.is_open & (deaths == 0) & needs_open_rate
    faults = grid.notice(nobody, "The population is zero", "No rate can be found there.")
    faults += grid.notice(
        immortal, "The open group has no deaths", "Its life expectancy would be infinite."
    )
    if faults:
        require_exposure(grid, deaths, population)
        tables = grid.keys_of(nobody | immortal)
        if (highest_open_age(grid, deaths, population) < 0).any():
            advice = f"Add up several years or areas{_with_pool()}, or leave that table out."
            raise DataError(" ".join([*faults, advice]), tables=tables)
        raise DataError(*faults, tables=tables, remedies=[_merging(grid)])
    return np.divide(deaths, population, out=np.full_like(deaths, np.nan), where=used)


def _with_pool() -> str:
    return f" with {spell('pool()', sum_over=...)}"


def _merging(grid: AgeGrid) -> Remedy:
    keys = list(grid.by) or grid.data.attrs.get("keys")
    call = f"close_at(data, 'auto'{f', by={keys}' if keys else ''})"
    sentence = "Merge the oldest groups, in the tables that need it, with {}."
    return Remedy(sentence, {"close_at": "auto"}, call)


def per_thousand(column: str) -> Remedy:
    call = f"data.assign({column}=data.{column} / 1000)"
    sentence = "If they are per 1,000, divide them by 1,000, with {}."
    return Remedy(sentence, {"scale": {column: 0.001}}, call)


def check_scale(grid: AgeGrid, mx: Floats, remedy: Remedy) -> list[str]:
    high = mx > 1
    if not np.count_nonzero(high):
        return []
    counted = (grid.age < 90) & np.isfinite(mx)
    total = np.add.reduceat(np.where(counted, mx, 0), grid.starts)
    count = np.add.reduceat(counted.astype(float), grid.starts)
    too_high = np.repeat(total > HIGHEST_MEAN_RATE * count, grid.sizes)
    grid.refuse(
        high & (too_high | (mx > HIGHEST_RATE)),
        "The rates are too high to be deaths per person-year",
        "",
        remedy,
    )
    return grid.notice(high & (grid.age < 80), "The rate exceeds 1 per person-year", str(remedy))


def _unbelievable_open_group(grid: AgeGrid, mx: Floats) -> list[str]:
    too_low = np.zeros(len(mx), dtype=bool)
    too_low[grid.ends] = mx[grid.ends] * longest_believable_ex(grid.age[grid.ends]) < 1
    return grid.notice(
        too_low,
        "Life expectancy is not believable: the open group has too few deaths",
        "Check that it holds all the older ages. If so, add up several years or areas"
        f"{_with_pool()}, or choose another closure.",
    )


def _probabilities(grid: AgeGrid) -> Floats:
    qx = grid.amounts("qx", ~grid.is_open)
    qx[grid.ends] = 1
    grid.refuse(qx > 1, "`qx` exceeds 1", "", per_thousand("qx"))
    return qx


def _probabilities_from_survivors(grid: AgeGrid) -> Floats:
    lx = grid.amounts("lx")
    grid.refuse(lx == 0, "`lx` is zero", ENDS_TOO_LATE)
    qx = (lx - following(lx)) / lx
    qx[grid.ends] = 1
    grid.refuse(qx < 0, "`lx` rises after the group", "Survivors can only fall: check both ages.")
    return qx


def stated_open_rates(grid: AgeGrid) -> Floats:
    """What the data say of the rate in each open row, or NaN. Other rows mean nothing."""
    rates, columns = np.full(len(grid.age), np.nan), grid.data.columns
    with np.errstate(all="ignore"):
        stated = [1 / grid.numbers(column) for column in ("ax", "ex") if column in columns]
        stated += [grid.numbers("mx")] if "mx" in columns else []
        if "deaths" in columns and "population" in columns:
            stated.append(grid.numbers("deaths") / grid.numbers("population"))
    for values in stated:  # the last one that is filled in counts
        rates = np.where(np.isnan(values), rates, values)
    return rates


def _stated_open_ex(grid: AgeGrid) -> Floats:
    with np.errstate(divide="ignore"):
        ex = 1 / stated_open_rates(grid)
    grid.refuse(
        grid.is_open & ~((ex > 0) & (ex < np.inf)),
        "`qx` and `lx` cannot say how long people live in the open group",
        "If you know, give a positive `ex` or `mx` in that row, as in "
        f"{spell('data.assign(ex=6.5)', open_ex=6.5)}.",
        BY_A_MODEL,
    )
    return ex[grid.ends]
