"""Staircase (up-and-down) tests, by Dixon and Mood's formulas."""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from ..schema.errors import InputError
from ..stats.arrays import Array, Mask
from ..stats.curve import Estimate
from ..stats.intervals import TAIL

_NARROW = 0.3


class Staircase(NamedTuple):
    mean: Estimate
    sd: Estimate
    step: float
    warnings: tuple[str, ...]


def dixon_mood(levels: Array, failed: Mask, counts: Array) -> Staircase:
    """The mean and sd of the strength, from the rarer outcome; from the failures if there are as many of each."""
    failures, runouts = float(counts @ failed), float(counts @ ~failed)
    if not failures or not runouts:
        raise InputError(f"A staircase needs both outcomes, but {'every' if failures else 'no'} specimen failed.")
    step, warnings = _step(np.unique(levels))
    rarer = failed if failures <= runouts else ~failed
    centre = float(np.average(levels[rarer], weights=counts[rarer]))
    # In the textbooks' sums this is (N·B − A²)/N².
    rungs = np.round((levels[rarer] - levels.min()) / step)
    ratio = float(np.cov(rungs, aweights=counts[rarer], ddof=0))
    mean = centre + (-0.5 if failures <= runouts else 0.5) * step
    narrow = ratio < _NARROW - 1e-12
    sd = 0.53 * step if narrow else 1.62 * step * (ratio + 0.029)
    if narrow:
        warnings.append("The step is too coarse to measure the scatter, so the sd is the conventional 0.53 steps.")
    elif sd > 2 * step:
        warnings.append("The step is under half the sd, where Dixon and Mood's formulas lose accuracy.")
    if failures + runouts < 15:
        warnings.append(f"Only {failures + runouts:.0f} specimens: a mean needs about 15, and an sd about 30.")
    if abs(failures - runouts) > round(np.ptp(levels) / step) + 1:
        warnings.append(
            f"{failures:.0f} failures and {runouts:.0f} run-outs cannot come from one up-and-down sequence, "
            "which Dixon and Mood's formulas assume."
        )
    for_mean, for_sd = _half_widths((levels - mean) / sd, counts, min(failures, runouts))
    return Staircase(
        Estimate(mean, max(mean - for_mean * sd, 0.0), mean + for_mean * sd),
        Estimate(sd, 0.0 if narrow else sd * math.exp(-for_sd), sd * math.exp(for_sd)),
        step,
        tuple(warnings),
    )


def _step(levels: Array) -> tuple[float, list[str]]:
    if levels.size < 2:
        raise InputError(f"Too few stress levels: a staircase needs two or more, and all tests are at {levels[0]:g}.")
    rises = np.diff(levels)
    step = float(np.ptp(levels) / np.round(rises / np.median(rises)).clip(1).sum())
    uneven = float(np.abs(rises / step - np.round(rises / step).clip(1)).max())
    told = f"The steps between levels run from {rises.min():g} to {rises.max():g}"
    if uneven > 0.2:
        raise InputError(f"{told}, but Dixon and Mood's formulas need equal steps. Fit the tests as an S-N curve.")
    skipped = ["A level is missing from the staircase."] if rises.max() > 1.5 * step else []
    return step, skipped + ([f"{told}. Their mean, {step:.4g}, was used."] if uneven > 0.01 else [])


def _half_widths(scores: Array, counts: Array, rarer: float) -> tuple[float, float]:
    """For mean/sd and ln sd: the probit model's information at the tested levels, with Student's factor."""
    weights = counts * np.exp(-scores * scores - special.log_ndtr(scores) - special.log_ndtr(-scores)) / (2 * math.pi)
    design = np.stack([np.ones(scores.size), scores])
    errors = np.sqrt(np.diag(np.linalg.inv((design * weights) @ design.T + 1e-9 * np.eye(2))))
    halves = special.stdtrit(max(rarer - 1, 1), 1 - TAIL) * errors
    return float(halves[0]), min(float(halves[1]), 50.0)
