"""A shaft under bending and torsion whose strengths and loads may be correlated."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Annotated, Literal

import numpy as np

from ...fatigue.damage import DamageInputs
from ...fatigue.interaction import interaction_life
from ...fatigue.part import Part
from ...fatigue.sn_curve import SnCurves
from ...loads.block import Block
from ...loads.spectrum import Spectrum
from ...schema.inputs import About, Correlation, Inputs, NonNegative
from ...stats.arrays import Array
from ...stats.random_input import NonNegativeRandom
from ...stats.sampling import Deviates
from ...stats.simulate import Runner
from ..result import Result
from ..study import LifeStudy

_MODELS = {
    "independent": ("Independent", 0.0, 0.0),
    "endurance": ("Same strength", 1.0, 0.0),
    "endurance-and-load": ("Same strength and load", 1.0, 1.0),
}


class Component(Inputs):
    max_amplitude: Annotated[
        NonNegativeRandom,
        About("Maximum amplitude", "Of the block's highest step; 0 leaves it unloaded.", "σmax", "MPa", (0, 150)),
    ]
    block: Annotated[Block, About("Load block")]
    part: Annotated[Part, About("S-N curve")]


class Correlations(Inputs):
    endurance: Annotated[
        Correlation, About("Correlation of strengths", "Between the two endurance limits.", "ρe", span=(-1, 1))
    ] = 0.0
    load: Annotated[
        Correlation, About("Correlation of loads", "Between the two maximum amplitudes.", "ρl", span=(-1, 1))
    ] = 0.0


class Shaft(DamageInputs, LifeStudy):
    study: Literal["shaft"]
    bending: Annotated[Component, About("Bending", qualifies=True)]
    torsion: Annotated[Component, About("Torsion", qualifies=True)]
    bending_factor: Annotated[
        NonNegative, About("Bending factor", "Multiplies every bending amplitude.", span=(0.55, 1.45))
    ] = 1.0
    combination: Annotated[
        Literal["interaction", "weakest-link"],
        About(
            "Combination",
            "How the two partial lives give the shaft's life.",
            choices={"interaction": "Interaction equation", "weakest-link": "Weakest link"},
        ),
    ] = "interaction"
    correlation: Annotated[
        Correlations | None,
        About("Own correlations", "Adds a curve beside the paper's three.", example={"endurance": 0.5, "load": 0.5}),
    ] = None

    def correlation_models(self) -> dict[str, tuple[str, float, float]]:
        """Each curve's label, and its correlations of the endurance limits and of the loads."""
        own = self.correlation
        return _MODELS | ({"custom": ("Own correlations", own.endurance, own.load)} if own else {})

    def curve_labels(self) -> Mapping[str, str]:
        return {name: label for name, (label, _, _) in self.correlation_models().items()}

    def usual_curve(self) -> str:
        return "custom" if self.correlation else "independent"

    def rival_curves(self) -> Sequence[str]:
        return () if self.correlation else list(_MODELS)

    def usual_levers(self) -> Sequence[str]:
        return ("bending_factor",)

    def details(self, result: Result, runner: Runner) -> Result:
        from .views import constructed_figures  # they are worked out from this class

        return constructed_figures(self)

    def model(self) -> "ShaftModel":
        return ShaftModel(self)

    def correlated_streams(self, name: str) -> Mapping[str, Sequence[str]]:
        _, endurance, load = self.correlation_models()[name]
        pairs = {"Endurance limits": (endurance, "part.endurance_limit"), "Maximum amplitudes": (load, "max_amplitude")}
        return {
            f"{label} (bending and torsion)": (f"bending.{stream}", f"torsion.{stream}")
            for label, (correlation, stream) in pairs.items()
            if correlation
        }


class ShaftModel:
    """Beside the study's curves it knows "bending", and "torsion:" before a curve's name: the partial lives."""

    def __init__(self, study: Shaft) -> None:
        self.study = study
        self.damages = [study.damage(Spectrum(own.block.steps)) for own in (study.bending, study.torsion)]

    def lives(self, deviates: Deviates, names: Sequence[str]) -> dict[str, Array]:
        study, torsion = self.study, self.study.torsion
        curves = study.bending.part.draw(deviates, "bending.part")
        amplitude = study.bending_factor * study.bending.max_amplitude.draw(deviates, "bending.max_amplitude")
        bending = self.damages[0].lives(curves, amplitude, study.bending.block.rate(deviates, "bending.block"))
        rate = torsion.block.rate(deviates, "torsion.block")

        @cache
        def torsion_curves(correlation: float) -> SnCurves:
            return torsion.part.law(shear=True).draw(deviates, "torsion.part", "bending.part", correlation)

        found = {"bending": bending}
        for name in dict.fromkeys(name.removeprefix("torsion:") for name in names if name != "bending"):
            _, endurance, load = study.correlation_models()[name]
            deviate = np.zeros(1)
            if torsion.max_amplitude.scatters:
                deviate = deviates.correlated("torsion.max_amplitude", "bending.max_amplitude", load)
            own = torsion_curves(endurance)
            partial = found[f"torsion:{name}"] = self.damages[1].lives(own, torsion.max_amplitude.at(deviate), rate)
            if study.combination == "interaction":
                found[name] = interaction_life(bending, curves.slope, partial, own.slope)
            else:
                found[name] = np.minimum(bending, partial)
        return found
