"""A table that was pasted or uploaded into a study, as changes that keep its meaning."""

import re
from dataclasses import replace
from typing import Any

from ...fatigue.section import Section
from ...loads.steps import LEAST_STRESS, are_shares
from ...readers.study_rows import ReadRows
from ...readers.table import Column
from ...readers.units import fold
from ...schema.errors import InputError, KeyPath
from ...schema.findings import Finding, finding
from ...schema.inputs import About, TableColumn
from ...schema.wording import rounded
from ...studies.documents.document import Document, value_at
from ..columns.quantities import cycles_in_unit
from ..columns.unit_sizes import megapascals
from .count_period import period_in
from .loads import at_mean, in_place_of_block

# For each key of a table of loads, a pattern of the headings that name its kind of stress.
_SIZES = {
    "ranges": r"range|размах|розмах|schwingbreite|[δΔ][sσ]",
    "steps": r"ampl|амплитуд|амплітуд|^[sσ]_?a$",
}
_SHARES = re.compile(r"%|share|percent|fraction|proportion|anteil|доля|частка", re.IGNORECASE)
_CUMULATIVE = re.compile(r"cumul|exceed|kumul|summen|накоп", re.IGNORECASE)


def entered(
    document: Document, path: KeyPath, about: About, read: ReadRows
) -> tuple[dict[KeyPath, Any], list[Finding]]:
    """The changes that put a whole new table at `path`, and the findings to show the user.

    The headings decide the units, the service that the counts stand for, and whether the stresses
    are ranges or amplitudes.
    """
    notes, columns, unit = list(read.notes), list(read.columns), str(document.get("unit", "year"))
    counts = columns[1]
    period = period_in(f"{counts.heading} {counts.unit}", unit) if path[-1] in _SIZES else None
    if period:
        # The 1000 of "per 1000 km" is no multiple of the counts.
        columns[1] = replace(
            counts, heading=f"{counts.heading} {counts.unit}".replace(period.words, ""), unit=""
        )
    factors = [
        _factor(*pair, notes) for pair in zip(columns, about.used_columns(read.rows), strict=True)
    ]
    if period and (times := period.in_one(unit)) != 1:
        factors[1] *= times
        code = "send.counts_nonstop" if times * period.length > 1.001 else "send.counts_for_period"
        notes.append(finding(code, column=counts.label, factor=times, length=1, unit=unit))
    rows = [
        [rounded(cell * by, 15) for cell, by in zip(row, factors, strict=True)] for row in read.rows
    ]
    if path[-1] not in _SIZES:
        return {path: rows}, notes
    sizes = columns[0]
    if _CUMULATIVE.search(counts.heading):
        raise InputError(f"By its name, {counts.label} is cumulative. Give each step's own cycles.")
    named = [key for key, words in _SIZES.items() if re.search(words, sizes.name, re.IGNORECASE)]
    *group, key = path
    total = sum(row[1] for row in rows)
    in_shares = are_shares(total) or _SHARES.search(f"{counts.heading} {counts.unit}")
    counted = bool(period) or not in_shares
    as_they_are = finding("send.counts_as_they_are", cycles=total, length=1, unit=unit)
    if path[-3:-2] != ("conditions",):
        ranges = named == ["ranges"]
        if (
            counted
            and "%" not in sizes.heading
            and (conditions := _as_conditions(document, path, rows, ranges, sizes.unit))
        ):
            taken = finding(
                "send.ranges_replace_block" if ranges else "send.amplitudes_replace_block"
            )
            return conditions, [*notes, taken, as_they_are]
        if ranges:
            notes.append(finding("send.ranges_in_block", column=sizes.label))
        if period:
            return {path: rows} | _block_cycles(document, path[:-1], total), [*notes, as_they_are]
        return {path: rows}, notes
    if len(named) == 1 and named != [key]:
        key = named[0]
        notes.append(
            finding(
                "send.kept_as_ranges" if key == "ranges" else "send.kept_as_amplitudes",
                column=sizes.label,
            )
        )
    changes: dict[KeyPath, Any] = {(*group, key): rows}
    stale = [
        (*group, name)
        for name in ("cycles", "length")
        if value_at(document, (*group, name)) is not None
    ]
    if stale and counted:
        changes |= dict.fromkeys(stale)
        notes.append(finding("send.rate_removed", cycles=total, length=1, unit=unit))
    elif not counted and (*group, "cycles") not in stale and len(rows) > 1:
        old = value_at(document, tuple(group))
        rate = rounded(sum(row[1] for row in old[path[-1]]) / old.get("length", 1), 6)
        changes[*group, "cycles"] = rate
        notes.append(finding("send.shares_need_rate", cycles=rate, unit=unit))
    return changes, notes


def _as_conditions(
    document: Document, path: KeyPath, rows: list[list[float]], ranges: bool, unit: str
) -> dict[KeyPath, Any]:
    """The changes for stresses and counts that are pasted over a relative block.

    They must not be scaled to the block's old amplitude and cycles, so they become a condition. The
    result is empty if the levels look relative, or may be moments since their `unit` is no stress.
    """
    top, total = max(level for level, _ in rows), sum(count for _, count in rows)
    if top <= LEAST_STRESS or top == 100 or total <= 0:
        return {}
    group = path[:-2]
    table = (*group, "conditions", "service", "ranges" if ranges else "steps")
    changes = {table: rows, **in_place_of_block(document, group)}
    if not document.get("section"):
        return changes
    diameter = rounded(Section.model_validate(document["section"]).solid_diameter, 6)
    return changes | {(*group, "gauge_diameter"): diameter} if megapascals(unit) else {}


def _block_cycles(document: Document, block: KeyPath, total: float) -> dict[KeyPath, Any]:
    """The changes that give a block `total` cycles in one unit of life."""
    return {
        (*block, "cycles"): at_mean(value_at(document, (*block, "cycles")), total),
        (*block, "length"): 1,
    }


def _factor(column: Column, declared: TableColumn, notes: list[Finding]) -> float:
    """The factor from a column's unit to the declared one. Findings are added to `notes`."""
    wanted = declared.unit
    factor = cycles_in_unit(column) if declared.holds == "count" else 1.0
    if (wanted == "MPa" and column.unit) or (
        declared.holds == "level" and megapascals(column.unit)
    ):
        factor = megapascals(column.unit) or 0.0
    elif wanted and column.unit and fold(column.unit).replace("^", "") != fold(wanted):
        notes.append(finding("send.unit_assumed", column=column.label, unit=wanted))
    if not factor:
        raise InputError(
            f"By its heading, {column.label} is in {column.unit}. Give stresses, in MPa."
        )
    if factor != 1:
        notes.append(finding("send.unit_converted", column=column.label, factor=factor))
    return factor
