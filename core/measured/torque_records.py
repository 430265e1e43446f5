"""The torque records of a mill's two spindles: from a table to the study's bite."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..dynamics.bite_fit import BiteFit, fit_bite
from ..dynamics.bite_window import binned
from ..readers.table import Column, Table, listed
from ..readers.units import find_unit, fold, units_of
from ..schema.errors import InputError, KeyPath
from ..schema.evidence import Evidence
from ..schema.findings import Finding, finding
from ..schema.wording import amount, number, rounded
from ..stats.arrays import Array
from ..stats.curve import Estimate
from ..studies.mill import SPINDLES, Mill
from ..studies.results.result import Figure
from .columns.account import Account
from .sends.handover import Handover
from .signals.channels import channels
from .signals.clock import find_clock, stated_step

UNITS = {unit.name: unit.size for unit in units_of("torque")}
"""The N·m in each unit of torque."""
# Matches each spindle's heading, by a word or by a symbol such as M2 or M12.
_NAMES = {
    "upper": r"upper|top|ober|oben|верх|\b[mм] ?1?2\b",
    "lower": r"lower|bottom|unte[rn]|ниж|\b[mм] ?1?3\b",
}
_DIGITS = 4
_KEPT_ROWS = 450
"""The most rows of the records that a study keeps, so that it still fits in a link."""
_TOLERATED_MISFIT, _WIDE = 0.03, 1.25


class TorqueRecords(NamedTuple):
    """Both spindles' torques at common times, in seconds."""

    times: Array
    torques: Array
    """The torques in N·m, with a row for each spindle."""
    reading: str
    notes: tuple[Finding, ...]


def read_torques(
    table: Table,
    chosen: Mapping[str, str] | None = None,
    unit: str | None = None,
    rate: float | None = None,
) -> TorqueRecords:
    """Read the torques of both spindles from a table.

    `chosen` names a column for each spindle, `unit` is a key of `UNITS`, and `rate` is in samples a
    second. The lower spindle's torque is interpolated to the upper one's times.
    """
    account = Account(table)
    columns = _columns(account, chosen or {})
    records, told = [], []
    for name, column in columns.items():
        account.use(column, f"{name} spindle")
        if not (given := unit or _unit_of(column)):
            unknown = f"The unit “{column.unit}” of {column.label} is no known torque."
            cause = unknown if column.unit else f"{column.title} names no unit."
            raise InputError(f"{cause} Choose the unit of torque.")
        values, _, doubts = table.numbers(column, gaps=True)
        account.notes += doubts
        sampled_at = _times(account, column, values.size, rate)
        records.append(_in_order(account, column, sampled_at, values * UNITS[given]))
        told.append(f"{name} spindle: {column.label}, in {given}")
    (times, upper), (lower_times, lower) = records
    shared = (times >= lower_times[0]) & (times <= lower_times[-1])
    torques = np.array([upper[shared], np.interp(times[shared], lower_times, lower)])
    for other in account.free:
        account.excuse(other, "another channel")
    reading = "; ".join(told) + (f"; {rate:g} samples a second" if rate else "")
    return TorqueRecords(times[shared], torques, reading, account.close(lambda _: ""))


def _unit_of(column: Column) -> str | None:
    """The key of `UNITS` that a column's heading names, or None."""
    bare = re.sub(r"[\W_]", "", column.unit or column.heading.rpartition(",")[2])
    unit = find_unit(bare, "torque")
    return unit.name if unit else None


