"""A semi-elliptical surface crack in a plate, after Newman and Raju.

The factors for a weld toe are those of BS 7910. In the formulas, x is a/t, and r is the smaller of
a/c and c/a. A "long" crack has a/c ≤ 1, and a "stout" one has a/c > 1. Each formula returns two
rows: the deepest point, then the surface point.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from scipy import special

from ...schema.alternatives import Alternatives, Way
from ...schema.findings import finding
from ...schema.findings.validity import Outcome, Validity, limit
from ...schema.inputs import About, FieldError, Positive, Share
from ...stats.arrays import Array
from ...stats.random_input import PositiveRandom, Random
from ...stats.sampling import Deviates, Medians
from .body import Body, ligament_stress, rectangle, root_depth
from .inputs import BodyInputs, PanelWidth
from .limits import CrackUse, ends_within_range, long_crack

STOUTEST = 2.0
"""The greatest a/c of the formulas."""
_DEEPEST, _LONGEST = 0.8, 0.5
"""The greatest a/t and 2c/W of the formulas."""
_TOE_DEPTH = 0.15
"""The depth, in mm, at which the toe's factor is read for the surface point."""
_EVEN = special.ndtri(np.linspace(0.0025, 0.9975, 200))
"""Deviates at evenly spaced probabilities, for averaging over the initial depth."""


class Aspect(PositiveRandom):
    """a/c."""

    implied = (0.0, STOUTEST)

    def _check_mean(self) -> None:
        if self.mean > STOUTEST:
            raise FieldError(
                "mean",
                f"is outside the formula's range: the aspect a/c must be at most {STOUTEST:g}",
            )
        super()._check_mean()


@dataclass
class Surface(Body):
    """A plate of thickness t and full width W, in mm.

    The crack's initial shape is given by its `aspect` a/c or by its `length` 2c.
    """

    two_points = True
    size_name = "depth"

    thickness: float
    width: float
    aspect: Random | None
    weld_toe: bool
    bending: float
    length: Random | None = None

    def __post_init__(self) -> None:
        self.reach, self.longest = _DEEPEST * self.thickness, _LONGEST * self.width / 2

    @property
    def validity(self) -> Validity:
        return SURFACE

    def usual_half(self, depth: float) -> float:
        if self.length:
            return self.length.mean / 2
        assert self.aspect
        return depth / self.aspect.mean

    def factors(self, depths: Array) -> Array:
        return np.asarray(
            self.intensities(depths, self.first_halves(depths, Medians()))[0] / root_depth(depths)
        )

    def intensities(self, depths: Array, halves: Array) -> Array:
        return self._intensities(depths, halves, self.bending)

    def residual_intensities(self, depths: Array, halves: Array) -> Array:
        return self._intensities(depths, halves, 0.0)

    def _intensities(self, depths: Array, halves: Array, bending: float) -> Array:
        """K at the deepest point and at the surface, in MPa·√m for σ = 1 MPa.

        K = σ·((1 − s)·Mt + s·H·Mb)·Y(a/t, a/c, c/W)·√(πa), where s is the share of `bending` and H
        is the bending factor. Mt and Mb are 1 except at a weld toe. Source: Newman and Raju, as
        given in docs/methods.md.
        """
        x, aspect = depths / self.thickness, depths / halves
        r = np.minimum(aspect, 1 / aspect)
        shape = _long_tension(x, r)
        bending_factor = _long_bending(x, r) if bending else None
        if (stout := (aspect > 1).nonzero()[0]).size:
            shape[0][stout], shape[1][stout] = _stout_tension(x[stout], r[stout])
            if bending_factor is not None:
                bending_factor[:, stout] = _stout_bending(x[stout], r[stout])
        # The secant comes from the tangent, which NumPy computes several times as fast as a cosine.
        tangent = np.tan(np.minimum(np.pi / self.width * halves * np.sqrt(x), 1.5))
        secant = np.sqrt(1 + tangent * tangent)
        ellipse_factor = 1 + 1.464 * np.exp(1.65 * np.log(r))
        shape *= np.sqrt(np.pi / 1000 * depths * secant / ellipse_factor)
        if self.weld_toe:
            logs = np.log([x, np.full_like(x, _TOE_DEPTH / self.thickness)])
            steep = np.exp(-0.31 * logs)
            toe_tension = np.maximum(np.maximum(0.615 * steep, 0.83 * np.exp(-0.2 * logs)), 1)
            stress = (1 - bending) * toe_tension
            if bending_factor is not None:
                toe_bending = np.maximum(np.maximum(0.45 * steep, 0.68 * np.exp(-0.19 * logs)), 1)
                stress += bending * bending_factor * toe_bending
            shape *= stress
        elif bending_factor is not None:
            shape *= 1 - bending + bending * bending_factor
        # Bending closes the deepest point of a deep crack.
        return np.maximum(shape, 1e-30, out=shape)

    def reference_stress(self, depths: Array, halves: Array) -> Array:
        """σref of a plate that has lost the share (a/t)·c/min(c + t, W/2) of its section."""
        carrying = np.minimum(halves + self.thickness, self.width / 2)
        return ligament_stress(
            1 - self.bending, self.bending, depths / self.thickness * halves / carrying
        )

    def first_halves(self, depths: Array, deviates: Deviates) -> Array:
        if self.length:
            # A crack drawn too short for the formulas is lengthened, which errs on the safe side.
            return np.maximum(
                self.length.draw(deviates, "growth.geometry.length") / 2, depths / STOUTEST
            )
        assert self.aspect
        return depths / self.aspect.draw(deviates, "growth.geometry.aspect")

    def check_start(self, depth: float) -> str | None:
        half, outside = self.usual_half(depth), "is outside the formula's range"
        if half > self.longest * (1 + 1e-9):
            return (
                f"{outside}: the crack is {2 * half:.4g} mm long, over half the plate's width of "
                f"{self.width:g} mm"
            )
        if depth > self.reach:
            return f"{outside}, which ends at {_DEEPEST:g} of the thickness, {self.reach:g} mm"
        if depth > STOUTEST * half:
            return (
                f"{outside}: a crack {2 * half:g} mm long may be at most as deep "
                f"(aspect a/c ≤ {STOUTEST:g})"
            )
        return None

    def section(self) -> Array:
        return rectangle(self.width, self.thickness)

    def front(self, depth: float, half: float) -> Array:
        angles = np.linspace(0, np.pi, 61)
        return np.array([half * np.cos(angles), depth * np.sin(angles)])


