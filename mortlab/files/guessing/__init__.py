"""Make a layout from what a file's headings and cells suggest."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from mortlab.files.guessing.columns import Roles, columns_named, name_columns
from mortlab.files.guessing.keys import find_keys, with_sex_from_outside
from mortlab.files.guessing.outline import Outline
from mortlab.files.guessing.rows import sort_rows
from mortlab.files.guessing.values import complete_meanings, take_totals_of_years
from mortlab.files.layout import Layout
from mortlab.files.options import Reading
from mortlab.files.words.vocabulary import Meaning, meaning, plain


def lay_out(
    outline: Outline,
    reading: Reading,
    roles: Roles | None = None,
    *,
    functions: Mapping[str, Meaning] | None = None,
    fills_down: bool = True,
    **facts: Any,
) -> Layout:
    """Guess whatever the user and the `roles` leave open. The `facts` are fields of `Layout`."""
    columns = name_columns(outline, reading, roles or {})
    summed = _summed_columns(outline, reading, columns.keys, columns.others)
    totals = take_totals_of_years(outline, columns)
    if columns.stacked is None:
        complete_meanings(outline, columns, reading)
    elif functions is None:
        named = {text: meaning(text) for text in outline.cells(columns.stacked).labels}
        functions = {text: said for text, said in named.items() if said and said.measure}
    rows = sort_rows(outline, columns, reading)
    grid, keys = find_keys(outline, columns, rows, reading, fills_down=fills_down)
    layout = Layout(
        grid,
        outline.header,
        [" ".join(parts) for parts in outline.headings],
        rows.data,
        columns.values,
        age=columns.age,
        width=columns.width,
        keys=keys,
        stacked=columns.stacked,
        functions=functions or {},
        grand_totals=rows.grand_totals,
        total_of_years=totals,
        sum_over=[keys[each] if isinstance(each, int) else each for each in summed],
    )
    return with_sex_from_outside(replace(layout, **facts), outline.title, reading)


def _summed_columns(
    outline: Outline, reading: Reading, keys: dict[int, str], others: dict[int, str]
) -> list[int | str]:
    """Make a key of each column that is to be summed over. "year" and "sex" may have none."""
    summed: list[int | str] = []
    for name in reading.sum_over:
        is_basic = plain(str(name)) in ("year", "sex", "section")
        for position in [] if is_basic else columns_named(outline, name):
            if position in others:
                keys[position] = others.pop(position) or f"key_{position + 1}"
            summed.append(position if position in keys else str(name))
        summed += [plain(str(name))] * is_basic
    return summed
