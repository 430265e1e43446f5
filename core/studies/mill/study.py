"""The torques in a rolling mill's spindles as the rolls bite."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from ...dynamics.drive import MOST_PERIODS, STATIC_RATIO, Drive, Response
from ...dynamics.run_length import Bitten, Followed, peak_time
from ...loads.condense_means import Step, condense_with_means
from ...loads.rainflow import Cycles, count_cycles
from ...schema.alternatives import Alternatives, Way
from ...schema.errors import InputError
from ...schema.findings import Finding, finding
from ...schema.inputs import (
    About,
    FieldError,
    Inputs,
    NonNegative,
    Number,
    Positive,
    Share,
    TableColumn,
)
from ...schema.wording import number
from ...stats.arrays import Array
from ...stats.simulate import Runner
from ..results.result import Figure, Result
from ..study import Study

SPINDLES = ("upper", "lower")
_BLOCK_STEPS, _SWEPT_PERIODS = 32, 250
_SAME_DAMAGE = 1e-3
"""Further ringing is left out of a pass if it adds less than this share to the damage."""
_WIDEST_ROLL = 5.0
"""A roll diameter above this many metres was probably typed in millimetres."""
_BEYOND_NOISE = 1.15
"""A recorded peak torque gets a finding if it is above this multiple of the model's peak."""


class Spindle(Inputs):
    torque: Annotated[
        NonNegative, About("Rolling torque", "Steady torque on this roll.", "M", "N·m", (0, 4e5))
    ]
    backlash: Annotated[
        NonNegative,
        Field(le=6.3),
        About("Backlash", "Free play, fully open at the start.", "g", "rad", (0, 0.05)),
    ] = 0.0
    stiffness: Annotated[
        Positive, About("Stiffness", "Of the spindle, in torsion.", "c", "N·m/rad", (5e5, 1e7))
    ]
    inertia: Annotated[
        Positive, About("Roll inertia", "Of the roll and its coupling.", "J", "kg·m²", (50, 2000))
    ]
    damping_ratio: Annotated[
        Share, About("Damping ratio", "Share of critical damping.", "ζ", span=(0, 0.2))
    ] = 0.0
    diameter: Annotated[
        Positive | None,
        About("Spindle diameter", "Solid section; gives the stress.", "d", "m", (0.1, 0.6), 0.25),
    ] = None

    def stress(self, torque: Array | float) -> Array:
        """The shear stress at the surface of a solid spindle, in MPa.

        τ = 16·M/(π·d³), with the torque M in N·m and d in m. Source: docs/methods.md.
        """
        assert self.diameter
        return np.asarray(16e-6 * torque / (math.pi * self.diameter**3))

    def asides(self) -> dict[str, str]:
        if not self.diameter:
            return {}
        return {
            "diameter": (
                f"The steady torque gives {number(float(self.stress(self.torque)))} MPa in shear."
            )
        }


