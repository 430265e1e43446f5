"""Columns of positive quantities: their multiples, their logarithms and the marks on them."""

import re

import numpy as np

from ...readers.filters import DITTO
from ...readers.table import Column
from ...readers.units import find_unit, fold
from ...schema.findings import finding
from ...stats.arrays import Array, Mask
from . import vocabulary as words
from .outcome_words import meaning
from .roles import Roles
from .unit_sizes import megapascals, seconds
from .vocabulary import says, spoken

# Matches log, log10, lg or ln in a heading, also where a symbol follows it, as in "lgN".
LOGARITHM = re.compile(
    r"(?<![^\W_])(?:log_? ?10|log_?e|log|lg|ln)(?=[\W_]|[nst]f?a?\b|$)", re.IGNORECASE
)
_CONDITION = re.compile(
    r"(?:run.?outs?|limit|max\.?|\bat|[=>])[ =:a-z]{0,6}\d[\d^e.,+×x·*⁰-⁹³]*"
    r"|\d+ ?(?:rpm|hz|mpa|ksi)\b",
    re.IGNORECASE,
)
"""Matches a test's end, speed or stress in a heading. Such a number is not a multiplier."""
_MULTIPLES = {
    r"\b(kilo\w*|k ?cyc\w*|k$|thousands?|тыс|тис|tsd)\b": 1e3,
    r"\b(mega\w*|m ?cyc\w*|m$|mill?|millions?|млн|mio)\b": 1e6,
}


def cycles_in_unit(column: Column) -> float:
    """The cycles in one unit of a column: 1000 for kilocycles, and a half for reversals."""
    heading = LOGARITHM.sub("", f"{column.heading} {column.unit}")
    heading = _CONDITION.sub("", heading)
    reversals = re.search(r"reversals|half cycles|^2 n", spoken(heading))
    return _multiple(heading) / (2 if reversals else 1)


def cycles_scale_of(roles: Roles, column: Column, told: float | None) -> float:
    """The cycles in one unit of a column: the user's value `told`, or else the heading's.

    A heading that names something other than cycles gets a warning.
    """
    scale = cycles_in_unit(column) if told is None else told
    unit = LOGARITHM.sub("", fold(_CONDITION.sub("", column.unit))).strip()
    roles.units[column] = "cycles" if scale == 1 else f"{scale:,.12g} cycles"
    # The MPa of “N at 140 MPa” is no unit of N.
    if told is not None or scale != 1 or (megapascals(unit) and _CONDITION.search(column.heading)):
        return scale
    if seconds(unit) or (
        says(column, words.LIFE)
        and not re.search(r"\bn\b", spoken(column.name))
        and not says(column, words.CYCLES)
    ):
        roles.warn(finding("columns.times_as_cycles", column=column.label))
    elif unit and not (words.CYCLES.search(spoken(unit)) or find_unit(unit, "cycles")):
        roles.scale(column, lambda unit: None, "cycles", "--cycles-scale")
    elif re.search(r"\bblocks?\b|\bflights?\b", spoken(column.heading)):
        roles.warn(finding("columns.blocks_as_cycles", column=column.label))
    return scale


def _multiple(heading: str) -> float:
    """The multiplier that a heading states, as in "10^6", "x 1000" or "thousands", or else 1."""
    plain = fold(heading).replace("−", "-")
    if power := re.search(r"(?<![\d.])(?:10\^?|1[eE]\+?|\be\+?0?)[-−]?([3-9])(?!\d)", plain):
        return float(10 ** int(power[1]))
    if re.search(r"(?<![\d.])1[ ,.]?000[ ,.]?000(?![ ,.]?\d)", heading):
        return 1e6
    if re.search(r"(?<![\d.])(?:1[ ,.]?|['’])000(?![ ,.]?\d)", heading):
        return 1e3
    return next(
        (size for names, size in _MULTIPLES.items() if re.search(names, spoken(heading))), 1.0
    )


def raised(roles: Roles, column: Column, values: Array) -> Array:
    """Take the antilogarithm of the values if the heading names a logarithm."""
    logarithm = LOGARITHM.search(fold(f"{column.heading} {column.unit}"))
    # “Log” may also mean a logbook, which large values show.
    if not logarithm or (logarithm[0] == "log" and np.nanmin(values, initial=np.inf) > 30):
        return values
    roles.table.require(
        ~(np.abs(values) >= 30), column, "is too large for the logarithm that the heading names"
    )
    if logarithm[0] == "log":
        roles.warn(finding("columns.logarithms", column=column.label))
    return np.exp(values) if logarithm[0].replace("_", "") in ("ln", "loge") else 10**values


def marked_runouts(roles: Roles, column: Column, outlived: Mask) -> Mask:
    """Which rows are run-outs, given the rows whose lives are marked (`outlived`).

    `900+` is always a run-out, but a star may point to any footnote, so the footnote is read.
    """
    if not any(text.endswith("*") for text in roles.table.texts(column, np.flatnonzero(outlived))):
        return outlived
    footnote = next((line for line in roles.legends if "*" in line), "")
    roles.heed(footnote)
    fate = meaning(footnote.replace("*", "").strip(" =:"))
    if fate == "failed" and len(spoken(footnote).split()) == 1:
        roles.warn(finding("columns.unstarred_runouts", footnote=footnote, column=column.label))
        return ~outlived
    if not footnote:
        roles.warn(finding("columns.starred_runouts", column=column.label))
    elif fate != "survived":
        roles.warn(finding("columns.starred_footnote", column=column.label, footnote=footnote[:80]))
    return outlived


def positive(
    roles: Roles, role: str, *, outlived: bool = False, merged: bool = False
) -> tuple[Array, Mask]:
    """The positive values of a role's column, and which of them are marked as run-outs.

    `outlived` allows marks such as `900+`. With `merged`, an empty cell repeats the one above.
    """
    table, column = roles.table, roles.columns[role]
    values, marked = filled_numbers(roles, column) if merged else None, np.zeros(table.size, bool)
    if values is None:
        values, marked, notes = table.numbers(column, outlived=outlived)
        roles.notes += notes
        marked = marked_runouts(roles, column, marked)
    values = raised(roles, column, values)
    # A run-out at zero is a part that has not yet run, and is not a mistake.
    table.require((values > 0) | (marked & (values == 0)), column, "must be above zero")
    table.require(
        (values == 0) | ((values > 1e-30) & (values < 1e30)), column, "is beyond any physical size"
    )
    return values, marked


def filled_numbers(roles: Roles, column: Column) -> Array:
    """A column's numbers, where an empty cell or a ditto mark repeats the number above."""
    written = np.array([text not in DITTO for text in roles.table.texts(column)])
    written[0] = True
    values, _, notes = roles.table.subset(written).numbers(column)
    roles.notes += notes
    # Merged cells name each value once; otherwise an empty cell may be an omission.
    if not written.all() and (np.unique(values).size < values.size or (~written).sum() < 2):
        rows = roles.table.rows[~written]
        roles.warn(
            finding("columns.merged_cells", row=rows[0], column=column.label, count=rows.size)
        )
    return np.asarray(values[np.cumsum(written) - 1])