def _columns(account: Account, chosen: Mapping[str, str]) -> dict[str, Column]:
    """Each spindle's column: the user's choice, or else by its heading, or else by its order."""
    every = channels(account.table)
    likely = [column for column in every if _unit_of(column)] or every
    columns = {name: account.table.find(wanted) for name, wanted in chosen.items()}
    for name in [name for name in SPINDLES if name not in columns]:
        named = [one for one in likely if re.search(_NAMES[name], fold(one.name).replace("_", " "))]
        columns |= {name: named[0]} if len(named) == 1 else {}
    open_names = [name for name in SPINDLES if name not in columns]
    left = [column for column in likely if column not in columns.values()]
    if open_names and len(left) != len(open_names):
        has = listed(list(account.table.columns), "and")
        raise InputError(
            f"A column of torque is needed for each spindle, and the table has {has}. Choose both."
        )
    if len(open_names) == 2:
        account.warn(finding("record.spindles_unnamed", column=left[0].label))
    columns |= dict(zip(open_names, left, strict=False))
    if columns["upper"] == columns["lower"]:
        raise InputError(f"One {columns['upper'].label} cannot stand for both spindles.")
    return {name: columns[name] for name in SPINDLES}


def _times(account: Account, column: Column, size: int, rate: float | None) -> Array:
    """The samples' times in seconds: from `rate`, or else a time column, or else the header."""
    if not rate and (clock := find_clock(account.table, column)):
        if clock.column != column:
            account.use(clock.column, "time")
            if not (clock.column.unit or clock.column.dated):
                account.warn(finding("record.time_without_unit", column=clock.column.label))
        return clock.times[:size]
    if not (step := 1 / rate if rate else stated_step(account.table, column)):
        raise InputError("The table has no column of time. Give the sample rate.")
    return np.arange(size, dtype=float) * step


def _in_order(account: Account, column: Column, times: Array, values: Array) -> tuple[Array, Array]:
    """The times and values without their gaps. Raises InputError unless time goes forward."""
    known = np.flatnonzero(~np.isnan(times + values))
    if not known.size:
        raise InputError(f"{column.title} has no samples.")
    if gaps := known[-1] - known[0] + 1 - known.size:
        account.warn(finding("record.rows_skipped", column=column.label, count=gaps))
    if (stalled := np.diff(times[known]) <= 0).any():
        where = account.table.where(int(known[stalled.argmax() + 1]), column)
        raise InputError(
            f"{where}: time does not go forward. Choose the rows of one pass, or give "
            "the sample rate."
        )
    return times[known], values[known]


def estimate_bite(records: TorqueRecords, study: Mill) -> BiteFit:
    return fit_bite(
        records.times,
        records.torques,
        study.drive,
        study.bite.lag,
        study.bite.rise == "exponential",
    )


def bite_figures(fit: BiteFit) -> list[Figure]:
    kilo = [Estimate(*(side / 1000 for side in torque)) for torque in fit.torques]
    return [
        Figure.of("Measured bite time", fit.bite_time, "s"),
        *(
            Figure.of(f"Steady torque, {name}", torque, "kN·m")
            for name, torque in zip(SPINDLES, kilo, strict=True)
        ),
    ]


def bite_account(fit: BiteFit, lag: float) -> str:
    """Say in words how the records were fitted. `lag` is that of the study's bite."""
    times = fit.window.times
    zeros = " and ".join(amount(zero / 1000, "kN·m", 2) for zero in fit.zeros * fit.window.signs)
    rise = f"exponential, with the study's lag of {lag:g}" if fit.exponential else "linear"
    turned = [name for name, sign in zip(SPINDLES, fit.window.signs, strict=True) if sign < 0]
    account = (
        f"The bite starts at {fit.start:.4f} s, and the rise is {rise}. Fitted from "
        f"{number(fit.start - times[0], 2)} s before it to {number(times[-1] - fit.start, 2)} s "
        f"after. Zero offsets of {zeros} were taken off."
    )
    if turned:
        account += f" The sign was turned for the {' and the '.join(turned)} spindle."
    return account


