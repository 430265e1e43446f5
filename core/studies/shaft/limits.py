"""The ranges of validity of a shaft's S-N curves, its combined stress and its damage rule."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...fatigue.curve_limits import ELASTIC, Strengths, elastic_notch
from ...fatigue.damage import DamageInputs
from ...fatigue.exposure import Exposure
from ...fatigue.rule_limits import RULES, Summed
from ...fatigue.section import Section
from ...fatigue.service import ServiceLoad
from ...fatigue.sn_curve import KneeLaw, NotchStress
from ...fatigue.stress_life import curve_outcomes, means_of_ranges
from ...loads.condense_means import SLOPE
from ...loads.conditions import service_shares
from ...loads.mean_stress import MEAN_STRESS, MeanCorrection, are_noise
from ...loads.mixture import Mixture
from ...materials.material import Material, ultimate_strengths
from ...schema.findings import finding
from ...schema.findings.validity import CrossCheck, Outcome, Validity, limit, placed
from ...schema.inputs import SafeSide
from ...stats.random_input import Random
from ..study import Report
from .component import Stressing
from .model import Combination

_IDLE = 0.002
"""A peak stress below this share of the ultimate strength points to a moment typed in kN·m."""


_STEADY = 0.1
"""In a random stress about zero, the means of the damaging cycles stay below this share."""
_NEAR_THE_TOP, _THINNEST_GAUGE = 0.8, 0.55


class ShaftUse(NamedTuple):
    """The inputs of a shaft study that the limits of its laws look at."""

    components: tuple[Stressing, Stressing]
    section: Section | None
    bending_ratio: float
    material: Material | None
    report: Report
    from_record: bool
    recorded_peaks: Sequence[float]
    """The highest stress of each component's records, whose steps may have lost their means."""

    @property
    def peaks(self) -> tuple[float, float]:
        """The two terms of the equivalent stress √(σ² + 3τ²), in MPa at the mean loads."""
        normal, shear = (
            max(component.peak, recorded)
            for component, recorded in zip(self.components, self.recorded_peaks, strict=True)
        )
        return normal, math.sqrt(3) * shear


@limit(
    "The interaction equation and the weakest link test each stress against its own limit alone. "
    "Under both stresses the study must also meet by the ellipse."
)
def _stresses_act_together(combination: Combination, use: ShaftUse) -> Iterator[Outcome]:
    if combination != "ellipse" and all(component.mean_amplitude for component in use.components):
        yield CrossCheck(
            "crosscheck.ellipse", {"combination": "ellipse"}, "combination", "shaft.ellipse_shorter"
        )


@limit(
    "The ellipse weighs the other stress against a component's highest step, so a rare overload "
    f"would lengthen the life. Where the damage comes from steps below {_NEAR_THE_TOP} of the "
    "highest, the study must also meet with the other stress weighed against those."
)
def _top_step_does_the_damage(_: Combination, use: ShaftUse) -> Iterator[Outcome]:
    both = all(component.mean_amplitude for component in use.components)
    if both and min(component.damaging_level for component in use.components) < _NEAR_THE_TOP:
        changes = {"combination": "ellipse", "at_damaging_level": SafeSide.ON}
        yield CrossCheck("crosscheck.ellipse_at_damaging_level", changes, "combination")


@limit(
    f"The diameter at a gauge is at least {_THINNEST_GAUGE} of the section's. A smaller one is a "
    "radius, or is in another unit."
)
def _gauge_is_on_this_shaft(_: Combination, use: ShaftUse) -> Iterator[Outcome]:
    for name, component in zip(("bending", "torsion"), use.components, strict=True):
        if use.section and (ratio := math.cbrt(component.loading.mean_scale)) < _THINNEST_GAUGE:
            gauge = ratio * use.section.solid_diameter
            yield finding("shaft.gauge_too_thin", gauge=gauge, share=ratio**3).at(
                f"{name}.gauge_diameter"
            )


@limit("Conditions with the same names in bending and in torsion have the same shares of service.")
def _one_service_for_both(_: Combination, use: ShaftUse) -> Iterator[Outcome]:
    bending, torsion = (service_shares(one.loading.conditions) for one in use.components)
    if bending.keys() != torsion.keys():
        return
    for name, share in bending.items():
        if not math.isclose(share, torsion[name], rel_tol=0.01):
            yield finding(
                "shaft.shares_differ", name=name, bending=share, torsion=torsion[name]
            ).at("torsion.conditions")
            return


@limit(
    "A rotating shaft reverses its bending. With another stress ratio, or with conditions whose "
    f"damaging cycles have a mean above {_STEADY:.0%} of their amplitude, the study must also meet "
    "with every peak reversed."
)
def _rotation_reverses(_: Combination, use: ShaftUse) -> Iterator[Outcome]:
    if not (use.section and use.section.rotation == "rotating"):
        return
    if (loading := use.components[0].loading).is_block:
        if use.bending_ratio != -1:
            path = "bending.stress_ratio"
            yield finding("shaft.rotation_reverses", ratio=use.bending_ratio).at(path)
            yield CrossCheck("crosscheck.reversed_bending", {path: -1.0}, path)
        return
    steps = loading.mixture()
    if not (highest := (steps.amplitudes + steps.means).max()):
        return
    damage = steps.shares * ((steps.amplitudes + steps.means) / highest) ** SLOPE
    if damage @ steps.means > _STEADY * (damage @ steps.amplitudes):
        # With ψ = 1, the equivalent amplitude is the peak.
        peaks = {"bending.mean_correction": MeanCorrection(psi=1)}
        yield CrossCheck("crosscheck.rotating_means", peaks, "section.rotation")


