"""Crack-growth records, wide or long: from a table to each specimen's readings."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...fracture.specimens import CrackTest, needs
from ...readers.filters import filled_down
from ...readers.table import Column
from ...readers.units import fold, unit_size
from ...schema.errors import InputError
from ...schema.findings import finding
from ...stats.arrays import Array, Indices
from ...studies.fits.paris import MOST_SPECIMENS
from ..columns import vocabulary as words
from ..columns.account import is_label
from ..columns.quantities import cycles_scale_of, filled_numbers, raised
from ..columns.roles import Roles
from ..columns.unit_sizes import megapascals
from ..columns.vocabulary import says, spoken
from ..strengths.stresses import kind_named, ranges_from_peaks
from .lengths import millimetres_in
from .rates import is_intensity, is_rate

# Matches a stress in a heading, as in "120 MPa", and captures its number and unit.
_STATED_STRESS = re.compile(r"(\d+(?:\.\d+|,\d{1,2})?) ?(mpa|мпа|ksi)\b")


class Readings(NamedTuple):
    """One specimen's crack lengths in mm, at rising cycles, and the conditions of its test."""

    name: str
    lengths: Array
    cycles: Array
    test: CrackTest


class _Record(NamedTuple):
    """Where one specimen's readings stand in the table."""

    name: str
    length: Column
    cycles: Column
    rows: Indices


def read_cracks(
    roles: Roles,
    test: CrackTest,
    length_scale: float | None = None,
    cycles_scale: float | None = None,
) -> tuple[list[Readings], str]:
    """Read each specimen's readings, and say in words how the columns were understood.

    `length_scale` is the mm, and `cycles_scale` the cycles, in one unit of their columns.
    """
    if not all(scale is None or 1e-9 <= scale <= 1e9 for scale in (length_scale, cycles_scale)):
        raise InputError("The scale of a column must be between 10⁻⁹ and 10⁹.")
    loading = needs(test.geometry)[0]
    ranges, given = load_ranges(roles, loading), getattr(test, loading)
    if ranges is not None and not np.isclose(ranges, given, rtol=0.01).any():
        roles.warn(
            finding("cracks.column_ranges", column=roles.columns["stress"].label, given=given)
        )
    for line in roles.legends if ranges is None and test.stress_range else ():
        stated = re.search(r"(?:range|δσ|δs|∆σ)\D{0,12}(\d+(?:\.\d+)?)\W{0,2}mpa", fold(line))
        if stated and not np.isclose(float(stated[1]), given, rtol=0.01):
            roles.warn(finding("cracks.other_range", line=line[:60], given=given))
    records, layout = _records(roles)
    values: dict[Column, Array] = {}
    for record in records:
        for column in {record.length: 0, record.cycles: 0}.keys() - values.keys():
            numbers = roles.table.numbers(column, gaps=True)
            roles.table.require(~(numbers.values < 0), column, "is negative")
            roles.notes += numbers.notes
            if column == record.length:
                scale = millimetres_in(roles, column, numbers.values, test, length_scale)
                values[column] = numbers.values * scale
            else:
                cycles = raised(roles, column, numbers.values)
                values[column] = cycles * cycles_scale_of(roles, column, cycles_scale)
    readings = [_readings(roles, one, values, _loaded(roles, one, ranges, test)) for one in records]
    return readings, layout


def load_ranges(roles: Roles, loading: str) -> Array | None:
    """Each row's `stress_range` in MPa, or its `load_range` in kN, if a column gives it."""
    by_force = loading == "load_range"

    def worth(unit: str) -> float | None:
        return unit_size(unit, "force" if by_force else "stress")

    def rank(column: Column) -> int:
        force = says(column, words.FORCE) or bool(re.match(r"δ ?[pf]\b", spoken(column.name)))
        named = (
            (says(column, words.STRESS) or force)
            and not says(column, words.SECONDARY)
            and column.name != "N"
        )
        fits = (
            worth(column.unit)
            if column.unit
            else force == by_force and not re.match("n ", spoken(column.name))
        )
        if (
            not (column.numeric and named and fits)
            or is_intensity(column)
            or says(column, words.CYCLES)
        ):
            return 0
        if _STATED_STRESS.search(fold(column.heading)):
            return 0
        return ("peak", "", "amplitude", "range").index(kind_named(column)) + 1

    roles.claim("stress", rank)
    if not (column := roles.columns.get("stress")):
        return None
    values, kind = filled_numbers(roles, column), kind_named(column)
    roles.table.require(values > 0, column, "must be above zero")
    scale = roles.scale(column, worth, "kN" if by_force else "MPa")
    if kind == "peak" and (ranges := ranges_from_peaks(roles, values)) is not None:
        return ranges * scale
    if kind == "amplitude":
        roles.warn(finding("cracks.doubled", column=column.label))
    elif kind == "peak":
        roles.warn(finding("cracks.peaks_as_ranges", column=column.label))
    elif kind != "range":
        roles.warn(finding("cracks.read_as_ranges", column=column.label))
    roles.excuse_derived(column, words.STRESS)
    return values * scale * (2 if kind == "amplitude" else 1)


