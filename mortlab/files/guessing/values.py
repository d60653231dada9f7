"""Complete what the headings leave unsaid of each column of numbers."""

from dataclasses import replace

from mortlab.advice import Remedy
from mortlab.errors import DataError
from mortlab.files.guessing.columns import SAMPLE, Columns
from mortlab.files.guessing.outline import Outline
from mortlab.files.guessing.titles import as_rate, measure_in_title, scale_in_title
from mortlab.files.options import Reading
from mortlab.files.words.numbers import ABSENT, looks_numeric
from mortlab.files.words.vocabulary import TOTAL, Meaning, plain, scale_named


def take_totals_of_years(outline: Outline, found: Columns) -> list[int]:
    """Remove, and return, the columns headed "Total" that stand beside columns of years."""
    if not any(said.year for said in found.values.values()):
        return []
    totals = [
        position
        for position, said in found.values.items()
        if not said.year and any(TOTAL.fullmatch(plain(p)) for p in outline.headings[position])
    ]
    for position in totals:
        del found.values[position]
    return totals


def complete_meanings(outline: Outline, found: Columns, reading: Reading) -> None:
    """Take from the title what the headings leave out, and refuse two columns that mean alike."""
    seen: dict[Meaning, int] = {}
    scaled: dict[float, list[str]] = {}
    only_deaths = all(said.measure in (None, "deaths") for said in found.values.values())
    for position, said in list(found.values.items()):
        heading = outline.heading(position)
        if isinstance(found.given.get(position), Meaning) and said.measure:
            continue
        if said.measure is None:
            measure = reading.measure or measure_in_title(outline.title, heading, reading)
            said = replace(said, measure=measure)
        if said.measure == "deaths" and only_deaths and position not in found.given:
            said = as_rate(said, heading, outline.title)
        own = scale_named(heading, said.measure)
        said = replace(said, scale=own if own != 1 else scale_in_title(outline.title, said.measure))
        if said.measure in ("lx", "Lx"):  # a change of case makes them alike, but lx comes first
            twins = [i for i, other in found.values.items() if other == said]
            if len(twins) == 2 and position == twins[0] and not _holds_marks(outline, twins[1]):
                found.values[twins[1]] = replace(said, measure="Lx")
                said = replace(said, measure="lx")
        twin = seen.setdefault(replace(said, scale=1), position)
        if twin != position and _holds_marks(outline, position):
            del found.values[position]
            continue
        if twin != position:
            raise _two_alike(outline, twin, position, said)
        if said.scale != 1:
            scaled.setdefault(said.scale, []).append(heading)
        found.values[position] = said
    for scale, headings in scaled.items():
        named = repr(headings[0]) + f" and {len(headings) - 1} more" * (len(headings) > 1)
        if reading.scale is None:
            reading.notices.append(f"As its unit says, {named} was multiplied by {scale:g}.")


def _holds_marks(outline: Outline, position: int) -> bool:
    """A column of flags, such as "e" for final, under the same heading as its numbers."""
    cells = outline.cells(position).labels[:SAMPLE]
    return not any(map(looks_numeric, cells)) and not all(map(ABSENT.fullmatch, cells))


def _two_alike(outline: Outline, first: int, second: int, said: Meaning) -> DataError:
    headings = outline.heading(first), outline.heading(second)
    fault = f"Both {headings[0]!r} and {headings[1]!r} seem to hold {said.measure}."
    if headings[0] == headings[1]:
        fault = (
            f"Two columns are headed {headings[0]!r}. If they are areas or causes side by side, "
            "read one at a time."
        )
    skipping = {"columns": {outline.name_for(second): "skip"}}
    return DataError(fault, remedies=[Remedy("To leave out the second, pass {}.", skipping)])
