"""The fully reversed amplitude that does the damage of a cycle with a mean."""

import math
from typing import Annotated

import numpy as np

from ..schema.errors import InputError
from ..schema.inputs import About, FieldError, Inputs, Positive, Share
from ..schema.wording import percent
from ..stats.arrays import Array
from .mixture import Mixture
from .rainflow import Cycles

_USUAL_PSI = 0.2
_GRAVE = 2.0
_NOTABLE = 0.06
"""Means that move the damage by less, at ψ = 0.2 and a slope of 6, are a record's noise about zero."""


class MeanCorrection(Inputs):
    alternatives = ({"Sensitivity ψ": ("psi",), "Goodman": ("goodman",)},)

    psi: Annotated[
        Share | None,
        About("Sensitivity to mean stress", "The amplitude becomes σa + ψ·σm.", "ψ", span=(0, 0.5), example=0.1),
    ] = None
    goodman: Annotated[
        Positive | None,
        About("Goodman's ultimate strength", "The amplitude becomes σa/(1 − σm/σB).", "σB", "MPa", (300, 1500), 700),
    ] = None


Correction = Annotated[
    MeanCorrection | None,
    About("Mean-stress correction", "Without it, the S-N curve sees amplitudes alone.", example={"psi": 0.1}),
]
"""The type of a study's `mean_correction`."""


def equivalent_amplitudes(cycles: Cycles | Mixture, psi: float | None = None, goodman: float | None = None) -> Array:
    """σa; or σa + ψ·σm, not below zero; or Goodman's σa/(1 − σm/σB), where `goodman` is σB."""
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
            f"Goodman's rule needs an ultimate strength above the highest stress, {peak:.4g}. Check the signal's scale."
        )
    return cycles.amplitudes / (1 - cycles.means / goodman)


def corrected(mixture: Mixture, correction: MeanCorrection | None) -> Array:
    """The amplitude that the S-N curve sees in each step."""
    return equivalent_amplitudes(mixture, correction.psi, correction.goodman) if correction else mixture.amplitudes


def check_strength(mixture: Mixture, correction: MeanCorrection, path: str) -> None:
    """For a study's validator; `path` leads to the correction."""
    peak = float(np.max(mixture.means + mixture.amplitudes))
    if correction.goodman and correction.goodman <= peak:
        raise FieldError(f"{path}.goodman", f"must be above the highest stress of the conditions, {peak:.4g} MPa")


def _damage_ratio(mixture: Mixture, felt: Array) -> float:
    """The damage of the `felt` amplitudes over that of the bare ones, at a slope of 6."""
    scale = max(felt.max(), mixture.amplitudes[0])
    with_means, without = (float(mixture.shares @ (levels / scale) ** 6) for levels in (felt, mixture.amplitudes))
    return with_means / without if without else math.inf


def mean_doubts(mixture: Mixture, correction: MeanCorrection | None) -> list[str]:
    """No life is cleared while it leaves out tensile means that could halve it."""
    grave = not correction and _damage_ratio(mixture, equivalent_amplitudes(mixture, _USUAL_PSI)) > _GRAVE
    return ["That leaves out the tensile mean stresses."] * grave


def mean_cautions(mixture: Mixture, correction: MeanCorrection | None) -> list[str]:
    ratio = _damage_ratio(mixture, corrected(mixture, correction or MeanCorrection(psi=_USUAL_PSI)))
    if correction:
        return [
            f"The correction gives credit for compressive means, which takes away {percent(1 - ratio)} of the damage "
            "at a slope of 6. Rely on that only if the compression is sure to stay; ψ = 0 gives no credit."
        ] * (ratio < 1 / _GRAVE)
    highest = float(mixture.means[np.abs(mixture.means).argmax()])
    effect = "A tensile mean shortens the life" if ratio > 1 else "That is on the safe side here"
    return [
        f"The conditions have mean stresses, as large as {highest:.4g} MPa, but no mean-stress correction is chosen, "
        f"so the S-N curve ignores them. {effect}: choose ψ or Goodman to count them, or ψ = 0 if the curve holds "
        "them already."
    ] * (abs(ratio - 1) > _NOTABLE)
