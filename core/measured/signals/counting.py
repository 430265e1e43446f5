"""A measured channel as stress, its rainflow count, and the load block that stands for it."""

import math
from dataclasses import dataclass

import numpy as np

from ...loads.condense import condense
from ...loads.condense_means import SLOPE
from ...loads.mean_stress import equivalent_amplitudes
from ...loads.rainflow import Cycles, count_cycles
from ...loads.steps import Pairs
from ...schema.errors import InputError
from ...schema.findings import Finding, finding
from ...stats.arrays import Array, Indices
from ...studies.results.result import Figure, Result
from ..columns.unit_sizes import megapascals
from ..columns.vocabulary import NO_STRESS, says
from .channels import Record
from .faults import compressive_means, faults
from .strain import PLAIN, strain_unit

STEPS = 64
"""A block's default number of steps."""
_GATED, _GATE_SLOPE = 0.1, 5.0
"""The share of the damage that a gate may leave out without a warning, and the S-N slope for it.

The slope is that of a weld under small ranges.
"""
_MODULI_IN_KSI = ((9_900, 10_700), (28_000, 31_000))
"""The ranges of Young's modulus of aluminium and of steel in ksi. No metal has these in MPa."""
TAKEN_AS_MPA = "The file names no unit, so its values were taken as MPa."
"""The sentence that ends the evidence's reading of a file without a unit."""


@dataclass(frozen=True)
class Treatment:
    """What is done to a channel before and after it is counted."""

    scale: float | None = None
    """MPa in one unit of the channel."""
    modulus: float | None = None
    """Young's modulus in MPa, for a channel of strain. Any `scale` must then give microstrain."""
    offset: float = 0.0
    """A static stress that the gauge does not see."""
    keep: tuple[int, int | None] = (0, None)
    """The slice of samples to use."""
    drop_spikes: bool = False
    gate: float = 0.0
    """The smallest range that is kept, in the unit of the treated signal."""
    psi: float | None = None
    """The sensitivity ψ of a linear mean-stress correction."""
    goodman: float | None = None
    """The ultimate strength in MPa, for Goodman's mean-stress correction."""

    def __post_init__(self) -> None:
        if self.scale is not None and not 1e-12 <= abs(self.scale) <= 1e12:
            raise InputError("The scale must be between 10⁻¹² and 10¹² in size.")
        if self.modulus is not None and not 500 <= self.modulus <= 2e6:
            raise InputError(
                "Young's modulus is in MPa, about 210000 for steel, and must be between "
                "500 and 2000000."
            )
        if not (0 <= self.gate < math.inf and abs(self.offset) < 1e15):
            raise InputError("The gate must be zero or more, and the offset an ordinary number.")

    def describe(self, record: Record) -> str:
        """The channel and its conversion, in words."""
        column = record.column
        unit = "" if column.unit in column.heading else f" in {column.unit}"
        parts = [f"signal: {column.label}{unit}"]
        if self.scale:
            parts.append(f"multiplied by {self.scale:g}")
        if self.modulus:
            size = 1 if self.scale else strain_unit(column, record.values, record.in_percent)[0]
            strain = {1: "microstrain", PLAIN: "strain"}.get(
                size, f"strain ({size:,g} microstrain in a unit)"
            )
            parts.append(f"converted from {strain} with E = {self.modulus:,g} MPa")
        return ", ".join(parts)

    def describe_all(self, record: Record, step: float | None) -> str:
        """Say in words all that was done to the channel before it was counted.

        `step` is the seconds between samples.
        """
        (first, last), unit = self.keep, self.unit(record) or "MPa"
        parts = [self.describe(record)]
        if step:
            parts.append(f"{1 / step:.6g} samples a second")
        if self.offset:
            parts.append(f"a static stress of {self.offset:g} {unit} added")
        if first or last:
            parts.append(
                f"samples {first + 1:,} to {min(last or math.inf, record.values.size):,} kept"
            )
        if self.gate:
            parts.append(f"ranges below {self.gate:g} {unit} left out")
        if self.drop_spikes:
            parts.append("spikes dropped")
        return "; ".join(parts)

    def unit(self, record: Record) -> str:
        """The unit of the treated signal, or "" if it is unscaled and the file names none."""
        return record.column.unit if self.scale is None and self.modulus is None else "MPa"

    def block_unit(self, record: Record) -> str:
        """The unit of the treated signal, for a block.

        Where the file names none, cells written as `0.2%` or a name such as “Force” show that the
        values are not stresses. "%" or the name then stands for the unit.
        """
        if unit := self.unit(record):
            return unit
        if record.in_percent:
            return "%"
        return record.column.name if says(record.column, NO_STRESS) else ""

    def conversion(self, record: Record) -> tuple[float, list[Finding]]:
        """The factor by which the channel is multiplied, and any findings on it.

        For a channel of strain, σ = E·ε, with σ and Young's modulus E in MPa.
        """
        if not self.modulus:
            return self.scale or 1.0, []
        size, doubts = (
            (self.scale, [])
            if self.scale
            else strain_unit(record.column, record.values, record.in_percent)
        )
        return size * self.modulus * 1e-6, doubts


