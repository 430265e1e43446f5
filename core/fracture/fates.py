"""What a user must know of how a study's cracks start and end, read from the first parts of the sample."""

import numpy as np

from ..loads.mixture import Mixture
from ..schema.wording import amount, percent
from ..stats.sampling import Deviates
from .failure import Failure
from .growth import Growth
from .paths import Paths, Propagation

_PROBE = 2048
_NOTABLE = 0.002
_MILD_STEEL = 235.0
"""The yield strength, in MPa, below which no structural steel collapses."""


def fate_warnings(engine: Propagation, mixture: Mixture, seed: int) -> list[str]:
    growth, deviates = engine.growth, Deviates(_PROBE, seed)
    paths, failure, peak = engine.paths(deviates), Failure(growth), float(growth.peaks(mixture).max())
    depths, halves = growth.first_sizes(deviates)
    critical = failure.loading(failure.draw(deviates), depths, halves).excess(max(peak, 0)) >= 0
    outside = (depths >= growth.end_length) | (halves >= growth.body.longest)
    cases = {
        "are critical from the start: they last only until the highest peak comes, or are past the greatest depth": (
            critical | outside
        ),
        "stop growing or never start: no cycle opens them beyond the threshold": paths.stalls,
    }
    # Reaching the user's own greatest length is the failure that was asked for, and `Growth` warns if it cannot be.
    at_full_depth = paths.end >= paths.grid.cells * (1 - 1e-4)
    cases[
        f"leave the formula's range as they grow ({growth.body.range_words}) and count as broken there, "
        "which may shorten the life"
    ] = paths.outgrows & ~outside & ~(at_full_depth & bool(growth.max_length))
    shares = {text: float(np.mean(parts)) for text, parts in cases.items()}
    texts = [
        f"{'All' if share == 1 else f'About {percent(share)} of the'} cracks {text}."
        for text, share in shares.items()
        if share > _NOTABLE
    ]
    means = growth.mean_stress + growth.residual_stress + mixture.means
    return texts + _collapse(growth, paths, peak) + growth.law.cautions_under(mixture.amplitudes, means, mixture.shares)


def _collapse(growth: Growth, paths: Paths, peak: float) -> list[str]:
    """Silent only where the ligament stays elastic in any steel, or where the user's Y hides the section."""
    body = growth.body
    if growth.checks_collapse:
        return []
    if not body.collapses:
        unknown = "Plastic collapse is not checked for this geometry, so only the toughness breaks the part."
        return [unknown] * bool(growth.strength or body.ductile)
    advice = "Plastic collapse is not checked, and may come several times sooner. Give the yield and ultimate strength."
    if body.ductile:
        return [advice]
    depth = np.quantile(paths.grid.length_at(paths.end), [0.5])
    reference = body.reference_stress(depth, depth)
    assert reference is not None
    stress = peak * float(reference[0])
    return [f"The ligament carries {amount(stress, 'MPa', 2)} at fracture. {advice}"] * (stress > _MILD_STEEL)
