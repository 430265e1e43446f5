"""The fully reversed amplitude that does the damage of a cycle with a mean."""

import numpy as np

from ..schema.errors import InputError
from ..stats.arrays import Array
from .rainflow import Cycles


def equivalent_amplitudes(cycles: Cycles, psi: float | None = None, goodman: float | None = None) -> Array:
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
