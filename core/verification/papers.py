"""Each published figure beside the one that Gammalife computes now."""

import math
from collections.abc import Iterator
from typing import TypeVar

import numpy as np

from ..files.presets import preset
from ..fitting.moment_fits import OrderStatistics, censoring_coefficients
from ..stats.arrays import Array, Mask
from ..stats.curve import Estimate
from ..stats.intervals import mean_estimate
from ..stats.simulate import Runner
from ..studies.crack import Crack
from ..studies.documents.document import revise
from ..studies.durability import Durability
from ..studies.frame import Frame
from ..studies.shaft import Shaft
from ..studies.shaft.family import lognormal_family
from ..studies.study import Study
from ..studies.study.estimators import plain_lives
from .compared import Compared, compared

S = TypeVar("S", bound=Study)


def _preset(name: str, model: type[S]) -> S:
    study = preset(name)
    assert isinstance(study, model)
    return study


def _sd(values: Array) -> Estimate:
    return Estimate(*(math.sqrt(side) for side in mean_estimate((values - values.mean()) ** 2)))


def durability() -> Iterator[Compared]:
    study = _preset("three-regimes", Durability)
    assert study.block
    lives = plain_lives(study, ["heavy"])["heavy"]
    logs = np.log10(lives[np.isfinite(lives)] * study.block.cycles.mean)
    closed_form = "The paper's own inputs give 200·Φ(70/√(18.8² + 30.2²)) = 195."
    yield compared(
        "Failures among 200 parts at 302 MPa",
        168,
        mean_estimate(200.0 * np.isfinite(lives)),
        closed_form,
    )
    # The paper's 6.698 and 1.043, in lg cycles, are of the whole sample as restored with its own
    # coefficients.
    restored = OrderStatistics(lives * study.block.cycles.mean)
    remark = (
        f"The paper's 6.698 in lg cycles, against {restored.lg_mean:.3f} here. It "
        "restores 16% of its parts."
    )
    yield compared(
        "Median life of the restored sample, cycles",
        round(10**6.698, -4),
        restored.gamma_life(50),
        remark,
    )
    yield compared("Sd of lg cycles in the restored sample", 1.043, restored.lg_sd)
    yield compared(
        "Geometric mean life of the failures, cycles",
        round(10**6.436, -4),
        Estimate(*(10**side for side in mean_estimate(logs))),
        f"Undoing the paper's coefficients gives 6.436 in lg cycles, against {logs.mean():.3f} "
        "here. The sampling sd of its 200 parts is 0.05.",
    )
    yield compared(
        "Sd of lg cycles among the failures",
        0.83,
        _sd(logs),
        "The paper's 1.043 over its factor of 1.257.",
    )
    factor, shift = censoring_coefficients(0.84)
    yield compared("Sd factor at p = 0.84", 1.257, float(factor), "The paper reads it off a graph.")
    yield compared("Shift h at p = 0.84", 0.251, float(shift), "Ours is the exact φ(z)/p.")
    limit, slope = _preset("steel-700", Durability).part.law().laws()
    yield compared("Estimated endurance limit, σB 700 and K 5, MPa", 67.2, limit.mean)
    yield compared("Estimated slope", 2.75, slope.mean)


