"""Time `life_table` beside pydemography and bare NumPy, taking turns in one process."""

import statistics
import subprocess
import sys
import time
import tracemalloc
import warnings
from functools import partial

import numpy as np
import pandas as pd

import mortlab as ml
from mortlab import datasets


def stack(count):
    """Mexican women's rates of 1980, each table's scaled at random."""
    one = datasets.load("mexico/life_tables", year=1980, sex="female")
    ages = one.age.to_numpy()
    rates = one.mx.to_numpy() * np.random.default_rng(0).uniform(0.5, 1.5, (count, 1))
    columns = {"table": np.repeat(np.arange(count), len(ages)), "age": np.tile(ages, count)}
    return ages, rates, pd.DataFrame(columns | {"mx": rates.ravel()})


def bare_numpy(ages, mx):
    """The same nine columns by the midpoint rule, with no checks, infant rule or frame."""
    n = np.append(np.diff(ages), 0.0)
    ax = np.tile(n / 2, (len(mx), 1))
    ax[:, -1] = 1 / mx[:, -1]
    qx = n * mx / (1 + (n - ax) * mx + (n == 0))
    qx[:, -1] = 1
    px = 1 - qx
    lx = np.full_like(mx, 100_000)
    lx[:, 1:] *= np.cumprod(px[:, :-1], axis=1)
    dx = lx * qx
    Lx = n * lx * px + ax * dx
    Tx = np.cumsum(Lx[:, ::-1], axis=1)[:, ::-1]
    return mx, ax, qx, px, lx, dx, Lx, Tx, Tx / lx


def race(rounds, repeats=1, **runners):
    """Median seconds for each runner. Taking turns shares out the machine's moods."""
    times = {name: [] for name in runners}
    for _ in range(rounds):
        for name, runner in runners.items():
            start = time.perf_counter()
            for _ in range(repeats):
                runner()
            times[name].append((time.perf_counter() - start) / repeats)
    return [statistics.median(each) for each in times.values()]


def peak_megabytes(runner):
    tracemalloc.start()
    runner()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def many_states():
    """Each method on 3,000 tables with `by=`, beside the loop that it replaces."""
    before = ml.life_table(stack(3000)[2], by="table")
    after = ml.life_table(before[["table", "age"]].assign(mx=0.9 * before.mx), by="table")
    calls = {
        "decompose": lambda first, second, **by: ml.decompose(first, second, **by),
        "eliminate_cause": lambda first, _, **by: ml.eliminate_cause(first, 0.2, **by),
        "complete_table": lambda first, _, **by: ml.complete_table(first, **by),
        "split_ages": lambda first, _, **by: ml.split_ages(first, "Lx", **by),
    }
    pairs = [
        (one.drop(columns="table"), other.drop(columns="table"))
        for (_, one), (_, other) in zip(
            before.groupby("table"), after.groupby("table"), strict=True
        )
    ]
    for name, call in calls.items():
        (loop,) = race(1, loop=lambda call=call: [call(*pair).shape for pair in pairs])
        (mine,) = race(9, ours=partial(call, before, after, by="table"))
        print(
            f"{name}: {mine * 1e3:.0f} ms, {loop / mine:.0f} times as fast as {loop:.1f} s of loop"
        )


def importing():
    def starts(module):
        return partial(subprocess.run, [sys.executable, "-c", f"import {module}"], check=True)

    mine, theirs = race(15, ours=starts("mortlab"), pandas=starts("pandas"))
    print(f"import mortlab: {mine:.2f} s, {mine / theirs:.2f} times pandas")


def main():
    from pydemography import life_expectancy

    warnings.simplefilter("ignore", ml.DataWarning)  # they are still composed, and timed
    importing()
    many_states()

    def peer(mx):
        return life_expectancy(mx, ages, sex="F", l0=100_000, restype="lifetable")

    def ours(data, **options):
        return ml.life_table(data, by="table", sex="female", method="midpoint", **options)

    ages, rates, data = stack(10_000)
    np.testing.assert_allclose(ours(data, infant=None).ex, bare_numpy(ages, rates)[-1].ravel())
    # The peer's infant constants differ a little from Coale and Demeny's.
    np.testing.assert_allclose(ours(data).ex[: len(ages)], peer(rates[0]).ex, atol=0.01)

    mine, bare = race(41, ours=lambda: ours(data), bare=lambda: bare_numpy(ages, rates))
    print(f"10,000 tables: {mine * 1e3:.1f} ms, {mine / bare:.2f} times bare NumPy")
    cold, mine, loop = race(
        5,
        first=lambda: ours(data),  # straight after the peer's loop, with memory to fetch anew
        ours=lambda: [ours(data).shape for _ in range(20)],
        peer=lambda: [peer(mx).shape for mx in rates],
    )
    mine /= 20
    print(f"10,000 tables: {mine * 1e3:.1f} ms, {loop / mine:.0f} times as fast as pydemography")
    print(f"  a lone call: {cold * 1e3:.1f} ms, {loop / cold:.0f} times as fast")

    named = data.assign(table="area " + data.table.astype(str))
    arrangements = {
        "a text key": named,
        "a categorical key": named.astype({"table": "category"}),
        "shuffled rows": data.sample(frac=1, random_state=0),
        "a text key and shuffled rows": named.sample(frac=1, random_state=0),
    }
    runners = {name: partial(ours, rows) for name, rows in arrangements.items()}
    bare, *times = race(21, bare=lambda: bare_numpy(ages, rates), **runners)
    for name, seconds in zip(arrangements, times, strict=True):
        print(
            f"  with {name}: {seconds * 1e3:.1f} ms, {loop / seconds:.0f} times as fast, "
            f"{seconds / bare:.1f} times bare NumPy"
        )

    one = data[data.table == 0].drop(columns="table")
    for method in ("midpoint", "greville"):
        mine, theirs = race(
            41,
            repeats=50,
            ours=lambda method=method: ml.life_table(one, sex="female", method=method),
            peer=lambda: peer(rates[0]),
        )
        print(f"One table, {method}: {mine * 1e6:.0f} µs, {theirs / mine:.2f} times as fast")

    for count in (10_000, 50_000, 100_000, 200_000):
        build = partial(ours, stack(count)[2])
        (seconds,) = race(9, ours=build)
        print(
            f"{count:,} tables: {seconds * 1e3:.0f} ms, {peak_megabytes(build):.0f} MB at the peak"
        )
