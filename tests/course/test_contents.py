import pytest

from mortlab import DataError
from mortlab.course import contents
from mortlab.course.contents import Lesson, book, label_of, routes
from mortlab.course.lessons import find_lessons
from mortlab.course.listings import with_current_listings
from mortlab.course.refresh import LISTED_IN
from mortlab.shipped import LESSONS


def test_the_contents_list_the_lessons_in_the_order_of_their_files():
    assert [each.stem for each in book()] == [path.stem for path in find_lessons(LESSONS)]
    for each in book():
        assert each.title.startswith(f"{each.label}. ")


def test_a_lesson_needs_only_earlier_ones_and_a_route_has_all_that_it_needs():
    for lessons in [book(), *routes().values()]:
        for place, each in enumerate(lessons):
            assert set(each.needs) <= {earlier.label for earlier in lessons[:place]}


@pytest.mark.parametrize("page", LISTED_IN, ids=lambda page: page.name)
def test_the_pages_that_print_the_contents_are_current(page):
    text = page.read_text(encoding="utf-8")
    assert text == with_current_listings(text, LISTED_IN[page]), "run: python run.py refresh 0"
    assert all(each.title in text for each in book())


@pytest.mark.parametrize(
    ("name", "label"),
    [("00_start", "0"), ("01b_time", "1b"), ("10_beers", "10"), ("17ours", "17"), ("13c", "13c")],
)
def test_labels(name, label):
    assert label_of(name) == label


def test_a_lesson_with_a_letter_is_found_and_placed(monkeypatch):
    stems = {"01_a": "I", "01b_b": "I", "02_c": "II"}
    lessons = [Lesson(stem, part, 1, [], "") for stem, part in stems.items()]
    monkeypatch.setattr(contents, "book", lambda: lessons)
    for wanted in ("1b", "01b", "1B", "01b_b.ipynb"):
        assert contents.lesson(wanted).stem == "01b_b"
    assert contents.lesson("1").stem == "01_a"
    assert [contents.part_of(stem) for stem in ("01c_mine", "02_c", "20_mine")] == ["I", "II", "II"]
    with pytest.raises(DataError, match="The lessons are 1, 1b, 2"):
        contents.lesson("2b")
