"""What a steel's ultimate strength says of its fatigue strength, after GOST 25.504."""

SHEAR_SHARE = 0.6
"""The endurance limit in torsion over that in bending."""


def specimen_limit(ultimate_strength: float) -> float:
    """The endurance limit of a polished specimen in reversed bending.

    σ₋₁ = (0.55 − 0.0001·σB)·σB, with the ultimate strength σB in MPa (docs/methods.md).
    """
    return (0.55 - 0.0001 * ultimate_strength) * ultimate_strength


def part_slope(ultimate_strength: float, reduction: float) -> float:
    """The slope of a part's S-N curve, m = (5 + σB/80)/K, with σB in MPa (docs/methods.md)."""
    return (5 + ultimate_strength / 80) / reduction