def bite_findings(fit: BiteFit) -> list[Finding]:
    """The findings on a poor or loose fit, and on records that are too short or too coarse."""
    findings, time = [], fit.bite_time
    step = float(np.median(np.diff(fit.window.times)))
    if fit.misfit > _TOLERATED_MISFIT:
        findings.append(finding("fit.bite_misfit", share=fit.misfit))
    if time.high > _WIDE * time.low:
        findings.append(finding("fit.bite_time_loose", low=time.low, high=time.high))
    if not fit.rise_is_clear:
        findings.append(finding("fit.rise_unclear"))
    if fit.window.times[0] > fit.start + max(2 * step, 0.05 * time.value):
        findings.append(finding("fit.starts_after_bite"))
    if fit.window.times[-1] - fit.start < 2 * time.value + 2 / fit.drive.frequencies[0]:
        findings.append(finding("fit.ends_before_steady"))
    if step * fit.drive.frequencies[-1] > 0.125:
        findings.append(finding("fit.peaks_missed"))
    return findings


def drive_changes(fit: BiteFit) -> dict[KeyPath, Any]:
    """The changes that give a study the drive that was fitted to the records.

    The records show only stiffness over inertia, so the rolls' inertias are kept.
    """
    drive, changes = fit.drive, dict[KeyPath, Any]()
    for at, name in enumerate(SPINDLES):
        changes[name, "stiffness"] = rounded(drive.stiffness[at], _DIGITS)
        changes[name, "damping_ratio"] = round(float(drive.damping_ratio[at]), 4)
        felt = drive.backlash[at] * drive.stiffness[at] > 0.01 * drive.torque[at]
        changes[name, "backlash"] = rounded(drive.backlash[at], _DIGITS) if felt else 0
    light = drive.rotor_inertia and drive.rotor_inertia < 300 * drive.inertia.mean()
    rotor_inertia = rounded(drive.rotor_inertia or 0, _DIGITS) if light else None
    return changes | {("rotor_inertia",): rotor_inertia}


def aligned_rows(fit: BiteFit) -> list[list[float]]:
    """Rows of the time since the bite in s, and both torques less their zero offsets in N·m.

    Where the samples are many, each row is the mean of neighbouring samples.
    """
    times, period = fit.window.times - fit.start, 1 / fit.drive.frequencies[0]
    reach = 3 * fit.bite_time.value + 12 * period
    shown = (times >= -reach / 12) & (times <= reach)
    rows = binned(np.vstack([times, fit.window.torques - fit.zeros[:, None]])[:, shown], _KEPT_ROWS)
    time_digits = 4 - int(np.floor(np.log10(reach)))
    torque_digits = 2 - int(np.log10(fit.drive.torque.min() / 2))
    digits = (time_digits, torque_digits, torque_digits)
    # Adding zero turns −0, which no link keeps, into 0.
    return [
        [round(cell, places) + 0.0 for cell, places in zip(row, digits, strict=True)]
        for row in rows.T.tolist()
    ]


def send_bite(study: Mill, fit: BiteFit, source: Evidence, with_drive: bool) -> Handover:
    """Send the fitted bite to a mill study, and if `with_drive` is set the fitted drive too."""
    changes: dict[KeyPath, Any] = {
        ("bite", "time"): rounded(fit.bite_time.value, _DIGITS),
        ("bite", "rise"): "exponential" if fit.exponential else "linear",
        **{
            (name, "torque"): rounded(torque.value, _DIGITS)
            for name, torque in zip(SPINDLES, fit.torques, strict=True)
        },
        **(drive_changes(fit) if with_drive else {}),
        ("records",): aligned_rows(fit),
        ("measured_bite",): [
            rounded(fit.bite_time.low, _DIGITS),
            rounded(fit.bite_time.high, _DIGITS),
        ],
    }
    said = [
        f"{figure.label}: {amount(figure.value, figure.unit)} (95% bounds: "
        f"{' to '.join(map(number, figure.bounds))})."
        for figure in bite_figures(fit)
        if figure.bounds
    ]
    findings = bite_findings(fit)
    if fit.drive_was_fitted and not with_drive:
        findings.append(finding("send.drive_rejected"))
    use = " ".join([*said, bite_account(fit, study.bite.lag)])
    given = [".".join(path) for path, value in changes.items() if value is not None]
    return Handover(changes, (source.behind(given, use, *findings),))
