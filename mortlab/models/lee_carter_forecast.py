"""A fitted Lee-Carter model, and its forecasts of rates and of life expectancy."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from mortlab.ages import Floats
from mortlab.arguments import as_numbers, require_choice, require_confidence
from mortlab.errors import DataError, gathering, warn_once
from mortlab.labels import remembering
from mortlab.models.fits import Fit
from mortlab.stacks import for_each_table
from mortlab.tables.life_table import life_table

NOTABLE_JUMP = 0.5  # years of life
QUANTILES_OF_K = 400
RATES_IN_THE_TAILS = (1e-9, 1.9)  # the most that a life table takes


@dataclass(frozen=True, eq=False, repr=False)
class LeeCarterFit(Fit):
    """The model ln m(x, t) = a(x) + b(x) k(t).

    Attributes
    ----------
    a, b : pandas.Series
        By age. `b` adds up to 1.
    k : pandas.Series
        By year. It adds up to 0.
    drift, sigma : float
        The mean and standard deviation of the change in `k` over one calendar year, whatever the
        spacing of the data.
    explained : float
        The share of the variation of ln m about `a` that the model accounts for.
    observed : pandas.DataFrame
        The last year's `age`, `width`, `mx` and labels.
    """

    a: pd.Series
    b: pd.Series
    k: pd.Series
    drift: float
    sigma: float
    explained: float
    observed: pd.DataFrame | None = None
    headline = ("drift", "sigma", "explained")

    def predict(self, years: ArrayLike) -> pd.DataFrame:
        """`year age mx`, by the model: k is as fitted within the data, and drifts after them."""
        wanted = _as_years(years, earliest=self.k.index[0])
        ahead = np.maximum(wanted - self.k.index[-1], 0)
        k = np.interp(wanted, self.k.index, self.k) + self.drift * ahead
        return self._frame(wanted, mx=self._rates(k, "fitted"))

    def forecast(
        self, years: ArrayLike, *, confidence: float = 0.95, jump_off: str = "fitted"
    ) -> pd.DataFrame:
        """Rates in later years.

        Parameters
        ----------
        years : array_like
            Calendar years.
        confidence : float
            The coverage of the interval for k.
        jump_off : {"fitted", "observed"}
            Which rates of the last year to start from. The fitted ones smooth that year's luck;
            the observed ones avoid a jump where the model fits it badly.

        Returns
        -------
        pandas.DataFrame
            `year age mx mx_lower mx_upper k k_lower k_upper`, then `width` and the data's labels.
            `mx_lower` is the whole schedule at `k_lower`, so at an age whose b is negative it is
            the higher rate. For limits on life expectancy, use `forecast_tables`.

        Warns
        -----
        DataWarning
            If the fitted rates jump from the observed ones, or mortality is forecast to rise.

        Notes
        -----
        After h years, with T years of data, k has the variance sigma^2 (h + h^2 / T). Its limits
        use Student's t, on two degrees of freedom fewer than there are dates. That allows for
        chance and for error in the drift and in sigma, but not in a, b or the model itself.
        """
        require_confidence(confidence)
        wanted = _as_years(years, earliest=self.k.index[-1])
        paths = self._quantiles(wanted, np.array([0.5, (1 - confidence) / 2, (1 + confidence) / 2]))
        named = dict(zip(("", "_lower", "_upper"), paths.T, strict=True))
        rates = {f"mx{end}": self._rates(k, jump_off) for end, k in named.items()}
        indices = {f"k{end}": np.repeat(k, len(self.a)) for end, k in named.items()}
        warn_once(self._doubts(wanted.max(), jump_off))
        return self._frame(wanted, **rates, **indices)

    def forecast_tables(
        self,
        years: ArrayLike,
        *,
        confidence: float = 0.95,
        jump_off: str = "fitted",
        **options: Any,
    ) -> pd.DataFrame:
        """Life tables in later years, with limits for each life expectancy.

        Parameters
        ----------
        years, confidence, jump_off
            As in `forecast`.
        **options
            Passed to `life_table`.

        Returns
        -------
        pandas.DataFrame
            `year`, the life table, `ex_lower` and `ex_upper`, and the data's labels.

        Notes
        -----
        A table is built at each of 399 quantiles of k, and the limits are quantiles of their life
        expectancies. Where b has both signs, these are not the values at the limits of k.
        """
        with gathering() as notices:
            rates = self.forecast(years, confidence=confidence, jump_off=jump_off)
            rates = rates.drop(columns=rates.filter(regex="^(k|k_.*|mx_.*)$").columns)
            keys = ["year", *rates.columns.difference(["year", "age", "width", "mx"], sort=False)]
            tables = life_table(rates.drop_duplicates(["year", "age"]), by=keys, **options)
        warn_once(notices)
        tails = [(1 - confidence) / 2, (1 + confidence) / 2]
        steps = min(max(QUANTILES_OF_K, round(2 / tails[0])), 10 * QUANTILES_OF_K)
        limits = []
        for k in self._quantiles(tables["year"].unique(), np.arange(1, steps) / steps):
            mx = np.clip(self._rates(k, jump_off), *RATES_IN_THE_TAILS)
            with gathering():  # the far tails earn notices that the forecast does not
                ex = life_table(self._frame(np.arange(0.0, len(k)), mx=mx), by="year", **options)[
                    "ex"
                ]
            limits.append(
                np.quantile(ex.to_numpy().reshape(len(k), -1), tails, 0, method="weibull")
            )
        lower, upper = np.hstack(limits)
        tables["ex_lower"] = np.minimum(lower, tables["ex"])
        tables["ex_upper"] = np.maximum(upper, tables["ex"])
        return tables[[*tables.columns.drop(keys[1:]), *keys[1:]]]

    def _quantiles(self, years: Floats, probabilities: Floats) -> Floats:
        """Of k, with a line for each year."""
        first, last = self.k.index[[0, -1]]
        ahead = (years - last)[:, None]
        spread = self.sigma * np.sqrt(ahead + ahead**2 / (last - first))
        t = np.where(probabilities == 0.5, 0, scipy.special.stdtrit(len(self.k) - 2, probabilities))
        return self.k.iloc[-1] + self.drift * ahead + t * spread

    def _rates(self, k: Floats, jump_off: str) -> Floats:
        """The schedules at some values of k, end to end."""
        require_choice("jump_off", jump_off, ("fitted", "observed"))
        a, b = self.a.to_numpy(), self.b.to_numpy()
        if jump_off == "observed":
            if self.observed is None:
                raise DataError("This fit keeps no observed rates. Make it with fit_lee_carter().")
            a = np.log(self.observed["mx"].to_numpy()) - b * self.k.iloc[-1]
        with np.errstate(over="ignore"):
            return np.exp(a + np.outer(k, b)).ravel()

    def _frame(self, years: Floats, **columns: Floats) -> pd.DataFrame:
        rows = np.tile(np.arange(len(self.a)), len(years))
        frame = pd.DataFrame(
            {"year": np.repeat(years, len(self.a)), "age": self.a.index[rows], **columns}
        )
        if self.observed is None:
            return frame
        labels = self.observed.drop(columns=["age", "mx"]).iloc[rows].reset_index(drop=True)
        return remembering(frame.join(labels), self.observed.attrs.get("labels", {}))

    def _doubts(self, horizon: float, jump_off: str) -> list[str]:
        if self.observed is None:
            return []
        last, width = self.k.index[-1], self.observed["width"].to_numpy()

        def years_of_life(year: float, start: str) -> float:
            """Roughly, with a constant hazard in each group."""
            mx = self._rates(self._quantiles(np.array([year]), np.array([0.5]))[0], start)
            px = np.exp(-np.nan_to_num(width, nan=np.inf) * np.maximum(mx, 1e-12))
            return float(np.append(1, px[:-1].cumprod()) @ ((1 - px) / np.maximum(mx, 1e-12)))

        jump = years_of_life(last, jump_off) - years_of_life(last, "observed")
        change = years_of_life(horizon, jump_off) - years_of_life(last, jump_off)
        notices = []
        if abs(jump) > NOTABLE_JUMP:
            notices.append(
                f"The fitted rates of {last:g} miss the observed life expectancy by about "
                f"{jump:+.1f} years, so the forecast starts with a jump. Pass jump_off='observed'."
            )
        if change < -0.05:
            notices.append(
                f"Life expectancy is forecast to fall by about {-change:.1f} years by {horizon:g}. "
                "The drift runs from the first year to the last: is either unusual?"
            )
        return notices


class LeeCarterFits(Mapping[Hashable, LeeCarterFit]):
    """From `fit_lee_carter` with `by`: each fit, by its key or tuple of keys.

    Its methods are those of `LeeCarterFit`, and their results begin with the keys.
    """

    def __init__(self, tables: pd.DataFrame, fits: list[LeeCarterFit]) -> None:
        self._tables, self._fits = tables, fits
        rows = tables.itertuples(index=False, name=None)
        self._by_key = {r if len(r) > 1 else r[0]: fit for r, fit in zip(rows, fits, strict=True)}

    def __getitem__(self, key: Hashable) -> LeeCarterFit:
        return self._by_key[key]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._by_key)

    def __len__(self) -> int:
        return len(self._fits)

    def __repr__(self) -> str:
        return f"LeeCarterFits({len(self):,} fits, by={list(self._tables)})"

    @property
    def parameters(self) -> pd.DataFrame:
        return self._tables.join(pd.DataFrame([fit.parameters for fit in self._fits]))

    def predict(self, years: ArrayLike) -> pd.DataFrame:
        return self._each(lambda fit: fit.predict(years), "raise")

    def forecast(self, years: ArrayLike, *, errors: str = "raise", **options: Any) -> pd.DataFrame:
        return self._each(lambda fit: fit.forecast(years, **options), errors)

    def forecast_tables(
        self, years: ArrayLike, *, errors: str = "raise", **options: Any
    ) -> pd.DataFrame:
        return self._each(lambda fit: fit.forecast_tables(years, **options), errors)

    def _each(self, method: Callable[[LeeCarterFit], pd.DataFrame], errors: str) -> pd.DataFrame:
        @for_each_table("table")
        def apply(table: pd.DataFrame, *, by: Any, errors: str) -> pd.DataFrame:
            return method(self._fits[table.index[0]])

        return apply(self._tables, by=list(self._tables), errors=errors)


def _as_years(years: Any, earliest: float) -> Floats:
    wanted = np.array(as_numbers("years", [years] if np.isscalar(years) else years))
    if not (wanted >= earliest).all():
        raise DataError(f"Give calendar years, from {earliest:g} onwards.")
    return wanted
