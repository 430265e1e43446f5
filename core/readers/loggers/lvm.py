"""LabVIEW measurement files (.lvm).

A header of rows that each start with a tag is followed by segments, which may have headers too.
"""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from ...schema.errors import InputError
from ...schema.findings import finding
from ...schema.limits import Limits
from ..grid import Grid, cut
from ..header import Header
from ..parsing import read_table
from ..reading import SEPARATORS, Reading
from ..selection import Selection
from ..table import Table
from .channel import damaged, stated_step
from .recording import Logged
from .text_rows import first_lines, sample_rows, skipped, with_decimal

NAME = "LVM"
# Matches the file's opening and captures its separator: `LabVIEW Measurement`, `Writer_Version,`.
_MARK = re.compile(
    r'^ *"?LabVIEW Measurement\b[^\n]*\n(?:[^\n]*\n){0,8}? *"?\w+_Version"? *([,;\t|])',
    re.MULTILINE,
)
_AXIS_UNITS = {"time": "s", "frequency": "Hz"}
_MOST_TAGS = 500_000


@dataclass
class _Segment:
    """A run of samples under one row of names.

    `tags` holds the header's rows by their first cell. `stop` is the row after the segment, and
    `strays` are the rows of text among its samples.
    """

    row: int
    """The row of the grid that holds the names."""
    tags: dict[str, list[str]]
    stop: int
    strays: list[int] = field(default_factory=list)

    def tag(self, name: str, column: int) -> str:
        return "".join(self.tags.get(name, [])[column : column + 1])

    @property
    def header(self) -> Header:
        names, units = self.tags["X_Value"], []
        for at, name in enumerate(names):
            axis = self.tag("X_Unit_Label", at + 1) or _AXIS_UNITS.get(
                self.tag("X_Dimension", at + 1).lower() or "time"
            )
            units.append(axis or "" if name == "X_Value" else self.tag("Y_Unit_Label", at))
        return Header(self.row, tuple(map(_unescaped, names)), tuple(map(_unescaped, units)))


def matches(head: bytes) -> bool:
    return bool(_MARK.search(first_lines(head)))


def read(data: bytes, reading: Reading, limits: Limits) -> Table:
    """The table in an LVM file. Segments with the same names and units are joined into one."""
    if not (mark := _MARK.search(data[:20_000].decode(errors="replace"))):
        raise damaged(NAME)
    grid = cut(data, SEPARATORS[reading.separator] if reading.separator else mark[1], limits)
    rows, tagged = sample_rows(grid, 0)
    if tagged.size > _MOST_TAGS:
        raise InputError(
            f"This {NAME} file has over {_MOST_TAGS:,} rows of headers. Write it with "
            "one header only."
        )
    tables: dict[tuple[tuple[str, ...], ...], list[_Segment]] = {}
    for segment in _segments(grid, tagged.tolist()):
        tables.setdefault(segment.header[1:3], []).append(segment)
    chosen = reading.table or 1
    if not tables:
        # Segments may be written without their headers, and then the format tells nothing of the
        # columns.
        return read_table(data, "", replace(reading, where=()), limits)
    if not 1 <= chosen <= len(tables):
        raise InputError(f"There is no table {chosen}: the file has {len(tables)}.")
    segments = list(tables.values())[chosen - 1]
    parts = [rows[slice(*np.searchsorted(rows, (one.row, one.stop)))] for one in segments]
    first, kept = segments[0], np.concatenate(parts)
    warnings = skipped(grid, [row for one in segments for row in one.strays])
    claimed = max(
        (
            int(size)
            for size in segments[-1].tags.get("Samples", [])
            if re.fullmatch("[0-9]{1,15}", size)
        ),
        default=0,
    )
    if parts[-1].size < claimed:
        warnings.append(finding("logger.cut_short", claimed=claimed, present=parts[-1].size))
    if len(tables) > 1 and not reading.table:
        warnings.append(finding("logger.other_sets", count=len(tables)))
    spans = tuple(f"rows {table[0].row + 1}–{table[-1].stop}" for table in tables.values())
    steps = {
        at + 1: stated_step(first.tag("Delta_X", at).replace(",", "."))
        for at in range(len(first.header.names))
    }
    decimal = "comma" if first.tag("Decimal_Separator", 1) == "," else "point"
    selection = Selection(kept, first.header, spans, chosen, tuple(warnings))
    return Logged(NAME, grid, selection, with_decimal(reading, grid, kept, decimal), steps)


def _segments(grid: Grid, tagged: list[int]) -> list[_Segment]:
    """Divide a file into segments. `tagged` lists the rows that start with a word."""
    segments: list[_Segment] = []
    tags: dict[str, list[str]] = {}
    end, in_header, special = len(grid.starts) - 1, True, False
    for row in tagged:
        line = grid.row(row)
        if line[0].startswith("***") and "Special" in line[0]:
            special = "Start" in line[0]
        elif special:
            continue
        elif line[0] == "X_Value":
            if segments:
                segments[-1].stop = min(segments[-1].stop, row)
            segments.append(_Segment(row, tags | {"X_Value": line}, end))
            in_header = False
        elif in_header or line[0] in ("Channels", "Notes", "Test_Name", "LabVIEW Measurement"):
            if segments:
                segments[-1].stop = min(segments[-1].stop, row)
            tags[line[0]], in_header = line, True
        else:
            segments[-1].strays.append(row)
    if in_header and segments:
        raise damaged(NAME, f"the header in row {segments[-1].stop + 1} has no samples below it")
    return segments


def _unescaped(text: str) -> str:
    """Undo LabVIEW's escapes, which write a separator in a text as a backslash and its code."""
    return text.replace("\\2C", ",").replace("\\09", " ")
