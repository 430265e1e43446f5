"""The size of a unit of stress, length or time, by its name."""

from ...readers.units import unit_size


def megapascals(unit: str) -> float | None:
    """The MPa in one of a unit of stress, or None for any other unit."""
    return unit_size(unit, "stress")


def millimetres(unit: str) -> float | None:
    """The mm in one of a unit of length, or None for any other unit."""
    return unit_size(unit, "length")


def seconds(unit: str) -> float | None:
    """The seconds in one of a unit of time, or None for any other unit."""
    return unit_size(unit, "time")


def conversion(unit: str, wanted: str) -> float | None:
    """The `wanted` units of life in one `unit`, or None if their names do not tell."""
    if unit and unit.casefold().removesuffix("s") == wanted.casefold().removesuffix("s"):
        return 1.0
    given, other = seconds(unit), seconds(wanted)
    return given / other if given and other else None
