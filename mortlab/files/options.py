"""What a user can tell the reader, and what the reader tells them back."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Reading:
    """The options of one `read_table` call, and the notices that its steps collect."""

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    measure: str | None = None
    sex: str | None = None
    age_labels: Mapping[str, str] = field(default_factory=dict)
    missing: float | None = None
    irregular: bool = False
    last_open: bool = False
    notices: list[str] = field(default_factory=list)
