"""National Instruments TDMS, through npTDMS, which applies the file's own scaling."""

import logging
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from ...schema.errors import InputError
from ...schema.findings import finding
from ..units import unit_size
from .channel import Channel, Samples, Source, damaged, opened, require_bytes, size_of, stated_step
from .complaints import complaints

NAME = "TDMS"
_LEAD_IN, _BIG_ENDIAN, _UNFINISHED = 28, 1 << 6, 2**64 - 1


def matches(head: bytes) -> bool:
    return head.startswith((b"TDSm", b"TDSh"))


def catalogue(source: Source) -> list[Channel]:
    _require_whole(source)
    with _reading(source) as tdms:
        return [
            _channel(source, channel)
            for group in tdms.groups()
            for channel in group.channels()
            if len(channel) and channel.dtype.kind in "iufM"
        ]


def _require_whole(source: Source) -> None:
    """Refuse a file that is cut short, of which npTDMS would read as much as it can.

    A record that has lost its end may have lost its highest peak.
    """
    at, size = 0, size_of(source)
    with opened(source) as file:
        while at < size:
            require_bytes(NAME, at + _LEAD_IN, size)
            file.seek(at)
            lead = file.read(_LEAD_IN)
            if lead.startswith(b"TDSh"):
                raise InputError(
                    f"This is a {NAME} index, which holds no samples. Give the .tdms "
                    "file beside it."
                )
            length, metadata = struct.unpack(">QQ" if lead[4] & _BIG_ENDIAN else "<QQ", lead[12:])
            if length == _UNFINISHED:
                raise damaged(
                    NAME,
                    "the logger never closed it. LabVIEW's TDMS Defragment can save what it holds",
                )
            if not lead.startswith(b"TDSm") or metadata > length:
                raise damaged(NAME, f"no segment starts at byte {at:,}")
            at += _LEAD_IN + length
            require_bytes(NAME, at, size)


@contextmanager
def _reading(source: Source) -> Iterator[Any]:
    from nptdms import TdmsFile
    from nptdms.log import log_manager

    log_manager.console_handler.setLevel(logging.CRITICAL)
    with complaints(NAME, "nptdms"), opened(source) as file, TdmsFile.open(file) as tdms:
        yield tdms


def _channel(source: Source, channel: Any) -> Channel:
    require_bytes(NAME, len(channel), size_of(source))
    stated = channel.properties
    unit = str(stated.get("unit_string", ""))
    axis_unit = str(stated.get("wf_xunit_string", "")).strip()
    step = stated_step(stated.get("wf_increment"))
    load = partial(_samples, source, channel.group_name, channel.name)
    kind: Any = "time" if channel.dtype.kind == "M" else "number"
    return Channel(
        channel.name,
        unit,
        len(channel),
        load,
        step and step * (unit_size(axis_unit, "time") or 1),
        channel.group_name,
        kind,
    )


def _samples(source: Source, group: str, name: str) -> Samples:
    with _reading(source) as tdms:
        channel = tdms[group][name]
        values = channel[:]
    if values.dtype.kind == "M":
        return Samples((values - values[0]) / np.timedelta64(1, "s"))
    if str(channel.properties.get("wf_xunit_string", "")).strip().lower() == "hz":
        return Samples(values, notes=(finding("logger.spectrum", channel=name),))
    return Samples(values)
