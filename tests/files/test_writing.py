import os
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import openpyxl
import pandas as pd
import pytest

import mortlab as ml

TABLE = pd.DataFrame({"ex": [1.5]})


def test_what_excel_cannot_hold_is_written_as_text(tmp_path):
    row = {
        "ex_upper": [np.inf],
        "period": pd.period_range("2020", periods=1, freq="Y"),
        "band": pd.cut([3], [0, 5]),
        "when": pd.to_datetime(["2020-06-30"], utc=True),
        "day": pd.to_datetime(["2020-06-30"]),
        "count": pd.array([None], dtype="Int64"),
        "ex": [1.5],
    }
    ml.write_table(pd.DataFrame(row), tmp_path / "out.xlsx")
    cells = [cell.value for cell in openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]]
    assert cells == ["inf", "2020", "(0, 5]", "2020-06-30 00:00:00+00:00", row["day"][0], None, 1.5]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX modes and links")
def test_overwriting_keeps_a_link_and_a_mode(tmp_path):
    private, link = tmp_path / "private.csv", tmp_path / "link.csv"
    private.touch(0o600)
    link.symlink_to(private)
    ml.write_table(TABLE, link)
    assert link.is_symlink() and "1.5" in private.read_text(encoding="utf-8-sig")
    assert private.stat().st_mode & 0o777 == 0o600


def test_a_file_that_is_open_elsewhere_is_left_and_explained(tmp_path, monkeypatch):
    (tmp_path / "out.xlsx").write_text("old")
    monkeypatch.setattr(Path, "replace", Mock(side_effect=PermissionError(13, "Access is denied")))
    with pytest.raises(ml.DataError, match="Access is denied. If another program has it open"):
        ml.write_table(TABLE, tmp_path / "out.xlsx")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("setting", "printed"),
    [
        ({"LC_ALL": "C", "PYTHONUTF8": "0"}, "Łódź".encode()),
        ({"PYTHONIOENCODING": "cp1252"}, rb"\u0141"),
    ],
)
def test_a_name_is_printed_whatever_the_code_page(setting, printed, tmp_path):
    rows = "".join(f"{area},0,0.02\n{area},1+,0.02\n" for area in ("Łódź", "Kraków"))
    (tmp_path / "in.csv").write_text(f"area,age,mx\n{rows}", encoding="utf-8")
    command = [sys.executable, "-m", "mortlab", "table", tmp_path / "in.csv"]
    assert printed in subprocess.check_output(command, env=os.environ | setting)
