"""`by=` and `errors=`: one way to apply any method to every table of a stack."""

import inspect
from collections import defaultdict
from collections.abc import Callable
from dataclasses import asdict, is_dataclass
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd

from mortlab.advice import Remedy
from mortlab.arguments import require_choice
from mortlab.columns import as_keys, require_column
from mortlab.errors import DataError, gathering, warn_once
from mortlab.labels import REMEMBERED, labels_of, remembering
from mortlab.matching import Pandas, Stack, keys_in, named

Method = TypeVar("Method", bound=Callable[..., Any])
Call = Callable[[dict[str, Any]], Any]  # the method, given some of its arguments anew
Combine = Callable[[pd.DataFrame, list[Any]], Any]  # from the tables' keys and their results
MOST_NOTICES = 10
SKIPPING = Remedy("To leave such tables out and carry on, pass {}.", {"errors": "skip"})


def for_each_table(
    *inputs: str, aids: tuple[str, ...] = (), at_once: bool = False, combine: Combine | None = None
) -> Callable[[Method], Method]:
    """Make a method honour its `by` and `errors`, and give at most one warning a call.

    The first of `inputs` that has every key says which tables there are. The other inputs, and the
    `aids` such as cause shares, are matched to them on whichever keys they have. A method that
    works `at_once` is then called with the whole stack; any other is called for each table in
    turn, without `by`, and the results go to `combine`.
    """

    def decorate(method: Method) -> Method:
        signature = inspect.signature(method)

        @wraps(method)
        def wrapped(*given: Any, **options: Any) -> Any:
            keys, errors = as_keys(options.get("by")), options.get("errors", "raise")
            require_choice("errors", errors, ("raise", "skip"))

            def call(changes: dict[str, Any]) -> Any:
                bound = signature.bind(*given, **options)
                bound.arguments.update(changes)
                return method(*bound.args, **bound.kwargs)

            def attempt(values: dict[str, Any], leader: str) -> Any:
                if at_once:
                    return _all_at_once(call, values, leader, keys)
                tables, results = _one_by_one(call, values, leader, keys, errors)
                return (combine or stacked)(tables, results)

            with gathering() as notices:
                if keys:
                    arguments = signature.bind(*given, **options).arguments
                    values = {name: arguments.get(name) for name in (*inputs, *aids)}
                    result = _with_keys(attempt, values, inputs, keys, errors)
                else:
                    result = method(*given, **options)
            warn_once(notices)
            return result

        return cast(Method, wrapped)

    return decorate


def _with_keys(
    attempt: Callable[[dict[str, Any], str], Any],
    values: dict[str, Any],
    inputs: tuple[str, ...],
    keys: tuple[str, ...],
    errors: str,
) -> Any:
    """Try, and with errors="skip" try again without the tables at fault."""
    leaders = [name for name in inputs if len(keys_in(values[name], keys)) == len(keys)]
    if not leaders:
        for key in keys:
            require_column(values[inputs[0]], key)
    leader = leaders[0]
    if not len(values[leader]):
        raise DataError("The data have no rows. Check the filter that selected them.")
    if len(values) > 1:
        stack = Stack(values[leader], keys)
        values |= {name: stack.keyed(values[name]) for name in values if name not in inputs}
        for name in (name for name in leaders if name != leader):
            if len(unused := stack.unused(values[name])):
                warn_once([f"Left out, being only in `{name}`: {named(unused)}."])
    while True:
        try:
            with gathering() as notices:
                result = attempt(values, leader)
        except DataError as error:
            if error.tables is None or tuple(error.tables.columns) != keys:
                raise
            rest = Stack(values[leader], keys).without(error.tables)
            if len(rest) in (0, len(values[leader])):
                raise
            if errors == "raise":
                remedies = [*error.remedies, *[SKIPPING] * (SKIPPING not in error.remedies)]
                raise DataError(error.fault, tables=error.tables, remedies=remedies) from None
            warn_once([f"Left out {named(error.tables)}: {error}"])
            values[leader] = rest
        else:
            warn_once(notices)
            return result


def _all_at_once(call: Call, values: dict[str, Any], leader: str, keys: tuple[str, ...]) -> Any:
    if len(values) == 1:
        return call(values)
    stack = Stack(values[leader], keys)

    def spread(value: Any, name: str) -> Any:
        if isinstance(value, tuple | list):
            return [spread(each, name) for each in value]
        return stack.spread(value, name) if isinstance(value, Pandas) and len(value) else value

    return call(
        {name: each if name == leader else spread(each, name) for name, each in values.items()}
    )


def _one_by_one(
    call: Call, values: dict[str, Any], leader: str, keys: tuple[str, ...], errors: str
) -> tuple[pd.DataFrame, list[Any]]:
    stack = Stack(values[leader], keys)
    parts = {name: stack.split(each, name) for name, each in values.items() if keys_in(each, keys)}
    results, said = {}, defaultdict(list)
    for number in range(len(stack.tables)):
        try:
            with gathering() as notices:
                one = {name: each[number] for name, each in parts.items()}
                results[number] = call(one | {"by": None})
        except DataError as error:
            is_last_hope = not results and number == len(stack.tables) - 1
            if errors == "raise" or is_last_hope:
                table = stack.tables.iloc[[number]]
                raise DataError(
                    f"In {named(table)}: {error.fault}",
                    tables=None if is_last_hope else table,
                    remedies=error.remedies,
                ) from None
            said["Left out {}: ", str(error)].append(number)
        else:
            for notice in dict.fromkeys(notices):
                said["In {}: ", notice].append(number)
    # Tables that are missing from the result matter most, so they come first.
    ordered = sorted(said.items(), key=lambda item: item[0][0], reverse=True)
    lines = [lead.format(named(stack.tables.iloc[which])) + text for (lead, text), which in ordered]
    if len(lines) > MOST_NOTICES:
        lines[MOST_NOTICES:] = [f"There are {len(lines) - MOST_NOTICES:,} more such notices."]
    warn_once(lines)
    return stack.tables.iloc[list(results)].reset_index(drop=True), list(results.values())


def stacked(tables: pd.DataFrame, results: list[Any]) -> Any:
    """Results end to end. The keys lead the columns, or the index if the results have one."""
    if is_dataclass(results[0]):
        return pd.concat([tables, pd.DataFrame(map(asdict, results))], axis=1)
    is_indexed = any(results[0].index.names)
    whole = pd.concat(results, ignore_index=not is_indexed)
    labels = tables.iloc[np.repeat(tables.index, [len(each) for each in results])]
    labels = labels.reset_index(drop=True)
    if is_indexed:
        whole.index = pd.MultiIndex.from_frame(labels.join(whole.index.to_frame(index=False)))
    else:
        whole = labels.join(whole.drop(columns=tables.columns, errors="ignore"))
    first, last = labels_of(results[0]), labels_of(results[-1])
    whole.attrs.pop(REMEMBERED, None)
    return remembering(
        whole, {name: label for name, label in first.items() if last.get(name) == label}
    )


def as_column(name: str) -> Combine:
    """For a method that gives one number: a frame of the keys and that number."""
    return lambda tables, numbers: tables.assign(**{name: numbers})