@dataclass(frozen=True)
class CountedSignal:
    """A treated signal with its rainflow cycles."""

    signal: Array
    spikes: Indices
    """Places in `signal` of the spikes that are still in it."""
    cycles: Cycles
    amplitudes: Array
    """Each cycle's equivalent amplitude, after any correction for its mean."""
    result: Result
    """The figures and findings of the count. Its `unit` is that of the signal."""
    factor: float = 1.0
    """What the channel was multiplied by."""

    @property
    def nbytes(self) -> int:
        return self.signal.nbytes + 4 * self.amplitudes.nbytes

    def block(self, steps: int = STEPS, slope: float = SLOPE) -> Pairs:
        """(amplitude, cycles) steps that do the record's damage on an S-N line of this slope."""
        return condense(self.amplitudes, self.cycles.counts, steps, slope)

    def damage_ratio(self, block: Pairs, slope: float) -> float:
        """The block's damage over that of the counted cycles, each as Σ n·σa^m at m = `slope`."""
        levels, counts = np.array(block).T
        of_block = counts @ (levels / levels[0]) ** slope
        of_cycles = self.cycles.counts @ (self.amplitudes / levels[0]) ** slope
        return float(of_block / of_cycles)


def block_scale(unit: str) -> tuple[float, list[Finding]]:
    """The factor from a block's unit to MPa, with a finding unless it is in MPa already.

    A channel that names no unit is taken as MPa. One whose unit is no stress keeps its numbers.
    """
    factor = megapascals(unit) if unit else 1.0
    if factor is None:
        return 1.0, [finding("send.block_not_stress", unit=unit)]
    if factor == 1:
        return factor, []
    return factor, [finding("send.block_converted", unit=unit, factor=factor)]


def count_record(record: Record, treatment: Treatment) -> CountedSignal:
    """Trim and scale a record, check it for faults, and count its cycles by rainflow.

    The count follows ASTM E1049, as given in docs/signals.md.
    """
    kept = slice(*treatment.keep)
    values = record.values[kept]
    if values.size < 2:
        raise InputError("The trimmed signal has under two samples.")
    spiked, doubts = faults(record, kept, treatment.drop_spikes)
    factor, conversion = treatment.conversion(record)
    # The user's own scale settles what the numbers measure, whatever a legend says.
    notes = [
        one
        for one in record.notes
        if treatment.scale is None or one.code != "columns.measure_unapplied"
    ]
    findings = [*notes, *doubts, *conversion]
    if record.scaling and treatment.scale is None and not record.column.unit:
        findings.append(finding("record.scale_not_applied", line=record.scaling[:80]))
    if treatment.drop_spikes:
        values, spiked = np.delete(values, spiked), spiked[:0]
    signal = values * factor + treatment.offset if factor != 1 or treatment.offset else values
    cycles = count_cycles(signal, treatment.gate)
    if treatment.gate and not cycles.counts.size:
        findings.append(finding("record.gate_above_all"))
    elif treatment.gate and (share := _share_gated(signal, cycles)) > _GATED:
        findings.append(finding("record.gate_hides_damage", share=share, slope=_GATE_SLOPE))
    if treatment.modulus and any(low <= treatment.modulus <= high for low, high in _MODULI_IN_KSI):
        findings.append(
            finding(
                "record.modulus_in_ksi",
                modulus=treatment.modulus,
                converted=6.895 * treatment.modulus,
            )
        )
    amplitudes = equivalent_amplitudes(cycles, treatment.psi, treatment.goodman)
    if treatment.psi or treatment.goodman:
        findings += compressive_means(cycles, amplitudes)
    unit = treatment.unit(record)
    if treatment.goodman and unit and megapascals(unit) != 1:
        findings.append(finding("record.goodman_unit", unit=unit))
    figures = {
        "samples": Figure("Samples", signal.size),
        "cycles": Figure("Cycles", float(cycles.counts.sum())),
        "max_range": Figure("Largest range", float(cycles.ranges.max(initial=0)), unit),
        "max_amplitude": Figure(
            "Largest equivalent amplitude", float(amplitudes.max(initial=0)), unit
        ),
    }
    return CountedSignal(
        signal, spiked, cycles, amplitudes, Result({}, figures, tuple(findings), unit), factor
    )


def _share_gated(signal: Array, kept: Cycles) -> float:
    """The share of the damage that the gate has left out."""
    every = count_cycles(signal)
    gated, whole = (
        one.counts @ (one.ranges / every.ranges.max()) ** _GATE_SLOPE for one in (kept, every)
    )
    return float(1 - gated / whole)
