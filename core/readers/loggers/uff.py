"""Universal files: time responses in dataset 58, as text or binary (58b).

Datasets stand between lines of `-1`. Number 58 has eleven lines of header and then its samples.
The tests check this reader against pyuff. pyuff is not used here because it opens only paths, and
an upload must stay in memory.
"""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ...schema.errors import InputError
from ..text import clean_text
from ..units import unit_size
from .channel import Channel, Samples, Source, damaged, header_text, require_bytes, stated_step
from .text_rows import first_lines

NAME = "UFF"
# Matches the opening of a dataset: a line of `-1`, then one with its number, such as `58` or `58b`.
_START = re.compile(rb"\s{0,999}-1[ \t]*\r*\n\s{0,99}(\d{1,4})(b[^\n]*|[ \t\r]*)\n", re.IGNORECASE)
# These two match the `-1` that closes a dataset, after text and after binary samples.
_END = re.compile(rb"\n[ \t]*-1[ \t\r]*(?=\n|\Z)")
_BINARY_END = re.compile(rb"\s{0,999}-1[ \t\r]*(?=\n|\Z)")
_LINES = re.compile(rb"(?:[^\n]{0,500}\n){11}")
# Matches an axis's line, and captures its type, label and unit: `17 0 0 0 Time   s`.
_AXIS = re.compile(rb"\s*(\d{1,10})(?:\s+-?\d+){3} ?(.{0,20})(.*)")
_NOTHING = re.compile(rb"[\s\x1a\0]*\Z")
_WIDTHS = {2: 4, 4: 8}
"""Bytes of a real sample, by the code of its type. The other codes are complex."""
_GENERAL, _TIME_RESPONSE, _TIME = 0, 1, 17
_DIRECTIONS = ("", "X", "Y", "Z", "RX", "RY", "RZ")
_OPENERS = (15, 18, 55, 58, 82, 151, 156, 164)
"""The older datasets with which a test's file may start."""
_MOST_SETS = 20_000


class _Dataset(NamedTuple):
    """One dataset 58: the lines of its header, and the bytes of its samples."""

    lines: list[bytes]
    body: memoryview
    order: str
    """The byte order, as NumPy writes it: `<` or `>`. It is empty for a dataset of text."""


def matches(head: bytes) -> bool:
    # The zeros in binary samples can pass for UTF-16.
    text = head.decode("latin-1") if _START.match(head) else first_lines(head)
    start = _START.match(text.encode())
    # A column of whole numbers may start with −1 as well, but it has no line of words or of several
    # fields next.
    worded = re.search(r"(?m)^ *(?:[A-Za-z]{4}|\S+ +\S+ +\S)", text[:600])
    return bool(start and worded and (int(start[1]) in _OPENERS or int(start[1]) > 1800))


def catalogue(source: Source) -> list[Channel]:
    data = source if isinstance(source, bytes) else source.read_bytes()
    if not re.search(rb"\n *58[bB]", data):
        data = clean_text(data)
    functions = list(_functions(data))
    channels = [channel for dataset in functions if (channel := _channel(dataset))]
    if not channels:
        others = (
            " Its functions are spectra or other results, which cannot be counted."
            if functions
            else ""
        )
        raise InputError(f"This {NAME} file holds no time response (dataset 58).{others}")
    return channels


def _functions(data: bytes) -> Iterator[_Dataset]:
    """Each dataset 58, which the format calls a function. Other datasets are passed over."""
    at = 0
    for _ in range(_MOST_SETS):
        if _NOTHING.match(data, at):
            return
        if not (start := _START.match(data, at)):
            raise damaged(NAME, f"no dataset starts at byte {at:,}")
        lines, order = _LINES.match(data, start.end()), ""
        if lines and start[2].strip():
            order, length = _binary_layout(start[2][1:])
            stop = lines.end() + length
            require_bytes(NAME, stop, len(data))
            # pyuff leaves the times of an uneven record out of its length.
            stop += 0 if _BINARY_END.match(data, stop) else length
            end = _BINARY_END.match(data, stop)
        else:
            end = _END.search(data, start.end() - 1)
            stop = end.start() if end else 0
        if not end:
            raise damaged(NAME, f"dataset {int(start[1])} does not end with −1")
        if int(start[1]) == 58:
            if not lines or lines.end() > stop + 1:
                raise damaged(NAME, "a function's header is incomplete")
            yield _Dataset(lines[0].split(b"\n"), memoryview(data)[lines.end() : stop], order)
        at = end.end()
    raise InputError(f"This {NAME} file has over {_MOST_SETS:,} datasets. Export fewer channels.")


