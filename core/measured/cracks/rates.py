"""Tables of growth rates, da/dN against ΔK."""

import re

import numpy as np

from ...readers.table import Column
from ...readers.units import fold, unit_within
from ...schema.errors import InputError
from ...schema.findings import finding
from ...stats.arrays import Array
from ..columns.quantities import positive
from ..columns.roles import Roles
from ..columns.unit_sizes import millimetres

# Matches the heading of a growth rate, such as "da/dN", "growth rate" or "mm/cycle".
_RATE = re.compile(
    r"[dδ][acl] ?/? ?[dδ]n|\bgrowth ?rate|^(?:lg |log )?rate\b|/ ?(?:cyc|c\b|lastsp|zykl|цикл)"
    r"|per cycle|скорость"
)
_USUAL_LG_RATE = -7.0
"""The lg of a metal's growth rate at 20 MPa·√m, in m/cycle. It holds within a factor of 30."""


def _heading(column: Column) -> str:
    return fold(f"{column.heading} {column.unit}".replace("∆", "Δ").replace("_", " "))


def is_rate(column: Column) -> bool:
    return bool(_RATE.search(_heading(column)))


def is_intensity(column: Column) -> bool:
    """Whether a heading names a stress intensity, as "ΔK", "Kmax", "SIF" or a unit with √ do."""
    named = (
        r"(?:δ|delta|\bd)[ -]?k(?![a-z]{2}(?<!eff)(?<!ef))|intensity|\bsif\b|\bk ?(?:range|max|min)"
        r"|√|sqrt|\bкин\b"
    )
    return bool(re.search(named, _heading(column)))


def claim_rates(roles: Roles) -> bool:
    """Claim the columns of da/dN and ΔK, and return whether the table gives growth rates."""
    if not roles.settled("rate") and not any(one.numeric and is_rate(one) for one in roles.free):
        return False
    roles.claim(
        "rate",
        lambda column: column.numeric and is_rate(column) and 2 - ("log" in _heading(column)),
    )
    roles.claim(
        "intensity",
        lambda column: (
            column.numeric
            and is_intensity(column)
            and 2 - bool(re.search("max|min|eff|log", _heading(column)))
        ),
    )
    return "rate" in roles.columns


def read_rates(roles: Roles, length_scale: float | None) -> tuple[Array, Array]:
    """Read ΔK in MPa·√m and da/dN in m/cycle.

    `length_scale` is the mm/cycle in one unit of the rates. If neither it nor the heading gives the
    unit, m or mm is guessed from the size of the rates, with a warning.
    """
    rate, intensity = roles.columns["rate"], roles.require("intensity", re.compile(r"^k$"))
    heading = _heading(intensity)
    named = unit_within(heading, "intensity")
    size = named[0].size if named else None
    intensities, rates = positive(roles, "intensity")[0] * (size or 1.0), positive(roles, "rate")[0]
    if size is None and intensity.unit:
        roles.warn(
            finding(
                "columns.unconverted_unit",
                unit=intensity.unit,
                column=intensity.label,
                assumed="MPa·√m",
            )
        )
    elif size is None:
        roles.warn(finding("cracks.no_intensity_unit", column=intensity.label))
    if re.search("max|min", heading):
        roles.warn(finding("cracks.peak_intensity", column=intensity.label))
    if length_scale is not None and not 1e-9 <= length_scale <= 1e9:
        raise InputError("The scale of a column must be between 10⁻⁹ and 10⁹.")
    scale = length_scale or _rate_unit(rate)
    if scale is None:
        level = np.mean(np.log10(rates) - 3 * np.log10(intensities / 20))
        unit, scale = ("m", 1e3) if level < _USUAL_LG_RATE + 1.5 else ("mm", 1.0)
        code = "cracks.unknown_rate_unit" if rate.unit else "cracks.no_rate_unit"
        roles.warn(finding(code, column=rate.label, unit=unit))
    return intensities, rates * scale / 1000


def _rate_unit(column: Column) -> float | None:
    """The mm/cycle in one unit of a column of rates, or None if its heading does not tell."""
    heading = _heading(column)
    units = re.findall(
        r"([^\W\d]+)\.? ?(?:/|per| ) ?(k?)(?:cyc|c\b|lastsp|ls\b|zykl|цикл)", heading
    )
    if not units or not (size := millimetres(units[0][0])):
        return None
    # Rates are small, so a power of ten in their heading is a negative one, however it is written.
    power = re.search(r"(?<![\w.])(?:10\^?|1e)[-−]?0?([3-9])(?!\d)", heading)
    return size / (1000 if units[0][1] else 1) / (10 ** int(power[1]) if power else 1)
