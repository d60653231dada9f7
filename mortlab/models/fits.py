"""The manner that every fit shares."""

from typing import ClassVar

import pandas as pd


class Fit:
    """A frozen dataclass with `parameters`, a `predict` method, and a repr of one line."""

    headline: ClassVar[tuple[str, ...]]

    @property
    def parameters(self) -> pd.Series:
        """The fit's single numbers, by name."""
        return pd.Series({name: getattr(self, name) for name in self.headline}, dtype=float)

    def __repr__(self) -> str:
        numbers = ", ".join(f"{name}={value:.6g}" for name, value in self.parameters.items())
        return f"{type(self).__name__}({numbers})"


def as_parameters(tables: pd.DataFrame, fits: list[Fit]) -> pd.DataFrame:
    """For `by=`: a row for each table, with its keys and its fit's parameters."""
    return tables.join(pd.DataFrame([fit.parameters for fit in fits]))
