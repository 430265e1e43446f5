"""A study's results and rows in tables that fit a printed page."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..studies.documents.input_rows import InputRow
from ..studies.results import checks, tables
from ..studies.results.result import Result
from ..studies.results.tables import TextTable, filled

_MOST_COLUMNS, _MOST_ROWS, _ROWS_A_COLUMN = 5, 40, 20
_ROWS_A_PAGE = 50
MOST_FIT_ROWS = 1000
"""A fit with more rows than this is only summed up."""


class Listing(NamedTuple):
    """A table among the inputs."""

    title: str
    parts: list[TextTable]
    """The table's pieces, which are printed side by side."""
    remark: str = ""
    appendix: Sequence[TextTable] = ()
    """The pieces of a long table in full, each of which fits a page."""


def result_tables(result: Result, labels: Mapping[str, str]) -> list[TextTable]:
    """The tables of checks, life curves and figures."""
    every = [
        (checks.HEADER, [check.row() for check in result.checks]),
        *_curve_tables(result, labels),
        (tables.HEADER, tables.figure_rows(result)),
    ]
    return [filled(table) for table in every]


def _curve_tables(result: Result, labels: Mapping[str, str]) -> list[TextTable]:
    """Tables with a column for each life curve, or with rows for them if there are many curves."""
    header, rows = tables.side_by_side(result, labels)
    if len(header) <= _MOST_COLUMNS:
        return [(header, rows)]
    if len(rows) > 3 * _MOST_COLUMNS:
        return [(("Curve", *tables.HEADER), tables.curve_rows(result, labels))]
    first = header[0].replace("Quantity", "Curve")
    groups = (rows[start : start + 3] for start in range(0, len(rows), 3))
    turned = (list(zip([first, *header[1:]], *group, strict=True)) for group in groups)
    return [(lines[0], lines[1:]) for lines in turned]


def listing(row: InputRow, *, of_fit: bool) -> Listing:
    """List a short table in full. Sum up a long one by its columns' ranges, and append it whole."""
    values = row.entry.value
    header = row.entry.about.headings(values)
    printed = () if of_fit and len(values) > MOST_FIT_ROWS else values
    lines = [[*map(_cell, cells), *[""] * (len(header) - len(cells))] for cells in printed]
    if len(values) <= _MOST_ROWS:
        size = (
            len(lines) if len(lines) <= _ROWS_A_COLUMN or len(header) > 4 else -(-len(lines) // 2)
        )
        return Listing(
            row.label,
            [(header, lines[start : start + size]) for start in range(0, len(lines), size or 1)],
        )
    columns = [
        np.array([cells[index] for cells in values if index < len(cells)])
        for index in range(len(header))
    ]
    ranges = [
        [name, _cell(column.min()), _cell(column.max())]
        for name, column in zip(header, columns, strict=True)
    ]
    numbered = [[f"{number:,}", *line] for number, line in enumerate(lines, 1)]
    appendix = [
        (("Row", *header), numbered[start : start + _ROWS_A_PAGE])
        for start in range(0, len(numbered), _ROWS_A_PAGE)
    ]
    remark = f"All {len(values):,} rows are in the appendix."
    if not appendix:
        remark = (
            f"All {len(values):,} rows are in the study file. A fit's rows are printed only up to "
            f"{MOST_FIT_ROWS:,}."
        )
    return Listing(row.label, [(("Column", "Least", "Greatest"), ranges)], remark, appendix)


def _cell(value: float) -> str:
    digits = f"{value:,.0f}" if 1e6 <= abs(value) < 1e12 else f"{value:,.6g}"
    return digits.replace("-", "−").replace("e−", "e-")
