"""Every table that the thesis prints, each recomputed from the printed table before it.

Her roundings to whole persons cannot all be recovered, and the later steps are sensitive to them.
"""

from itertools import product

import numpy as np
import pandas as pd

from mortlab import datasets
from mortlab.ages import Floats
from mortlab.studies.comparison import compare_quantities, stack
from mortlab.studies.four_states import populations, quality
from mortlab.studies.four_states.estimate import from_populations, level_from_ratio, table_at_level

SERIES = list(product(populations.STATES, ("male", "female")))
PERSONS = 1.5
RELATIVE = (0, 1e-6)
TOLERANCES: dict[str, dict[str, object]] = {
    "graduated_population": {"population": PERSONS},
    "projected_population": {"population": PERSONS},
    "child_cohort_steps": {"k": 5e-6, "one_minus_k": 5e-6}
    | {
        f"deaths_{ages}_{period}": PERSONS
        for ages, period in product(("0", "1_4", "0_4"), ("1971_75", "1976_80"))
    },
    "preston_bennett": {"r": 5e-9, "cumulated_r": 2e-7, "ex": 2e-4, "ratio": 1.5e-4}
    | dict.fromkeys(("n_mean", "Lx", "Tx", "lx"), RELATIVE),
    "levels": {"mean_ratio": 1e-4, "level": 1e-6},
    "life_tables": {"qx": 1e-5, "mx": 1e-5, "survival_ratio": 1.5e-5, "ex": 0.006}
    | {"dx": 1, "lx": 1, "Lx": 3, "Tx": 15},
    "myers_digits": {"blended": 0, "share": 1e-4, "deviation": 1e-4},
    "un_ratios": {"age_ratio": 0.011, "sex_ratio": 0.011},
    "age_indices": {"whipple": 0.01, "myers": 0.009}
    | dict.fromkeys(("age_score", "sex_score", "un_index"), 0.016),
}


def reproduction() -> pd.DataFrame:
    """Each printed cell, its recomputed value, its `status` flag and whether it `matches`.

    Examples
    --------
    >>> reproduction().status.eq("ok").value_counts().tolist()
    [3512, 169]
    """
    series = {key: _one_series(*key) for key in SERIES}
    ours = {
        name: stack({key: tables[name] for key, tables in series.items()}, "state", "sex")
        for name in series[SERIES[0]]
    }
    ours |= {
        name: getattr(quality, name)() for name in ("myers_digits", "un_ratios", "age_indices")
    }
    cells = [
        compare_quantities(f"four-states/printed/{name}", ours[name], tolerances)
        for name, tolerances in TOLERANCES.items()
    ]
    return pd.concat(cells, ignore_index=True)


def _one_series(state: str, sex: str) -> dict[str, pd.DataFrame]:
    def printed(name: str, **where: object) -> Floats:
        rows = datasets.load(f"four-states/printed/{name}", state=state, sex=sex, **where)
        return rows["value"].to_numpy(dtype=float, copy=True)

    before, after = (printed("projected_population", year=year) for year in (1970, 1980))
    for people in (before, after):
        people[-1] -= people[-2]  # from her 80+ to 85+
    censuses = {year: populations.graduated(state, sex, year) for year in (1970, 1980)}
    projection = populations.projected(state, sex, censuses[1970].assign(population=before))
    worksheet = from_populations(before, after, sex)
    mean_ratio, level = printed("levels")
    levels = {"mean_ratio": worksheet["ratio"].mean(), "level": level_from_ratio(mean_ratio, sex)}
    return {
        "graduated_population": _as_she_lists(censuses),
        "child_cohort_steps": pd.DataFrame([populations.child_steps(state, sex)]),
        "projected_population": _as_she_lists(censuses | {1980: projection}),
        "preston_bennett": worksheet,
        "levels": pd.DataFrame([levels]),
        "life_tables": table_at_level(level, sex).drop(columns="width"),
    }


def _as_she_lists(censuses: dict[int, pd.DataFrame]) -> pd.DataFrame:
    """With 80+, which overlaps 80-84, in place of 85+."""
    listed = stack(censuses, "year")
    last = listed["width"].isna()
    listed.loc[last, "population"] += np.roll(listed["population"], 1)[last]
    listed.loc[last, "age"] = 80
    return listed
