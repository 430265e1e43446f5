"""A crack's initiation and growth to fracture, with or without inspections."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...fatigue.exposure import Exposure
from ...fatigue.stress_life import stress_life_outcomes
from ...fracture.bodies.ribbed import Ribbed
from ...fracture.growth_limits import growth_outcomes
from ...fracture.initiation import LOGNORMAL_METHOD, InitiationModel
from ...fracture.inspection import INSPECTIONS
from ...fracture.renewal import variance_inflation
from ...fracture.rib import rib_curve
from ...fracture.short_cracks import SHORT_CRACKS
from ...loads.limits import MEANS_OF_RANGES
from ...loads.mean_stress import MeanCorrection
from ...schema.findings import Finding, finding
from ...schema.findings.validity import Outcome, placed
from ...schema.wording import given, typed, uncapital
from ...stats.arrays import Array
from ...stats.curve import LifeCurve
from ...stats.empirical import Dependent, Empirical
from ...stats.intervals import ratio
from ...stats.memo import reusing
from ...stats.random_input import Random
from ...stats.sampling import BLOCK, Deviates, sample
from ...stats.simulate import Runner
from ..results.checks import Check
from ..results.result import Figure, Result
from ..study.load_tables import short_record_findings
from . import decisions, staying
from .inputs import CrackInputs
from .model import CrackModel

_PROBE = 2048


class Crack(CrackInputs):
    def usual_question(self) -> tuple[float, float | None]:
        if self.assessment and self.is_found and not self.report.required_life:
            asked = staying.found_crack(self).report
            return asked.headline_gamma, asked.required_life
        return super().usual_question()

    def own_findings(self) -> Iterator[Finding]:
        if self.inspection and not self.report.required_life:
            yield finding("crack.interval_unchecked").at("inspection.interval")
        yield from short_record_findings(self.loading, self._damage_shares)

    def _damage_shares(self) -> Array:
        """Each step's share of the damage to initiation, or else of the crack's growth."""
        part = self.initiating_part()
        return part.damage if part and part.damage.any() else self.growth_shares()

    def law_outcomes(self) -> Iterator[Outcome]:
        from_record = self.from_record
        yield from placed(
            growth_outcomes(self.growth, self.mixture(), from_record=from_record), "growth"
        )
        if not self.growth.mean_stress:
            yield from MEANS_OF_RANGES.outcomes(self.loading)
        if self.inspection:
            yield from placed(INSPECTIONS.outcomes(self.inspection), "inspection")
        if initiation := self.initiation:
            life = self.report.required_life or InitiationModel(initiation, self._stresses()).median
            law, exposure = initiation.part.law(), self._exposure(life, initiation.mean_correction)
            yield from stress_life_outcomes(
                law, initiation, exposure, from_record=from_record, path="initiation"
            )
            yield from placed(LOGNORMAL_METHOD.outcomes(initiation), "initiation")
        elif service := self.usual_question()[1]:
            yield from SHORT_CRACKS.outcomes(self.growth, self._exposure(service))

    def _exposure(self, service: float, correction: MeanCorrection | None = None) -> Exposure:
        risk, strength = self.report.allowed_risk, self.growth.strength
        return Exposure(
            self._stresses(),
            Random(mean=1),
            service,
            risk,
            "conditions",
            correction,
            strength,
            "growth.strength",
        )

    def model(self) -> CrackModel:
        return CrackModel(self)

    def independent_model(self) -> CrackModel:
        retired = self.inspection and self.inspection.model_copy(update={"on_detection": "retire"})
        return self.model_copy(update={"inspection": retired}).model()

    def parts_a_set(self) -> int:
        return 160

    def slow_inputs(self) -> tuple[str, ...]:
        return ("growth.geometry.height",) if isinstance(self.growth.body, Ribbed) else ()

    def best_curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        if isinstance(body := self.growth.body, Ribbed):
            rib_curve(body.shape, runner.progress)
        curves = super().best_curves(names, runner)
        if self.renews and isinstance(plain := curves.get("inspected"), Empirical):
            pilot = Deviates(min(self.simulation.trials, BLOCK), self.simulation.seed)
            model = self.model()
            services = model.services(pilot, model.born(pilot), model.paths(pilot))
            curves["inspected"] = Dependent(plain, *variance_inflation(*services))
        return curves

    def compute(self, runner: Runner) -> Result:
        result = super().compute(runner)
        result = result.extended(decisions.interval_result(self, result))
        if self.assessment:
            result = result.extended(staying.found_crack_result(self, result, runner.part(1, 1)))
        return result

    @reusing()
    def details(self, result: Result, runner: Runner) -> Result:
        return decisions.decided(self, result, runner)

    def requirement(self, curves: Mapping[str, LifeCurve]) -> list[Check]:
        checks, labels = super().requirement(curves), self.all_labels()
        if self.inspection:
            labels["inspected"] = f"Inspected every {given(self.inspection.interval, self.unit)}"
        subjects = labels if len(labels) > 1 else dict.fromkeys(labels, "")
        if self.assessment and not self.is_found:
            subjects = {
                name: f"New parts, {uncapital(label)}" if label else "New parts"
                for name, label in subjects.items()
            }
        return [replace(check, subject=subjects[check.curves[0]]) for check in checks]

    def scan_points(self, span: tuple[float, float]) -> int:
        """The number of points that a scan needs to resolve the risk; 0 without inspections.

        Under inspections the risk is a sawtooth, whose teeth are about as wide as the scatter of
        the lives.
        """
        if not self.inspection:
            return 0
        lives = sample(self.model(), ["fracture"], _PROBE, self.simulation.seed)["fracture"]
        logs = np.log(lives[np.isfinite(lives)])
        scatter = float(np.diff(np.quantile(logs, [0.02, 0.16]))[0]) if logs.size > 50 else 1.0
        reach = max(decisions.REACH, span[1] / span[0] if span[0] > 0 else 0)
        return math.ceil(math.log(reach) / max(scatter / 2, 0.01))

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        gamma = self.report.headline_gamma
        if not self.initiation:
            return {}
        gain = ratio(curves["fracture"].gamma_life(gamma), curves["initiation"].gamma_life(gamma))
        label = f"Gain in the {typed(gamma)}% life from stable growth"
        return (
            {"growth_gain": Figure.of(label, gain, covers=curves["fracture"].covers)}
            if gain
            else {}
        )

    def sample_findings(self, curves: Mapping[str, LifeCurve]) -> list[Finding]:
        found = self.model().findings()
        inspected = curves.get("inspected", curves["fracture"]).sampled
        if (
            isinstance(inspected, Dependent)
            and not inspected.measured
            and inspected.unlimited_share.value
        ):
            found.append(finding("sample.few_replacements_break"))
        return found + super().sample_findings(curves)
