"""Crack-growth records, wide or long: from a table to Paris constants."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..fitting.paris_fit import Scatter, Specimen, fit_specimen, scatter_of
from ..fracture.specimens import CrackTest
from ..readers.table import Column, listed
from ..schema.errors import InputError
from ..stats.arrays import Array, Indices
from ..studies.result import Figure, Result
from . import vocabulary as words
from .account import is_label
from .quantities import cycles_in_unit, millimetres
from .roles import Roles
from .vocabulary import says, spoken

_MOST_SPECIMENS = 2_000
_LABELS = {
    "lg_c_mean": "Mean of lg C (C in m/cycle)",
    "lg_c_sd": "Sd of lg C",
    "n_mean": "Mean of n",
    "n_sd": "Sd of n",
    "correlation": "Correlation of lg C and n",
}


@dataclass(frozen=True)
class ParisFit:
    specimens: tuple[Specimen, ...]
    scatter: Scatter
    layout: str
    """How the columns were understood."""
    result: Result


class _Record(NamedTuple):
    name: str
    length: Column
    cycles: Column
    rows: Indices


def fit_cracks(
    roles: Roles, test: CrackTest, length_scale: float | None = None, cycles_scale: float | None = None
) -> ParisFit:
    """Roles: `length`, `cycles` and `specimen`. With only one of the first two, every other column is a specimen.

    The scales are the mm and the cycles in one unit of those columns, and by default follow the headings.
    """
    if not all(scale is None or 1e-9 <= scale <= 1e9 for scale in (length_scale, cycles_scale)):
        raise InputError("The scale of a column must be between 10⁻⁹ and 10⁹.")
    records, layout = _records(roles)
    values: dict[Column, Array] = {}
    for record in records:
        for column, scale in (
            (record.length, length_scale or _millimetres(roles, record.length)),
            (record.cycles, cycles_scale or cycles_in_unit(record.cycles)),
        ):
            if column not in values:
                found = roles.table.numbers(column, gaps=True)
                roles.table.require(~(found.values < 0), column, "is negative")
                values[column] = scale * found.values
                roles.notes += found.notes
    fits = {record.name: _fit(roles, record, values, test) for record in records}
    specimens = tuple(fit for fit in fits.values() if fit)
    if not specimens:
        raise InputError("No specimen has the four readings of a growing crack that a fit needs.")
    scatter = scatter_of(specimens)
    figures = {"specimens": Figure("Specimens", len(specimens))}
    figures |= {key: Figure.of(label, found) for key, label in _LABELS.items() if (found := getattr(scatter, key))}
    figures["lg_c_mean"] = replace(figures["lg_c_mean"], logarithmic=True)
    notes = list(dict.fromkeys(roles.notes))
    notes[8:] = [f"There are {len(notes) - 8} more such notes."] * (len(notes) > 8)
    warnings = (*notes, *_warnings(specimens, scatter, [name for name, fit in fits.items() if not fit]))
    return ParisFit(specimens, scatter, layout, Result({}, figures, warnings))


def _millimetres(roles: Roles, column: Column) -> float:
    scale = millimetres(column.unit) or 1.0
    if re.match(r"2 a\b", spoken(column.heading)):
        roles.notes.append(f"By its name, {column.label} holds the whole crack, 2a. It was halved.")
        return scale / 2
    return scale


def _records(roles: Roles) -> tuple[list[_Record], str]:
    every = np.arange(roles.table.size)
    cycles = [one for one in roles.free if says(one, words.CYCLES) or re.fullmatch(r"n( \d+)?", spoken(one.name))]
    lengths = [one for one in roles.free if says(one, words.LENGTH) and one not in cycles]
    if len(lengths) == len(cycles) > 1 and not roles.columns:
        pairs = [_Record(a.heading, a, n, every) for a, n in zip(lengths, cycles, strict=True)]
        return _distinct(pairs), "a column of crack lengths and a column of cycles for each specimen"
    roles.claim("length", lambda column: [column] == lengths)
    roles.claim("cycles", lambda column: [column] == cycles)
    roles.claim("specimen", lambda column: _names_specimens(roles, column))
    _claim_by_size(roles)
    length, cycle, others = roles.columns.get("length"), roles.columns.get("cycles"), _readings(roles)
    if "specimen" in roles.columns or len(others) < 2 or not (shared := length or cycle) or (length and cycle):
        length, cycle = roles.require("length", words.LENGTH), roles.require("cycles", words.CYCLES)
        return [_Record(name, length, cycle, rows) for name, rows in _groups(roles)], roles.summary
    if unused := [column for column in roles.free if column not in others]:
        roles.notes.append(f"No specimen was read from {listed(unused, 'or')}.")
    records = [_Record(one.heading, length or one, cycle or one, every) for one in others]
    what = ("crack length", "cycles") if length else ("cycles", "crack length")
    return _distinct(records), f"{what[0]}: {shared.label}; {what[1]}: {len(others)} columns, one for each specimen"


def _readings(roles: Roles) -> list[Column]:
    return [column for column in roles.free if column.numeric and not roles.table.numbers_rows(column)]


def _claim_by_size(roles: Roles) -> None:
    """Cycles run to far larger numbers than millimetres do, so the column that all specimens share is the odd one."""
    columns = _readings(roles)
    if "length" in roles.columns or "cycles" in roles.columns or len(columns) < 2:
        return
    sizes = np.log1p([np.nanmax(np.abs(roles.table.numbers(column, gaps=True).values)) for column in columns])
    odd = int(np.argmax(np.abs(sizes - np.median(sizes))))
    role = "length" if sizes[odd] < np.median(sizes) else "cycles"
    roles.columns[role] = columns[odd]
    roles.notes.append(f"By its values, {columns[odd].label} was read as the {role}.")


def _distinct(records: list[_Record]) -> list[_Record]:
    if len({record.name for record in records} - {""}) == len(records):
        return records
    return [record._replace(name=str(number)) for number, record in enumerate(records, 1)]


def _names_specimens(roles: Roles, column: Column) -> bool:
    """A specimen's name repeats, or is written once above its rows."""
    texts = roles.table.texts(column)
    repeats = 3 * len(set(texts)) <= len(texts) + 3 and not column.empty
    labels = [other for other in roles.free if is_label(other)]
    return repeats and (column in labels or (not labels and column == roles.table.columns[0]))


