"""From individual lives to deaths and exposure, in squares of age and time."""

import numpy as np
import pandas as pd

from mortlab.ages import Flags, Floats, whole_if_possible
from mortlab.arguments import require_number
from mortlab.columns import Keys, column_of_numbers, require_column
from mortlab.errors import DataError
from mortlab.labels import labels_of
from mortlab.stacks import for_each_table

DUST = 1e-9  # years; what is left of a birthday that falls on a period's edge
OLDEST_AGE = 130
MOST_PIECES = 50_000_000


@for_each_table("lives")
def lexis_counts(
    lives: pd.DataFrame, *, width: float = 1, by: Keys = None, errors: str = "raise"
) -> pd.DataFrame:
    """Count deaths and person-years in each square of a Lexis diagram.

    Parameters
    ----------
    lives : pandas.DataFrame
        A row for each person. `birth`, `entry` and `exit` are dates, or years such as 2003.5.
        Without `entry`, people are watched from birth. `died` says whether the exit was a death.
    width : float
        The side of a square, in years of age and of time.
    by, errors
        As in `life_table`.

    Returns
    -------
    pandas.DataFrame
        `period age deaths population width`, for each square in which someone lived or died.
        `period` and `age` are lower bounds, and `population` is person-years. Every group is
        closed: drop `width` to let `life_table` take the oldest as open.

    Notes
    -----
    A life's time in a square runs from max(entry, period, birth + age) to
    min(exit, period + width, birth + age + width). A death on an edge goes to the square in which
    the last moment was lived.

    References
    ----------
    Preston, Heuveline and Guillot (2001), chapters 1 and 2.

    Examples
    --------
    >>> life = pd.DataFrame({"birth": [1931], "entry": 2004, "exit": 2007.5, "died": True})
    >>> lexis_counts(life, width=5)
       period  age  deaths  population  width
    0    2000   70       0         1.0    5.0
    1    2005   70       0         1.0    5.0
    2    2005   75       1         1.5    5.0
    """
    require_number("width", width, positive=True)
    birth, entry, end, died = _checked(lives)
    first = np.floor(entry / width + DUST)
    periods = np.maximum(np.ceil(end / width - DUST) - first, 1).astype(np.int64)
    if periods.sum() > MOST_PIECES:
        raise DataError(f"width={width:g} cuts these lives into too many pieces. Widen it.")

    # Cut each life at the edges of the periods. Within one, it passes at most one edge of age.
    life = np.repeat(np.arange(len(birth)), periods)
    later_periods = np.repeat(periods.cumsum(), periods) - np.arange(len(life)) - 1
    period = first[life] + periods[life] - 1 - later_periods
    start = np.maximum(entry[life], period * width)
    stop = np.minimum(end[life], (period + 1) * width)
    age = np.floor((start - birth[life]) / width + DUST)
    older_years = stop - (birth[life] + (age + 1) * width)
    older_years = np.where(older_years > DUST, older_years, 0)
    dies = died[life] & (later_periods == 0)

    pieces = pd.DataFrame(
        {
            "period": np.tile(period, 2),
            "age": np.append(age, age + 1),
            "deaths": np.append(dies & (older_years == 0), dies & (older_years > 0)),
            "population": np.append(stop - start - older_years, older_years).clip(0),
        }
    )
    squares = pieces.groupby(["period", "age"], as_index=False).sum()
    squares = squares[(squares["population"] > DUST) | (squares["deaths"] > 0)]
    edges = {
        name: whole_if_possible(width * squares[name].to_numpy()) for name in ("period", "age")
    }
    own = {"birth", "entry", "exit", "died", *squares}
    labels = {str(n): lives[n].iloc[0] for n in labels_of(lives) if n in lives and n not in own}
    return squares.assign(**edges, width=float(width), **labels).reset_index(drop=True)


def _checked(lives: pd.DataFrame) -> tuple[Floats, Floats, Floats, Flags]:
    birth, end = _years(lives, "birth"), _years(lives, "exit")
    entry = _years(lives, "entry") if "entry" in lives.columns else birth
    if "died" not in lives.columns:
        raise DataError("Add a column `died`: True if the exit was a death, and False if not.")
    if lives.empty:
        raise DataError("The data have no rows. Check the filter that selected them.")
    faults = {
        "A date is missing. For someone still alive, `exit` is the end of the study": ~np.isfinite(
            birth + entry + end
        ),
        "The dates must run birth, entry, exit. Give dates, and not ages": (entry < birth)
        | (end < entry),
        f"Someone lives past {OLDEST_AGE}. Give dates, or years": end - birth > OLDEST_AGE,
        "`died` must be True or False, or 1 or 0": ~lives["died"].isin([0, 1]).to_numpy(),
    }
    for fault, rows in faults.items():
        if rows.any():
            raise DataError(f"{fault}: see row {lives.index[rows.argmax()]}.")
    return birth, entry, end, lives["died"].to_numpy(dtype=bool)


def _years(lives: pd.DataFrame, column: str) -> Floats:
    require_column(lives, column)
    values = lives[column]
    if pd.api.types.infer_dtype(values) not in ("datetime64", "datetime", "date"):
        try:
            return column_of_numbers(lives, column)
        except DataError as error:
            raise DataError(f"{error} If it holds dates, use pd.to_datetime().") from None
    dates = pd.to_datetime(values).dt
    days = dates.day_of_year - 1 + (dates.hour + dates.minute / 60) / 24
    return np.asarray(dates.year + days / (365 + dates.is_leap_year), dtype=float)
