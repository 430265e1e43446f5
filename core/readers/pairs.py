"""Tables of two columns, as studies hold them."""

import re

from ..schema.errors import InputError
from ..schema.limits import Limits
from . import cells
from .reading import Reading
from .table import Column, Table, listed, read_table

_GIVEN = re.compile(r"level|amplitude|stress|life|length|^a$|уровень|амплитуд|напряж|длина|spannung", re.IGNORECASE)
_DEPENDENT = re.compile(r"share|count|cycles|probab|factor|^[ny]$|доля|цикл|число|anzahl|anteil", re.IGNORECASE)


def pairs_of(source: bytes | str, name: str, limits: Limits) -> tuple[tuple[tuple[float, float], ...], list[str]]:
    table = read_table(source, name, Reading(columns=2, correctable=False), limits)
    if table.size > limits.steps:
        raise InputError(f"The table has {table.size:,} rows, and the limit {limits.where} is {limits.steps:,}.")
    notes = list(table.warnings)
    left, right = (table.numbers(column) for column in _two_columns(table, notes))
    return tuple(zip(left.values.tolist(), right.values.tolist(), strict=True)), [*notes, *left.notes, *right.notes]


def _two_columns(table: Table, notes: list[str]) -> list[Column]:
    # Of two columns both are needed, so a word in either is a fault and not a label.
    columns = [column for column in table.columns if column.numeric or len(table.columns) == 2]
    if len(columns) == 3 and table.numbers_rows(columns[0]):
        notes.append(f"Left out {columns.pop(0).label}, which only numbers the rows.")
    if len(columns) != 2:
        raise InputError(f"Two columns of numbers are needed, but row {table.rows[0]} has {listed(columns, 'and')}.")
    left, right = columns
    if cells.is_number(right.heading):
        raise InputError(f"Row {table.header_row}, column {left.number}: “{left.heading}” is not a number.")
    if _DEPENDENT.search(left.name) and _GIVEN.search(right.name) and not _GIVEN.search(left.name):
        notes.append(f"By their names, {right.label} was taken first and {left.label} second.")
        return [right, left]
    return columns
