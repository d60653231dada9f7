"""Time `mortlab mark` on forty answered copies of lesson 1."""

import time
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
import pandas as pd

from mortlab import cli
from mortlab.course.contents import lesson
from tests.support import solved


def main():
    with TemporaryDirectory() as folder, redirect_stdout(StringIO()), redirect_stderr(StringIO()):
        for number in range(40):
            nbformat.write(solved(lesson("1").notebook), Path(folder, f"{number}.ipynb"))
        start = time.perf_counter()
        cli.main(["mark", folder, "-o", f"{folder}/marks.csv"])
        seconds = time.perf_counter() - start
        assert set(pd.read_csv(f"{folder}/marks.csv").verdict) == {"right"}
    print(f"Marking forty copies of lesson 1: {seconds:.0f} s")