class Bite(Inputs):
    alternatives = (
        Alternatives(
            Way("Typed", ("time",)),
            Way("From the pass", ("draft", "roll_diameter", "speed"), ("acceleration", "factor")),
            ignored=("acceleration", "factor"),
        ),
        Alternatives(
            Way("Linear", tag="linear"),
            Way("Exponential", takes=("lag",), tag="exponential"),
            key="rise",
        ),
    )

    time: Annotated[
        NonNegative | None,
        About("Bite time", "The time to fill the roll gap.", "tb", "s", (0, 0.3), 0.03),
    ] = None
    draft: Annotated[
        NonNegative | None,
        About("Draft", "Reduction in thickness.", "Δh", "m", (0.005, 0.12), 0.04),
    ] = None
    roll_diameter: Annotated[
        Positive | None, About("Roll diameter", "Working diameter.", "D", "m", (0.3, 1.4), 0.8)
    ] = None
    speed: Annotated[
        NonNegative | None,
        About("Roll speed", "At the start of the bite.", "ω₀", "rad/s", (0.5, 20), 8),
    ] = None
    acceleration: Annotated[
        NonNegative,
        About("Roll acceleration", "0 for a steady speed.", "ε", "rad/s²", (0, 20)),
    ] = 0.0
    factor: Annotated[
        Positive,
        About("Bite time factor", "1 is the worst case.", "k", span=(1, 3)),
    ] = 1.0
    rise: Annotated[
        Literal["linear", "exponential"], About("Torque rise", "How the rolling torque comes on.")
    ] = "linear"
    lag: Annotated[
        Positive,
        About(
            "Lag",
            "Time constant over bite time; 0.4 to 0.5.",
            span=(0.2, 0.8),
        ),
    ] = 0.45

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.draft is not None and self.draft > (self.roll_diameter or math.inf):
            raise FieldError("draft", "must not exceed the roll diameter; both are in metres")
        if self.speed == 0 and self.acceleration == 0:
            raise FieldError("speed", "must be above 0 unless the rolls accelerate")
        return self

    @property
    def angle(self) -> float:
        """The bite angle in radians: α = arccos(1 − Δh/D). Source: docs/methods.md."""
        return math.acos(1 - (self.draft or 0) / (self.roll_diameter or 1))

    @property
    def seconds(self) -> float:
        """The bite time in seconds, as typed or from the pass.

        tb = k·(√(ω₀² + 2εα) − ω₀)/ε, with ω₀ in rad/s and ε in rad/s². Source: docs/methods.md.
        """
        if self.speed is None or not self.angle:
            return self.time or 0.0
        # This form of (√(ω² + 2εα) − ω)/ε also holds at ε = 0.
        return (
            self.factor
            * 2
            * self.angle
            / (self.speed + math.sqrt(self.speed**2 + 2 * self.acceleration * self.angle))
        )

    def rise_time(self, seconds: float) -> float:
        """The length of a linear rise, or the time constant of an exponential one, in seconds."""
        return seconds * (self.lag if self.rise == "exponential" else 1)

    def own_findings(self) -> Iterator[Finding]:
        if self.roll_diameter and self.roll_diameter > _WIDEST_ROLL:
            yield finding("mill.rolls_in_millimetres", diameter=self.roll_diameter).at(
                "roll_diameter"
            )
        elif self.angle >= math.radians(35):
            yield finding("mill.steep_bite", angle=math.degrees(self.angle)).at("draft")


class BiteSweep(NamedTuple):
    """The dynamic factor of each loaded spindle at each of several bite times, in seconds."""

    bite_times: Array
    factors: dict[str, Array]


class Pass(NamedTuple):
    """One spindle's load in one pass of the strip."""

    response: Response
    steps: tuple[Step, ...]
    """The rainflow count from rest back to rest, as steps of amplitude, cycles and mean in MPa.

    Ranges below 0.1% of the largest are left out.
    """
    findings: tuple[Finding, ...]


