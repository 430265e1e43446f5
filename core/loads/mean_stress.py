"""The fully reversed amplitude that does the damage of a cycle with a mean."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np

from ..materials.material import ULTIMATE, Material
from ..schema.alternatives import Alternatives, Way
from ..schema.errors import InputError
from ..schema.findings import finding
from ..schema.findings.validity import CrossCheck, Outcome, Validity, limit
from ..schema.inputs import About, FieldError, Inputs, Positive, SafeSide, Share, Switch
from ..stats.arrays import Array
from .condense_means import SLOPE
from .mixture import Mixture
from .rainflow import Cycles

USUAL_PSI = 0.2
_SAFE_PSI = 0.4
_NOTABLE = 0.06
"""Means are taken as noise if they change the damage by less than this, at ψ = 0.2, slope 6."""


class MeanCorrection(Inputs):
    alternatives = (Alternatives(Way("Sensitivity ψ", ("psi",)), Way("Goodman", ("goodman",))),)

    psi: Annotated[
        Share | None,
        About(
            "Sensitivity to mean stress",
            "The amplitude becomes σa + ψ·σm.",
            "ψ",
            span=(0, 0.5),
            example=0.1,
        ),
    ] = None
    goodman: Annotated[
        Positive | None,
        replace(
            ULTIMATE,
            label="Goodman's ultimate strength",
            help="The amplitude becomes σa/(1 − σm/σB).",
            example=700,
        ),
    ] = None
    safe_side: Switch = None
    """Gives a cycle wholly in compression no more credit than one that peaks at zero."""

    @property
    def material(self) -> Material | None:
        return Material.of_ultimate(self.goodman) if self.goodman else None


Correction = Annotated[
    MeanCorrection | None,
    About(
        "Mean-stress correction",
        "Without it, the S-N curve sees amplitudes alone.",
        example={"psi": 0.1},
    ),
]
"""The type of a study's `mean_correction`."""


def equivalent_amplitudes(
    cycles: Cycles | Mixture, psi: float | None = None, goodman: float | None = None
) -> Array:
    """The reversed amplitude that does the damage of each cycle, in MPa (docs/methods.md).

    with `psi`, the sensitivity ψ              σa + ψ·σm, but not below zero
    with `goodman`, the ultimate strength σB   σa/(1 − σm/σB)
    with neither                               σa
    """
    if psi is not None and goodman is not None:
        raise InputError("Correct for mean stress by ψ or by Goodman's rule, but not by both.")
    if psi is not None:
        if not 0 <= psi <= 1:
            raise InputError("The sensitivity to mean stress, ψ, must lie between 0 and 1.")
        return np.maximum(cycles.amplitudes + psi * cycles.means, 0)
    if goodman is None:
        return cycles.amplitudes
    peak = float(np.max(cycles.means + cycles.amplitudes, initial=0))
    if not goodman > peak:
        raise InputError(
            f"Goodman's rule needs an ultimate strength above the highest stress, {peak:.4g}. "
            "Check the signal's scale."
        )
    return _by_goodman(cycles, goodman)


def _by_goodman(cycles: Cycles | Mixture, ultimate: float) -> Array:
    # A study's own peaks are checked against σB when it is read. A cross-check's peaks may be
    # higher and must not raise an error, so the divisor is kept above zero.
    return cycles.amplitudes / np.maximum(1 - cycles.means / ultimate, 1e-9)


def corrected(mixture: Mixture, correction: MeanCorrection | None) -> Array:
    """The equivalent amplitude of each step in MPa, at which the S-N curve is read."""
    if correction and correction.safe_side:
        mixture = mixture._replace(means=np.maximum(mixture.means, -mixture.amplitudes))
    if correction and correction.goodman:
        return _by_goodman(mixture, correction.goodman)
    return equivalent_amplitudes(mixture, correction.psi) if correction else mixture.amplitudes


def check_strength(mixture: Mixture, correction: MeanCorrection, path: str) -> None:
    """Refuse a Goodman strength at or below the highest stress. `path` leads to the correction."""
    peak = float(np.max(mixture.means + mixture.amplitudes))
    if correction.goodman and correction.goodman <= peak:
        raise FieldError(
            f"{path}.goodman", f"must be above the highest stress of the conditions, {peak:.4g} MPa"
        )


def or_safe_correction(correction: MeanCorrection | None) -> MeanCorrection:
    """The study's own correction, or one that is on the safe side for a steel."""
    return correction or MeanCorrection(psi=_SAFE_PSI)


def _damage_ratio(mixture: Mixture, felt: Array) -> float:
    """The damage of the `felt` amplitudes over that of the uncorrected ones, at a slope of 6."""
    scale = max(felt.max(), mixture.amplitudes[0])
    with_means, without = (
        float(mixture.shares @ (levels / scale) ** SLOPE) for levels in (felt, mixture.amplitudes)
    )
    return with_means / without if without else math.inf


def are_noise(unsigned: Mixture) -> bool:
    """Whether means that have lost their signs are only those of a random stress about zero.

    Both signs now add to the damage, so twice the usual change is allowed.
    """
    return _damage_ratio(unsigned, equivalent_amplitudes(unsigned, USUAL_PSI)) < 1 + 2 * _NOTABLE


@limit(
    "Without a correction the curve ignores means. Where tensile ones matter, the study must "
    f"also meet with ψ = {_SAFE_PSI}, which is about what Goodman's rule gives a steel."
)
def _means_are_counted(correction: MeanCorrection | None, mixture: Mixture) -> Iterator[Outcome]:
    if correction:
        return
    ratio = _damage_ratio(mixture, equivalent_amplitudes(mixture, USUAL_PSI))
    highest = float(mixture.means[np.abs(mixture.means).argmax()])
    if abs(ratio - 1) > _NOTABLE:
        code = "load.tensile_means_ignored" if ratio > 1 else "load.compressive_means_ignored"
        yield finding(code, mean=highest).at("mean_correction")
    # Steps under compression must not hide those under tension.
    with_tensile_means = mixture.amplitudes + USUAL_PSI * mixture.means.clip(0)
    if _damage_ratio(mixture, with_tensile_means) > 1 + _NOTABLE:
        yield CrossCheck(
            "crosscheck.means",
            {"mean_correction": or_safe_correction},
            "mean_correction",
        )


@limit(
    "The corrections were fitted to cycles that reach into tension. Where a cycle stays wholly "
    "in compression, the study must also meet with no more credit than a cycle from zero into "
    "compression gets."
)
def _cycles_reach_tension(correction: MeanCorrection | None, mixture: Mixture) -> Iterator[Outcome]:
    if not correction or not (correction.psi or correction.goodman):
        return
    if (ratio := _damage_ratio(mixture, corrected(mixture, correction))) < 0.5:
        yield finding("load.compression_credited", share=1 - ratio).at("mean_correction")
    if (mixture.means + mixture.amplitudes < 0).any():
        yield CrossCheck(
            "crosscheck.compression", {"mean_correction.safe_side": SafeSide.ON}, "mean_correction"
        )


MEAN_STRESS = Validity("Mean-stress corrections", (_means_are_counted, _cycles_reach_tension))
