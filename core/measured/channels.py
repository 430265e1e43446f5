"""A logger's table: which columns are time, and which are channels."""

import re
from dataclasses import dataclass

import numpy as np

from ..readers.table import Column, Table, listed
from ..schema.errors import InputError
from ..stats.arrays import Array, Indices
from . import vocabulary as words
from .quantities import seconds
from .vocabulary import says, spoken

_PROBE = 2_000
_CLOCK = re.compile(r"(\d+):(\d\d):(\d\d(?:[.,]\d+)?)")


@dataclass(frozen=True)
class Record:
    """One channel as it was measured, without its gaps."""

    values: Array
    rows: Indices
    """Each sample's row in the file."""
    column: Column
    step: float | None
    """Seconds between samples, if the file tells."""
    notes: tuple[str, ...]

    @property
    def nbytes(self) -> int:
        return self.values.nbytes + self.rows.nbytes


def channels(table: Table) -> list[Column]:
    """The columns of numbers that are neither time nor a counter."""
    numeric = [column for column in table.columns if column.numeric]
    return [column for column in numeric if not _is_axis(table, column)]


def likely_channels(table: Table) -> list[Column]:
    """The channels, narrowed to those named as stress or strain if there are any."""
    found = channels(table)
    return [column for column in found if says(column, words.STRAIN)] or found


def read_record(table: Table, wanted: str | int | None = None) -> Record:
    """The wanted channel, or the only one."""
    notes = list(table.warnings)
    column = _only_channel(table, notes) if wanted is None else table.find(wanted)
    values, _, doubts = table.numbers(column, gaps=True)
    known, rows = ~np.isnan(values), table.rows
    if known.sum() < 2:
        raise InputError(f"A signal needs two samples or more, and {column.label} has {known.sum()}.")
    if not known.all():
        gaps = table.size - known.sum()
        notes.append(
            f"{table.where(int(known.argmin()), column)} has no value. "
            f"{f'All {gaps:,} such samples were' if gaps > 1 else 'It was'} skipped: a peak in a gap is lost."
        )
        values, rows = values[known], rows[known]
    if wanted is not None and _is_axis(table, column):
        notes.append(f"The chosen {column.label} looks like time or a counter, not a load.")
    step = _step(table, column, notes)
    return Record(values, rows, column, step, (*notes, *doubts))


def _only_channel(table: Table, notes: list[str]) -> Column:
    every, likely = channels(table), likely_channels(table)
    if not every:
        # A spoilt channel gets its own message when it is read.
        likely = [column for column in table.columns if not column.dated and not column.numeric][:1]
        if not likely:
            raise InputError(
                f"There is no channel beside {listed(list(table.columns), 'and')}, which is time or a counter."
            )
    if len(likely) > 1:
        raise InputError(f"There are {len(every)} channels: {listed(every, 'and')}. Choose one (--column).")
    if len(every) > 1:
        notes.append(f"Of {len(every)} channels, {likely[0].label} was counted, since it is named as stress or strain.")
    return likely[0]


def _is_axis(table: Table, column: Column) -> bool:
    named = says(column, words.TIME) or seconds(column.unit) is not None
    counter = re.fullmatch(
        r"(index|idx|samples?|scan|record|rows?|no|nr|n|i|cycles?|points?)( no| number)?", spoken(column.name)
    )
    first = column == table.columns[0] and len(table.columns) > 1 and not says(column, words.STRAIN)
    if not (named or counter or first):
        return False
    try:
        rises = np.diff(table.head(_PROBE).numbers(column, gaps=True).values)
    except InputError:
        return bool(named or counter)
    # Time may restart or jitter; a load that is merely called T goes both ways.
    falls = np.count_nonzero(rises < 0)
    return bool(falls <= 0.2 * rises.size if named or counter else falls == 0 and (rises > 0).any())


def _step(table: Table, channel: Column, notes: list[str]) -> float | None:
    """From the nearest time column on the left, as loggers give each group of channels its own."""
    others = [column for column in table.columns if column != channel]
    for column in sorted(
        others, key=lambda column: (column.number > channel.number, abs(column.number - channel.number))
    ):
        if column.dated and (step := _clock_step(table, column)):
            return step
        timed = says(column, words.TIME) or seconds(column.unit) is not None or not column.heading
        if timed and column.numeric and _is_axis(table, column) and (step := _numeric_step(table, column, notes)):
            return step
    return None


def _numeric_step(table: Table, column: Column, notes: list[str]) -> float | None:
    try:
        rises = np.diff(table.numbers(column, gaps=True).values)
    except InputError:
        return None
    forward = rises[rises > 0]
    if not forward.size:
        return None
    usual = float(np.median(forward[:: 1 + forward.size // 100_000]))
    for odd, what in ((rises < 0, "runs backwards"), (rises > 10 * usual, "jumps ahead")):
        if odd.any():
            where = table.where(int(odd.argmax()) + 1, column)
            notes.append(f"{where}: time {what} ({odd.sum():,} in all). Samples were counted in the order of the rows.")
    # An unnamed 0, 1, 2 is a counter. A mean, since a clock coarser than the samples repeats its readings.
    if not column.heading and table.numbers_rows(column):
        return None
    return float(rises[(rises >= 0) & (rises <= 10 * usual)].mean()) * (seconds(column.unit) or 1.0)


def _clock_step(table: Table, column: Column) -> float | None:
    """From the time of day alone, since 01/02 may be January or February."""
    steps = []
    for start in np.unique(np.linspace(0, max(table.size - _PROBE, 0), 5).astype(int)):
        clocks = [_CLOCK.search(text) for text in table.texts(column, slice(start, start + _PROBE))]
        times = [3600 * int(at[1]) + 60 * int(at[2]) + float(at[3].replace(",", ".")) for at in clocks if at]
        # Half a day, for clocks that show AM and PM.
        rises = np.diff(times) % 43_200
        if rises.any():
            steps.append(rises[rises <= 10 * np.median(rises[rises > 0])].mean())
    return float(np.median(steps)) if steps else None
