"""The arithmetic of one sweep of Preston's iteration, over a run of equally wide groups."""

from functools import cache

import numpy as np

from mortlab.ages import Floats
from mortlab.curves.lagrange import integration_weights, lagrange_interpolate

# Twelve Gauss points integrate a cubic times a gentle exponential to machine precision.
_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(12)
_POINTS, _GAUSS_WEIGHTS = (_POINTS + 1) / 2, _GAUSS_WEIGHTS / 2


@cache
def _cubic(first_node: int) -> tuple[Floats, Floats, Floats]:
    """Four nodes a unit apart, their weights on 0..1, and their basis at the Gauss points."""
    nodes = np.arange(first_node, first_node + 4.0)
    plain = np.array(integration_weights(nodes, 0, 1), dtype=float)
    basis = np.array([lagrange_interpolate(nodes, unit, _POINTS) for unit in np.eye(4)]).T
    return nodes, plain, basis


def area_weights(s: Floats, n: float, integration: str, first_node: int = -1) -> Floats:
    """For each s, the weights on four survivors that give the integral of exp(-s t) l(x + t)."""
    nodes, plain, basis = _cubic(first_node)
    if integration == "lagrange":  # the cubic passes through exp(-s t) l
        return n * plain * np.exp(-np.outer(s, n * nodes))
    return n * (np.exp(-np.outer(s, n * _POINTS)) * _GAUSS_WEIGHTS) @ basis


def local_growth(px: Floats, population: Floats, r: Floats, n: float, integration: str) -> Floats:
    """Equation 7: each inner group's r, from the births implied by the groups on either side."""
    windows = np.lib.stride_tricks.sliding_window_view(np.append(1, np.cumprod(px)), 4)
    weights = area_weights(r, n, integration)
    # The run's end groups have no survivor beyond them, so their cubics lean inwards.
    youngest = area_weights(r[:1], n, integration, 0) @ windows[0]
    oldest = area_weights(r[-1:], n, integration, -2) @ windows[-1]
    below = np.append(youngest, (weights[1:] * windows[:-1]).sum(axis=1))
    above = np.append((weights[:-1] * windows[1:]).sum(axis=1), oldest)
    return np.log(population[:-2] / below * above / population[2:]) / (2 * n)


def inner_survival(px: Floats, mx: Floats, s: Floats, n: float, integration: str) -> Floats:
    """Equations 6 and 14, divided through by l(x): each inner group's p, given its neighbours'."""
    before, start, end, after = area_weights(s, n, integration).T
    force = mx[1:-1] + s
    return (1 - force * (before / px[:-2] + start)) / (
        np.exp(-n * s) + force * (end + after * px[2:])
    )
