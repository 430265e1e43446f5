"""Bending or torsion: what is given of it, and the stress and the S-N curve that follow."""

from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, model_validator

from ...fatigue.notch import Length
from ...fatigue.part import Part
from ...fatigue.section import Section
from ...fatigue.sn_curve import SnLaw
from ...loads.block import Block
from ...loads.condense_means import SLOPE
from ...loads.conditions import Conditions
from ...loads.loading import Loading
from ...loads.mean_stress import Correction, MeanCorrection, corrected
from ...schema.alternatives import Alternatives, Way
from ...schema.inputs import About, FieldError, Inputs, Number
from ...stats.random_input import NonNegativeRandom, PositiveRandom

_REVERSED = -1.0


class Stressing(NamedTuple):
    """A component in the one form that the model needs, however it was given."""

    loading: Loading
    """The nominal stresses. Those of a moment are equivalent reversed amplitudes already."""
    law: SnLaw
    peak: float
    """The highest nominal stress at the mean load, in MPa."""

    @property
    def mean_amplitude(self) -> float:
        """The highest equivalent amplitude σmax at the mean load, in MPa."""
        return self.loading.top()

    @property
    def damaging_level(self) -> float:
        """The mean amplitude, weighted by the damage at the usual slope, as a share of σmax."""
        steps = self.loading.mixture()
        if not (top := self.mean_amplitude):
            return 1.0
        levels = corrected(steps, self.loading.correction) / top
        damage = steps.shares * levels**SLOPE
        return float(damage @ levels / damage.sum()) if damage.any() else 1.0

    @property
    def mean_usage(self) -> float:
        """u = σmax/σe at the mean inputs."""
        return self.mean_amplitude / float(self.law.mean_curve().endurance_limit[0])


class Component(Inputs):
    """The load and the strength of a shaft in bending, or in torsion."""

    alternatives = (
        Alternatives(
            Way("Relative block", ("block", "max_amplitude", "max_moment"), ("stress_ratio",)),
            Way(
                "Service conditions",
                ("conditions", "load_factor", "gauge_diameter"),
                ("mean_correction",),
                usual={"load_factor": 1},
            ),
            label="Load",
        ),
        Alternatives(
            Way("With its own S-N curve", ("max_amplitude", "part")),
            Way("On the drawn section", ("max_moment", "gauge_diameter"), ("stress_ratio",)),
            ignored=("stress_ratio",),
            set_by="section",
        ),
    )

    max_amplitude: Annotated[
        NonNegativeRandom | None,
        About(
            "Maximum amplitude",
            "Of the block's highest step; 0 leaves it unloaded.",
            "σmax",
            "MPa",
            (0, 150),
            example={"mean": 70, "cov": 0.1},
        ),
    ] = None
    max_moment: Annotated[
        NonNegativeRandom | None,
        About(
            "Peak moment",
            "The peak of the block's highest step; 0 leaves it unloaded.",
            "M",
            "N·m",
            (0, 15_000),
            example={"mean": 4000, "cov": 0.1},
        ),
    ] = None
    stress_ratio: Annotated[
        Number,
        Field(ge=-1, le=1),
        About(
            "Stress ratio",
            "A cycle's trough over its peak: −1 where the moment reverses, 0 for a hoist's torque.",
            "R",
            span=(-1, 1),
            example=_REVERSED,
            asked=True,
        ),
    ] = _REVERSED
    block: Annotated[
        Block | None,
        About("Load block", example={"steps": [[1, 0.05], [0.7, 0.25], [0.4, 0.7]], "cycles": 1e5}),
    ] = None
    conditions: Annotated[
        Conditions | None,
        About(
            "Operating condition",
            "Nominal stresses in MPa, which in torsion are shear stresses. A mean of either sign "
            "counts as tensile.",
            example={"steps": [[70, 5000], [50, 25000], [30, 70000]]},
        ),
    ] = None
    load_factor: Annotated[
        PositiveRandom | None,
        About(
            "Load factor",
            "Multiplies every amplitude, and no mean; 1 unless given. Its scatter is the load's, "
            "from shaft to shaft.",
            span=(0.5, 1.5),
            example=1,
        ),
    ] = None
    gauge_diameter: Annotated[
        Length | None,
        About(
            "Diameter at the gauge",
            "The conditions' stresses hold for a solid shaft of this diameter, and are scaled to "
            "the section by the moduli. For a hollow shaft give ∛((d⁴ − d0⁴)/d).",
            "dg",
            "mm",
            example=80,
        ),
    ] = None
    mean_correction: Correction = None
    part: Annotated[
        Part | None,
        About(
            "S-N curve",
            example={"endurance_limit": {"mean": 100, "cov": 0.08}, "slope": 7, "knee": 2e6},
        ),
    ] = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.max_amplitude and not self.reverses:
            raise FieldError(
                "stress_ratio",
                "applies only to a max_moment. Correct an amplitude for its mean yourself",
            )
        return self

    @property
    def reverses(self) -> bool:
        return self.stress_ratio == _REVERSED

    def restated(self, name: str) -> Any:
        """A load factor starts with the scatter of the block's maximum."""
        maximum = self.max_amplitude or self.max_moment
        return maximum.as_factor() if maximum and name == "load_factor" else None

    def stressing(self, name: str, section: Section | None, factor: float = 1.0) -> Stressing:
        """The loading and the S-N curve of "bending" or "torsion". `factor` multiplies amplitudes.

        With a section, a moment M gives σa = M/W·[(1 − R)/2 + (ψ/K)·(1 + R)/2] in MPa. Source:
        docs/methods.md.
        """
        source, shear = section or self.part, name == "torsion"
        assert source
        law, chain = source.law(shear=shear), section.chain(shear=shear) if section else None
        if self.block is None:
            loading = self._in_conditions(name, section, factor)
            steps = loading.mixture()
            return Stressing(loading, law, float((steps.amplitudes + steps.means).max()))
        load, key = self.max_amplitude, "max_amplitude"
        to_peak = to_amplitude = factor
        if chain:
            load, key, to_peak = self.max_moment, "max_moment", chain.peak_stress(factor)
            to_amplitude = to_peak * chain.amplitude_share(self.stress_ratio)
        assert load
        loading = Loading.of_block(self.block, f"{name}.block", load, f"{name}.{key}", to_amplitude)
        return Stressing(loading, law, to_peak * load.mean)

    def _in_conditions(self, name: str, section: Section | None, factor: float) -> Loading:
        """The conditions' stresses at the section, which are (dg/d)³ times those at the gauge.

        A drawn section takes its means by its own ψ/K, unless a correction is given.
        """
        assert self.conditions and self.load_factor
        scale, correction = 1.0, self.mean_correction
        if section and self.gauge_diameter:
            scale = (self.gauge_diameter / section.solid_diameter) ** 3
            psi = section.chain(shear=name == "torsion").part_sensitivity
            correction = correction or MeanCorrection(psi=min(psi, 1))
        return Loading(
            self.conditions,
            self.load_factor,
            f"{name}.conditions",
            f"{name}.load_factor",
            correction,
            scale=factor * scale,
            mean_scale=scale,
            # The other side of a shaft in bending has the opposite mean, and shear has no sign.
            signed_means=False,
        )
