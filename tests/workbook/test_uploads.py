from datetime import datetime
from pathlib import Path

import pytest

from mortlab import datasets
from mortlab.workbook import Logbook, Report, destination, upload

SAMPLE = datasets.sample_file()


@pytest.fixture(autouse=True)
def lesson_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(destination.VARIABLE, "live")


def give(file, name, content):
    record = {"name": name, "type": "", "size": 0, "last_modified": datetime.now().astimezone()}
    file.button.value = ({**record, "content": memoryview(content)},)


def test_an_upload_outlives_its_button_and_nothing_is_lost(capsys):
    give(upload(SAMPLE), "a.csv", b"first")
    give(upload(SAMPLE), "a.csv", b"second")
    again = upload(SAMPLE)
    again.remark("Only of the sample")
    assert again.read() == b"second" and not capsys.readouterr().out
    assert not upload(SAMPLE, "another").is_chosen
    again.forget()
    assert upload(SAMPLE).read() == SAMPLE.read_bytes()
    assert {path.read_bytes() for path in Path("my_data").rglob("*.csv")} == {b"first", b"second"}


def test_a_name_cannot_leave_the_folder(tmp_path):
    give(upload(SAMPLE), "../../a.csv", b"x")
    assert [path.parent.parent.name for path in tmp_path.rglob("*a.csv")] == ["my_data"]


def test_a_folder_that_cannot_be_written_still_takes_the_file():
    Path("my_data").touch()
    give(file := upload(SAMPLE), "a.csv", b"x")
    assert file.read() == b"x"


def test_the_notes_never_use_a_learners_file(monkeypatch):
    give(upload(SAMPLE), "a.csv", b"private")
    monkeypatch.setenv(destination.VARIABLE, "notes")
    assert upload(SAMPLE).read() == SAMPLE.read_bytes()


def test_a_failed_check_reaches_the_report_as_text():
    log, report = Logbook(), Report("Title")
    log.verify(True, "It is <b>so</b>.", "Look again.")
    log.verify(False, "It is <b>so</b>.", "Look again.")
    report.items(log.checks)
    report.save("report.html")
    page = Path("report.html").read_text(encoding="utf-8")
    assert "<li>Failed. Expected: It is &lt;b&gt;so&lt;/b&gt;. Look again.</li>" in page
    assert "Passed" not in page
