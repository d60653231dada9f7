"""What a user can tell the reader, and what the reader tells them back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from mortlab.arguments import (
    as_list,
    as_whole,
    require_choice,
    require_flag,
    require_kind,
    require_number,
)
from mortlab.errors import DataError
from mortlab.files.words.age_labels import AgeLabel, read_age
from mortlab.files.words.vocabulary import MEASURES, SEXES, plain

ROLES = ("age", "width", "sex", "year", "key", "measure", "skip", *MEASURES)


@dataclass
class Reading:
    """The options of one `read_table` call, checked, and the notices that its steps collect."""

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    columns: Mapping[Any, str] = field(default_factory=dict)
    measure: str | None = None
    sex: str | None = None
    age_labels: Mapping[str, Any] = field(default_factory=dict)
    missing: float | None = None
    irregular: bool = False
    last_open: bool = False
    header: Any = None
    scale: Any = None
    ages_across: bool = False
    sum_over: Any = None
    year_of: str | None = None
    publisher: str | None = None
    notices: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        require_choice("decimal", self.decimal, (".", ",", None))
        require_choice("measure", self.measure, (*MEASURES, None))
        require_choice("sex", self.sex, (*SEXES, None))
        require_choice("year_of", self.year_of, ("occurrence", "registration", None))
        if self.missing is not None:
            require_number("missing", self.missing)
        for name in ("sheet", "encoding", "delimiter", "publisher"):
            require_kind(name, getattr(self, name), str | None, "text")
        for name in ("irregular", "last_open", "ages_across"):
            require_flag(name, getattr(self, name))
        for name in ("columns", "age_labels"):
            require_kind(name, getattr(self, name), Mapping | None, "a dict of texts")
            setattr(self, name, getattr(self, name) or {})
        for column, role in self.columns.items():
            require_kind("columns", column, str | Integral, "keyed by heading, letter or position")
            require_choice(f"columns[{column!r}]", role, ROLES)
        for ages in self.age_labels.values():
            require_kind("age_labels", ages, str | Integral, "an age, or text such as '1-4'")
        self._renamed = {plain(str(label)): str(ages) for label, ages in self.age_labels.items()}
        self.header = _header_rows(self.header)
        for measure, factor in self.scales().items():
            require_choice("scale", measure, (*MEASURES, None))
            require_number("scale", factor, positive=True)
        over = [self.sum_over] if isinstance(self.sum_over, str | Integral) else self.sum_over
        self.sum_over = [] if over is None else as_list("sum_over", over)

    def age(self, label: str) -> AgeLabel | None:
        """What a label means, after `age_labels`."""
        age = read_age(label)
        if not self._renamed:
            return age
        # "3-20" also names "De 3 a 20 años", so that advice can name a group by its ages.
        alike = (text for text in self._renamed if age and age.end > 0 and read_age(text) == age)
        name = plain(label) if plain(label) in self._renamed else next(alike, None)
        return age if name is None else read_age(self._renamed[name])

    def scales(self) -> Mapping[str | None, float]:
        """By measure. A lone factor is under None."""
        if isinstance(self.scale, Mapping):
            return self.scale
        return {} if self.scale is None else {None: self.scale}


def _header_rows(header: Any) -> tuple[int, int] | None:
    if header is None:
        return None
    ends = header if isinstance(header, Sequence) and not isinstance(header, str) else [header] * 2
    rows = [as_whole("header", row) for row in ends]
    if not rows or rows != sorted(rows) or (rows[0] == 0) != (rows[-1] == 0):
        raise DataError("The header is a row's number, or the first and last of several; or 0.")
    return rows[0], rows[-1]
