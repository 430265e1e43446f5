"""Each published figure beside the one that Gammalife computes now."""

import math
from collections.abc import Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from .files.presets import preset
from .fitting.moment_fits import censoring_coefficients
from .schema.wording import number
from .stats.arrays import Array
from .stats.curve import Estimate
from .stats.intervals import mean_estimate
from .stats.simulate import Runner
from .studies.crack import Crack
from .studies.durability import Durability
from .studies.estimators import plain_lives
from .studies.frame import Frame
from .studies.shaft import Shaft
from .studies.shaft.views import factor_family
from .studies.study import Study

S = TypeVar("S", bound=Study)

TOLERANCE = 0.05
HEADER = ("Figure", "Published", "Computed (95% bounds)", "Verdict", "Remark")


class Check(NamedTuple):
    figure: str
    published: tuple[float, float]
    """A range, whose ends are equal for a single value."""
    computed: Estimate
    remark: str = ""
    calibrated: bool = False

    @property
    def verdict(self) -> str:
        low, high = self.published
        if not low - TOLERANCE * abs(low) <= self.computed.value <= high + TOLERANCE * abs(high):
            return "disagrees"
        return "calibrated" if self.calibrated else "agrees"

    def row(self) -> tuple[str, str, str, str, str]:
        value, low, high = self.computed
        published = " to ".join(dict.fromkeys(f"{end:,.10g}".replace("-", "−") for end in self.published))
        bounds = f" ({number(low, 4)} to {number(high, 4)})" if low < high else ""
        return self.figure, published, number(value, 4) + bounds, self.verdict, self.remark


def _check(
    figure: str, published: float, computed: float | Estimate, remark: str = "", *, calibrated: bool = False
) -> Check:
    estimate = computed if isinstance(computed, Estimate) else Estimate.exact(float(computed))
    return Check(figure, (published, published), estimate, remark, calibrated)


def _preset(name: str, model: type[S]) -> S:
    study = preset(name)
    assert isinstance(study, model)
    return study


def _sd(values: Array) -> Estimate:
    return Estimate(*(math.sqrt(side) for side in mean_estimate((values - values.mean()) ** 2)))


def durability() -> Iterator[Check]:
    study = _preset("three-regimes", Durability)
    assert study.block
    lives = plain_lives(study, ["heavy"])["heavy"]
    logs = np.log10(lives[np.isfinite(lives)] * study.block.cycles.mean)
    closed_form = "The paper's own inputs give 200·Φ(70/√(18.8² + 30.2²)) = 195."
    yield _check("Failures among 200 parts at 302 MPa", 168, mean_estimate(200.0 * np.isfinite(lives)), closed_form)
    remark = "The paper's “mean life” can only be lg cycles."
    yield _check(
        "Geometric mean life of the failures, cycles",
        round(10**6.698, -4),
        Estimate(*(10**side for side in mean_estimate(logs))),
        f"{remark} It gives 6.698, against {logs.mean():.3f} here.",
    )
    yield _check("Sd of lg cycles among the failures", 1.043, _sd(logs))
    factor, shift = censoring_coefficients(0.84)
    yield _check("Sd factor at p = 0.84", 1.257, float(factor), "The paper reads it off a graph.")
    yield _check("Shift h at p = 0.84", 0.251, float(shift), "Ours is the exact φ(z)/p.")
    limit, slope = _preset("steel-700", Durability).part.laws()
    yield _check("Estimated endurance limit, σB 700 and K 5, MPa", 67.2, limit.mean)
    yield _check("Estimated slope", 2.75, slope.mean)


def shaft() -> Iterator[Check]:
    study = _preset("shaft-published", Shaft)
    family = factor_family(study, np.array([0.01, 0.1]), Runner(), np.array([0.55, 1.0]))
    remark = "The paper's formula for tied scatter is lost, and ours is assumed."
    for name, label in list(study.curve_labels().items())[1:]:

        def change(row: int, column: int, name: str = name) -> Estimate:
            independent = family.reliability["independent"].value[row, column]
            return Estimate(*(float(100 * side[row, column] / independent) for side in family.change[name]))

        yield Check(f"{label}: rise in R where it is low (factor 1, 0.1 year), %", (15, 25), change(1, 1), remark)
        high = change(0, 1)
        size = Estimate(abs(high.value), max(high.low, -high.high, 0), max(high.high, -high.low))
        direction = "Smaller here, and larger at other factors: see the study's map."
        yield Check(
            f"{label}: size of the change where R is high (factor 0.55, 0.1 year), %", (0.5, 2), size, direction
        )
        short = "The paper says only that R falls slightly, which is read here as up to 5%."
        yield Check(f"{label}: change at a short life (factor 1, 0.01 year), %", (-5, 0), change(1, 0), short)


def crack() -> Iterator[Check]:
    result = _preset("link-frozen-ground", Crack).compute(Runner())
    life, gain = result.curves["initiation"].gamma_life(90), result.figures["growth_gain"]
    yield _check("90% life to initiation, km", 2000, life, "The cycle rate is chosen to give it.", calibrated=True)
    remark = "The spectrum, geometry and toughness are assumed."
    yield _check("Gain in the 90% life from stable growth", 1.5, Estimate(gain.value, *gain.bounds or ()), remark)
    lives = plain_lives(_preset("virkler-panel", Crack), ["fracture"])["fracture"]
    remark = "Measured. The constants were fitted to the rates of the same tests."
    yield _check("Virkler panels: mean life, cycles", 257_164, mean_estimate(lives), remark, calibrated=True)
    yield _check("Virkler panels: sd of life, cycles", 18_447, _sd(lives), "Scatter within a specimen is not modelled.")


def frame() -> Iterator[Check]:
    study = _preset("frame-published", Frame)
    result = study.compute(Runner())
    life = result.curves["all"].gamma_life(90)
    yield _check("90% life, years", 17.6, life, "The effective period is chosen to give it.", calibrated=True)
    for name, published in (("fall_strength", 15), ("fall_concentration", 18), ("fall_mean_stress", 2)):
        figure = result.figures[name]
        yield _check(f"{figure.label}, %", published, figure.value, "It does not depend on the calibration.")
    _, *weakening = study.log_strength_terms("load", lambda law, _: np.array([law.mean]))
    factor = Estimate.exact(math.exp(-study.slope * float(np.sum(weakening))))
    yield Check(
        "Shortening of life by concentration and mean stress, times", (2, 3), factor, "From the paper's own inputs."
    )


GROUPS = {"Durability": durability, "Crane shaft": shaft, "Track link": crack, "Railway frame": frame}