@limit(
    "A crack that is drawn deeper than it is long is lengthened to fit the formula, "
    "which is on the safe side."
)
def _not_too_stout(body: Surface, use: CrackUse) -> Iterator[Outcome]:
    if body.length:
        share = float(np.mean(body.length.cdf(use.depths.at(_EVEN) * (2 / STOUTEST) * (1 - 1e-9))))
        if share > 0.01:
            yield finding("crack.lengthened", share=share).at("geometry.length")


SURFACE = Validity(
    f"A surface crack, with a/t ≤ {_DEEPEST}, 2c/W ≤ {_LONGEST} and a/c ≤ {STOUTEST:g}",
    (long_crack, _not_too_stout, ends_within_range),
)


def _long_tension(x: Array, r: Array) -> Array:
    """Newman and Raju's factor for tension at a/c ≤ 1, without the correction for width."""
    squared, rest = x * x, 1 - r
    eighth = np.square(np.square(rest * rest))
    third = 0.5 - 1 / (0.65 + r) + 14 * eighth * eighth * eighth
    deepest = 1.13 - 0.09 * r + squared * (0.89 / (0.2 + r) - 0.54 + third * squared)
    return np.array([deepest, deepest * (1.1 + 0.35 * squared) * np.sqrt(r)])


def _stout_tension(x: Array, r: Array) -> Array:
    """Newman and Raju's factor for tension at a/c > 1, without the correction for width."""
    squared, root = x * x, np.sqrt(r)
    series = root * (1 + 0.04 * r) + np.square(r * r) * squared * (0.2 - 0.11 * squared)
    return np.array([series * root, series * (1.1 + 0.35 * r * squared)])


def _long_bending(x: Array, r: Array) -> Array:
    """Newman and Raju's H, which is K in bending over K in tension, at a/c ≤ 1."""
    power = np.sqrt(r * np.sqrt(r))
    deepest = 1 - x * (1.22 + 0.12 * r - x * (0.55 - power * (1.05 - 0.47 * power)))
    return np.array([deepest, 1 - x * (0.34 + 0.11 * r)])


def _stout_bending(x: Array, r: Array) -> Array:
    """Newman and Raju's H at a/c > 1."""
    power = np.sqrt(r * np.sqrt(r))
    deepest = 1 - x * (2.11 - 0.77 * r - x * (0.55 - power * (0.72 - 0.14 * power)))
    return np.array(
        [deepest, 1 - x * (0.04 + 0.41 * r - x * (0.55 - power * (1.93 - 1.38 * power)))]
    )


_Length = Annotated[
    PositiveRandom,
    About("Length on the surface", "From tip to tip, when growth starts.", "2c", "mm", (2, 60), 15),
]
_Aspect = Annotated[
    Aspect,
    About("Aspect", "Depth over half-length, when growth starts.", "a/c", "", (0.1, 2), 0.4),
]


class SurfaceCrack(BodyInputs):
    tag, label = "surface", "Surface crack in a plate"
    alternatives = (Alternatives(Way("Its length", ("length",)), Way("Its aspect", ("aspect",))),)

    length: _Length | None = None
    aspect: _Aspect | None = None
    thickness: Annotated[
        Positive, About("Plate thickness", "In the direction of the depth.", "t", "mm", (5, 80), 20)
    ]
    width: PanelWidth
    bending_share: Annotated[
        Share, About("Share of bending", "Of the stress at the cracked surface.", span=(0, 1))
    ] = 0.0
    site: Annotated[
        Literal["plain", "weld-toe"],
        About(
            "Site of the crack",
            "A weld's toe raises K near the surface.",
            choices={"plain": "Plain plate", "weld-toe": "Toe of a weld"},
            asked=True,
        ),
    ] = "plain"

    def body(self) -> Surface:
        at_toe = self.site == "weld-toe"
        return Surface(
            self.thickness, self.width, self.aspect, at_toe, self.bending_share, self.length
        )
