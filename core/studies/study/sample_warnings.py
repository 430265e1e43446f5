"""What a simulated sample is too small to say."""

import math
from collections.abc import Mapping

from ...schema.wording import given, number, rounded, typed
from ...stats.curve import LifeCurve
from ...stats.empirical import Empirical, Weighted
from ...stats.rare import NIL, Targets, half_widths

FEWEST_FAILURES = 30


def sample_warnings(
    curves: Mapping[str, LifeCurve],
    labels: Mapping[str, str],
    targets: Targets,
    main: str,
    required: float | None,
    unit: str,
) -> list[str]:
    """Each warning once, with the curves that it concerns. A precision of 0 asks for none."""
    concerns: dict[str, list[str]] = {}
    allowed = 1 - max(targets.gammas, default=90) / 100
    for name, curve in curves.items():
        if isinstance(curve, Empirical):
            texts = _few_failures(curve, required if name == main else None, allowed, unit)
            texts += _unresolved(curve, targets)
            for text in texts + (_imprecise(curve, targets, unit) if targets.precision else []):
                concerns.setdefault(text, []).append(labels[name])
    return [f"{'; '.join(concerned)}: {text}" for text, concerned in concerns.items()]


def _few_failures(curve: Empirical, required: float | None, allowed: float, unit: str) -> list[str]:
    weighted = isinstance(curve, Weighted)
    advice = "" if weighted else " Run more trials, or ask for rare-failure precision."
    if not curve.lives.size:
        cleared = 1 - curve.unlimited_share.low <= allowed  # that bound holds at every life, so more trials add nothing
        return [f"no simulated part failed, so only an upper bound on the risk is known.{advice * (not cleared)}"]
    if round(curve.failures) < FEWEST_FAILURES:
        count = max(round(curve.failures), 1)
        return [
            f"the sample holds {count} of the {FEWEST_FAILURES} failures that would make it representative.{advice}"
        ]
    risk = curve.failure_probability(required) if required and not weighted else None
    # Far inside the target, no value between the bounds would change anything.
    if required and risk and risk.value * curve.trials < FEWEST_FAILURES and risk.high > allowed / 10:
        return [
            f"fewer than {FEWEST_FAILURES} simulated parts fail within {given(required, unit)}, "
            f"so read the bounds of that risk and not its value.{advice}"
        ]
    return []


def _unresolved(curve: Empirical, targets: Targets) -> list[str]:
    return [
        f"the {typed(gamma)}% life lies beyond what this sample can resolve, and is bounded on one side only."
        for gamma in targets.gammas
        if not curve.resolves(gamma)
    ]


def _imprecise(curve: Empirical, targets: Targets, unit: str) -> list[str]:
    lives = targets.points(curve)
    missed = []
    for life, width in zip(lives, half_widths(curve, lives), strict=True):
        where = given(rounded(life, 4), unit)
        if curve.failure_probability(life).high <= NIL:
            continue
        if math.isinf(width):
            missed.append(f"at {where} no failure was found (below {number(curve.failure_probability(life).high, 2)})")
        elif width > targets.precision:
            missed.append(f"at {where} it is ±{100 * width:.2g}%")
    if not missed:
        return []
    return [f"the precision of ±{typed(100 * targets.precision)}% was not reached: {'; '.join(missed)}."]