def shaft() -> Iterator[Compared]:
    """By the paper's lognormal construction, over its whole grid of bending factors and lives."""
    study = _preset("shaft-published", Shaft)
    family, labels = lognormal_family(study, np.linspace(0.1, 1, 10)), study.curve_labels()
    high = family["independent"][0] > 0.8

    def largest(change: Array, where: Mask) -> Estimate:
        at = np.unravel_index(np.argmax(np.where(where, change[0], -np.inf)), where.shape)
        batches = mean_estimate(change[1:, at[0], at[1]])
        value, half = float(change[0][at]), batches.high - batches.value
        return Estimate(value, value - half, value + half)

    lost = "The paper's formula for tied scatter is lost, and ours is assumed."
    for name in ("endurance", "endurance-and-load"):
        change = 100 * (family[name] - family["independent"])
        yield Compared(
            f"{labels[name]}: largest rise in R where it is low, points",
            (15, 25),
            largest(change, ~high),
            lost,
        )
        ends = " to ".join(
            f"{end:+.1f}".replace("-", "−")
            for end in (change[0][high].min(), change[0][high].max())
        )
        yield Compared(
            f"{labels[name]}: largest fall in R where it is above 0.8, points",
            (0.5, 2),
            largest(-change, high),
            "Lognormal construction, factors 0.55 to 1.45, 0.1 to 1 year. The change "
            f"there runs from {ends}.",
        )
    between = 100 * (family["endurance-and-load"] - family["endurance"])
    yield Compared(
        "Largest difference in R between the two correlated models, points",
        (0.1, 2),
        largest(between * np.sign(between[0]), high | ~high),
        "The paper's fifth conclusion.",
    )


def crack() -> Iterator[Compared]:
    result = _preset("link-frozen-ground", Crack).compute(Runner())
    life, gain = result.curves["initiation"].gamma_life(90), result.figures["growth_gain"]
    yield compared(
        "90% life to initiation, km",
        2000,
        life,
        "The cycle rate is chosen to give it.",
        calibrated=True,
    )
    remark = "The spectrum, geometry and toughness are assumed."
    yield compared(
        "Gain in the 90% life from stable growth",
        1.5,
        Estimate(gain.value, *gain.bounds or ()),
        remark,
    )
    lives = plain_lives(_preset("virkler-panel", Crack), ["fracture"])["fracture"]
    remark = "Measured. The constants were fitted to the rates of the same tests."
    yield compared(
        "Virkler panels: mean life, cycles", 257_164, mean_estimate(lives), remark, calibrated=True
    )
    yield compared(
        "Virkler panels: sd of life, cycles",
        18_447,
        _sd(lives),
        "Scatter within a specimen is not modelled.",
    )


def frame() -> Iterator[Compared]:
    study = _preset("frame-published", Frame)
    result = study.compute(Runner())
    life = result.curves["all"].gamma_life(90)
    yield compared(
        "90% life, years", 17.6, life, "The effective period is chosen to give it.", calibrated=True
    )
    for name, published in (
        ("fall_strength", 15),
        ("fall_concentration", 18),
        ("fall_mean_stress", 2),
    ):
        figure = result.figures[name]
        yield compared(
            f"{figure.label}, %", published, figure.value, "It does not depend on the calibration."
        )
    other_reading = (
        revise(study, {"mean_stress_ratio.mean": 0.018})
        .compute(Runner())
        .figures["fall_mean_stress"]
    )
    remark = "The paper prints the mean of ψ as 0.18, and for its Fig. 3 as 0.018."
    yield compared(
        f"{other_reading.label} with a mean ψ of 0.018, %", 2, other_reading.value, remark
    )
    _, *weakening = study.model().log_strength_terms("load", lambda law, _: np.array([law.mean]))
    factor = Estimate.exact(math.exp(-study.slope * float(np.sum(weakening))))
    yield Compared(
        "Shortening of life by concentration and mean stress, times",
        (2, 3),
        factor,
        "From the paper's own inputs.",
    )


GROUPS = {
    "Durability": durability,
    "Crane shaft": shaft,
    "Track link": crack,
    "Railway frame": frame,
}
_SOURCE_PRESETS = {
    "Durability": ("three-regimes", "steel-700"),
    "Crane shaft": ("shaft-published",),
    "Track link": ("link-frozen-ground", "virkler-panel"),
    "Railway frame": ("frame-published",),
}


def sources(title: str) -> str:
    """Names the sources of a group's published figures. The remarks' "paper" is the first."""
    return " ".join(preset(name).source for name in _SOURCE_PRESETS[title])
