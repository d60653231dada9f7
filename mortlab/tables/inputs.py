"""What a frame says about mortality: counts, rates, probabilities or survivors."""

from dataclasses import dataclass

import numpy as np

from mortlab.ages import AgeGrid, Flags, Floats, following
from mortlab.errors import DataError
from mortlab.tables.agreement import overruled
from mortlab.tables.conversion import probability
from mortlab.tables.regroup import highest_open_age, longest_believable_ex

# No population has averaged two deaths per person-year below age 90. Rates per 1,000 always do.
HIGHEST_MEAN_RATE = 2
HIGHEST_RATE = 50
ENDS_TOO_LATE = (
    "End the table at the last age that has survivors, and leave `width` missing in that row."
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
        notices = check_scale(grid, mx, "Is `population` in thousands? Give it in persons.")
    # An `mx` that is filled in only for the open group completes a table of qx or lx.
    elif "mx" in columns and not (has_probabilities and np.isnan(grid.numbers("mx")[closed]).all()):
        mx = grid.amounts("mx", needed)
        notices = check_scale(grid, mx, "If the rates are per 1,000, divide them by 1,000.")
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
    return ax


def _rates_from_counts(grid: AgeGrid, needs_open_rate: bool) -> Floats:
    used: Flags = ~grid.is_open | needs_open_rate
    deaths, population = grid.amounts("deaths", used), grid.amounts("population", used)
    faults = grid.notice(
        used & (population == 0), "The population is zero", "No rate can be found there."
    )
    if needs_open_rate:
        faults += grid.notice(
            grid.is_open & (deaths == 0),
            "The open group has no deaths",
            "Its life expectancy would be infinite.",
        )
    if faults:
        raise DataError(" ".join([*faults, _remedy_for_thin_counts(grid, deaths, population)]))
    return np.divide(deaths, population, out=np.full_like(deaths, np.nan), where=used)


def _remedy_for_thin_counts(grid: AgeGrid, deaths: Floats, population: Floats) -> str:
    if (highest_open_age(grid, deaths, population) < 0).any():
        return "Pool several years or areas, or leave that table out."
    keys = list(grid.by) or grid.data.attrs.get("keys")
    by = f", by={keys}" if keys else ""
    return f"Merge the oldest groups, in the tables that need it, with close_at(data, 'auto'{by})."


def check_scale(grid: AgeGrid, mx: Floats, remedy: str) -> list[str]:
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
        remedy,
    )
    return grid.notice(high & (grid.age < 80), "The rate exceeds 1 per person-year", remedy)


def _unbelievable_open_group(grid: AgeGrid, mx: Floats) -> list[str]:
    too_low = np.zeros(len(mx), dtype=bool)
    too_low[grid.ends] = mx[grid.ends] * longest_believable_ex(grid.age[grid.ends]) < 1
    return grid.notice(
        too_low,
        "Life expectancy is not believable: the open group has too few deaths",
        "Check that it holds all the older ages. If so, pool several years or areas, or choose "
        "another closure.",
    )


def _probabilities(grid: AgeGrid) -> Floats:
    qx = grid.amounts("qx", ~grid.is_open)
    qx[grid.ends] = 1
    grid.refuse(qx > 1, "`qx` exceeds 1", "If the values are per 1,000, divide them by 1,000.")
    return qx


def _probabilities_from_survivors(grid: AgeGrid) -> Floats:
    lx = grid.amounts("lx")
    grid.refuse(lx == 0, "`lx` is zero", ENDS_TOO_LATE)
    qx = (lx - following(lx)) / lx
    qx[grid.ends] = 1
    grid.refuse(qx < 0, "`lx` rises after the group", "Survivors can only fall: check both ages.")
    return qx


def _stated_open_ex(grid: AgeGrid) -> Floats:
    ex = np.full(len(grid.age), np.nan)
    for column in ("ax", "ex", "mx"):  # the last one that is filled in counts
        if column in grid.data.columns:
            with np.errstate(divide="ignore"):
                stated = 1 / grid.numbers(column) if column == "mx" else grid.numbers(column)
            ex = np.where(np.isnan(stated), ex, stated)
    grid.refuse(
        grid.is_open & ~((ex > 0) & (ex < np.inf)),
        "`qx` and `lx` cannot say how long people live in the open group",
        "Give a positive `ex` or `mx` in that row, as in data.assign(ex=6.5), or choose a "
        "closure such as 'coale-demeny'.",
    )
    return ex[grid.ends]