class Mill(Study):
    study: Literal["mill"]
    bite: Annotated[Bite, About("Bite")]
    upper: Annotated[Spindle, About("Upper", qualifies=True)]
    lower: Annotated[Spindle, About("Lower", qualifies=True)]
    rotor_inertia: Annotated[
        Positive | None,
        About(
            "Rotor inertia",
            "Without it the rotor keeps its speed.",
            "Jr",
            "kg·m²",
            (500, 30000),
            6000,
        ),
    ] = None
    duration: Annotated[
        Positive,
        About(
            "Duration",
            "The least time followed from the bite on. The run goes on if a peak comes later.",
            unit="s",
            span=(0.1, 3),
        ),
    ]
    records: Annotated[
        Annotated[tuple[tuple[Number, Number, Number], ...], Field(min_length=1)] | None,
        About(
            "Torque records",
            "Drawn over the model. They change no result.",
            columns=(
                TableColumn("Time from the bite", "s"),
                TableColumn("Upper torque", "N·m"),
                TableColumn("Lower torque", "N·m"),
            ),
            example=[[0, 0, 0]],
            only_drawn=True,
        ),
    ] = None
    measured_bite: Annotated[
        Annotated[tuple[NonNegative, ...], Field(min_length=1, max_length=2)] | None,
        About(
            "Measured bite time",
            "Or its two bounds. Marked on the chart against λ.",
            unit="s",
            example=[0.03],
        ),
    ] = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not (self.upper.torque or self.lower.torque):
            raise FieldError("upper.torque", "must be above 0 when the lower roll has no torque")
        if not self.duration <= self._longest_duration:
            limit = (
                f"{MOST_PERIODS:,} periods of the drive's higher frequency, or "
                f"{self._longest_duration:.3g} s"
            )
            raise FieldError("duration", f"must be at most {limit}")
        return self

    @property
    def spindles(self) -> dict[str, Spindle]:
        return {"upper": self.upper, "lower": self.lower}

    @property
    def drive(self) -> Drive:
        names = ("inertia", "stiffness", "torque", "damping_ratio", "backlash")
        pairs = {
            name: np.array([getattr(self.upper, name), getattr(self.lower, name)]) for name in names
        }
        return Drive(**pairs, rotor_inertia=self.rotor_inertia)

    @property
    def _longest_duration(self) -> float:
        return float(MOST_PERIODS / self.drive.frequencies[-1])

    @property
    def period(self) -> float:
        """The longest natural period T₁ in seconds. The load parameter is λ = tb/T₁."""
        return float(1 / self.drive.frequencies[0])

    def sudden_response(self) -> Response:
        return self._bitten(0.0).holding_the_peaks(self.duration).response

    def response(self) -> Response:
        """The torques over the study's duration, or for longer if their peaks come later."""
        return self._followed().response

    def _followed(self) -> Followed:
        return self._bitten(self.bite.seconds).holding_the_peaks(self.duration)

    def _bitten(self, bite_time: float, periods: int = MOST_PERIODS) -> Bitten:
        """The drive under this bite, for at most so many `periods` of its higher frequency."""
        drive, exponential = self.drive, self.bite.rise == "exponential"
        longest = float(periods / drive.frequencies[-1])
        return Bitten(drive, self.bite.rise_time(bite_time), exponential, longest)

    def _dynamic_factors(self, response: Response) -> dict[str, float]:
        """The peak torque over the steady torque, for each spindle that carries a load."""
        peaks = dict(zip(SPINDLES, np.abs(response.torques).max(axis=1).tolist(), strict=True))
        return {
            name: peaks[name] / spindle.torque
            for name, spindle in self.spindles.items()
            if spindle.torque
        }

    def compute(self, runner: Runner) -> Result:
        followed, frequencies = self._followed(), self.drive.frequencies.tolist()
        response = followed.response
        figures = {
            f"dynamic_factor_{name}": Figure(f"Dynamic factor, {name} spindle", factor)
            for name, factor in self._dynamic_factors(response).items()
        }
        for name, torques in zip(SPINDLES, response.torques, strict=True):
            figures[f"peak_torque_{name}"] = Figure(
                f"Peak torque, {name} spindle", float(abs(torques).max()), "N·m"
            )
            if self.spindles[name].diameter:
                peak = float(abs(self.stress(response, name)).max())
                figures[f"peak_stress_{name}"] = Figure(
                    f"Peak shear stress, {name} spindle", peak, "MPa"
                )
        figures["bite_time"] = Figure("Bite time", self.bite.seconds, "s")
        figures["load_parameter"] = Figure(
            "λ, bite time over period", self.bite.seconds / self.period
        )
        figures["frequency_low"] = Figure("First natural frequency", frequencies[0], "Hz")
        figures["frequency_high"] = Figure("Second natural frequency", frequencies[1], "Hz")
        found = (
            *self._below_the_records(response),
            *self.input_findings(),
            *self._of_the_length(followed),
        )
        return self.sourced(Result(figures=figures, findings=found))

    def _below_the_records(self, response: Response) -> list[Finding]:
        """A finding for each spindle whose recorded peak torque is well above the model's."""
        if not self.records:
            return []
        measured, modelled = (
            np.abs(np.array(self.records)[:, 1:]).max(axis=0),
            np.abs(response.torques).max(axis=1),
        )
        return [
            finding(
                "mill.below_records", spindle=name, measured=seen / 1000, modelled=peak / 1000
            ).at("records")
            for name, seen, peak in zip(SPINDLES, measured.tolist(), modelled.tolist(), strict=True)
            if self.spindles[name].torque and seen > _BEYOND_NOISE * peak
        ]

    def _of_the_length(self, followed: Followed) -> list[Finding]:
        """A note if the run was lengthened, or a finding if even the longest misses the peak."""
        length = float(followed.response.times[-1])
        if followed.complete:
            note = finding("mill.run_lengthened", duration=self.duration, length=length)
            return [note.at("duration")] if _is_longer(length, self.duration) else []
        if not followed.response.torques[self.drive.torque > 0].any(axis=1).all():
            return [finding("mill.backlash_open").at("duration")]
        loaded = self._bitten(self.bite.seconds).loaded
        needed = max(loaded + 2 * self.period, 2 * peak_time(followed.response) - loaded)
        return [finding("mill.run_too_short", needed=needed).at("duration")]

    def stress(self, response: Response, spindle: str) -> Array:
        return self.spindles[spindle].stress(response.torques[SPINDLES.index(spindle)])

    def one_pass(self, spindle: str) -> Pass:
        """One pass of this spindle, followed until its ringing has died away.

        The study's own run serves if further ringing adds under 0.1% to the damage. It also serves
        if the ringing outlasts the size limit, and a finding then says that the pass is cut.
        """
        own, index = self.response(), SPINDLES.index(spindle)
        length = float(own.times[-1])
        whole, at_rest = self._bitten(self.bite.seconds).to_rest(length, index)
        # Ringing that never ends shows in the later half of the longest run, whatever the duration.
        early = whole.times <= (length if at_rest else min(length, whole.times[-1] / 2))
        stress = self.stress(whole, spindle)
        if _damage(stress[early]) >= (1 - _SAME_DAMAGE) * _damage(stress):
            return self._counted(own, spindle)
        if at_rest:
            note = finding("mill.pass_lengthened", length=whole.times[-1])
            return self._counted(whole, spindle, note)
        return self._counted(own, spindle, finding("mill.ringing_cut", length=length))

    def _counted(self, response: Response, spindle: str, *findings: Finding) -> Pass:
        cycles = _cycles(self.stress(response, spindle))
        felt = cycles.ranges > 1e-3 * cycles.ranges.max(initial=0)
        steps = condense_with_means(
            cycles.amplitudes[felt], cycles.counts[felt], cycles.means[felt], _BLOCK_STEPS
        )
        return Pass(response, steps, findings)

    def pass_block(self, spindle: str) -> tuple[Step, ...]:
        """The steps of `one_pass`, without its findings."""
        return self.one_pass(spindle).steps

    def bite_sweep(self, runner: Runner, points: int = 113) -> BiteSweep:
        """The dynamic factors for bite times from zero to well within the static range.

        The sweep extends to the study's own bite time, if that is not far beyond.
        """
        period = self.period
        reach = min(max(1.4 * STATIC_RATIO, 1.1 * self.bite.seconds / period), 4 * STATIC_RATIO)
        times, rows = np.linspace(0, reach * period, points), list[dict[str, float]]()
        # The slowest bite needs the longest run, so a refusal usually comes at once.
        for done, time in enumerate(times[::-1].tolist(), 1):
            response, complete = self._bitten(time, _SWEPT_PERIODS).past_the_peaks(0)
            if not complete:
                raise InputError(
                    f"Varying this bite needs runs of over {_SWEPT_PERIODS} periods of the drive's "
                    "higher frequency, so there is no chart against λ. Check the stiffnesses, the "
                    "inertias, the backlashes, the damping and the lag."
                )
            rows.insert(0, self._dynamic_factors(response))
            runner.tell(done / times.size)
        return BiteSweep(times, {name: np.array([row[name] for row in rows]) for name in rows[0]})


def _is_longer(length: float, duration: float) -> bool:
    """Whether a run is longer than `duration` by more than round-off."""
    return length > duration * (1 + 1e-6)


def _cycles(stress: Array) -> Cycles:
    """The rainflow cycles of a pass, which ends with the spindle unloaded."""
    return count_cycles(np.append(stress, 0))


def _damage(stress: Array) -> float:
    """Σ n·σa³ over a pass. The slope of 3 is the usual one at which small cycles count most."""
    cycles = _cycles(stress)
    return float(cycles.counts @ cycles.amplitudes**3)
