"""A shaft under bending and torsion whose strengths and loads may be correlated."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Literal, Self

from pydantic import model_validator

from ...fatigue.damage import DamageInputs
from ...fatigue.section import Section
from ...materials.material import NamedMaterial
from ...schema.errors import KeyPath
from ...schema.findings import Finding, finding
from ...schema.findings.validity import Outcome
from ...schema.inputs import About, Correlation, FieldError, Inputs, NonNegative
from ...schema.wording import amount
from ...stats.curve import LifeCurve
from ...stats.simulate import Runner
from ..results.result import Figure, Result
from ..study import LifeStudy
from .component import Component, Stressing
from .limits import ShaftUse, shaft_outcomes
from .model import Combination, ShaftModel
from .partials import constructed_figures

_MODELS = {
    "independent": ("Independent", 0.0, 0.0),
    "endurance": ("Same strength", 1.0, 0.0),
    "endurance-and-load": ("Same strength and load", 1.0, 1.0),
}


class Correlations(Inputs):
    endurance: Annotated[
        Correlation,
        About("Correlation of strengths", "Between the two endurance limits.", "ρe", span=(-1, 1)),
    ] = 0.0
    load: Annotated[
        Correlation,
        About("Correlation of loads", "Between the two maximum amplitudes.", "ρl", span=(-1, 1)),
    ] = 0.0


class Shaft(DamageInputs, LifeStudy):
    study: Literal["shaft"]
    section: Annotated[
        Section | None,
        About(
            "Section from the drawing",
            "Gives both S-N curves, and turns moments into stresses.",
            swaps=(
                ("bending.max_amplitude", "bending.part", "torsion.max_amplitude", "torsion.part"),
                (
                    "bending.max_moment",
                    "bending.stress_ratio",
                    "torsion.max_moment",
                    "torsion.stress_ratio",
                ),
            ),
            example={
                "diameter": 80,
                "notch": {"kind": "shoulder", "height": 8, "radius": 4},
                "ultimate_strength": 650,
                "roughness": 10,
            },
        ),
    ] = None
    bending: Annotated[Component, About("Bending", qualifies=True)]
    torsion: Annotated[Component, About("Torsion", qualifies=True)]
    bending_factor: Annotated[
        NonNegative,
        About("Bending factor", "Multiplies every bending amplitude.", span=(0.55, 1.45)),
    ] = 1.0
    combination: Annotated[
        Combination,
        About(
            "Combination",
            "The ellipse holds both stresses together against the limits. The other "
            "two test each alone.",
            choices={
                "interaction": "Interaction equation",
                "weakest-link": "Weakest link",
                "ellipse": "Gough-Pollard ellipse",
            },
        ),
    ] = "interaction"
    correlation: Annotated[
        Correlations | None,
        About(
            "Own correlations",
            "Adds a curve beside the three of Krutitskiy's paper.",
            example={"endurance": 0.5, "load": 0.5},
        ),
    ] = None
    material: NamedMaterial = None

    @model_validator(mode="after")
    def _check_section(self) -> Self:
        for name, component in (("bending", self.bending), ("torsion", self.torsion)):
            if self.section and not component.max_moment:
                raise FieldError(
                    f"{name}.max_moment",
                    "is needed with a section, in place of max_amplitude and part",
                )
            if component.max_moment and not self.section:
                raise FieldError("section", f"is needed to turn {name}.max_moment into a stress")
        return self

    def components(self) -> tuple[Stressing, Stressing]:
        return (
            self.bending.stressing("bending", self.section, self.bending_factor),
            self.torsion.stressing("torsion", self.section),
        )

    @property
    def safety_factor(self) -> float:
        """The endurance safety factor of both peaks together, at the mean inputs.

        It is 1/√(uσ² + uτ²), with u = σmax/σe for each component. Source: docs/methods.md.
        """
        usage = math.hypot(*(component.mean_usage for component in self.components()))
        return 1 / usage if usage else math.inf

    def asides(self) -> dict[str, str]:
        return {
            part.stream: (
                f"Gives a nominal peak stress of {amount(part.to_peak * part.load.mean, 'MPa')}."
            )
            for part in (self.components() if self.section else ())
        }

    def correlation_models(self) -> dict[str, tuple[str, float, float]]:
        """Each curve's label, and its correlations of the endurance limits and of the loads."""
        custom = self.correlation
        return _MODELS | (
            {"custom": ("Own correlations", custom.endurance, custom.load)} if custom else {}
        )

    def curve_labels(self) -> Mapping[str, str]:
        return {name: label for name, (label, _, _) in self.correlation_models().items()}

    def usual_curve(self) -> str:
        return "custom" if self.correlation else "independent"

    def rival_curves(self) -> Sequence[str]:
        return () if self.correlation else list(_MODELS)

    def details(self, result: Result, runner: Runner) -> Result:
        return constructed_figures(self)

    def model(self) -> ShaftModel:
        correlations = {
            name: (endurance, load)
            for name, (_, endurance, load) in self.correlation_models().items()
        }
        shared = {"section", *DamageInputs.model_fields}
        inputs = (
            self.model_dump_json(include={*shared, "bending", "bending_factor"}),
            self.model_dump_json(include={*shared, "torsion"}),
        )
        return ShaftModel(self.components(), self, self.combination, correlations, inputs)

    def block_amplitudes(self, path: KeyPath) -> Mapping[str, float]:
        component = self.components()[path[0] == "torsion"]
        amplitude, load = component.mean_amplitude, component.load.mean
        if not self.section:
            return {"": load} | (
                {"With the bending factor": amplitude} if amplitude != load else {}
            )
        in_moments = math.isclose(
            max(level for level, _ in component.block.steps), load, rel_tol=0.01
        )
        return {} if in_moments else {"Equivalent amplitude": amplitude}

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        figures = {}
        for name, component in zip(("bending", "torsion"), self.components(), strict=True):
            for key, value in component.law.derived.items():
                figures[f"{key}_{name}"] = Figure.derived(value, f", {name}")
        if self.section or self.combination == "ellipse":
            figures["safety_factor"] = Figure("Endurance safety factor", self.safety_factor)
        return figures

    def own_findings(self) -> Iterator[Finding]:
        if not self.correlation:
            return
        bending, torsion = self.components()
        ties = (
            ("strengths", "endurance", bending.law.laws()[0], torsion.law.laws()[0]),
            ("loads", "load", bending.load, torsion.load),
        )
        for what, key, first, second in ties:
            if getattr(self.correlation, key) and not (first.scatters and second.scatters):
                yield finding("shaft.correlation_unused", what=what).at(f"correlation.{key}")

    def law_outcomes(self) -> Iterator[Outcome]:
        ratio = self.bending.stress_ratio
        use = ShaftUse(
            self.components(), self.section, ratio, self.material, self.report, self.from_record
        )
        return shaft_outcomes(self.combination, self, use)
