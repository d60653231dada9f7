"""Numbers as people write them, with either decimal mark."""

import re

SPACES = " \xa0\u202f\u2009'’_"
# Cells that say "no value here", as opposed to cells that cannot be understood.
ABSENT = re.compile(
    r"[-–—.…:*#?]*|n[./ ]?[ad]\.?|nan|null|none|#n/[ad]|\[?[xcs]\]?|< ?\d+|suppressed|unreliable|"
    r"missing|confiden[tc]ial|not (applicable|available)|no (aplica|disponible)",
    re.IGNORECASE,
)


def _form(decimal: str) -> re.Pattern[str]:
    group = re.escape(SPACES + ("," if decimal == "." else "."))
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{group}]\d{{2,3}})*[{group}]\d{{3}}"
    point = re.escape(decimal)
    return re.compile(
        rf"[-+−]?(?:(?:{whole})(?:{point}\d*)?|{point}\d+)(?:[eE][-+]?\d+)?", re.ASCII
    )


FORMS = {decimal: _form(decimal) for decimal in ".,"}


def looks_numeric(text: str) -> bool:
    return len(text) < 60 and any(form.fullmatch(text) for form in FORMS.values())


def as_number(text: str, decimal: str) -> float:
    return float(text.translate(_PLAINLY[decimal]))


_PLAINLY = {
    mark: str.maketrans({**dict.fromkeys(SPACES + ".,"), mark: ".", "−": "-"}) for mark in ".,"
}
