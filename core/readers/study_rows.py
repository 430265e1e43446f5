"""Tables as studies hold them: a few columns of numbers, in a declared order."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..schema.errors import InputError
from ..schema.inputs import About
from ..schema.limits import Limits
from ..schema.rows import Table as Rows
from . import cells
from .reading import Reading
from .sheets import TooManyRows, is_workbook
from .table import Column, Table, listed, read_table

_PLACES = {
    2: r"mean|средн|середн|mittel|^[sσ]_?m$",
    0: r"level|ampl|range|stress|life|length|freq|^a$|^f$|[δΔ][sσ]"
    r"|уровень|амплитуд|размах|напряж|длина|частот|spannung",
    1: r"share|count|cycles|number|probab|factor|psd|density|^[ny]$|доля|цикл|число|плотност|anzahl|anteil",
}
"""Words that tell a column's place. The first match counts, so that "mean stress" is a mean."""
_COUNTS = ("no", "one", "two", "three", "four", "five", "six")


class ReadRows(NamedTuple):
    rows: Rows
    notes: list[str]
    """What the user should know of how it was read."""
    columns: list[Column]
    """Where each cell of a row came from."""


def read_rows(source: bytes | str, name: str, about: About, limits: Limits, *, placed: bool = False) -> ReadRows:
    """The rows of the table that `about` declares. With `placed`, no column is moved or left out."""
    widths = range(len(about.headings(())), len(about.columns or ()) + 1)
    table = _short_table(source, name, Reading(columns=widths[0], correctable=False), limits)
    if table.size > limits.steps:
        raise InputError(f"The table has {table.size:,} rows, and the limit {limits.where} is {limits.steps:,}.")
    notes = list(table.warnings)
    columns = list(table.columns) if placed else _numeric(table, widths, notes)
    if len(columns) not in widths:
        needed = " or ".join(_COUNTS[width] for width in widths).capitalize()
        raise InputError(
            f"{needed} columns of numbers are needed, but row {table.rows[0]} has {listed(columns, 'and')}."
        )
    if cells.is_number(columns[1].heading):
        raise InputError(f"Row {table.header_row}, column {columns[0].number}: “{columns[0].heading}” is not a number.")
    if not placed:
        columns = _ordered(columns, about.columns or (), widths[0], notes)
    numbers = [table.numbers(column) for column in columns]
    rows = tuple(zip(*(column.values.tolist() for column in numbers), strict=True))
    return ReadRows(rows, notes + [note for column in numbers for note in column.notes], columns)


def _short_table(source: bytes | str, name: str, reading: Reading, limits: Limits) -> Table:
    """Read within the limits of a study's table, which are far below those of a signal."""
    packed = isinstance(source, bytes) and is_workbook(source)
    # Headings and notes get some rows too.
    rows = limits.steps + 500 if packed else limits.table_rows
    try:
        return read_table(source, name, reading, replace(limits, table_bytes=2_500 * limits.steps, table_rows=rows))
    except TooManyRows:
        raise InputError(f"The sheet is too large: the limit {limits.where} is {limits.steps:,} rows.") from None


def _numeric(table: Table, widths: range, notes: list[str]) -> list[Column]:
    # Where every column is needed, a word in one is a fault and not a label.
    columns = [column for column in table.columns if column.numeric or len(table.columns) == widths[0]]
    notes += [f"Left out {column.label}, which holds words." for column in table.columns if column not in columns]
    if len(columns) > widths[0] and table.numbers_rows(columns[0]) and _place(columns[0]) is None:
        notes.append(f"Left out {columns.pop(0).label}, which only numbers the rows.")
    return columns


def _place(column: Column) -> int | None:
    return next((place for place, words in _PLACES.items() if re.search(words, column.name, re.IGNORECASE)), None)


def _ordered(columns: list[Column], headings: Sequence[str], needed: int, notes: list[str]) -> list[Column]:
    """By their names where those tell, and otherwise as they stand."""
    places = [_place(column) if len(headings) <= len(_PLACES) else None for column in columns]
    told = [place for place in places if place is not None]
    if len(set(told)) < len(told) or max(told, default=0) >= len(columns):
        places, told = [None] * len(columns), []
    free = iter(place for place in range(len(columns)) if place not in told)
    taken = [next(free) if place is None else place for place in places]
    ordered = [columns[taken.index(place)] for place in range(len(columns))]
    doubtful = [_place(column) not in (None, place) for place, column in enumerate(ordered)]
    if ordered != columns or any(doubtful) or (len(columns) > needed and len(told) < len(columns) - 1):
        uses = [f"{column.label} as “{heading}”" for column, heading in zip(ordered, headings, strict=False)]
        notes.append(f"Took {', '.join(uses[ordered[0] == columns[0] and not doubtful[0] :])}.")
    return ordered
