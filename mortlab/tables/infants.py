"""Years lived by children who die before age 5, whose deaths crowd the start of the interval."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from mortlab.ages import AgeGrid, Floats
from mortlab.arguments import require_choice

MALE_WEIGHT = {"female": 0.0, "male": 1.0, "total": 0.5}
HIGH_INFANT_RATE = 0.107

BySex = tuple[Floats, Floats]  # female, male


def _coale_demeny(m0: Floats) -> BySex:
    """Coale and Demeny (1983), as restated for m0 by Preston et al. (2001), table 3.3."""
    high = m0 >= HIGH_INFANT_RATE
    return np.where(high, 0.350, 0.053 + 2.800 * m0), np.where(high, 0.330, 0.045 + 2.684 * m0)


def _andreev_kingkade(m0: Floats) -> BySex:
    """Andreev and Kingkade (2015), in the form that takes m0."""
    female = np.select(
        [m0 < 0.01724, m0 < 0.06891], [0.14903 - 2.05527 * m0, 0.04667 + 3.88089 * m0], 0.31411
    )
    male = np.select(
        [m0 < 0.02300, m0 < 0.08307], [0.14929 - 1.99545 * m0, 0.02832 + 3.26021 * m0], 0.29915
    )
    return female, male


def _ages_one_to_four(m0: Floats) -> BySex:
    """Coale and Demeny's rule serves both choices: Andreev and Kingkade give none."""
    high = m0 >= HIGH_INFANT_RATE
    return np.where(high, 1.361, 1.522 - 1.518 * m0), np.where(high, 1.352, 1.651 - 2.816 * m0)


INFANT_RULES: dict[str, Callable[[Floats], BySex]] = {
    "coale-demeny": _coale_demeny,
    "andreev-kingkade": _andreev_kingkade,
}


def apply_infant_rule(grid: AgeGrid, mx: Floats, ax: Floats, rule: str, male: Floats) -> None:
    """Overwrite `ax` at age 0 and at ages 1-4, in the tables that have those groups."""
    applies = (grid.age[grid.starts] == 0) & (grid.width[grid.starts] == 1)
    infants, weight = grid.starts[applies], male[applies]
    m0 = mx[infants]

    def blend(by_sex: BySex) -> Floats:
        return (1 - weight) * by_sex[0] + weight * by_sex[1]

    ax[infants] = blend(INFANT_RULES[rule](m0))
    has_child_group = grid.width[infants + 1] == 4
    ax[infants[has_child_group] + 1] = blend(_ages_one_to_four(m0))[has_child_group]


def male_weights(grid: AgeGrid, sex: str | None) -> Floats:
    """For each table, 1 if it is male, 0 if female and 1/2 for both sexes together."""
    if sex is not None:
        require_choice("sex", sex, MALE_WEIGHT)
    if "sex" not in grid.data.columns:
        return np.full(len(grid.starts), MALE_WEIGHT[sex or "total"])

    # A key is the same throughout its table, so its first row tells all.
    rows = grid.starts if "sex" in grid.by else np.arange(len(grid.age))
    codes, labels = pd.factorize(grid.labels("sex", rows), use_na_sentinel=False)
    weight = np.array([MALE_WEIGHT.get(str(label).lower(), np.nan) for label in labels])[codes]
    if "sex" in grid.by:
        weight = np.repeat(weight, grid.sizes)
    if sex is not None:
        grid.refuse(
            np.isfinite(weight) & (weight != MALE_WEIGHT[sex]),
            f"sex={sex!r} contradicts the `sex` column",
            "Leave out the argument or the column.",
        )
        return np.full(len(grid.starts), MALE_WEIGHT[sex])
    grid.refuse(
        np.isnan(weight),
        "`sex` is not 'female', 'male' or 'total'",
        f"The column holds {', '.join(map(str, labels[:5]))}: rename its values.",
    )
    grid.refuse(
        weight != np.repeat(weight[grid.starts], grid.sizes),
        "`sex` changes within one table",
        "Add 'sex' to by=, or select one sex.",
    )
    return weight[grid.starts]
