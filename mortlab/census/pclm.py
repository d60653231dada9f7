"""The penalised composite link model: the smoothest positive curve that explains grouped counts."""

import numpy as np

from mortlab.ages import Floats

SMOOTHING = 1.0
MOST_STEPS = 200


def smooth_singles(edges: Floats, counts: Floats) -> Floats:
    """Single years for one table. `edges` are the whole ages at which its groups begin and end.

    With g the expected singles and C the matrix that adds them into groups, maximise the Poisson
    likelihood of the counts given C g, less a penalty on the bending of ln g (Rizzi, Gampe and
    Eilers, 2015). Each group is then scaled to its own total.
    """
    ages = np.arange(edges[0], edges[-1])
    in_group = 1.0 * ((ages >= edges[:-1, None]) & (ages < edges[1:, None]))
    even = in_group.T @ (counts / np.diff(edges))
    if np.count_nonzero(counts) < 2:  # no slope can be estimated
        return even
    bending = _bending(ages)
    penalty = SMOOTHING * bending.T @ bending
    log_singles = np.log(even + 0.1)
    for _ in range(MOST_STEPS):  # Fisher's scoring
        singles = np.exp(log_singles)
        expected = in_group @ singles
        shares = in_group * singles / expected[:, None]
        score = shares.T @ (counts - expected) - penalty @ log_singles
        information = shares.T @ (expected[:, None] * shares) + penalty
        step = np.linalg.solve(information + 1e-9 * np.eye(len(ages)), score)
        log_singles = np.maximum(log_singles + step / max(1, np.abs(step).max()), -300)
        if np.abs(step).max() < 1e-8:
            break
    singles = np.exp(log_singles)
    return singles * (in_group.T @ (counts / (in_group @ singles)))


def _bending(ages: Floats) -> Floats:
    """Second differences, on a scale that stretches childhood to straighten its deaths."""
    scale = np.log(ages + 0.2) + ages / 10
    slopes = np.diff(np.eye(len(ages)), axis=0) / np.diff(scale)[:, None]
    return np.diff(slopes, axis=0) / np.sqrt((scale[2:] - scale[:-2]) / 2)[:, None]
