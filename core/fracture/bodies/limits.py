"""The limits of validity that cracked bodies share, and the inputs that they check."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...schema.findings import finding
from ...schema.findings.validity import CrossCheck, Outcome, limit
from ...stats.arrays import Array
from ...stats.random_input import Random
from .body import Body

SHORTEST_CRACK = 0.1
"""The least depth, in mm. A shorter crack spans a few grains, and grows faster than K predicts."""
_IN_METRES = 0.02
"""A depth below this number was probably typed in metres."""
_LEAST_FACTOR = 0.5


class CrackUse(NamedTuple):
    """The crack that a study starts from.

    The limits name inputs by paths that start at the study's `growth`.
    """

    depths: Random
    max_length: float | None
    has_strength: bool


@limit(
    f"The crack is at least {SHORTEST_CRACK} mm deep. A study of a shallower one must also meet "
    f"from that depth. A depth below {_IN_METRES} is in metres."
)
def long_crack(body: Body, use: CrackUse) -> Iterator[Outcome]:
    if use.depths.mean < _IN_METRES:
        yield finding("crack.depth_in_metres", depth=use.depths.mean).at("initial_length")
    elif use.depths.mean < SHORTEST_CRACK < body.reach:
        deeper = {"initial_length": use.depths.scaled(SHORTEST_CRACK / use.depths.mean)}
        yield CrossCheck("crosscheck.short_crack", deeper, "initial_length")


@limit(
    "A crack that grows out of the formula's range counts as broken there, which is on "
    "the safe side."
)
def ends_within_range(body: Body, use: CrackUse) -> Iterator[Outcome]:
    if use.max_length and body.reach < use.max_length:
        yield finding("crack.beyond_known_y", reach=body.reach, greatest=use.max_length).at(
            "max_length"
        )


@limit(
    "The section is not known, so collapse is judged by the gross stress. The ligament must be "
    "checked by hand."
)
def section_is_unknown(body: Body, use: CrackUse) -> Iterator[Outcome]:
    if use.has_strength:
        yield finding("crack.gross_stress_only").at("geometry.kind")


@limit(
    f"Y is at least {_LEAST_FACTOR} at the initial depth. A buried circular crack, the mildest of "
    "all, has 2/π."
)
def factor_is_a_cracks(body: Body, use: CrackUse) -> Iterator[Outcome]:
    if (factor := float(body.factors(np.array([use.depths.mean]))[0])) < _LEAST_FACTOR:
        yield finding("crack.y_too_low", factor=factor).at(
            "geometry.points" if body.corners else "geometry.factor"
        )


def gross_stress(depths: Array) -> Array:
    """The reference stress of a body whose section is not known."""
    return np.ones(depths.shape)
