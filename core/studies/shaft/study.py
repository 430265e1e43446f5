"""A shaft under bending and torsion whose strengths and loads may be correlated."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from ...fatigue.damage import DamageInputs
from ...fatigue.section import Section
from ...fatigue.service import Breakdown, ServiceLoad
from ...loads.loading import Loading
from ...loads.mean_stress import check_strength
from ...materials.material import NamedMaterial
from ...schema.errors import KeyPath
from ...schema.findings import Finding, finding
from ...schema.findings.validity import Outcome
from ...schema.inputs import About, Correlation, FieldError, Inputs, NonNegative, Switch
from ...schema.wording import amount, number, rounded
from ...stats.arrays import Array
from ...stats.curve import LifeCurve
from ...stats.parts import PartLives, sample_parts
from ...stats.simulate import Runner
from ..results.result import Figure, Result
from ..study import LifeStudy
from ..study.estimators import MOST_PARTS
from ..study.load_tables import recorded_peak, short_record_findings
from .component import Component, Stressing
from .limits import ShaftUse, shaft_outcomes
from .model import Combination, ShaftModel, Tie
from .partials import PARTS, constructed_figures

_USUAL_TIES = {
    "independent": Tie("Independent", rival=True),
    "endurance": Tie("Same strength", leads=False, rival=True, endurance=1),
    "endurance-and-load": Tie(
        "Same strength and load", leads=False, rival=True, endurance=1, load=1
    ),
}


class Correlations(Inputs):
    endurance: Annotated[
        Correlation,
        About("Correlation of strengths", "Between the two endurance limits.", "ρe", span=(-1, 1)),
    ] = 0.0
    load: Annotated[
        Correlation,
        About("Correlation of loads", "Between the two loads' levels.", "ρl", span=(-1, 1)),
    ] = 0.0


class Shaft(DamageInputs, LifeStudy):
    study: Literal["shaft"]
    section: Annotated[
        Section | None,
        About(
            "Section from the drawing",
            "Gives both S-N curves, and turns moments into stresses.",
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
    at_damaging_level: Switch = None
    """Places each stress on the ellipse by the steps that do its damage, and not by its highest."""

    @model_validator(mode="after")
    def _check_section(self) -> Self:
        for name, component in (("bending", self.bending), ("torsion", self.torsion)):
            if self.section and component.part:
                key, others = "max_moment", "max_amplitude and part"
                if component.conditions:
                    key, others = "gauge_diameter", "part"
                raise FieldError(f"{name}.{key}", f"is needed with a section, in place of {others}")
            if not (self.section or component.part):
                key = "max_moment" if component.block else "gauge_diameter"
                raise FieldError("section", f"is needed to turn {name}.{key} into a stress")
        return self

    @model_validator(mode="after")
    def _check_goodman(self) -> Self:
        if self.bending.mean_correction or self.torsion.mean_correction:
            for name, loading in self.loadings().items():
                if loading.correction:
                    check_strength(loading.mixture(), loading.correction, f"{name}.mean_correction")
        return self

    def restated(self, name: str) -> Any:
        """A gauge starts at the section itself."""
        if self.section and name.endswith(".gauge_diameter"):
            return rounded(self.section.solid_diameter, 6)
        return None

    def loadings(self) -> Mapping[str, Loading]:
        bending, torsion = self.components()
        return {"bending": bending.loading, "torsion": torsion.loading}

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
        asides = {}
        for name, part in zip(PARTS, self.components() if self.section else (), strict=False):
            words = f"Gives a nominal peak stress of {amount(part.peak, 'MPa')}."
            if part.loading.is_block:
                asides[part.loading.stream] = words
            else:
                times = f"Multiplies the stresses by {number(part.loading.mean_scale, 4)}."
                asides[f"{name}.gauge_diameter"] = f"{times} {words}"
        return asides

    def cases(self) -> Mapping[str, Tie]:
        """The three usual correlations. Where the user gives their own, only that one is judged."""
        if not (own := self.correlation):
            return _USUAL_TIES
        beside = {name: replace(tie, leads=False, rival=False) for name, tie in _USUAL_TIES.items()}
        return beside | {"custom": Tie("Own correlations", endurance=own.endurance, load=own.load)}

    def mean_part(self, component: Stressing) -> Breakdown:
        """The damage of each step of one component alone, with every input at its mean."""
        load = ServiceLoad(component.loading.mixture(), component.loading.correction)
        return load.breakdown(self.damage(load.spectrum), component.law.mean_curve())

    def details(self, result: Result, runner: Runner) -> Result:
        return constructed_figures(self, self.part_lives())

    def part_lives(self) -> PartLives:
        """The partial lives of the study's own shafts, on the headline curve."""
        trials = min(self.simulation.trials, MOST_PARTS)
        return sample_parts(self.model(), self.main_curve, trials, self.simulation.seed)

    def model(self) -> ShaftModel:
        shared = {"section", *DamageInputs.model_fields}
        inputs = (
            self.model_dump_json(include={*shared, "bending", "bending_factor"}),
            self.model_dump_json(include={*shared, "torsion"}),
        )
        bending, torsion = components = self.components()
        levels = (
            (bending.damaging_level, torsion.damaging_level) if self.at_damaging_level else (1, 1)
        )
        return ShaftModel(components, self, self.combination, self.cases(), inputs, levels)

    def block_amplitudes(self, path: KeyPath) -> Mapping[str, float]:
        component = self.components()[path[0] == "torsion"]
        amplitude, load = component.mean_amplitude, component.loading.factor.mean
        if not self.section:
            return {"": load} | (
                {"With the bending factor": amplitude} if amplitude != load else {}
            )
        assert component.loading.block
        in_moments = math.isclose(component.loading.block.top_level, load, rel_tol=0.01)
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
        bending, torsion = self.components()
        for part in (bending, torsion):
            yield from short_record_findings(part.loading, partial(self._damage_shares, part))
        if not self.correlation:
            return
        ties = (
            ("strengths", "endurance", bending.law.laws()[0], torsion.law.laws()[0]),
            ("loads", "load", bending.loading.factor, torsion.loading.factor),
        )
        for what, key, first, second in ties:
            if getattr(self.correlation, key) and not (first.scatters and second.scatters):
                yield finding("shaft.correlation_unused", what=what).at(f"correlation.{key}")

    def _damage_shares(self, component: Stressing) -> Array:
        return self.mean_part(component).damage

    def law_outcomes(self) -> Iterator[Outcome]:
        components = self.components()
        use = ShaftUse(
            components,
            self.section,
            self.bending.stress_ratio,
            self.material,
            self.report,
            self.from_record,
            [recorded_peak(self, component.loading) for component in components],
        )
        return shaft_outcomes(self.combination, self, use)