@limit(
    f"The moments give at least {_IDLE:.1%} of the ultimate strength, and each but 0 is at least "
    "that share of the other. Less than that is a moment in kN·m."
)
def _moments_are_in_newton_metres(_: Combination, use: ShaftUse) -> Iterator[Outcome]:
    moments = [part for part in use.components if part.loading.is_block and part.peak]
    if not (use.section and moments):
        return
    largest = max(part.loading.factor.mean for part in moments)
    idle = math.hypot(*use.peaks) < _IDLE * use.section.ultimate_strength
    for part in moments:
        if idle or part.loading.factor.mean < _IDLE * largest:
            yield finding("shaft.idle", peak=part.peak).at(part.loading.stream)
            return


@limit(
    "The notch also stays elastic under both stresses together, by √(σ² + 3τ²) at its root. The "
    "largest cycles of bending are taken to come with the largest of torsion."
)
def _notch_bears_both(use: ShaftUse, exposures: Sequence[Exposure]) -> Iterator[Outcome]:
    law = use.components[0].law
    notches = [component.law.notch for component in use.components if component.law.notch]
    if len(notches) < 2 or not isinstance(law, KneeLaw):
        return
    orders = [np.argsort(-one.amplitudes, kind="stable") for one in exposures]
    ranked = [
        (one.amplitudes[order], one.cycles[order].cumsum())
        for one, order in zip(exposures, orders, strict=True)
    ]
    ends = np.union1d(*(totals for _, totals in ranked))
    counts = np.diff(ends, prepend=0)
    normal, shear = (
        notch.factor * np.append(amplitudes, 0)[np.searchsorted(totals, ends - counts / 2)]
        for notch, (amplitudes, totals) in zip(notches, ranked, strict=True)
    )
    sources = np.zeros(ends.size, np.intp)
    steps = Mixture(
        np.hypot(normal, shear), np.zeros(ends.size), counts / ends[-1], ends[-1], sources, ("",)
    )
    both = replace(exposures[0], mixture=steps, load=Random(mean=1), service=1.0, correction=None)
    at_the_root = replace(law, notch=NotchStress(1, exact=all(notch.exact for notch in notches)))
    yield from placed(elastic_notch(at_the_root, both), subject="Both stresses together")


SHAFT = Validity(
    "Bending and torsion together",
    (
        _stresses_act_together,
        _top_step_does_the_damage,
        _gauge_is_on_this_shaft,
        _one_service_for_both,
        _rotation_reverses,
        _moments_are_in_newton_metres,
    ),
)
SHAFT_NOTCH = Validity("The notch of a shaft", (_notch_bears_both,))


def shaft_outcomes(
    combination: Combination, rule: DamageInputs, use: ShaftUse
) -> Iterator[Outcome]:
    """The findings, requests for inputs and cross-checks from all the laws of a shaft."""
    yield from SHAFT.outcomes(combination, use)
    named = zip(("Bending", "Torsion"), use.components, strict=True)
    if not (loaded := {name: component for name, component in named if component.mean_amplitude}):
        return
    yield from _elastic(use)
    exposures: list[Exposure] = []
    alone: list[Outcome] = []
    for name, component in loaded.items():
        loading, law = component.loading, component.law
        steps = loading.mixture()
        if not (service := use.report.required_life):
            load = ServiceLoad(steps, loading.correction)
            service = load.breakdown(rule.damage(load.spectrum), law.mean_curve()).life
        exposures.append(_exposure(use, component, steps, service))
        alone += placed(curve_outcomes(law, exposures[-1]), subject=name)
        if not are_noise(steps):
            yield from placed(MEAN_STRESS.outcomes(loading.correction, steps), name.lower(), name)
        yield from means_of_ranges(loading)
    yield from alone
    # Where one stress alone is out of range, that says enough.
    if len(loaded) == 2 and all(isinstance(outcome, CrossCheck) for outcome in alone):
        first_failure = min(exposure.service for exposure in exposures)
        yield from SHAFT_NOTCH.outcomes(
            use, [replace(exposure, service=first_failure) for exposure in exposures]
        )
    has_limit = any(component.law.mean_curve().limited for component in loaded.values())
    several = any(exposure.mixture.has_several_levels for exposure in exposures)
    yield from RULES[rule.damage_rule].outcomes(rule, Summed(has_limit, several, use.from_record))


def _elastic(use: ShaftUse) -> Iterator[Outcome]:
    """Check the equivalent stress √(σ² + 3τ²) against the static strengths.

    The two peaks are taken to coincide, and to scatter as the larger term does.
    """
    normal, shear = use.peaks
    bending, torsion = (Strengths.of(component.law) for component in use.components)
    borne = math.hypot(bending.borne if normal else 0, math.sqrt(3) * torsion.borne if shear else 0)
    weaker = min(
        filter(None, (bending.material, torsion.material)),
        key=lambda material: ultimate_strengths(material)[0].mean,
        default=None,
    )
    strengths = Strengths(weaker, borne)
    peak = Mixture(
        np.array([math.hypot(normal, shear)]),
        np.zeros(1),
        np.ones(1),
        1.0,
        np.zeros(1, np.intp),
        ("",),
    )
    exposure = _exposure(use, use.components[shear > normal], peak, 1.0)
    return placed(ELASTIC.outcomes(strengths, exposure), subject="Equivalent stress √(σ² + 3τ²)")


def _exposure(use: ShaftUse, component: Stressing, steps: Mixture, service: float) -> Exposure:
    loading = component.loading
    return Exposure(
        steps,
        loading.factor,
        service,
        use.report.allowed_risk,
        loading.stream if loading.is_block else loading.path,
        loading.correction,
        use.material,
    )
