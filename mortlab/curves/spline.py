"""A smooth curve that never falls, through points that never fall."""

import numpy as np
from scipy.interpolate import CubicHermiteSpline, CubicSpline

from mortlab.ages import Floats


def rising_spline(nodes: Floats, values: Floats, at: Floats) -> Floats:
    """A cubic spline with its slopes limited as in Hyman (1983).

    Where the points are smooth no limit applies, so it is more accurate than SciPy's PCHIP.
    """
    chords = np.diff(values) / np.diff(nodes)
    gentler = np.minimum(np.append(chords[0], chords), np.append(chords, chords[-1]))
    slopes = np.clip(CubicSpline(nodes, values)(nodes, 1), 0, 3 * gentler)
    # The running maximum only removes rounding dust from level stretches.
    return np.maximum.accumulate(CubicHermiteSpline(nodes, values, slopes)(at))