def _loaded(roles: Roles, record: _Record, ranges: Array | None, test: CrackTest) -> CrackTest:
    """The test with this specimen's own range of stress or load, from its heading or rows."""
    for column in (record.cycles, record.length):
        if test.stress_range and (stated := _STATED_STRESS.search(fold(column.heading))):
            roles.warn(finding("cracks.ranges_in_headings"))
            return replace(
                test,
                stress_range=float(stated[1].replace(",", ".")) * (megapascals(stated[2]) or 1),
            )
    if ranges is None:
        return test
    usual = float(np.median(ranges[record.rows]))
    steady = np.ones(ranges.size, bool)
    steady[record.rows] = np.abs(ranges[record.rows] / usual - 1) < 0.03
    roles.table.require(
        steady,
        roles.columns["stress"],
        "changes within one specimen. Name each stretch (--specimen)",
    )
    return replace(test, load_range=usual) if test.load_range else replace(test, stress_range=usual)


def _records(roles: Roles) -> tuple[list[_Record], str]:
    """Find each specimen's columns and rows, and describe the layout in words.

    A table has a pair of columns for each specimen; or one pair for all, with the specimens below
    each other; or one shared column, and one more for each specimen.
    """
    every = np.arange(roles.table.size)
    candidates = [one for one in roles.free if not _is_other(one)]
    cycles = [
        one
        for one in candidates
        if says(one, words.CYCLES) or re.fullmatch(r"n( \d+)?", spoken(one.name))
    ]
    lengths = [
        one for one in candidates if says(one, words.LENGTH) and one not in cycles and not one.dated
    ]
    lengths = [one for one in lengths if not is_label(one)]
    if (
        len(lengths) == len(cycles) > 1
        and not roles.columns.keys() - {"stress"}
        and not any(map(is_label, roles.free))
    ):
        pairs = [_Record(a.heading, a, n, every) for a, n in zip(lengths, cycles, strict=True)]
        roles.uses |= dict.fromkeys(lengths, "crack length") | dict.fromkeys(cycles, "cycles")
        layout = "a column of crack lengths and a column of cycles for each specimen"
        return _distinct(pairs), layout
    roles.claim("length", lambda column: [column] == _whole(lengths))
    roles.claim("cycles", lambda column: [column] == _whole(cycles))
    roles.claim("specimen", lambda column: _names_specimens(roles, column))
    _claim_by_size(roles)
    length, cycle = roles.columns.get("length"), roles.columns.get("cycles")
    others = _numbers(roles)
    if (
        "specimen" in roles.columns
        or len(others) < 2
        or not (shared := length or cycle)
        or (length and cycle)
    ):
        length, cycle = roles.require("length", words.LENGTH), roles.require("cycles", words.CYCLES)
        roles.excuse_derived(length, re.compile(r"^(2 )?a\b|\b(left|right|front|back)\b"))
        roles.excuse_derived(cycle, words.LIFE)
        if (
            (names := roles.columns.get("specimen"))
            and names.heading
            and not (is_label(names) or roles.chosen("specimen"))
        ):
            roles.warn(finding("cracks.read_as_specimens", column=names.label))
        records = [_Record(name, length, cycle, rows) for name, rows in specimen_rows(roles)]
        return records, roles.summary
    records = [_Record(one.heading, length or one, cycle or one, every) for one in others]
    what = ("crack length", "cycles") if length else ("cycles", "crack length")
    roles.uses |= dict.fromkeys(others, what[1])
    if tips := [one for one in others if says(one, words.TIP)]:
        roles.warn(finding("cracks.tips", column=tips[0].label))
    layout = f"{what[0]}: {shared.label}; {what[1]}: {len(others)} columns, one for each specimen"
    return _distinct(records), layout


def _is_other(column: Column) -> bool:
    """Whether a column holds something other than a crack's length or its cycles."""
    return is_rate(column) or is_intensity(column) or says(column, words.NO_CRACK)


def _whole(columns: list[Column]) -> list[Column]:
    """Narrow several columns of one quantity to the best ones.

    The mean of the crack's tips comes first, and then a column that is no increment or ratio.
    """
    means = [
        one for one in columns if re.search(r"\b(mean|average|avg|mittel\w*)\b", spoken(one.name))
    ]
    plain = [one for one in columns if not says(one, words.INCREMENT) and "/" not in one.name]
    plain = [one for one in plain if not re.search(r"\b2 [ac]\b", spoken(one.name))] or plain
    if len({one.name for one in plain}) == 1 and len({one.unit for one in plain}) == len(plain):
        plain = plain[:1]
    return means or plain or columns


