"""What is wrong with a counted signal, in words."""

import numpy as np

from ...loads.level_faults import drift, gain_change, wraps
from ...loads.rainflow import Cycles
from ...loads.signal_faults import clipping, codes, longest_standstill, spikes, zero_shift
from ...schema.wording import number
from ...stats.arrays import Array, Indices
from .channels import Record

_SLOPE = 5.0
"""Weighs cycles by their damage, roughly."""


def faults(record: Record, kept: slice, dropped: bool) -> tuple[Indices, list[str]]:
    """The places of spikes and loggers' codes among the `kept` samples, and a sentence on each fault."""
    values, rows, place = record.values[kept], record.rows[kept], record.place
    start, length, stands = longest_standstill(values)
    if length == values.size:
        return np.empty(0, np.intp), [f"The channel is dead: {record.column.label} stays at {values[0]:.10g}."]
    warnings, coded = [], codes(values)
    if stands:
        warnings.append(
            f"The channel stands at {values[start]:.10g} from {place} {rows[start]:,} to {rows[start + length - 1]:,}. "
            "It may have been frozen, dead or beyond its range there."
        )
    stuck = values[start] if stands else None
    fate = "They were dropped." if dropped else "They were counted: if they are not real, drop the spikes."
    if coded.size:
        shown = " and ".join(f"{code:.7g}" for code in np.unique(values[coded])[:3])
        warnings.append(
            f"{coded.size:,} of the samples {'hold' if coded.size > 1 else 'holds'} {shown}, first in {place} "
            f"{rows[coded[0]]:,}. Such spikes are a logger's code for a dropout or an overrange. {fate}"
        )
    # One fault must not hide another, nor pass for it.
    sound = np.delete(np.arange(values.size), coded) if coded.size else None
    values, rows = (values, rows) if sound is None else (values[sound], rows[sound])
    if (spiked := spikes(values)).size:
        warnings.append(
            f"Spikes jump far outside the rest of the signal: {spiked.size:,} of the samples, "
            f"first {number(values[spiked[0]], 4)} in {place} {rows[spiked[0]]:,}. {fate}"
        )
        values, rows = np.delete(values, spiked), np.delete(rows, spiked)
    if clipped := [one for one in clipping(values) if one.level != stuck]:
        warnings.append(
            f"The signal looks clipped at {' and '.join(f'{one.level:.7g}' for one in clipped)}: "
            f"{sum(one.samples for one in clipped):,} samples stay at that limit, first in {place} "
            f"{rows[min(one.first for one in clipped)]:,}. The true peaks were higher, and so was the damage."
        )
    warnings += filter(None, [_unsteady(values, rows, place)])
    return np.union1d(coded, spiked if sound is None else sound[spiked]), warnings


def _unsteady(values: Array, rows: Indices, place: str) -> str:
    """The likeliest fault of the zero, the scale or the order. Each of them can pass for a later one."""
    if (wrapped := wraps(values)).size:
        return (
            f"The signal jumps from one end of its range to the other {wrapped.size:,} times, first in {place} "
            f"{rows[wrapped[0]]:,}, as an integer does that wraps around. If so, the true peaks were higher."
        )
    if change := gain_change(values):
        return (
            f"The signal's swing changes by a factor of about {number(change.size, 1)} near {place} "
            f"{rows[change.at]:,}. If its unit or gain changed, count each part alone (--rows, --scale)."
        )
    if shift := zero_shift(values):
        until = f"returns in {place} {rows[shift.back]:,}" if shift.back else "stays there"
        return (
            f"The signal's level jumps by {number(shift.size, 3)} in {place} {rows[shift.at]:,}, and {until}. "
            "If the gauge's zero shifted, that step is false and so are the means: count each part alone (--rows)."
        )
    if (signs := _directions(values)) and values.size >= 10:
        return f"The signal only {signs}, so it has no cycle. Sorted values have lost their order in time."
    if crept := drift(values):
        return (
            f"The signal's level drifts steadily by about {number(crept, 2)}, which is more than its swing. "
            "If that is the gauge's zero, the largest half cycle is false and so are the means: remove the trend."
        )
    return ""


def _directions(values: Array) -> str:
    for word, ordered in (("rises", np.less_equal), ("falls", np.greater_equal)):
        if all(ordered(part[:-1], part[1:]).all() for part in (values[:100], values)):
            return word
    return ""


def compressive_means(cycles: Cycles, amplitudes: Array) -> list[str]:
    """`amplitudes` are corrected for their means. The rules were fitted to cycles that reach into tension."""
    beyond = cycles.means + cycles.amplitudes < 0
    if not beyond.any():
        return []
    damage = cycles.counts * (cycles.ranges / cycles.ranges.max()) ** _SLOPE
    share = damage[beyond].sum() / damage.sum()
    if share < 0.1 or not (amplitudes[beyond] < cycles.amplitudes[beyond]).any():
        return []
    wiped = cycles.counts[amplitudes == 0].sum()
    return [
        f"Cycles that stay wholly in compression do {share:.0%} of the uncorrected damage. They are beyond the range "
        "of the mean stress correction, which gives them more credit than tests support"
        + f", and it wipes out {wiped:,.10g} of the {cycles.counts.sum():,.10g} cycles" * bool(wiped)
        + ". Count without it to be safe."
    ]
