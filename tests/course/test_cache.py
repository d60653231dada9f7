import os
import shutil

import pytest

from mortlab.course.notes import cache as caching
from mortlab.course.notes.cache import Cache

CODE = ['check("00-reaching-65", ...)']


@pytest.fixture
def package(tmp_path, monkeypatch):
    for name in ("PACKAGE", "DATA"):
        monkeypatch.setattr(caching, name, shutil.copytree(getattr(caching, name), tmp_path / name))
    return tmp_path


@pytest.mark.parametrize(
    ("file", "matters"),
    [
        ("PACKAGE/tables/kernel.py", True),
        ("DATA/mexico/life_tables.csv", True),
        ("PACKAGE/workbook/exercises/lesson_00.py", True),
        ("PACKAGE/workbook/exercises/lesson_03.py", False),
        ("PACKAGE/course/contents.toml", False),
    ],
)
def test_a_lesson_is_run_again_when_what_it_rests_on_changes(package, file, matters):
    before = Cache().of_code(CODE)
    with (package / file).open("a") as edited:
        edited.write("\n")
    assert (Cache().of_code(CODE) != before) == matters


def test_what_is_kept_is_believed_until_it_is_renewed_or_old():
    key = caching.digest("a test")
    assert Cache().text(key, lambda: "first") == Cache().text(key, lambda: "second") == "first"
    assert Cache(renew=True).text(key, lambda: "third") == "third"
    os.utime(Cache().folder / f"{key}.txt", (0, 0))
    assert Cache().text(key, lambda: "fourth") == "fourth"