def _numbers(roles: Roles) -> list[Column]:
    """The free columns of varying numbers that may hold lengths or cycles."""
    varying = [one for one in roles.free if one.numeric and not roles.table.is_constant(one)]
    return [one for one in varying if not (roles.table.numbers_rows(one) or _is_other(one))]


def _claim_by_size(roles: Roles) -> None:
    """Where no heading tells, claim the column that all specimens share by its size.

    Cycles are far larger numbers than millimetres, so the shared column is the odd one out.
    """
    columns = _numbers(roles)
    if "length" in roles.columns or "cycles" in roles.columns or len(columns) < 2:
        return
    sizes = np.log1p(
        [np.nanmax(np.abs(roles.table.numbers(column, gaps=True).values)) for column in columns]
    )
    odd = int(np.argmax(np.abs(sizes - np.median(sizes))))
    role = "length" if sizes[odd] < np.median(sizes) else "cycles"
    roles.columns[role] = columns[odd]
    roles.notes.append(finding("cracks.by_values", column=columns[odd].label, role=role))


def _distinct(records: list[_Record]) -> list[_Record]:
    """The records, numbered from 1 if their names are empty or repeat."""
    if len({record.name for record in records} - {""}) == len(records):
        return records
    return [record._replace(name=str(number)) for number, record in enumerate(records, 1)]


def _names_specimens(roles: Roles, column: Column) -> int:
    """Rank a column as the specimens' names. The column with the most names ranks highest.

    A specimen's name repeats, or is written once above its rows.
    """
    texts = roles.table.texts(column)
    repeats = 3 * len(set(texts)) <= len(texts) + 3 and not column.empty and not _is_other(column)
    if not repeats or not (is_label(column) or column == roles.table.columns[0]):
        return 0
    return 10_000 * (2 * len(set(texts)) + is_label(column)) - column.number


def specimen_rows(roles: Roles) -> Iterator[tuple[str, Indices]]:
    """Yield each specimen's name and rows. Without names, a few stress levels divide the rows."""
    stress = roles.columns.get("stress")
    levels = (
        stress if stress and 4 * len(set(roles.table.texts(stress))) <= roles.table.size else None
    )
    if not (column := roles.columns.get("specimen") or levels):
        yield "1", np.arange(roles.table.size)
        return
    groups: dict[str, list[int]] = {}
    for index, name in enumerate(filled_down(roles.table.texts(column))):
        groups.setdefault(name, []).append(index)
    if len(groups) > MOST_SPECIMENS:
        raise InputError(
            f"There are {len(groups):,} specimens, and the limit is {MOST_SPECIMENS:,}."
        )
    yield from ((name, np.array(rows)) for name, rows in groups.items())


def _readings(
    roles: Roles, record: _Record, values: dict[Column, Array], test: CrackTest
) -> Readings:
    """One specimen's readings in order of cycles, checked against the specimen's size."""
    table = roles.table
    lengths, cycles = values[record.length], values[record.cycles]
    known = ~np.isnan(lengths + cycles)[record.rows]
    rows = record.rows[known]
    # In a wide table a specimen's column may simply end, but a gap within it gets a warning.
    errors = [
        text[:1] == "#"
        for one in (record.length, record.cycles)
        for text in table.texts(one, record.rows[~known])
    ]
    within = record.rows < rows.max(initial=0)
    holes = record.rows[~known & (within | (len(values) == 2) | any(errors))]
    if holes.size:
        column = record.length if np.isnan(lengths[holes[0]]) else record.cycles
        row = table.rows[holes[0]]
        if cell := table.text(holes[0], column):
            roles.warn(
                finding(
                    "cracks.no_number", row=row, column=column.label, cell=cell, count=holes.size
                )
            )
        else:
            roles.warn(finding("cracks.empty_cell", row=row, column=column.label, count=holes.size))
    if (through := rows[lengths[rows] >= test.longest]).size:
        raise InputError(
            f"{table.where(through[0], record.length)}: a crack of {lengths[through[0]]:g} mm "
            f"does not fit the specimen, which parts at {test.longest:g} mm. Check the width, the "
            "unit, and that a centre crack is given by its half."
        )
    if (short := rows[lengths[rows] < test.shortest * (1 - 1e-9)]).size:
        raise InputError(
            f"{table.where(short[0], record.length)}: a crack of {lengths[short[0]]:g} mm is "
            f"outside the formula's range, which starts at {test.shortest:g} mm. Measure it from "
            "the load line, or leave out the early rows."
        )
    if (np.diff(cycles[rows]) < 0).all() and (
        not rows.size or lengths[rows[0]] >= lengths[rows[-1]]
    ):
        rows = rows[::-1]
    if (back := rows[1:][np.diff(cycles[rows]) <= 0]).size:
        raise InputError(
            f"{table.where(back[0], record.cycles)}: “{table.text(back[0], record.cycles)}” is "
            "not above the reading before it. Cycles must be a rising total; if a new specimen "
            "starts here, name the specimens in a column (--specimen)."
        )
    return Readings(record.name, lengths[rows], cycles[rows], test)
