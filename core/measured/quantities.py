"""Columns of positive quantities, and what their units are worth."""

import re

import numpy as np

from ..readers.table import Column
from ..readers.units import fold
from ..stats.arrays import Array, Mask
from .roles import Roles
from .vocabulary import spoken

_MEGAPASCALS = {"mpa": 1.0, "мпа": 1.0, "n/mm2": 1.0, "н/мм2": 1.0, "gpa": 1e3, "гпа": 1e3, "kpa": 1e-3, "кпа": 1e-3}
_MEGAPASCALS |= {"pa": 1e-6, "па": 1e-6, "ksi": 6.894757, "psi": 6.894757e-3}
_MILLIMETRES = {"mm": 1.0, "мм": 1.0, "m": 1e3, "м": 1e3, "cm": 10.0, "см": 10.0, "in": 25.4, "inch": 25.4}
_MILLIMETRES |= {"μm": 1e-3, "um": 1e-3, "мкм": 1e-3}
_SECONDS = {
    r"[μu]s|мкс": 1e-6,
    r"ms|мс": 1e-3,
    r"s|secs?|seconds?|с|сек": 1.0,
    r"min|minutes?|мин|хв": 60.0,
    r"h|hrs?|hours?|std|stunden|ч|час\w*": 3600.0,
    r"d|days?|сут\w*": 86400.0,
    r"weeks?": 7 * 86400.0,
    r"months?": 365.25 * 86400 / 12,
    r"years?|лет": 365.25 * 86400,
}
_MULTIPLES = {
    r"\b(kilo\w*|k ?cycles?|thousands?|тыс|тис|tsd)\b": 1e3,
    r"\b(mega\w*|m ?cycles?|millions?|млн|mio)\b": 1e6,
}


def megapascals(unit: str) -> float | None:
    """What one of a unit of stress is in MPa. None for any other unit."""
    return _MEGAPASCALS.get(fold(unit))


def millimetres(unit: str) -> float | None:
    return _MILLIMETRES.get(fold(unit))


def seconds(unit: str) -> float | None:
    return next((size for names, size in _SECONDS.items() if re.fullmatch(names, fold(unit).rstrip("."))), None)


def conversion(unit: str, wanted: str) -> float | None:
    """One `unit` in `wanted` units of life, where their names tell."""
    if unit and unit.casefold().removesuffix("s") == wanted.casefold().removesuffix("s"):
        return 1.0
    given, other = seconds(unit), seconds(wanted)
    return given / other if given and other else None


def cycles_in_unit(column: Column) -> float:
    """1000 for a column of kilocycles, and a half for one of reversals."""
    heading = f"{column.heading} {column.unit}"
    return _multiple(heading) / (2 if re.search(r"reversals|^2 n", spoken(heading)) else 1)


def _multiple(heading: str) -> float:
    if power := re.search(r"(?<![\d.])(?:10\^?|1[eE]\+?)[-−]?([3-9])(?!\d)", fold(heading).replace("−", "-")):
        return float(10 ** int(power[1]))
    if re.search(r"(?<![\d.])1[ ,.]?000(?![ ,.]?\d)", heading):
        return 1e3
    return next((size for names, size in _MULTIPLES.items() if re.search(names, spoken(heading))), 1.0)


def positive(roles: Roles, role: str, *, outlived: bool = False) -> tuple[Array, Mask]:
    """A column's values, and which are written `900+`. One that is headed as a logarithm is raised."""
    table, column = roles.table, roles.columns[role]
    values, marked, notes = table.numbers(column, outlived=outlived)
    roles.notes += notes
    if logarithm := re.match(r"(lg|log|ln) ?(10)?( |[ns]f?$)", spoken(column.heading)):
        table.require(np.abs(values) < 30, column, "is too large for the logarithm that the heading names")
        values = np.exp(values) if logarithm[1] == "ln" else 10**values
        roles.notes.append(
            f"By its name, {column.label} holds {'natural' if logarithm[1] == 'ln' else 'base-10'} logarithms."
        )
    # A part that has not yet run says nothing, but is no mistake.
    table.require((values > 0) | (marked & (values == 0)), column, "must be above zero")
    table.require((values == 0) | ((values > 1e-30) & (values < 1e30)), column, "is beyond any physical size")
    return values, marked
