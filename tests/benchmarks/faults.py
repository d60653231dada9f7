"""Plant faults one at a time, in a copy with no outside data, and count those that are caught."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support import ROOT

# The file, a piece of its code, and the fault.
FAULTS = [
    ("tables/infants.py", "3.26021", "3.62021"),
    ("tables/conversion.py", "n / 24 *", "n / 12 *"),
    ("tables/uncertainty.py", "** 2 * (1 - qx))", "** 2)"),
    ("tables/kannisto.py", "width > 1, over_group", "width > 9, over_group"),
    ("census/heaping.py", "3 * steps", "2 * steps"),
    ("models/lee_carter.py", "(len(steps) - 1)", "len(steps)"),
    ("models/lee_carter.py", "** 2 / gaps)", "** 2)"),
    ("models/coale_demeny.py", "(0.0025, 1.614)", "(0.0425, 1.541)"),
    ("causes/decomposition.py", "second, first, s2, s1", "second, first, s1, s2"),
    ("causes/elimination.py", "removed * qx / 2", "removed * qx"),
    ("census/preston_bennett.py", "years_above = ex * (0.802", "years_above = ex * (0.820"),
    ("models/brass.py", "shares.index >= 5", "shares.index > 5"),
    ("tables/infants.py", "2.05527", "2.50527"),
    ("tables/infants.py", "m0 < 0.06891", "m0 < 0.06189"),
    ("tables/infants.py", "1.522 - 1.518", "1.522 - 1.581"),
    ("tables/infants.py", "HIGH_INFANT_RATE = 0.107", "HIGH_INFANT_RATE = 0.170"),
    ("tables/conversion.py", "TYPICAL_SLOPE = 0.095", "TYPICAL_SLOPE = 0.059"),
    ("tables/conversion.py", "GREVILLE_FIRST_AGE = 15", "GREVILLE_FIRST_AGE = 10"),
    ("tables/conversion.py", "hazard**3 / 720", "hazard**2 / 720"),
    ("tables/closure.py", "0.0000466", "0.0000646"),
    ("tables/kannisto.py", "u + b * width / 2", "u"),
    ("tables/kannisto.py", "rate * (1 - rate) ** 2", "rate * (1 - rate)"),
    ("tables/regroup.py", 'grid.age - start + table["ax"]', 'table["ax"]'),
    ("tables/complete.py", "AGE_SHIFT = 0.1", "AGE_SHIFT = 10"),
    ("tables/preston_sweep.py", "/ (2 * n)", "/ (2.1 * n)"),
    ("curves/spline.py", "3 * gentler", "5 * gentler"),
    ("causes/elimination.py", "n + kept * qx / new_qx", "n + qx / new_qx"),
    ("causes/decomposition.py", '(first["lx"] + second["lx"]) / 2', 'first["lx"]'),
    ("causes/decomposition.py", "(1 + lost * m1) * (1 + lost * m2)", "(1 + lost * m1)"),
    ("census/heaping.py", "(105, 110, 125, 175)", "(105, 110, 125, 157)"),
    ("census/preston_bennett.py", "- 1.34 * r", "- 1.43 * r"),
    ("census/projection.py", "born[::-1]", "born"),
    ("census/pclm.py", "ages + 0.2", "ages + 2"),
    ("models/coale_demeny.py", '"male": 0.551', '"male": 0.515'),
    ("models/coale_demeny.py", "(2.875, -3.013)", "(2.875, -3.103)"),
    ("models/lee_carter_forecast.py", "len(self.k) - 2", "len(self.k) - 1"),
    ("models/brass.py", "t / ax[-1]", "t / (1.1 * ax[-1])"),
    ("models/makeham.py", "y @ v / (v @ v)", "y.sum() / v.sum()"),
]


def is_caught(fault):
    name, right, wrong = fault
    with TemporaryDirectory() as scratch:
        clone = Path(scratch, "clone")
        for folder in ("mortlab", "data", "tests"):
            shutil.copytree(ROOT / folder, clone / folder)
        shutil.copy(ROOT / "pyproject.toml", clone)
        source = clone / "mortlab" / name
        text = source.read_text(encoding="utf-8")
        assert right in text, fault
        source.write_text(wrong.join(text.rsplit(right, 1)), encoding="utf-8")
        tests = [
            "tests/test_by_hand.py",
            f"tests/{Path(name).parent}",
            "tests/census",
            "tests/studies",
        ]
        command = [sys.executable, "-m", "pytest", "-x", "-q", *dict.fromkeys(tests)]
        status = subprocess.run(command, cwd=clone, capture_output=True).returncode
    assert status in (0, 1), f"pytest could not run with {fault}"
    return status == 1


def main():
    assert not is_caught(("tables/kernel.py", "RADIX", "RADIX")), "the tests fail with no fault"
    with ThreadPoolExecutor(2) as pool:
        missed = [
            f for f, caught in zip(FAULTS, pool.map(is_caught, FAULTS), strict=True) if not caught
        ]
    print(*(f"Missed: {fault}" for fault in missed), sep="\n")
    print(f"Faults caught: {len(FAULTS) - len(missed)} of {len(FAULTS)}")
