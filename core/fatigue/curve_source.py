"""What the ways to give an S-N curve have in common."""

from abc import abstractmethod
from dataclasses import replace
from typing import Annotated, Literal

from ..schema.alternatives import Alternatives, Way
from ..schema.inputs import About
from ..schema.variants import Variant
from ..stats.random_input import Logarithm, PositiveRandom, Random
from .sn_curve import KneeLaw, SnLaw


class CurveSource(Variant):
    """One way to give a part's S-N curve. `Part` lists them all."""

    @abstractmethod
    def law(self, *, shear: bool) -> SnLaw:
        """The S-N curves of the parts, in bending or tension, or with `shear` in torsion."""


class WithKnee(CurveSource):
    """A source of the endurance limit and the slope, to which the user adds the knee."""

    alternatives = (
        Alternatives(Way("Knee in cycles", ("knee",)), Way("Knee as a logarithm", ("lg_knee",))),
    )

    knee: (
        Annotated[
            PositiveRandom,
            About(
                "Knee", "Cycles to failure at the endurance limit.", "NG", "cycles", (5e5, 2e7), 2e6
            ),
        ]
        | None
    ) = None
    lg_knee: (
        Annotated[
            Logarithm,
            About(
                "Knee, logarithm",
                "Base-10 logarithm of the cycles at the knee.",
                "lg NG",
                span=(5, 8),
                example=6.3,
                decades=True,
            ),
        ]
        | None
    ) = None
    scatter: Annotated[
        Literal["independent", "tied"],
        About("Curve scatter", "Tied: a stronger part also has a flatter curve and a later knee."),
    ] = "independent"
    below_knee: Annotated[
        Literal["by-rule", "straight"],
        About(
            "Below the knee",
            "A straight line has no endurance limit: σe and NG are a point on it, and "
            "elementary Miner applies.",
            choices={
                "by-rule": "As the damage rule says",
                "straight": "No endurance limit: the line goes on",
            },
        ),
    ] = "by-rule"

    @abstractmethod
    def with_knee(self, knee: Random, *, shear: bool) -> KneeLaw:
        """The curves with this knee, which is in cycles or is their `Logarithm`."""

    def law(self, *, shear: bool) -> KneeLaw:
        knee = self.knee or self.lg_knee
        assert knee
        return replace(
            self.with_knee(knee, shear=shear),
            tied=self.scatter == "tied",
            limited=self.below_knee != "straight",
        )
