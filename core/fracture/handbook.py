"""Handbook geometry factors Y, from Tada, Paris and Irwin, and Feddersen's secant formula."""

import numpy as np

from ..stats.arrays import Array

SHALLOW_EDGE_CRACK = 1.1215
"""Y of an edge crack in a half-plane."""


def _edge_term(ratio: Array) -> tuple[Array, Array]:
    """√(tan β/β)/cos β and 1 − sin β, where β = πa/2H and `ratio` is a/H.

    The sine and the cosine come from the tangent, which NumPy computes several times as fast.
    """
    angle = np.maximum(np.pi / 2 * ratio, 1e-20)
    tangent = np.tan(angle)
    secant = np.sqrt(1 + tangent * tangent)
    return np.sqrt(tangent / angle) * secant, 1 - tangent / secant


def edge_tension(ratio: Array) -> Array:
    """Y of an edge crack in a strip under tension, for `ratio` = a/H below 1.

    Y = √(tan β/β)/cos β · (0.752 + 2.02·a/H + 0.37·(1 − sin β)³), with β = πa/2H.
    """
    scale, rest = _edge_term(ratio)
    return scale * (0.752 + 2.02 * ratio + 0.37 * rest * rest * rest)


def edge_bending(ratio: Array) -> Array:
    """Y of an edge crack in a strip under bending, for `ratio` = a/H below 1.

    Y = √(tan β/β)/cos β · (0.923 + 0.199·(1 − sin β)⁴), with β = πa/2H.
    """
    scale, rest = _edge_term(ratio)
    return scale * (0.923 + 0.199 * np.square(rest * rest))


def centre(ratio: Array) -> Array:
    """Y = 1/√cos(πa/W) of a centre crack, for `ratio` = a/W below 0.5.

    The crack has the half-length a, and the panel has the full width W.
    """
    return np.asarray(np.cos(np.pi * ratio) ** -0.5)


def compact(ratio: Array) -> Array:
    """K·B·√W/P of a compact specimen, C(T), for `ratio` α = a/W from 0.2.

    It equals (2 + α)·(0.886 + 4.64·α − 13.32·α² + 14.72·α³ − 5.6·α⁴)/(1 − α)^1.5. P is the load, B
    the thickness and W the width.
    """
    return np.asarray(
        (2 + ratio) * np.polyval([-5.6, 14.72, -13.32, 4.64, 0.886], ratio) / (1 - ratio) ** 1.5
    )
