"""Work out which of a table's age labels are its groups, and which are subtotals of them."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mortlab.advice import Remedy
from mortlab.errors import DataError
from mortlab.files.options import Reading
from mortlab.files.words.age_labels import AgeLabel

USUAL_EDGES = (0, 1, *range(5, 90, 5))
Span = tuple[float, float]


@dataclass(frozen=True)
class Groups:
    """For each label, the ages that it spans, and whether it is one of the finest groups."""

    spans: list[Span]
    finest: list[bool]


def resolve_groups(
    labels: list[AgeLabel], where: Callable[[float], str], reading: Reading, uneven: bool
) -> Groups:
    """`where` names an age of this table for a message."""
    spans = _spans(_with_rest_placed(labels), where, reading, uneven)
    ordered = sorted(set(spans))
    finest = [
        span
        for span in ordered
        if not any(
            other != span and span[0] <= other[0] and other[1] <= span[1] for other in ordered
        )
    ]
    for i, ((_, end), (start, _)) in enumerate(zip(finest, finest[1:], strict=False)):
        if end < start:
            raise DataError(
                f"An age group is missing: nothing covers {where(end)} up to age {start:g}. "
                "Add its row."
            )
        if end > start:
            raise _overlap(where(start), max(finest[i : i + 2], key=_length))
    edges = {edge for span in finest for edge in span}
    for span in ordered:
        if not edges.issuperset(span):
            raise _overlap(where(span[0]), span)

    oldest = finest[-1]
    if reading.last_open:
        return Groups(
            [(s, math.inf if e == oldest[1] else e) for s, e in spans], [s in finest for s in spans]
        )
    return Groups(spans, [span in finest for span in spans])


def absent_groups(labels: list[AgeLabel], *, whole_life: bool) -> list[AgeLabel]:
    """The usual groups that no label covers; with `whole_life`, at the two ends as well."""
    aged = [label for label in labels if label.start >= 0]
    spans = [(a.start, a.start + 1 if a.kind == "bare" else a.end) for a in aged]
    if not aged or all(label.kind == "bare" for label in aged):
        starts = {int(label.start) for label in aged}
        are_singles = sum(start + 1 in starts for start in starts) > len(starts) / 2
        ages = range(0 if whole_life else min(starts), max(starts)) if are_singles else []
        return [AgeLabel("bare", float(age)) for age in ages if age not in starts]
    first, last = min(spans)[0], max(end for _, end in spans)
    usual = zip(USUAL_EDGES, [*USUAL_EDGES[1:], math.inf], strict=True)
    return [
        AgeLabel("range", float(start), float(end))
        for start, end in usual
        if (whole_life or first < start < last)
        and not any(low < end and start < high for low, high in spans)
    ]


def _length(span: Span) -> float:
    return span[1] - span[0]


def _overlap(place: str, span: Span) -> DataError:
    label = f"{span[0]:g}+" if span[1] == math.inf else f"{span[0]:g}-{span[1] - 1:g}"
    return DataError(
        f"Age groups overlap at {place}, and the smaller ones do not fill the larger.",
        remedies=[
            Remedy("Add what is missing, or drop one with {}.", {"age_labels": {label: "skip"}})
        ],
    )


def _with_rest_placed(labels: list[AgeLabel]) -> list[AgeLabel]:
    ends = [each.start + 1 if each.kind == "bare" else each.end for each in labels]
    last = max((end for end in ends if end < math.inf), default=0.0)
    return [AgeLabel("range", last, math.inf) if each.kind == "rest" else each for each in labels]


def _spans(
    labels: list[AgeLabel], where: Callable[[float], str], reading: Reading, uneven: bool
) -> list[Span]:
    ranges = {(start, end) for kind, start, end in labels if kind in ("range", "date")}
    closed = {span for span in ranges if span[1] < math.inf}
    starts = {start for _, start, _ in labels}
    wide = [span for span in closed if span[1] - span[0] > 1]
    # In "0-1, 1-5, 5-10" each label ends where the next begins.
    shared = len(wide) > 1 and sum(end - 1 in starts for _, end in wide) > sum(
        end in starts for _, end in wide
    )

    bare = sorted({start for kind, start, _ in labels if kind == "bare"})
    if wide:  # beside ranges, a bare number is a single year
        ends = {start: start + 1 for start in bare}
        if bare and bare[-1] == max(starts) and (bare[-1] - 1) not in bare and bare[-1] > 1:
            ends[bare[-1]] = math.inf
    else:
        order = sorted(starts)
        ends = dict(zip(order, [*order[1:], math.inf], strict=True))
        if bare and not uneven:
            _check_steps(order, order[-1] in bare, where, reading)
    return [
        (start, ends[start] if kind == "bare" else end - (shared and (start, end) in wide))
        for kind, start, end in labels
    ]


def _check_steps(
    starts: list[float], last_is_bare: bool, where: Callable[[float], str], reading: Reading
) -> None:
    """First ages alone cannot show a gap, but groups do not usually widen and then narrow."""
    steps = np.diff(starts)
    odd = [i for i in range(len(steps) - 1) if steps[i] > steps[i + 1]]
    if len(steps) > 3 and steps[-1] > steps[-2] == steps[-3] == steps[-4]:
        odd.append(len(steps) - 1)
    if odd and not reading.irregular:
        raise DataError(
            f"An age group seems to be missing: the next after {where(starts[odd[0]])} is "
            f"{starts[odd[0] + 1]:g}.",
            remedies=[
                Remedy("Add its row or, if the groups are uneven, pass {}.", {"irregular": True})
            ],
        )
    if last_is_bare and len(steps) and steps[-1] == 1 and not reading.last_open:
        reading.notices.append(
            f"The last age, {starts[-1]:g}, was taken as {starts[-1]:g} and over."
        )
