"""Asks how much service each record stands for, and sends the records as a study's load."""

from collections.abc import Sequence
from typing import NamedTuple

import streamlit as st

from core.files.links import Based
from core.loads.condense_means import SLOPE
from core.measured.columns.unit_sizes import conversion, seconds
from core.measured.sends.loads import (
    CountedLoad,
    Duty,
    damage_shares,
    send_loads,
    service_of,
    takes_any_unit,
)
from core.schema.errors import InputError
from core.schema.time_units import DAY, HOUR
from core.schema.wording import percent, plural
from core.studies.documents.targets import Target
from core.studies.study import unit_of
from pages.state.settings import lasting
from pages.widgets.mirror import mirror
from pages.widgets.text import plain

from .keeping import send_keeping
from .layout import number
from .source import Source

_TIME, _DISTANCE, _LIFE = "time", "distance", "life"
_BASIS = "signal:basis"


class Counted(NamedTuple):
    """A record whose cycles have been counted."""

    source: Source
    load: CountedLoad
    duration: float | None
    """The record's length in seconds, if its sampling rate is known."""


def load_sender(records: Sequence[Counted], target: Target, base: Based) -> None:
    """Ask for each record's length and share of the service, and draw the send button."""
    unit, several = unit_of(base.study), len(records) > 1
    timed = seconds(unit) is not None and all(record.duration for record in records)
    bases = {}
    if timed:
        bases[_TIME] = "Time"
    elif unit != "km":
        bases[_LIFE] = plain(plural(unit).capitalize())
    bases[_DISTANCE] = "Distance"
    label = "The shares are of" if several else "Service is measured in"
    wanted = st.session_state.get(lasting(_BASIS)["key"])
    basis = wanted if wanted in bases else next(iter(bases))
    tied = mirror(
        f"{_BASIS}:{','.join(bases)}",
        basis,
        lambda chosen: st.session_state.update({_BASIS: chosen}),
    )
    st.radio(label, list(bases), format_func=bases.__getitem__, horizontal=True, **tied)
    measure = "km" if basis == _DISTANCE else unit
    extents, shares = _rows(records, None if basis == _TIME else measure)
    if basis == _TIME:
        each = _units_in_a_second(unit)
    elif measure == unit or takes_any_unit(base.study, target):
        unit, each = measure, 1.0
    else:
        each = _units_in_a_km(unit)
    duties = [
        Duty(record.load, share, extent * each)
        for record, extent, share in zip(records, extents, shares, strict=True)
        if extent and each and share is not None
    ]
    ready = len(duties) == len(records)
    if ready and several:
        parts = (
            f"{duty.load.source.file} {percent(share)}"
            for duty, share in zip(duties, damage_shares(duties), strict=True)
        )
        st.caption(plain(f"Damage on a line of slope {SLOPE:g}: {', '.join(parts)}."))
    label = "Send the records" if several else "Send the record"
    send_keeping(
        "signal", label, target, base, lambda: send_loads(base.study, target, duties, unit), ready
    )


def _rows(
    records: Sequence[Counted], unit: str | None
) -> tuple[list[float | None], list[float | None]]:
    """Return each record's length, in `unit` or else in seconds, and its share in percent.

    The user types the shares, and may leave the last one empty for the rest of 100%.
    """
    extents: list[float | None] = []
    shares: list[float | None] = []
    for source, _, duration in records:
        name = plain(source.name[:40]) if len(records) > 1 else "The record"
        with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
            if unit:
                key, label = source.key(f"service {unit}"), f"{name} covers, {plain(plural(unit))}"
                duration = number(label, None, key, min_value=1e-12, placeholder="Needed")
            extents.append(duration)
            last = len(shares) == len(records) - 1 and None not in shares
            rest = round(100 - sum(share or 0 for share in shares), 9) if last else -1
            share = None
            if len(records) > 1:
                hint = f"{rest:g}" if rest > 0 else "Needed"
                label = "Share, %" if unit else f"Share of {name}, %"
                width = 84 if unit else "stretch"
                share = number(
                    label, None, source.key("share"), min_value=0.0, placeholder=hint, width=width
                )
            shares.append(rest if share is None and rest > 0 else share)
    total = sum(share or 0 for share in shares)
    if None not in shares and abs(total - 100) > 0.15:
        raise InputError(
            f"The shares add up to {total:g}%. Make them 100%, or leave the last one "
            "empty for the rest."
        )
    return extents, shares


def _units_in_a_second(unit: str) -> float | None:
    """The units of life that one second of loading stands for, or None until the user says.

    A unit of a day or more is calendar time, so the user is asked for the hours of loading in it.
    """
    span = seconds(unit) or 0
    if span < DAY:
        return conversion("s", unit)
    hours = number(
        f"Hours of such loading a {plain(unit)}",
        None,
        lasting(f"signal:hours {unit}"),
        min_value=1e-9,
        max_value=span / HOUR,
        placeholder=f"Up to {span / HOUR:g}",
        help=(
            "The records are repeated for so many hours in all, and the part rests for the others."
        ),
    )
    return service_of(1, hours) if hours else None


def _units_in_a_km(unit: str) -> float | None:
    key = lasting(f"signal:km {unit}")
    distance = number(
        f"Kilometres in one {plain(unit)}", None, key, min_value=1e-9, placeholder="Needed"
    )
    return 1 / distance if distance else None
