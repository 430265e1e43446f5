"""The railway frame study, which is solved by quadrature.

The stress is a narrow-band Gaussian process, whose standard deviation d follows a Weibull law. The
equations are those of "Railway frame" in docs/methods.md, after Volkov and Petrova.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from ...fatigue.curve_limits import FEWEST_CYCLES, NEGLIGIBLE, low_cycle
from ...fatigue.exposure import Exposure
from ...fatigue.sn_curve import SnCurves
from ...fitting.life_factor import Updated
from ...loads.loading import Loading
from ...schema.alternatives import Alternatives, Way
from ...schema.findings import Finding, finding
from ...schema.findings.validity import Outcome, Validity, limit
from ...schema.inputs import About, Inputs, NonNegative, Positive, Share, Whole
from ...schema.time_units import YEAR
from ...schema.wording import number, typed
from ...stats.curve import LifeCurve
from ...stats.inverse_weibull import InverseWeibullMixture
from ...stats.random_input import PositiveRandom, RandomShare
from ...stats.simulate import Runner
from ..results.cases import Case
from ..results.result import Figure
from ..study import LifeStudy
from .load import FrameLoad
from .model import CASES, SOURCES, FrameModel

_HIGHEST_MEAN = 0.6
_FALLS = ("fall_strength", "fall_concentration", "fall_mean_stress")
"""The key of the figure for the fall in life from each of the `SOURCES`."""


class MaterialLimit(PositiveRandom):
    """An endurance limit outside any S-N curve, which a staircase test can give."""


class Concentration(PositiveRandom):
    implied = (1.0, math.inf)


class FrameNotch(Inputs):
    kt: Annotated[
        Concentration, About("Elastic concentration", "From the geometry alone.", "kt", span=(1, 5))
    ]
    q: Annotated[Share, About("Notch sensitivity", "1 for castings.", "q", span=(0, 1))] = 1.0

    def asides(self) -> dict[str, str]:
        return {"q": f"Gives ke = {number(1 + self.q * (self.kt.mean - 1))}."}


class Fleet(Inputs):
    size: Annotated[
        Whole, Field(ge=1, le=10**9), About("Fleet size", "Frames in service without a crack.")
    ]
    age: Annotated[
        NonNegative,
        Field(le=1e6),
        About("Fleet age", "Their years in service so far.", unit="year"),
    ]


class Frame(LifeStudy):
    simulated = False
    alternatives = (
        Alternatives(Way("Typed", ("concentration",)), Way("From kt and q", ("notch",))),
    )

    study: Literal["frame"]
    unit: Literal["year"] = "year"
    load: Annotated[FrameLoad, About("Load")]
    endurance_limit: Annotated[
        MaterialLimit,
        About("Endurance limit", "Of the material, in reversed stress.", "σ₋₁", "MPa", (60, 260)),
    ]
    concentration: Annotated[
        PositiveRandom | None,
        About(
            "Stress concentration",
            "The effective factor at the weakest spot.",
            "ke",
            span=(1, 4),
            example={"mean": 1.5, "sd": 0.32, "min": 1},
        ),
    ] = None
    notch: Annotated[
        FrameNotch | None,
        About("Notch", "ke = 1 + q·(kt − 1).", example={"kt": {"mean": 1.5, "sd": 0.32, "min": 1}}),
    ] = None
    mean_stress_ratio: Annotated[
        RandomShare,
        About("Mean stress ratio", "Mean stress over ultimate strength.", "ψ", span=(0, 0.6)),
    ]
    mean_stress_sensitivity: Annotated[
        Share,
        About("Mean stress sensitivity", "The endurance limit falls by ν·ψ.", "ν", span=(0, 1)),
    ]
    slope: Annotated[
        Positive,
        Field(ge=0.5, le=50),
        About("Slope", "Exponent of the S-N curve.", "s", span=(2, 10)),
    ]
    base_cycles: Annotated[
        Positive, About("Base cycles", "Cycles at the endurance limit.", "N0", span=(1e6, 5e7))
    ]
    effective_period: Annotated[
        Positive,
        About("Effective period", "Calendar time for each stress cycle.", "Te", "s", (0.05, 2)),
    ]
    family: Annotated[
        tuple[Positive, ...],
        Field(max_length=12),
        About("Deviations to compare", "The values of dΠ in the family of curves.", "dΠ", "MPa"),
    ] = (5.0, 7.0, 10.0)
    fleet: Annotated[
        Fleet | None,
        About("Fleet", "Adds cracks a year and remaining life.", example={"size": 1000, "age": 15}),
    ] = None

    def cases(self) -> Mapping[str, Case]:
        return CASES

    def loadings(self) -> Mapping[str, Loading]:
        return {"service": self.loading}

    @property
    def loading(self) -> Loading:
        return self.load.loading(self.effective_period)

    def model(self) -> FrameModel:
        concentration = self.notch.kt if self.notch else self.concentration
        assert concentration
        return FrameModel(
            load=self.load,
            loading=self.loading,
            endurance_limit=self.endurance_limit,
            concentration=concentration,
            notch_sensitivity=self.notch.q if self.notch else None,
            mean_stress_ratio=self.mean_stress_ratio,
            mean_stress_sensitivity=self.mean_stress_sensitivity,
            slope=self.slope,
            log_base_life=self.log_base_life,
        )

    def own_findings(self) -> Iterator[Finding]:
        if left_out := self._scatter_beyond(self.main_curve):
            yield finding(
                "frame.scatter_left_out",
                curve=CASES[self.main_curve].label.lower(),
                sources=left_out,
            )

    def law_outcomes(self) -> Iterator[Outcome]:
        return FRAME.outcomes(self)

    def _scatter_beyond(self, name: str) -> list[str]:
        """The inputs that scatter, but stay at their means on this curve."""
        laws = (
            self.endurance_limit,
            self.notch.kt if self.notch else self.concentration,
            self.mean_stress_ratio,
        )
        scattering = (one for one, law in zip(SOURCES, laws, strict=True) if law and law.scatters)
        return [source for source in scattering if source not in CASES[name].sources]

    def best_curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        return {name: self.curve(name) for name in names}

    def curve(self, name: str = "all") -> InverseWeibullMixture:
        """The life curve of this name, with no sampling error."""
        return self.model().distribution(name)

    @property
    def log_base_life(self) -> float:
        """ln T0, where T0 is the life in years of a frame whose d equals its endurance limit.

        T0 = Te·N0 / (2^(s/2)·Γ(1 + s/2)). The divisor is that of Rayleigh amplitudes, and is
        assumed. Source: docs/methods.md.
        """
        moment = self.slope / 2 * math.log(2) + math.lgamma(1 + self.slope / 2)
        return math.log(self.effective_period * self.base_cycles / YEAR) - moment

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        gamma = self.report.headline_gamma
        lives = [curves[name].gamma_life(gamma).value for name in CASES]
        falls = {
            key: Figure(
                f"Fall in the {typed(gamma)}% life from the {source}", 100 * (1 - new / old), "%"
            )
            for key, source, old, new in zip(_FALLS, SOURCES, lives, lives[1:], strict=False)
        }
        return falls | self._fleet_figures(curves[self.answer_curve])

    def _fleet_figures(self, curve: LifeCurve) -> dict[str, Figure]:
        """The frames that crack next year, and the remaining life of a frame that is still sound.

        Of n sound frames of age t years, n·(1 − R(t + 1)/R(t)) crack. Source: docs/methods.md.
        """
        if not self.fleet:
            return {}
        assert isinstance(curve, InverseWeibullMixture | Updated)
        gamma, age = self.report.headline_gamma, self.fleet.age
        now, next_year = curve.survival([age, age + 1]).tolist()
        cracked = self.fleet.size * max(1 - next_year / now, 0)
        label = f"Frames expected to crack next year, of {self.fleet.size:,}"
        figures = {"cracked_per_year": Figure(label, cracked)}
        for name, label, share in (
            ("gamma", f"{typed(gamma)}%", gamma / 100),
            ("median", "median", 0.5),
        ):
            remaining = max(curve.life_at(min(now, 1) * share) - age, 0)
            figures[f"remaining_{name}_life"] = Figure(
                f"Remaining {label} life of a survivor", remaining, "year"
            )
        return figures


@limit("The stress concentration has a median of at least 1.")
def _notch_weakens(frame: Frame, _: None) -> Iterator[Outcome]:
    if not frame.concentration:
        return
    if (median := float(frame.concentration.at(0)[0])) < 1:
        yield finding("curve.notch_below_one", value=median).at("concentration")
    elif (share := float(frame.concentration.cdf(1 - 1e-9))) > 0.01:
        yield finding("frame.concentration_below_one", share=share).at("concentration")


@limit(
    f"The curve gives each amplitude at least {FEWEST_CYCLES:,.0f} cycles. "
    f"Amplitudes with shorter lives may do a damage of {NEGLIGIBLE} in all."
)
def _high_cycle(frame: Frame, _: None) -> Iterator[Outcome]:
    risk, life = frame.report.allowed_risk, frame.report.required_life
    if life is None:
        life = frame.curve("load").gamma_life(frame.report.headline_gamma).value
    exposure = Exposure(frame.loading.mixture(), frame.loading.factor, life, risk, "load")
    terms = frame.model().log_strength_terms("load", lambda law, _: np.array([law.mean]))
    strength = np.exp(sum(terms))
    curve = SnCurves(strength, np.array([frame.slope]), np.log([frame.base_cycles]))
    return low_cycle(curve.cycles(exposure.amplitudes), exposure)


@limit(
    f"The mean stress is at most {_HIGHEST_MEAN} of the ultimate strength. A cast steel "
    "yields at about that."
)
def _mean_is_elastic(frame: Frame, _: None) -> Iterator[Outcome]:
    if frame.mean_stress_ratio.mean > _HIGHEST_MEAN:
        yield finding("frame.mean_yields", share=frame.mean_stress_ratio.mean).at(
            "mean_stress_ratio"
        )


FRAME = Validity("The railway frame", (_notch_weakens, _mean_is_elastic, _high_cycle))
