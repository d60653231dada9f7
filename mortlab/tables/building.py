"""From checked ages to life tables: read the input, settle q and a, close, and assemble."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from mortlab.advice import spell
from mortlab.ages import AgeGrid, Floats
from mortlab.arguments import require_choice, require_number
from mortlab.errors import warn_once
from mortlab.tables.closure import CLOSURES, modelled_open_ex
from mortlab.tables.conversion import RULES
from mortlab.tables.infants import INFANT_RULES, male_weights
from mortlab.tables.inputs import read_observed
from mortlab.tables.kernel import RADIX, assemble
from mortlab.tables.separation import settle


@dataclass(frozen=True)
class Rules:
    """The choices that `life_table` offers."""

    sex: str | None = None
    method: str = "greville"
    infant: str | None = "coale-demeny"
    closure: str = "rate"
    radix: float = RADIX

    def __post_init__(self) -> None:
        require_choice("method", self.method, RULES)
        require_choice("infant", self.infant, [*INFANT_RULES, None])
        require_choice("closure", self.closure, CLOSURES)
        require_number("radix", self.radix, positive=True)


def build(grid: AgeGrid, rules: Rules, *, strict: bool = True) -> pd.DataFrame:
    """Unless `strict`, a closure that does not fit is bounded instead of refused."""
    observed = read_observed(grid, needs_open_rate=rules.closure == "rate")
    male = np.empty(0) if rules.infant is None else male_weights(grid, rules.sex)
    qx, ax, notices = settle(grid, observed, rules.method, rules.infant, male)
    open_ex = observed.open_ex
    if open_ex is None:
        open_ex = modelled_open_ex(grid, qx, ax, rules.closure, strict=strict)
    table = assemble(grid, qx, ax, open_ex, rules.radix)
    if rules.infant is not None:
        notices += _unapplied_infant_rule(grid, observed.ax)
    warn_once(observed.notices + notices)
    return table


def _unapplied_infant_rule(grid: AgeGrid, given_ax: Floats | None) -> list[str]:
    wide = (grid.age == 0) & (grid.width > 1)
    return grid.notice(
        wide if given_ax is None else wide & np.isnan(given_ax),
        "Infants are not in a group of their own",
        "No infant rule applies, so life expectancy at birth will be too high. Separate age 0, "
        f"give `ax`, or pass {spell(infant=None)}.",
    )
