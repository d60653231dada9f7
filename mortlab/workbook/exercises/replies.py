"""What is said to an answer that its key does not name. The notes' script says the same."""

REPLIES = {
    "close": "Close: give more digits.",
    "close_part": "Close: give more digits in {part}.",
    "near": (
        "Very close. If you rounded along the way, give more digits there; if not, one detail of "
        "the method differs."
    ),
    "swapped": "The numbers are right, but their order is not. Give {parts}.",
    "swapped_unnamed": "The numbers are right, but their order is not.",
    "comma": "Is that a decimal comma? Write decimals with a point, as in 2.5.",
    "unreadable": "{text} cannot be read as a number.",
    "not_finite": "There is a missing or infinite value. Look for an open group.",
    "right_part": "{part} is right.",
    "high": "{part} is too high.",
    "low": "{part} is too low.",
    "many": "{wrong} of the {count} values differ.",
    "hint": "Try the hint.",
    "choose": "Choose one of {choices}.",
}
WRONG_SCALES = [
    (-1, "{part} has the right size, but the wrong sign."),
    (100, "{part} is 100 times too large. Is it a percentage?"),
    (1000, "{part} is 1,000 times too large. Is it per 1,000?"),
    (100_000, "{part} is 100,000 times too large. Divide by the radix."),
    (0.01, "{part} is 100 times too small. Does the question ask for a percentage?"),
    (0.001, "{part} is 1,000 times too small. Does the question ask for it per 1,000?"),
    (10, "{part} is 10 times too large. Check the units."),
    (0.1, "{part} is 10 times too small. Check the units."),
]


def sentence(template: str, **words: object) -> str:
    text = template.format(**words)
    return text[:1].upper() + text[1:]


def listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def part_names(parts: list[str], count: int) -> list[str]:
    """What to call each number of an answer."""
    if len(parts) == count:
        return parts
    return ["that"] if count == 1 else [f"the {_ordinal(n)} value" for n in range(1, count + 1)]


def _ordinal(number: int) -> str:
    ending = (
        "th" if 11 <= number % 100 <= 13 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    )
    return f"{number}{ending}"
