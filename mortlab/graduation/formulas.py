"""The laws of mortality: each one's formula, and where a search for its constants begins."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from mortlab.ages import Floats

PIVOT = 60  # searching for the level at this age, and not at 0, keeps it apart from the slope


@dataclass(frozen=True)
class Law:
    """A search moves through `free` numbers, from which `constants` gives the formula's own."""

    names: tuple[str, ...]
    hazard: Callable[..., Floats]  # of the ages, and then the constants
    constants: Callable[[Floats], tuple[float, ...]]
    starts: Callable[[float, float, float], list[list[float]]]  # from a line, and the lowest rate
    bounds: tuple[list[float], list[float]]
    is_yearly: bool = False  # its hazard is that of the whole year that begins at each age


def gompertz(x: Floats, B: float, c: float) -> Floats:
    return np.exp(np.log(B) + x * np.log(c))


def makeham(x: Floats, A: float, B: float, c: float) -> Floats:
    return A + gompertz(x, B, c)


def kannisto(x: Floats, B: float, c: float) -> Floats:
    return np.asarray(scipy.special.expit(np.log(B) + x * np.log(c)))


def heligman_pollard(x: Floats, *constants: float) -> Floats:
    A, B, C, D, E, F, G, H = constants
    hump = np.where(x > 0, D * np.exp(-E * np.log(np.maximum(x, 1e-9) / F) ** 2), 0)
    odds = A ** ((x + B) ** C) + hump + G * H**x
    return np.log1p(odds)


def _growing(free: Floats) -> tuple[float, float]:
    level, slope = free
    return float(np.exp(level - PIVOT * slope)), float(np.exp(slope))


LINE = [-60.0, -1.0], [30.0, 1.0]
LAWS = {
    "gompertz": Law(("B", "c"), gompertz, _growing, lambda level, slope, _: [[level, slope]], LINE),
    "makeham": Law(
        ("A", "B", "c"),
        makeham,
        lambda free: (float(free[0]) / 1000, *_growing(free[1:])),
        lambda level, slope, lowest: [[100 * lowest, level, slope], [900 * lowest, level - 1, 0.1]],
        ([0.0, *LINE[0]], [1e4, *LINE[1]]),
    ),
    "kannisto": Law(("B", "c"), kannisto, _growing, lambda level, slope, _: [[level, slope]], LINE),
    "heligman-pollard": Law(
        tuple("ABCDEFGH"),
        heligman_pollard,
        lambda free: tuple(np.exp(free).tolist()),
        lambda *_: [
            np.log([A, B, 0.12, 0.001, 10, F, 0.00005, 1.1]).tolist()
            for A, B, F in [(0.001, 0.02, 20), (0.02, 0.2, 25)]
        ],
        (
            np.log([1e-7, 1e-7, 1e-3, 1e-8, 0.1, 10, 1e-9, 1]).tolist(),
            np.log([0.9, 5, 1, 0.5, 100, 60, 0.1, 1.5]).tolist(),
        ),
        is_yearly=True,
    ),
}
