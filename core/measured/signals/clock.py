"""A record's time: which columns hold it, the step between samples, and what is wrong with it."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...readers.loggers.recording import Recording
from ...readers.stamps import instants, unwound
from ...readers.table import Column, Table
from ...readers.units import fold, unit_size
from ...schema.errors import InputError
from ...schema.findings import Finding, finding
from ...schema.time_units import DAY
from ...stats.arrays import Array, Indices
from ..columns import vocabulary as words
from ..columns.unit_sizes import seconds
from ..columns.vocabulary import says, spoken

PROBE = 2_000
"""The number of first rows that are looked at to tell what a column holds."""
# Matches the heading of a counter, such as "Index" or "Sample no".
_COUNTER = re.compile(
    r"(index|idx|samples?|scan|record|rows?|no|nr|n|i|cycles?|points?)( no| number| count)?"
)
_ONLY_TIME = re.compile(r"time( ?stamp)?|zeit(stempel)?|время")
SAMPLE_NUMBER = re.compile(r"(index|idx|samples?|scan|record|points?)( no| number)?")
# Matches a line such as "Sample rate: 50 kHz", and captures the number and any k.
_RATE = re.compile(
    r"\b(?:sampl\w* (?:rate|frequency)|scan rate|abtastrate|messrate"
    r"|fs)\W+(\d+(?:\.\d+)?) ?(k?)(?:hz|s/s)"
)


class Clock(NamedTuple):
    """The times of a channel's samples, and the column that they came from."""

    column: Column
    """The time column; or the channel itself, where its times are stored with it."""
    times: Array
    """The times in seconds."""


class Timing(NamedTuple):
    """The seconds between samples, if known, with the samples' order and any findings."""

    step: float | None
    order: Indices | None = None
    """The rows in the order of time, if they are not in it."""
    notes: tuple[Finding, ...] = ()


def is_axis(table: Table, column: Column) -> bool:
    """Whether a column of numbers is time or a counter."""
    named = _is_named_time(column) or _COUNTER.fullmatch(spoken(column.name))
    if not (named or (_leads(table, column) and not says(column, words.STRAIN))):
        return False
    try:
        values = table.head(PROBE).numbers(column, gaps=True).values
    except InputError:
        return bool(named)
    rises = np.diff(values)
    falls = np.count_nonzero(rises < 0)
    if not named:
        return bool(falls == 0 and (rises > 0).any())
    # Time may restart, jitter or be out of order; a load that is merely called T goes both ways,
    # and unevenly.
    steps = np.diff(np.sort(values))
    even = steps.size > 3 and np.ptp(steps) < 0.01 * steps.min()
    certain = len(table.columns) > 1 and _ONLY_TIME.fullmatch(spoken(column.name))
    return bool(falls <= 0.2 * rises.size or even or certain)


def _is_named_time(column: Column) -> bool:
    # Neither metres a second nor `Force_Min` are time.
    ends_in_min = column.heading.lower().endswith(("_min", " min"))
    if ends_in_min and not words.TIME.search(spoken(column.name)):
        return False
    if _named_tick(column):
        return True
    return seconds(column.unit) is not None or ("/" not in column.unit and says(column, words.TIME))


def _named_tick(column: Column) -> float | None:
    """The seconds in one tick of a clock that is known by its name alone, such as `millis`."""
    return unit_size(spoken(column.name), "time", "clock")


def _leads(table: Table, column: Column) -> bool:
    """Whether a column is the first of several, in a table or in one matrix of a recording."""
    if not isinstance(table, Recording):
        return column == table.columns[0] and len(table.columns) > 1
    channel = table.channel(column)
    fellows = [one for one in table.columns if table.channel(one).group == channel.group]
    return column == fellows[0] and len(fellows) > 1 and not channel.step and not channel.unit


def find_clock(table: Table, channel: Column) -> Clock | None:
    """Find the times of a channel's samples, or return None.

    The nearest time column on the left is preferred, since loggers give each group of channels its
    own.
    """
    others = [column for column in table.columns if column != channel]
    if isinstance(table, Recording):
        if (times := table.times(channel)) is not None:
            return Clock(channel, times)
        group, size = table.channel(channel).group, table.length(channel)
        others = [one for one in others if table.length(one) == size]
        others = [one for one in others if table.channel(one).group == group] or others
    for column in sorted(
        others, key=lambda one: (one.number > channel.number, abs(one.number - channel.number))
    ):
        times = _times(table, column)
        if times is not None and (np.abs(np.diff(times)) > 0).any():
            return Clock(column, times)
    return None


def _times(table: Table, column: Column) -> Array | None:
    """A column's values in seconds, or None if it is not a column of time."""
    if column.dated and not isinstance(table, Recording):
        return _stamps(table, column)
    nameless = not column.heading or column.heading.endswith(("(:,1)", "(1,:)"))
    if not (
        column.dated
        or (column.numeric and (_is_named_time(column) or nameless) and is_axis(table, column))
    ):
        return None
    # An unnamed 0, 1, 2 is a counter.
    if nameless and table.head(PROBE).numbers_rows(column):
        return None
    try:
        ticks = table.numbers(column, gaps=True).values
    except InputError:
        return None
    return ticks if column.dated else ticks * (seconds(column.unit) or _tick(column, ticks))


