"""The durability study: the life of a part by Monte Carlo.

The load is either a mixture of operating conditions, or a relative block in several regimes.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...fatigue.damage import DamageInputs
from ...fatigue.exposure import Exposure
from ...fatigue.part import Part
from ...fatigue.service import Breakdown, ScatteredLoad, ServiceLoad
from ...fatigue.stress_life import stress_life_outcomes
from ...loads.block import Block
from ...loads.conditions import Conditions
from ...loads.mean_stress import Correction, check_strength
from ...loads.mixture import Mixture, mix, of_block
from ...materials.material import NamedMaterial
from ...schema.errors import KeyPath
from ...schema.findings import Finding, finding
from ...schema.findings.validity import Outcome, placed
from ...schema.inputs import About, FieldError, Name
from ...stats.curve import LifeCurve
from ...stats.random_input import NonNegativeRandom, PositiveRandom
from ...stats.simulate import Runner
from ..results.damage_shares import share_figures
from ..results.result import Figure, Result
from ..study import LifeStudy
from ..study.estimators import estimated_curves
from ..study.load_tables import recorded_peak, short_record_findings
from .model import SERVICE, BlockModel, ServiceModel

_WEAK = -2.326
"""The deviate of a weak part, whose endurance limit 99% of the parts exceed."""


class Durability(DamageInputs, LifeStudy):
    alternatives = (
        {
            "Service conditions": ("conditions", "load_factor"),
            "Relative block": ("regimes", "block"),
        },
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

    @model_validator(mode="before")
    @classmethod
    def _one_load(cls, given: Any) -> Any:
        if not isinstance(given, dict) or given.get("conditions") is None:
            return given
        for name in ("block", "regimes"):
            if given.get(name) is not None:
                raise FieldError(
                    name,
                    "cannot be given with conditions, which stand in place of regimes and block",
                )
        return {"load_factor": 1, **given}

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.mean_correction and self.conditions and self.load_factor:
            check_strength(
                mix(self.conditions, self.load_factor.mean), self.mean_correction, "mean_correction"
            )
        return self

    def own_findings(self) -> Iterator[Finding]:
        if self.mean_correction and not self.conditions:
            yield finding("load.block_has_no_means").at("mean_correction")
        if self.conditions and any(condition.length for condition in self.conditions.values()):
            part = self.damaged_part(SERVICE)
            yield from short_record_findings(self, part.mixture, part.damage)

    def law_outcomes(self) -> Iterator[Outcome]:
        law, from_record = self.part.law(), self.from_record
        for name in self.curve_labels():
            load = self.regimes[name] if self.regimes else self.load_factor
            assert load
            if not load.mean:
                continue
            exposure = Exposure(
                self._mixture(name),
                load,
                self.report.required_life or self.mean_part(name).life,
                self.report.allowed_risk,
                f"regimes.{name}" if self.regimes else "conditions",
                self._correction,
                self.material,
                recorded_peak=recorded_peak(self),
            )
            outcomes = stress_life_outcomes(law, self, exposure, from_record=from_record)
            yield from (
                placed(outcomes, subject=name, curve=name)
                if len(self.regimes or ()) > 1
                else outcomes
            )

    def curve_labels(self) -> Mapping[str, str]:
        return {name: name for name in self.regimes} if self.regimes else {SERVICE: "Service"}

    def usual_curve(self) -> str:
        return next(iter(self.curve_labels()))

    def rival_curves(self) -> Sequence[str]:
        return list(self.regimes or ())

    def model(self) -> BlockModel | ServiceModel:
        if self.conditions:
            return ServiceModel(self.part, self.scattered_load())
        assert self.block and self.regimes
        return BlockModel(self.part, self.block, self.regimes, self)

    def unread_by(self, name: str) -> dict[str, Any]:
        return {"regimes": set(self.regimes) - {name}} if self.regimes else {}

    def service_load(self, curve: str) -> ServiceLoad:
        """The stresses and cycles behind a life curve, at the mean inputs."""
        return ServiceLoad(self._mixture(curve), self._correction)

    @property
    def _correction(self) -> Correction:
        """The mean stress correction in force.

        A block of relative steps has no means, and so takes none.
        """
        return self.mean_correction if self.conditions else None

    def _mixture(self, curve: str) -> Mixture:
        if self.conditions and self.load_factor:
            return mix(self.conditions, self.load_factor.mean)
        assert self.regimes and self.block
        return of_block(self.block, self.regimes[curve].mean, curve)

    def scattered_load(self) -> ScatteredLoad:
        assert self.load_factor
        return ScatteredLoad(self._mixture(SERVICE), self.mean_correction, self.load_factor, self)

    def details(self, result: Result, runner: Runner) -> Result:
        return estimated_curves(self)

    def block_amplitudes(self, path: KeyPath) -> Mapping[str, float]:
        return {name: amplitude.mean for name, amplitude in (self.regimes or {}).items()}

    def mean_part(self, curve: str) -> Breakdown:
        """The part that has every input at its mean."""
        load = self.service_load(curve)
        return load.breakdown(self.damage(load.spectrum), self.part.mean_curve())

    def damaged_part(self, curve: str) -> Breakdown:
        """The mean part; or, if that never fails, one whose endurance limit 99% of parts exceed."""
        if (part := self.mean_part(curve)).damage.any():
            return part
        load, limit = self.service_load(curve), self.part.laws()[0].at(_WEAK)
        return load.breakdown(
            self.damage(load.spectrum), self.part.mean_curve()._replace(endurance_limit=limit)
        )

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        derived = {key: Figure.derived(value) for key, value in self.part.law().derived.items()}
        return derived | (share_figures(self.damaged_part(SERVICE)) if self.conditions else {})
