"""The notes mark an answer in JavaScript, and must say what `check` says."""

from itertools import permutations

import numpy as np
import pytest

from mortlab.course.notes import site
from mortlab.workbook import Key, check
from mortlab.workbook.exercises import all_exercises
from mortlab.workbook.exercises.answer_box import answer_box
from mortlab.workbook.exercises.choices import replies_by_choice
from mortlab.workbook.exercises.keys import target_of

ODD = ["0", "-0", "abc", "0,321", "1,234", "1.234,5", "45-49", "85+", "25/6", "1/0", "−3", "1e999"]
ODD += ["$&", "<b>", "12 years", ".5", "5.", "1 000", "٣", "1_000", "nan", "0x10"]
FILL_AND_SUBMIT = """(form, answers) => answers.map(texts => {
    form.querySelectorAll("input").forEach((input, n) => { input.value = texts[n] });
    form.requestSubmit();
    return form.querySelector(".mortlab-reply").textContent.trim();
})"""


def typed_answers(key):
    target, random = target_of(key), np.random.default_rng(0)
    expected = np.array(target.expected)
    known = [*target.right.values(), *target.mistakes.values(), *permutations(expected)]
    known += [expected * factor for factor in (-1, 0.001, 0.01, 0.1, 10, 100, 1000, 1e5)]
    known += [expected * (1 + random.normal(0, 10.0**-n, expected.size)) for n in [1, 2, 3, 4] * 4]
    known += [np.where(np.arange(expected.size) == 0, expected, 100 * expected)]
    for numbers in (each for each in known if len(each) == expected.size):
        for form in ("{:.17g}", "{:.1g}", "{:.2g}", "{:.3g}", "{:.5g}", "{:,.0f}", "{:.1%}"):
            yield [form.format(number) for number in numbers]
    for text in ODD:
        yield [*map(str, expected[:-1]), text]


def test_the_page_and_check_agree(page):
    keys = [compute() for compute in all_exercises().values()] + [Key([0.5, 20, 300])]
    keys = [key for key in keys if key.kind != "function"]
    page.set_content("".join(f"<div>{answer_box(key)}</div>" for key in keys))
    for script in ("marking.js", "exercises.js"):
        page.add_script_tag(path=site.STATIC / script)
    forms, replies = page.locator("form").all(), set()
    for key, form in zip(keys, forms, strict=True):
        if key.kind == "choice":
            for choice in replies_by_choice(key):
                form.get_by_label(choice, exact=True).check()
                form.get_by_role("button").click()
                assert form.get_by_role("status").inner_text() == repr(check(key, choice))
            continue
        answers = list(typed_answers(key))
        in_python = [repr(check(key, texts)) for texts in answers]
        in_the_page = form.evaluate(FILL_AND_SUBMIT, answers)
        assert list(zip(answers, in_the_page, strict=True)) == list(
            zip(answers, in_python, strict=True)
        )
        replies |= set(in_python)
    for kind in ("Right", "Close", "Very close", "order", "comma", "times too", "too low", "read"):
        assert any(kind in reply for reply in replies), kind


@pytest.mark.parametrize("key", [Key(abs, trials=[(1,)]), Key([1, 2, 3, 4, 5])])
def test_what_the_page_cannot_mark_it_says_so(key):
    assert "cannot mark" in answer_box(key) and "data-key" not in answer_box(key)