def _tick(column: Column, ticks: Array) -> float:
    """The seconds in one unit of a time column whose heading names no unit.

    A Unix time or a spreadsheet's date shows its unit by its size.
    """
    start = float(np.nanmax(ticks[:PROBE], initial=0))
    for tick in (1e-3, 1e-6, 1e-9):
        if 1e9 < start * tick < 4e9:
            return tick
    serial = re.search("dat[eu]|дата", spoken(column.name)) and 30_000 < start < 70_000
    return DAY if serial else _named_tick(column) or 1.0


def stated_step(table: Table, channel: Column) -> float | None:
    """The seconds between samples, from a logger's header or a line like `Sample rate: 50 Hz`."""
    rates = {
        float(at[1]) * (1000 if at[2] else 1)
        for line in table.margins
        if (at := _RATE.search(fold(line)))
    }
    return table.stated_step(channel) or (
        1 / rates.pop() if len(rates) == 1 and min(rates) > 0 else None
    )


def by_counter(table: Table, channel: Column) -> Timing:
    """The timing of a channel without a clock. Its samples' numbers show order and gaps."""
    step = stated_step(table, channel)
    column = next(
        (one for one in table.columns[:2] if SAMPLE_NUMBER.fullmatch(spoken(one.name))), channel
    )
    if column == channel or not column.numeric or isinstance(table, Recording) or table.filters:
        return Timing(step)
    try:
        numbers = table.numbers(column).values
    except InputError:
        return Timing(step)
    rises = np.diff(numbers)
    if (rises < 0).any() and (order := _order(numbers, rises)) is not None:
        where = table.where(int((rises < 0).argmax()) + 1, column)
        return Timing(step, order, (finding("record.numbers_sorted", where=where),))
    if (rises > 1).any() and np.mean(rises == 1) > 0.8:
        where = table.where(int((rises > 1).argmax()) + 1, column)
        lost = (rises[rises > 1] - 1).sum()
        return Timing(step, None, (finding("record.numbers_jump", where=where, count=lost),))
    return Timing(step)


def _stamps(table: Table, column: Column) -> Array:
    """Time stamps in seconds. The date and the time of day may be in neighbouring columns."""
    dated = [one for one in table.columns if one.dated and abs(one.number - column.number) <= 1]
    clocks = [one for one in dated if any(":" in text for text in table.texts(one, slice(5)))]
    clock = column if column in clocks or not clocks else clocks[0]
    dates = next((one for one in dated if one not in clocks and one != clock), None)
    return unwound(instants(table, clock, dates))


def timing(times: Array, where: Callable[[int], str]) -> Timing:
    """The step and the order of `times`, in seconds, with findings on restarts and gaps.

    `where` names the place in the file of the sample with a given index.
    """
    rises, order, notes = np.diff(times), None, []
    if not (np.abs(rises) > 0).any():
        return Timing(None)
    if (back := rises < 0).any():
        order = _order(times, rises)
        place, count = where(int(back.argmax()) + 1), back.sum()
        notes.append(
            finding(
                "record.time_restarts" if order is None else "record.time_sorted",
                where=place,
                count=count,
            )
        )
        rises = rises if order is None else np.diff(times[order])
    forward = rises[rises > 0]
    if not forward.size:
        return Timing(None, order, tuple(notes))
    sample = forward[:: 1 + forward.size // 100_000]
    usual = float(np.quantile(sample, 0.5, method="lower"))
    # A computer's clock jitters, and a rig may log only its peaks.
    steady = np.mean(np.abs(sample - usual) < 0.1 * usual) >= 0.8
    gaps = rises > (2.5 if steady else 10) * usual
    if gaps.any():
        after = int(gaps.argmax()) + 1
        notes.append(
            _missing(where(after if order is None else int(order[after])), rises[gaps], usual)
        )
    # The step is a mean, since a clock that is coarser than the samples repeats its readings. Such
    # a clock's first and last ticks are partial, and are left out.
    counted, moved = (rises >= 0) & ~gaps, rises > 0
    if forward.size > 2 and (rises == 0).any():
        counted[: moved.argmax() + 1] = counted[rises.size - moved[::-1].argmax() :] = False
    return Timing(float(rises[counted].mean()) if counted.any() else usual, order, tuple(notes))


def _missing(where: str, gaps: Array, step: float) -> Finding:
    """The finding on `gaps`, which are jumps of time in seconds. The first one is at `where`."""
    if gaps.size == 1:
        return finding("record.time_gap", where=where, jump=gaps[0], step=step)
    return finding(
        "record.time_gaps", where=where, jump=gaps[0], step=step, count=gaps.size, total=gaps.sum()
    )


def _order(times: Array, rises: Array) -> Indices | None:
    """The indices that sort the samples by time, or None if the clock restarts.

    Sorting across a restart would shuffle two records into each other.
    """
    back = int((rises < 0).argmax()) + 1
    if (times[:back] == times[back]).any():
        return None
    order = np.argsort(times, kind="stable")
    steps = np.diff(times[order])
    if not (steps > 0).all():
        return None
    shuffled = np.count_nonzero(rises < 0) > max(2, 0.2 * rises.size)
    return order if shuffled or np.quantile(steps, 0.1) > 0.75 * np.median(np.abs(rises)) else None