def _binary_layout(line: bytes) -> tuple[str, int]:
    """The byte order and the number of bytes of the samples, from the line that has `58b`."""
    fields = re.match(rb"\s*([12])\s+(\d)\s+11\s+(\d{1,15})", line)
    if not fields:
        raise damaged(NAME, "the line that describes its binary data cannot be read")
    if fields[2] != b"2":
        raise InputError(
            f"This {NAME} file holds DEC or IBM numbers. Export it as text, or with IEEE numbers."
        )
    return "<" if fields[1] == b"1" else ">", int(fields[3])


def _channel(dataset: _Dataset) -> Channel | None:
    """A dataset as a channel, or None if it is not a time response in real numbers."""
    lines = dataset.lines
    function = re.match(rb"\s*(\d{1,5})\s", lines[5])
    abscissa, ordinate = _AXIS.match(lines[7]), _AXIS.match(lines[8])
    # Matches the sample type, count, even spacing (1 or 0), start and step: `2 1024 1 0.0 1.0E-03`.
    form = re.match(
        rb"\s*(\d)\s+(\d{1,15})\s+([01])\s*(-?[\d.]+(?:[EeDd][-+]?\d+)?)\s+(\S+)", lines[6]
    )
    if not (function and form and abscissa and ordinate):
        raise damaged(NAME, "a function's header cannot be read")
    timed = int(function[1]) == _TIME_RESPONSE or (
        int(function[1]) == _GENERAL and int(abscissa[1]) in (0, _TIME)
    )
    if not timed or int(form[1]) not in _WIDTHS:
        return None
    size, even = int(form[2]), form[3] == b"1"
    if size > len(dataset.body):
        raise damaged(NAME, f"a function claims {size:,} samples in {len(dataset.body):,} bytes")
    tick = unit_size(_given(abscissa[3]), "time") or 1.0
    step = stated_step(form[5].upper().replace(b"D", b"E")) if even else None
    load = partial(_samples, dataset, size, _WIDTHS[int(form[1])], even, tick)
    title, point = _given(lines[0]), _point(lines[5])
    name = title or point or _given(ordinate[2])
    return Channel(
        name, _given(ordinate[3]), size, load, step and step * tick, point if title else ""
    )


def _given(field: bytes) -> str:
    text = header_text(field)
    return "" if text.upper() == "NONE" else text


def _point(line: bytes) -> str:
    """Where the response was measured, such as `frame 12 -Z`."""
    node, direction = line[41:51].strip(), line[51:55].strip()
    parts = [_given(line[31:41]), node.decode() if node.isdigit() and int(node) else ""]
    if re.fullmatch(rb"-?[1-6]", direction):
        parts.append("+-"[int(direction) < 0] + _DIRECTIONS[abs(int(direction))])
    return " ".join(filter(None, parts))


def _samples(dataset: _Dataset, size: int, width: int, even: bool, tick: float) -> Samples:
    """Read the `size` samples of a dataset.

    `width` is the bytes of one binary sample. Unless the samples are `even` in time, each has its
    own time, in units of `tick` seconds.
    """
    if dataset.order:
        # Beside a sample of 8 bytes, some programs write a time of 4 bytes and others one of 8.
        time_width = 0 if even else 4 if len(dataset.body) == size * (4 + width) else width
        if len(dataset.body) != size * (time_width + width):
            raise damaged(
                NAME, f"a function claims {size:,} samples in {len(dataset.body):,} bytes"
            )
        fields = [] if even else [("time", f"{dataset.order}f{time_width}")]
        fields.append(("value", f"{dataset.order}f{width}"))
        pairs = np.frombuffer(dataset.body, np.dtype(fields))
        return Samples(pairs["value"], None if even else pairs["time"].astype(float) * tick)
    # Fields are of a fixed width, so a minus sign may touch the number before it.
    text = (
        bytes(dataset.body).upper().replace(b"D", b"E").replace(b"-", b" -").replace(b"E -", b"E-")
    )
    try:
        numbers = np.fromstring(text, sep=" ") if text.strip() else np.empty(0)
    except (ValueError, DeprecationWarning):
        raise damaged(NAME, "there is something else among a function's numbers") from None
    wanted = size if even else 2 * size
    # The last line may be filled up with zeros.
    if not wanted <= numbers.size < wanted + 6 or numbers[wanted:].any():
        raise damaged(NAME, f"a function claims {wanted:,} numbers, and has {numbers.size:,}")
    return (
        Samples(numbers[:size]) if even else Samples(numbers[1:wanted:2], numbers[:wanted:2] * tick)
    )
