"""Set recomputed values beside the cells that a work prints."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from mortlab import datasets

FLOAT_DUST = 1e-12  # so that a value exactly on its tolerance is not lost to binary rounding


def compare(
    name: str, computed: pd.DataFrame, keys: list[str], tolerances: Mapping[str, Any]
) -> pd.DataFrame:
    """One row for each printed cell of a data set, in the columns that `tolerances` names.

    A tolerance is a number, a pair (absolute, relative), or a function of the printed rows.
    A legible cell that `computed` lacks gets the status "unchecked".
    """
    printed = datasets.load(name)
    both = printed.merge(
        computed[[*keys, *tolerances]], "left", keys, suffixes=("", "_ours"), validate="m:1"
    )
    parts = []
    for column, tolerance in tolerances.items():
        rows = both[both[column].notna()]
        limit = tolerance(rows) if callable(tolerance) else _allowance(tolerance, rows[column])
        status = rows["status"]
        if "flagged_columns" in rows:
            flags = rows["flagged_columns"].astype(object).fillna("")
            status = status.where([column in names.split() for names in flags], "ok")
        ours = rows[f"{column}_ours"].astype(float)
        status = status.where(ours.notna() | (status == "scan_error"), "unchecked")
        cell = [" ".join(map(str, (*labels, column))) for labels in rows[keys].to_numpy(object)]
        parts.append(
            pd.DataFrame(
                {
                    "set": name,
                    "cell": cell,
                    "printed": rows[column],
                    "computed": ours,
                    "status": status,
                    "matches": (ours - rows[column]).abs() <= np.add(limit, FLOAT_DUST),
                }
            )
        )
    return pd.concat(parts, ignore_index=True)


def stack(frames: Mapping[Any, pd.DataFrame], *names: str) -> pd.DataFrame:
    """Put frames one above another, with their keys as the first columns."""
    stacked = pd.concat(frames, names=names).drop(columns=list(names), errors="ignore")
    return stacked.reset_index(list(names)).reset_index(drop=True)


def compare_rounded(name: str, computed: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """`compare` for a set with one cell a row, to half a unit of its last printed digit.

    `computed` has the keys, and a column for each printed `quantity`.
    """
    cells = computed.melt(keys, var_name="quantity")
    half_unit = {"value": lambda rows: 0.5 * 10.0 ** -rows["decimals"]}
    return compare(name, cells, [*keys, "quantity"], half_unit)


def compare_quantities(
    name: str, computed: pd.DataFrame, tolerances: Mapping[str, Any]
) -> pd.DataFrame:
    """`compare` for a set with one cell a row, and a tolerance for each `quantity`.

    Every column of `computed` that the set also has is a key.
    """
    keys = [*computed.columns.intersection(datasets.load(name).columns)]
    cells = computed.melt(keys, list(tolerances), var_name="quantity")

    def allowed(rows: pd.DataFrame) -> list[float]:
        pairs = zip(rows["quantity"], rows["value"], strict=True)
        return [_allowance(tolerances[quantity], value) for quantity, value in pairs]

    return compare(name, cells, [*keys, "quantity"], {"value": allowed})


def _allowance(tolerance: Any, printed: Any) -> Any:
    return tolerance[0] + tolerance[1] * abs(printed) if isinstance(tolerance, tuple) else tolerance
