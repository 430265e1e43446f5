"""The size of a channel's unit of strain."""

import re

import numpy as np

from ...readers.table import Column
from ...readers.units import unit_size
from ...schema.findings import Finding, finding
from ...stats.arrays import Array

PLAIN = 1e6
"""Microstrains in a strain of one."""
_FAINTEST, _UTMOST = 0.05, 50_000.0
"""Limits in microstrain. No gauge resolves the first, and no metal is elastic at the second."""


def microstrains(unit: str) -> float | None:
    """The microstrains in one of a unit, or None if it is not a unit of strain.

    >>> tuple(map(microstrains, ["µε", "mm/m", "%", "in/in", "kN"]))
    (1.0, 1000.0, 10000.0, 1000000.0, None)
    """
    return unit_size(unit.replace(".", ""), "strain")


def strain_unit(
    column: Column, values: Array, in_percent: bool = False
) -> tuple[float, list[Finding]]:
    """The microstrains in one unit of a channel, and any findings on that.

    A mistake here can be a factor of a million in stress, so the size of the values is checked too.
    """
    unit = column.unit
    # A quantile stands for the peak, so that a logger's error codes do not set it.
    peak = float(np.quantile(np.abs(values[:: 1 + values.size // 100_000]), 0.9))
    # A column that is merely called "strain" names no unit.
    if unit.lower() == "strain" and column.heading.lower().endswith("strain") and peak > _FAINTEST:
        unit = ""
    size = PLAIN if in_percent else microstrains(unit)
    # A column headed only "strain" may hold percentages, so its limit is lower.
    if size and peak * size > _UTMOST / (5 if unit.lower() == "strain" else 1):
        return size, [finding("record.strain_too_large", unit=unit, strain=peak * size / PLAIN)]
    if size:
        return size, []
    if unit:
        return 1.0, [finding("record.not_strain", unit=unit)]
    if 0 < peak < _FAINTEST / 5:
        dimensionless = re.search(r"[(\[]-[)\]]$", column.heading)
        return PLAIN, [] if dimensionless else [finding("record.read_as_plain_strain")]
    if 0 < peak < 3:
        return 1.0, [finding("record.too_faint_for_microstrain")]
    return 1.0, []
