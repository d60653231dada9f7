"""Time `read_table` beside `pandas.read_csv`, and measure a whole process's memory."""

import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import mortlab as ml

PEAK = """import mortlab, sys
mortlab.read_table(sys.argv[1])
print(open("/proc/self/status").read())"""  # Linux only


def tidy_rows(decimals):
    rng = np.random.default_rng(0)
    levels = {"area": [f"Area {n}" for n in range(50)], "year": range(1970, 2020)}
    levels |= {"sex": ["female", "male"], "age": [*map(str, range(99)), "99+"]}
    rows = pd.MultiIndex.from_product(levels.values(), names=list(levels)).to_frame(index=False)
    people = rng.uniform(1000, 90_000, len(rows)).round(decimals)
    return rows.assign(
        deaths=rng.poisson(people / 100), population=people if decimals else people.astype(int)
    )


def main():
    for kind, decimals in [("whole numbers", 0), ("populations with decimals", 2)]:
        with TemporaryDirectory() as folder:
            path, rows = Path(folder, "rows.csv"), tidy_rows(decimals)
            rows.to_csv(path, index=False)
            assert np.allclose(ml.read_table(path).population, rows.population)
            seconds = {ml.read_table: [], pd.read_csv: []}
            for reader in [*seconds] * 5:
                start = time.perf_counter()
                reader(path)
                seconds[reader].append(time.perf_counter() - start)
            ours, theirs = map(statistics.median, seconds.values())
            status = subprocess.check_output([sys.executable, "-c", PEAK, path], text=True)
            peak = int(status.split("VmHWM:")[1].split()[0]) / 1000
            print(
                f"{len(rows):,} rows, {kind}: {ours:.2f} s, {ours / theirs:.1f} times read_csv; "
                f"{peak:.0f} MB"
            )
