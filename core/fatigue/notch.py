"""A notch in a round shaft: its elastic concentration factor and its relative stress gradient."""

import math
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from ..schema.inputs import About, Inputs, Positive

KEYWAY_RADII = (0.005, 0.04)
"""The r/d that Peterson's keyway curves cover."""
_Kt = Annotated[Positive, Field(ge=1, le=20)]
Length = Annotated[Positive, Field(ge=0.001, le=10_000)]


class _Fit(NamedTuple):
    """Kt = 1 + 1/√[A·r/t + 2B·(r/d)(1 + 2r/d)² + C·(r/t)^z·d/D], and G = gradient·(1 + φ)/r + 2/d."""

    a: float
    b: float
    c: float
    z: float
    gradient: float


# In bending, then in torsion.
_FITS = {
    "shoulder": (_Fit(0.62, 5.8, 0.2, 3, 2.3), _Fit(3.4, 19, 1, 2, 1.15)),
    "groove": (_Fit(0.2, 2.75, 0, 0, 2), _Fit(0.7, 10.3, 0, 0, 1)),
}
_KEYWAY = ((1.426, 0.1643, -0.0019), (1.953, 0.1434, -0.0021))


class Notch(Inputs):
    kind: Annotated[
        Literal["shoulder", "groove", "keyway", "typed"],
        About(
            "Notch",
            "What raises the stress at the section.",
            choices={"shoulder": "Shoulder", "groove": "Groove", "keyway": "Keyway", "typed": "Typed Kt"},
        ),
    ]
    radius: Annotated[
        Length, About("Notch radius", "Of the fillet, the groove's root or the keyway's corners.", "r", "mm", (0.2, 16))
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
            when=("kind", tuple(_FITS)),
        ),
    ] = None
    kt_bending: Annotated[
        _Kt | None,
        About("Kt in bending", "Elastic, on the nominal stress.", span=(1, 6), example=2, when=("kind", ("typed",))),
    ] = None
    kt_torsion: Annotated[
        _Kt | None,
        About("Kt in torsion", "Elastic, on the nominal stress.", span=(1, 6), example=1.5, when=("kind", ("typed",))),
    ] = None

    @property
    def step(self) -> float:
        """The height t, or 0 for a kind that has none."""
        return self.height if self.height and self.kind in _FITS else 0.0

    def concentration(self, diameter: float, *, shear: bool) -> float:
        if self.kind == "typed":
            assert self.kt_bending and self.kt_torsion
            return self.kt_torsion if shear else self.kt_bending
        if self.kind == "keyway":
            sharpness = 0.1 * diameter / self.radius
            return sum(factor * sharpness**power for power, factor in enumerate(_KEYWAY[shear]))
        fit, by_height, by_diameter = _FITS[self.kind][shear], self.radius / self.step, self.radius / diameter
        bluntness = fit.a * by_height + 2 * fit.b * by_diameter * (1 + 2 * by_diameter) ** 2
        return 1 + 1 / math.sqrt(bluntness + fit.c * by_height**fit.z * diameter / (diameter + 2 * self.step))

    def gradient(self, diameter: float, *, shear: bool) -> float:
        """In 1/mm. A keyway and a typed Kt take the groove's with φ = 0, which is assumed."""
        shallow = not shear and 0 < 2 * self.step < 0.5 * diameter
        phi = 1 / (4 * math.sqrt(self.step / self.radius) + 2) if shallow else 0
        return _FITS.get(self.kind, _FITS["groove"])[shear].gradient * (1 + phi) / self.radius + 2 / diameter

    def refusal(self, diameter: float) -> str:
        """Why the radius cannot be used, if it cannot. Beyond its range, the keyway's polynomial turns and falls."""
        low, high = KEYWAY_RADII
        if self.kind != "keyway" or low * (1 - 1e-9) <= self.radius / diameter <= high * (1 + 1e-9):
            return ""
        return (
            f"gives r/d = {self.radius / diameter:.3g}, outside the keyway formula's range of {low:g} to {high:g}. "
            f"At this diameter the radius must be {low * diameter:.4g} to {high * diameter:.4g} mm; or type a Kt"
        )

    def beyond_range(self, diameter: float) -> list[str]:
        """How the shape lies outside the range of its formula."""
        if not self.step:
            return []
        by_height, by_outer = self.radius / self.step, diameter / (diameter + 2 * self.step)
        kt = self.concentration(diameter, shear=False)
        breaches = {
            f"r/t is {by_height:.3g}, below 0.03": by_height < 0.03,
            f"d/D is {by_outer:.4g}, above 0.98": by_outer > 0.98,
            f"Kt is {kt:.3g}, above 6": kt > 6,
        }
        return [text for text, breached in breaches.items() if breached]

    def cautions(self) -> list[str]:
        unused = [
            name
            for name in ("height", "kt_bending", "kt_torsion")
            if getattr(self, name) is not None and (about := self.about(name)) and not about.applies(dict(self).get)
        ]
        return [f"the kind {self.kind} makes no use of {' or '.join(unused)}."] if unused else []
