"""A notch in a round shaft: its elastic concentration factor and its relative stress gradient."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from ..schema.alternatives import Alternatives, Way
from ..schema.findings import Finding, finding
from ..schema.findings.validity import Outcome, Validity, limit
from ..schema.inputs import About, Inputs, Positive

KEYWAY_RADII = (0.005, 0.04)
"""The r/d that Peterson's keyway curves cover."""
_SHARPEST, _SHALLOWEST, _HIGHEST_KT = 0.03, 0.98, 6.0
"""The r/t, d/D and Kt at which the formula for shoulders and grooves ends."""
_LEAST_RADIUS = 0.002
_THICK_WALLED = 0.5
"""Up to this ratio of bore to diameter, a hollow shaft takes the Kt of a solid one."""
_Kt = Annotated[Positive, Field(ge=1, le=20)]
Length = Annotated[Positive, Field(ge=0.001, le=10_000)]


class _Fit(NamedTuple):
    """The constants of a shoulder or a groove, for `Notch.concentration` and `Notch.gradient`."""

    a: float
    b: float
    c: float
    z: float
    gradient: float


# Each pair holds the constants for bending, and then those for torsion.
_FITS = {
    "shoulder": (_Fit(0.62, 5.8, 0.2, 3, 2.3), _Fit(3.4, 19, 1, 2, 1.15)),
    "groove": (_Fit(0.2, 2.75, 0, 0, 2), _Fit(0.7, 10.3, 0, 0, 1)),
}
_KEYWAY = ((1.426, 0.1643, -0.0019), (1.953, 0.1434, -0.0021))


_KINDS = Alternatives(
    Way("Shoulder", ("height",), tag="shoulder"),
    Way("Groove", ("height",), tag="groove"),
    Way("Keyway", tag="keyway"),
    Way("Typed Kt", ("kt_bending", "kt_torsion"), tag="typed"),
    key="kind",
)


class Notch(Inputs):
    alternatives = (_KINDS,)

    kind: Annotated[
        Literal["shoulder", "groove", "keyway", "typed"],
        About("Notch", "What raises the stress at the section.", choices=_KINDS.labels),
    ]
    radius: Annotated[
        Length,
        About(
            "Notch radius",
            "Of the fillet, the groove's root or the keyway's corners.",
            "r",
            "mm",
            (0.2, 16),
        ),
    ]
    height: Annotated[
        Length | None,
        About(
            "Notch height",
            "Of the shoulder, or the groove's depth: half the step in diameter.",
            "t",
            "mm",
            (1, 30),
            example=8,
        ),
    ] = None
    kt_bending: Annotated[
        _Kt | None,
        About(
            "Kt in bending",
            "Elastic, on the nominal stress.",
            span=(1, 6),
            example=2,
        ),
    ] = None
    kt_torsion: Annotated[
        _Kt | None,
        About(
            "Kt in torsion",
            "Elastic, on the nominal stress.",
            span=(1, 6),
            example=1.5,
        ),
    ] = None

    @property
    def step(self) -> float:
        """The height t, or 0 for a kind that has none."""
        return self.height if self.height and self.kind in _FITS else 0.0

    def concentration(self, diameter: float, *, shear: bool) -> float:
        """The elastic stress concentration factor Kt in bending, or with `shear` in torsion.

        A shoulder or a groove of radius r and height t, at the root diameter d, has

            Kt = 1 + 1/√[A·r/t + 2B·(r/d)·(1 + 2r/d)² + C·(r/t)^z·d/D], where D = d + 2t.

        A keyway's Kt is a quadratic in 0.1·d/r, after Peterson's curves. Lengths are in mm.
        """
        if self.kind == "typed":
            assert self.kt_bending and self.kt_torsion
            return self.kt_torsion if shear else self.kt_bending
        if self.kind == "keyway":
            sharpness = 0.1 * diameter / self.radius
            return sum(factor * sharpness**power for power, factor in enumerate(_KEYWAY[shear]))
        fit = _FITS[self.kind][shear]
        by_height, by_diameter = self.radius / self.step, self.radius / diameter
        bluntness = fit.a * by_height + 2 * fit.b * by_diameter * (1 + 2 * by_diameter) ** 2
        step_term = fit.c * by_height**fit.z * diameter / (diameter + 2 * self.step)
        return 1 + 1 / math.sqrt(bluntness + step_term)

    def gradient(self, diameter: float, *, shear: bool) -> float:
        """The relative stress gradient G = g·(1 + φ)/r + 2/d, in 1/mm.

        g is the `gradient` of the notch's `_Fit`. In bending with D/d < 1.5, φ = 1/(4·√(t/r) + 2);
        otherwise φ = 0. A keyway and a typed Kt are assumed to have the groove's g, with φ = 0.
        """
        shallow = not shear and 0 < 2 * self.step < 0.5 * diameter
        phi = 1 / (4 * math.sqrt(self.step / self.radius) + 2) if shallow else 0
        fit = _FITS.get(self.kind, _FITS["groove"])[shear]
        return fit.gradient * (1 + phi) / self.radius + 2 / diameter

    def refusal(self, diameter: float) -> str:
        """The reason why the radius cannot be used, or an empty string if it can.

        Only a keyway is refused, because its polynomial turns and falls beyond its range.
        """
        low, high = KEYWAY_RADII
        if self.kind != "keyway" or low * (1 - 1e-9) <= self.radius / diameter <= high * (1 + 1e-9):
            return ""
        return (
            f"gives r/d = {self.radius / diameter:.3g}, outside the keyway formula's range of "
            f"{low:g} to {high:g}. At this diameter the radius must be {low * diameter:.4g} to "
            f"{high * diameter:.4g} mm; or type a Kt"
        )

    def own_findings(self) -> Iterator[Finding]:
        if unused := self.ignored_keys():
            yield finding("notch.unused", kind=self.kind, inputs=unused).at("kind")