def _groups(roles: Roles) -> Iterator[tuple[str, Indices]]:
    if "specimen" not in roles.columns:
        yield "1", np.arange(roles.table.size)
        return
    groups: dict[str, list[int]] = {}
    name = ""
    for index, text in enumerate(roles.table.texts(roles.columns["specimen"])):
        name = text or name
        groups.setdefault(name, []).append(index)
    if len(groups) > _MOST_SPECIMENS:
        raise InputError(f"There are {len(groups):,} specimens, and the limit is {_MOST_SPECIMENS:,}.")
    yield from ((name, np.array(rows)) for name, rows in groups.items())


def _fit(roles: Roles, record: _Record, values: dict[Column, Array], test: CrackTest) -> Specimen | None:
    table = roles.table
    lengths, cycles = values[record.length], values[record.cycles]
    known = ~np.isnan(lengths + cycles)[record.rows]
    rows = record.rows[known]
    # In a wide table a specimen's column simply ends; a hole is worth a word.
    holes = record.rows[~known & ((record.rows < rows.max(initial=0)) | (len(values) == 2))]
    if holes.size:
        column = record.length if np.isnan(lengths[holes[0]]) else record.cycles
        roles.notes.append(
            f"{table.where(holes[0], column)} has no value. Rows skipped for this specimen: {holes.size}."
        )
    if (through := rows[lengths[rows] >= test.longest]).size:
        raise InputError(
            f"{table.where(through[0], record.length)}: a crack of {lengths[through[0]]:g} mm does not fit the "
            f"specimen, which parts at {test.longest:g} mm. Check the width, the unit, "
            "and that a centre crack is given by its half."
        )
    if (short := rows[lengths[rows] < test.shortest * (1 - 1e-9)]).size:
        raise InputError(
            f"{table.where(short[0], record.length)}: a crack of {lengths[short[0]]:g} mm is outside the formula's "
            f"range, which starts at {test.shortest:g} mm. Measure it from the load line, or leave out the early rows."
        )
    if (np.diff(cycles[rows]) < 0).all():
        rows = rows[::-1]
    if (back := rows[1:][np.diff(cycles[rows]) <= 0]).size:
        raise InputError(
            f"{table.where(back[0], record.cycles)}: “{table.text(back[0], record.cycles)}” is not above the reading "
            "before it. Cycles must rise; if a new specimen starts here, name the specimens in a column (--specimen)."
        )
    return fit_specimen(record.name, lengths[rows], cycles[rows], test.intensity_range)


def _warnings(specimens: tuple[Specimen, ...], scatter: Scatter, short: list[str]) -> list[str]:
    stalls, n = sum(one.stalls for one in specimens), scatter.n_mean.value
    names = ", ".join(short[:10]) + ", …" * (len(short) > 10)
    found = {
        f"Left out, with under four readings of a growing crack: {names}.": short,
        f"Intervals without growth were left out ({stalls:,}), which overstates slow rates.": stalls,
        f"With {len(specimens)} of them, the specimens say little or nothing of the scatter.": len(specimens) < 5,
        f"An exponent of {n:.3g} is unusual for a metal. Check the columns and the geometry.": not 1.5 <= n <= 8,
    }
    return [text for text, holds in found.items() if holds]
