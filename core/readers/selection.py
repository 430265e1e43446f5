"""Which table of a file is used, and a word on every row that is not."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..schema.errors import InputError
from ..stats.arrays import Indices
from . import cells
from .grid import Grid
from .header import Header
from .layout import Block, Layout
from .reading import Reading

_LONGEST_LIST = 200_000
_REASONS = {
    "remark": "is a remark, and was skipped",
    "repeated": "repeats the headings; the rows below were joined to those above",
    "summary": "is a summary, and was skipped",
}


class Selection(NamedTuple):
    rows: Indices
    header: Header
    tables: tuple[str, ...]
    """The rows of each table in the file, in words."""
    chosen: int
    warnings: tuple[str, ...]
    margins: tuple[str, ...] = ()


def select(grid: Grid, reading: Reading) -> Selection:
    layout = Layout(_dates_as_numbers(grid))
    if not layout.blocks:
        shown = f" Row {layout.live[-1] + 1} reads “{_quoted(grid, layout.live[-1])}”." if layout.live.size else ""
        raise InputError(f"There are no rows of numbers.{shown}")
    chosen = reading.table or _main(layout.blocks)
    if not 1 <= chosen <= len(layout.blocks):
        raise InputError(f"There is no table {chosen}: the file has {len(layout.blocks)}.")
    block = layout.blocks[chosen - 1]
    rows = _within(layout.rows(block), *reading.rows)
    tables = tuple(_span(layout, one.spans[0][0], one.spans[-1][1]) for one in layout.blocks)
    warnings = [*block.header.warnings, *_skipped(layout, block)]
    if not reading.table:
        warnings += _left_out(layout, block, tables)
    if reading.separator is None:
        _require_aligned(grid, rows, block)
    return Selection(rows, block.header, tables, chosen, tuple(warnings), _margins(layout, block))


def _dates_as_numbers(grid: Grid) -> Grid:
    """A table is found by its numbers, but a list of parts with their dates may have none."""
    if grid.starts.size > _LONGEST_LIST:
        return grid
    stamps, numbered = grid.count(cells.STAMP, cells.STAMP), grid.count(cells.WHOLE, cells.KIND) > 0
    listed = (stamps > 1) & ~numbered & (grid.count(cells.WORD, cells.WORD) > 0)
    if numbered.any() and not (listed.any() and (stamps > 0).sum() > numbered.sum()):
        return grid
    return replace(grid, kinds=np.where(grid.kinds == cells.STAMP, np.uint8(cells.WHOLE), grid.kinds))


def _margins(layout: Layout, block: Block) -> tuple[str, ...]:
    """The lines between this table and its neighbours, without its names."""
    place, start, stop = layout.blocks.index(block), block.spans[0][0], block.spans[-1][1]
    floor = layout.blocks[place - 1].spans[-1][1] if place else 0
    below = layout.live[stop : stop + 10] if block is layout.blocks[-1] else ()
    rows = [row for row in (*layout.live[max(floor, start - 80) : start], *below) if row != block.header.row]
    joint = ", " if layout.grid.separator == "," else " " if layout.grid.separator == " " else "; "
    return tuple(joint.join(filter(None, layout.grid.row(int(row))))[:300] for row in rows)


def _main(blocks: list[Block]) -> int:
    """The first table, unless it is so small beside another that it only describes that one."""
    largest = max(block.size for block in blocks)
    return next(
        number
        for number, block in enumerate(blocks, 1)
        if block.size == largest or (block.size > (3 if block.header.row is None else 1) and 20 * block.size >= largest)
    )


def _within(rows: Indices, first: int | None, last: int | None) -> Indices:
    kept = rows[np.searchsorted(rows, (first or 1) - 1) : np.searchsorted(rows, last) if last else None]
    if not kept.size:
        raise InputError(f"The chosen rows hold no data: the table runs from row {rows[0] + 1} to {rows[-1] + 1}.")
    return kept


def _span(layout: Layout, start: int, stop: int) -> str:
    first, last = layout.live[start] + 1, layout.live[max(stop - 1, 0)] + 1
    return f"rows {first}–{last}" if last > first else f"row {first}"


def _quoted(grid: Grid, row: int) -> str:
    text = " ".join(filter(None, grid.row(int(row))))
    return text if len(text) <= 40 else text[:39] + "…"


def _skipped(layout: Layout, block: Block) -> list[str]:
    warnings = []
    for verdict, reason in _REASONS.items():
        skipped = [row for start, stop, why in block.skipped if why == verdict for row in layout.live[start:stop]]
        if skipped:
            more = f" The same goes for {len(skipped) - 1} more, up to row {skipped[-1] + 1}." * (len(skipped) > 1)
            warnings.append(f"Row {skipped[0] + 1} (“{_quoted(layout.grid, skipped[0])}”) {reason}.{more}")
    return warnings


def _left_out(layout: Layout, block: Block, tables: tuple[str, ...]) -> list[str]:
    start = block.spans[0][0]
    end = max([block.spans[-1][1]] + [stop for _, stop, _ in block.skipped])
    warnings = [
        f"The numbers in {_span(layout, *passed)} were taken for notes above the table, and not used."
        for passed in layout.passed[:3]
        if passed[0] < start
    ]
    if len(tables) > 1:
        others = [f"table {at} in {tables[at - 1]}" for at, one in enumerate(layout.blocks, 1) if one is not block]
        used_rows = _span(layout, start, block.spans[-1][1])
        warnings.append(
            f"Only the table in {used_rows} was used, and not {', '.join(others[:4])}{', …' * (len(others) > 4)}."
        )
    text = _quoted(layout.grid, layout.live[end]) if end < layout.live.size else ""
    # A lone code fence or rule holds nothing to lose.
    if block is layout.blocks[-1] and (end + 1 < layout.live.size or any(map(str.isalnum, text))):
        warnings.append(f"What follows the table, in {_span(layout, end, layout.live.size)} (“{text}”), was not used.")
    return warnings


def _require_aligned(grid: Grid, rows: Indices, block: Block) -> None:
    """Refuse rows whose cells may have slipped into the wrong columns."""
    if grid.separator == " ":
        values = grid.count(cells.MISSING, cells.KIND)[rows]
        usual = np.bincount(values).argmax()
        odd = (values != usual) & (grid.widths(rows) != block.width)
        cause = "with spaces between cells, a missing value or a space within a number shifts the columns"
    elif grid.separator == "," and (named := _names_above(grid, rows[0], block)):
        odd = grid.kinds[grid.places(rows, named)] & cells.KIND >= cells.WHOLE
        cause = "a comma within a number shifts the columns"
    else:
        return
    if odd.any():
        row = int(rows[odd.argmax()])
        raise InputError(
            f"Row {row + 1} (“{_quoted(grid, row)}”) does not have the table's columns: {cause}. "
            "Mend the row, or set the separator to confirm it."
        )


def _names_above(grid: Grid, first: int, block: Block) -> int:
    """How many cells the names have, even if they are too few to be taken for this table's."""
    if block.header.row is not None:
        return max(len(grid.row(block.header.row)), len(block.header.names) * (block.header.names[0] == "row"))
    kinds = grid.row_kinds(first - 1) if first else []
    return len(kinds) if len(kinds) > 1 and set(kinds) == {cells.WORD} else 0
