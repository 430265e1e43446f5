"""The stress column of a fatigue test, as amplitudes."""

from dataclasses import dataclass

from ..schema.errors import InputError
from ..stats.arrays import Array
from . import vocabulary as words
from .quantities import positive
from .roles import Roles
from .vocabulary import says

KINDS = ("amplitude", "range")


@dataclass(frozen=True)
class Stresses:
    """What the user says of the stress column."""

    kind: str | None = None
    """One of `KINDS`. Amplitudes, if the user has not said."""
    scale: float | None = None
    """MPa in one unit of the column. Without it, results keep the column's unit."""


def read_stresses(roles: Roles, stresses: Stresses) -> tuple[Array, str]:
    """The amplitudes and their unit."""
    column, (values, _) = roles.columns["stress"], positive(roles, "stress")
    if stresses.scale is not None and not 1e-12 <= stresses.scale <= 1e12:
        raise InputError("The scale of the stress must be between 10⁻¹² and 10¹².")
    if says(column, words.RANGE) and stresses.kind is None:
        roles.notes.append(
            f"The name of {column.label} suggests ranges, but it was read as amplitudes. "
            "If they are ranges, say so (--stress-is range): every strength is then halved."
        )
    elif says(column, words.PEAK):
        roles.notes.append(f"The name of {column.label} suggests peaks, which are amplitudes only at zero mean stress.")
    amplitudes = values * (stresses.scale or 1.0) / (2 if stresses.kind == "range" else 1)
    return amplitudes, column.unit if stresses.scale is None else "MPa"
