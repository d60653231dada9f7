"""A smooth curve that never falls, through points that never fall."""

import numpy as np
import scipy

from mortlab.ages import Floats


def rising_spline(nodes: Floats, values: Floats, at: Floats) -> Floats:
    """A cubic spline with its slopes limited as in Hyman (1983).

    Where the points are smooth no limit applies, so it is more accurate than SciPy's PCHIP.
    `values` has a line for each curve.
    """
    chords = np.diff(values) / np.diff(nodes)
    gentler = np.minimum(np.hstack([chords[:, :1], chords]), np.hstack([chords, chords[:, -1:]]))
    free_slopes = scipy.interpolate.CubicSpline(nodes, values, axis=1)(nodes, 1)
    slopes = np.clip(free_slopes, 0, 3 * gentler)
    curves = scipy.interpolate.CubicHermiteSpline(nodes, values, slopes, axis=1)(at)
    # The running maximum only removes rounding dust from level stretches.
    return np.maximum.accumulate(curves, axis=1)
