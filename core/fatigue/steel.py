"""What a steel's ultimate strength says of its fatigue strength, after GOST 25.504."""

from typing import Annotated

from pydantic import Field

from ..schema.inputs import About, Positive
from ..schema.wording import number, percent, typed
from ..stats.random_input import Random

SHEAR_SHARE = 0.6
"""The endurance limit in torsion over that in bending."""
NOTABLE_SHARE = 1e-3
BREAKS_AT_ONCE = "The stress passes the ultimate strength."
"""Why no life may be cleared."""

UltimateStrength = Annotated[
    Positive,
    Field(ge=100, le=2500),
    About("Ultimate strength", "Tensile strength of the steel.", "σB", "MPa", (300, 1500)),
]


def specimen_limit(ultimate_strength: float) -> float:
    """Of a polished specimen in reversed bending."""
    return (0.55 - 0.0001 * ultimate_strength) * ultimate_strength


def part_slope(ultimate_strength: float, reduction: float) -> float:
    return (5 + ultimate_strength / 80) / reduction


def overstress(
    ultimate_strength: float | None,
    load: Random,
    scale: float = 1.0,
    what: str = "The highest stress",
    tolerated: float = NOTABLE_SHARE,
) -> list[str]:
    """A warning if `scale` times the load passes the ultimate strength, in more than the `tolerated` share of parts."""
    if ultimate_strength is None or scale <= 0:
        return []
    share = 1 - float(load.cdf(ultimate_strength / scale))
    if share <= tolerated:
        return []
    where = f", {number(scale * load.mean)} MPa, is" if share >= 0.5 else f" of {percent(share)} of the parts is"
    return [
        f"{what}{where} above the ultimate strength of {typed(ultimate_strength)} MPa. "
        "Such a part breaks at once, so its fatigue life here is too long."
    ]
