"""The polynomial through given points, with its weights as exact fractions."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import ArrayLike

from mortlab.ages import Floats
from mortlab.arguments import as_floats, as_list
from mortlab.errors import DataError


def lagrange_basis(nodes: Iterable[Any]) -> list[list[Fraction]]:
    """For each node, the polynomial that is 1 there and 0 at the others.

    Parameters
    ----------
    nodes : iterable of numbers
        Distinct, in any order. A float is read as it prints, so 0.1 is 1/10.

    Returns
    -------
    list of list of Fraction
        Each polynomial's coefficients, from the constant upwards.

    Notes
    -----
    B_k(t) is the product, over every i other than k, of (t - t_i) / (t_k - t_i).

    References
    ----------
    González Fragoso (1983), chapter 5 and appendix.

    Examples
    --------
    >>> [[str(c) for c in basis] for basis in lagrange_basis([0, 5])]
    [['1', '-1/5'], ['0', '1/5']]
    """
    points = _distinct(nodes)
    bases = []
    for node in points:
        basis = np.array([Fraction(1)])
        for other in points:
            if other != node:
                basis = np.convolve(basis, np.array([-other, Fraction(1)]) / (node - other))
        bases.append(basis.tolist())
    return bases


def interpolation_weights(nodes: Iterable[Any], at: Any) -> list[Fraction]:
    """The weights that turn values at the nodes into the polynomial's value at one point.

    Parameters
    ----------
    nodes : iterable of numbers
    at : number

    Returns
    -------
    list of Fraction

    Notes
    -----
    The weight of node k is B_k(at); see `lagrange_basis`, which gives the reference.

    Examples
    --------
    >>> [str(weight) for weight in interpolation_weights([-5, 0, 5, 10], 2.5)]
    ['-1/16', '9/16', '9/16', '-1/16']
    """
    return [_value(basis, _fraction(at)) for basis in lagrange_basis(nodes)]


def integration_weights(nodes: Iterable[Any], start: Any, end: Any) -> list[Fraction]:
    """The weights that turn values at the nodes into the area under their polynomial.

    Parameters
    ----------
    nodes : iterable of numbers
    start, end : number
        The limits of the integral.

    Returns
    -------
    list of Fraction

    Notes
    -----
    The weight of node k is the integral of B_k; see `lagrange_basis`, which gives the reference.

    Examples
    --------
    >>> [str(weight) for weight in integration_weights([-5, 0, 5, 10], 0, 5)]
    ['-5/24', '65/24', '65/24', '-5/24']
    """
    integrals = [
        [Fraction(0), *(term / power for power, term in enumerate(basis, start=1))]
        for basis in lagrange_basis(nodes)
    ]
    return [_value(each, _fraction(end)) - _value(each, _fraction(start)) for each in integrals]


def lagrange_interpolate(nodes: Iterable[Any], values: ArrayLike, at: ArrayLike) -> Floats:
    """Evaluate the polynomial through some points, in floating point.

    Parameters
    ----------
    nodes : iterable of numbers
    values : array_like
        One for each node.
    at : array_like
        Beyond the nodes the polynomial soon runs wild.

    Returns
    -------
    numpy.ndarray
        Of the same shape as `at`.

    Notes
    -----
    p(t) is the sum of y_k B_k(t); see `lagrange_basis`, which gives the reference.

    Examples
    --------
    >>> lagrange_interpolate([0, 1, 2], [0, 1, 4], [1.5, 3])
    array([2.25, 9.  ])
    """
    points, heights = np.array(_distinct(nodes), dtype=float), as_floats("values", values)
    if heights.shape != points.shape or not np.isfinite(heights).all():
        raise DataError(f"Give one finite value for each of the {len(points)} nodes.")
    where = as_floats("at", at)[..., None]
    total = np.zeros(where.shape[:-1])
    # The product form, because powers of a node such as 1980 would cancel badly.
    for k, height in enumerate(heights):
        others = np.delete(points, k)
        total += height * np.prod((where - others) / (points[k] - others), axis=-1)
    return total


def _value(coefficients: list[Any], at: Any) -> Fraction:
    return Fraction(polynomial.polyval(at, np.array(coefficients)))


def _fraction(number: Any) -> Fraction:
    try:
        return Fraction(str(number))
    except ValueError:
        raise DataError(f"{number!r} is not a finite number.") from None


def _distinct(nodes: Iterable[Any]) -> list[Fraction]:
    points = [_fraction(node) for node in as_list("nodes", nodes)]
    if not points:
        raise DataError("Give at least one node.")
    for point in points:
        if points.count(point) > 1:
            raise DataError(f"The node {point} is given twice. Nodes must be distinct.")
    return points
