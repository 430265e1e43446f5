"""The durability study: the life of a part by Monte Carlo.

The load is either a mixture of operating conditions, or a relative block in several regimes.
"""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...fatigue.damage import DamageInputs
from ...fatigue.exposure import Exposure
from ...fatigue.part import Part
from ...fatigue.service import Breakdown, ServiceLoad
from ...fatigue.stress_life import means_of_ranges, stress_life_outcomes
from ...loads.block import Block
from ...loads.conditions import Conditions
from ...loads.loading import Loading
from ...loads.mean_stress import Correction, check_strength
from ...materials.material import NamedMaterial
from ...schema.alternatives import Alternatives, Way
from ...schema.errors import KeyPath
from ...schema.findings import Finding, finding
from ...schema.findings.validity import Outcome, placed
from ...schema.inputs import About, Name
from ...stats.curve import LifeCurve
from ...stats.random_input import NonNegativeRandom, PositiveRandom
from ...stats.simulate import Runner
from ..results.cases import Case, Regime
from ..results.damage_shares import share_figures
from ..results.result import Figure, Result
from ..study import LifeStudy
from ..study.estimators import estimated_curves
from ..study.load_tables import recorded_peak, short_record_findings
from .model import SERVICE, DurabilityModel

_WEAK = -2.326
"""The deviate of a weak part, whose endurance limit 99% of the parts exceed."""


class Durability(DamageInputs, LifeStudy):
    alternatives = (
        *DamageInputs.alternatives,
        Alternatives(
            Way("Service conditions", ("conditions", "load_factor"), usual={"load_factor": 1}),
            Way("Relative block", ("regimes", "block")),
            label="Load",
        ),
    )

    study: Literal["durability"]
    conditions: Annotated[
        Conditions | None,
        About(
            "Operating condition",
            "Stresses in MPa as they are, mixed by their shares of the service.",
            example={"steps": [[250, 1000], [180, 20000], [100, 200000]]},
        ),
    ] = None
    load_factor: Annotated[
        PositiveRandom | None,
        About(
            "Load factor",
            "Multiplies every amplitude, and no mean; 1 unless given. Its scatter is the load's, "
            "from part to part.",
            span=(0.5, 1.5),
            example=1,
        ),
    ] = None
    regimes: Annotated[
        Annotated[dict[Name, NonNegativeRandom], Field(min_length=1)] | None,
        About(
            "Maximum amplitude",
            "Stress amplitude of the block's highest step.",
            "σmax",
            "MPa",
            (20, 500),
            example={"mean": 250, "cov": 0.1},
        ),
    ] = None
    block: Annotated[
        Block | None,
        About("Load block", example={"steps": [[1, 0.05], [0.7, 0.25], [0.4, 0.7]], "cycles": 1e5}),
    ] = None
    part: Annotated[Part, About("S-N curve")]
    mean_correction: Correction = None
    material: NamedMaterial = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.mean_correction and self.conditions:
            mixture = self.loadings()[SERVICE].mixture()
            check_strength(mixture, self.mean_correction, "mean_correction")
        return self

    def restated(self, name: str) -> Any:
        """A load factor starts with the scatter of the headline regime."""
        if self.regimes and name == "load_factor":
            return self.regimes[self.main_curve].as_factor()
        return None

    def cases(self) -> Mapping[str, Case]:
        if not self.regimes:
            return {SERVICE: Case("Service")}
        first = next(iter(self.regimes))
        return {name: Regime(name, leads=name == first, rival=True) for name in self.regimes}

    def loadings(self) -> Mapping[str, Loading]:
        """The load of each life curve. A block has no means, and so takes no correction."""
        if self.conditions and self.load_factor:
            loading = Loading(self.conditions, self.load_factor, correction=self.mean_correction)
            return {SERVICE: loading}
        assert self.regimes and self.block
        # All regimes share one stream, so their differences are not noise.
        return {
            name: Loading.of_block(self.block, "block", amplitude, "regimes")
            for name, amplitude in self.regimes.items()
        }

    def model(self) -> DurabilityModel:
        return DurabilityModel(self.part.law(), self.loadings(), self)

    def own_findings(self) -> Iterator[Finding]:
        if self.conditions:
            loading = self.loadings()[SERVICE]
            yield from short_record_findings(loading, lambda: self.damaged_part(SERVICE).damage)
        elif self.mean_correction:
            yield finding("load.block_has_no_means").at("mean_correction")

    def law_outcomes(self) -> Iterator[Outcome]:
        law, from_record, loadings = self.part.law(), self.from_record, self.loadings()
        for name, loading in loadings.items():
            if not loading.factor.mean:
                continue
            exposure = Exposure(
                loading.mixture(),
                loading.factor,
                self.report.required_life or self.mean_part(name).life,
                self.report.allowed_risk,
                f"regimes.{name}" if self.regimes else "conditions",
                loading.correction,
                self.material,
                recorded_peak=recorded_peak(self, loading),
            )
            outcomes = stress_life_outcomes(law, self, exposure, from_record=from_record)
            yield from placed(outcomes, subject=name, curve=name) if len(loadings) > 1 else outcomes
            yield from means_of_ranges(loading)

    def unread_by(self, name: str) -> dict[str, Any]:
        return {"regimes": set(self.regimes) - {name}} if self.regimes else {}

    def service_load(self, curve: str) -> ServiceLoad:
        """The stresses and cycles behind a life curve, at the mean inputs."""
        loading = self.loadings()[curve]
        return ServiceLoad(loading.mixture(), loading.correction)

    def details(self, result: Result, runner: Runner) -> Result:
        return estimated_curves(self)

    def block_amplitudes(self, path: KeyPath) -> Mapping[str, float]:
        return {name: amplitude.mean for name, amplitude in (self.regimes or {}).items()}

    def mean_part(self, curve: str) -> Breakdown:
        """The part that has every input at its mean."""
        load = self.service_load(curve)
        return load.breakdown(self.damage(load.spectrum), self.part.law().mean_curve())

    def damaged_part(self, curve: str) -> Breakdown:
        """The mean part; or, if that never fails, one whose endurance limit 99% of parts exceed."""
        if (part := self.mean_part(curve)).damage.any():
            return part
        load, limit = self.service_load(curve), self.part.law().laws()[0].at(_WEAK)
        return load.breakdown(
            self.damage(load.spectrum), self.part.law().mean_curve()._replace(endurance_limit=limit)
        )

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        derived = {key: Figure.derived(value) for key, value in self.part.law().derived.items()}
        return derived | (share_figures(self.damaged_part(SERVICE)) if self.conditions else {})