class Round(NamedTuple):
    """The diameter and the bore of a notched shaft, in mm."""

    diameter: float
    bore: float


@limit(
    f"A shoulder or a groove has r/t ≥ {_SHARPEST}, d/D ≤ {_SHALLOWEST} and Kt ≤ {_HIGHEST_KT:g}. "
    f"A keyway has r/d from {KEYWAY_RADII[0]} to {KEYWAY_RADII[1]}, and any other is refused."
)
def _shape_was_fitted(notch: Notch, shaft: Round) -> Iterator[Outcome]:
    if not notch.step:
        return
    if (ratio := notch.radius / notch.step) < _SHARPEST * (1 - 1e-9):
        yield finding("notch.too_sharp", kind=notch.kind, ratio=ratio, least=_SHARPEST).at(
            "notch.radius"
        )
    elif (kt := notch.concentration(shaft.diameter, shear=False)) > _HIGHEST_KT:
        yield finding("notch.kt_too_high", kind=notch.kind, kt=kt, most=_HIGHEST_KT).at(
            "notch.radius"
        )
    if (ratio := shaft.diameter / (shaft.diameter + 2 * notch.step)) > _SHALLOWEST:
        yield finding("notch.too_shallow", kind=notch.kind, ratio=ratio, most=_SHALLOWEST).at(
            "notch.height"
        )


@limit(
    f"The formulas are those of a solid shaft, and serve up to a bore of {_THICK_WALLED} times "
    "the diameter."
)
def _wall_is_thick(notch: Notch, shaft: Round) -> Iterator[Outcome]:
    if shaft.bore > _THICK_WALLED * shaft.diameter and notch.kind != "typed":
        yield finding("notch.thin_wall", share=shaft.bore / shaft.diameter).at("bore")


@limit(
    f"A typed Kt has a radius of at least {_LEAST_RADIUS} of the diameter. The radius sets only "
    "the stress gradient, so a smaller one would make the notch milder."
)
def _radius_suits_a_typed_kt(notch: Notch, shaft: Round) -> Iterator[Outcome]:
    if notch.kind == "typed" and notch.radius < _LEAST_RADIUS * shaft.diameter * (1 - 1e-9):
        yield finding("notch.typed_radius", radius=notch.radius).at("notch.radius")


NOTCHES = Validity(
    "The formulas for Kt", (_shape_was_fitted, _radius_suits_a_typed_kt, _wall_is_thick)
)
