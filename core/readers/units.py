"""Units by their spellings, and units in column headings.

Every unit stands in `units.toml`, whose opening comment explains its keys.
"""

import re
import tomllib
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple, cast

Quantity = Literal[
    "stress", "strain", "length", "distance", "time", "cycles", "force", "torque", "intensity"
]
Place = Literal["anywhere", "expected", "cased", "period", "clock", "within"]
"""Where a spelling counts."""

# Matches a name and a unit in brackets: `Stress (MPa)`, `Load [kN]`.
_BRACKETED = re.compile(r"(.*?)\s*[(\[（]([^()\[\]]*)[)\]）]")
# Matches an optional name, a multiplier and a unit: `Life, 1000 h`, `million cycles`.
_MULTIPLIED = re.compile(
    r"(?:(.+?)[,_ ]+)?(тыс\.?|тис\.?|млн\.?|thousands?|millions?|10+)[_ ]*(\D\S*)", re.IGNORECASE
)
# Matches a name and what follows a comma, a slash or `in`: `Load, kN`, `Load / kN`, `Load in kN`.
_TRAILING = re.compile(r"(.+?)(?:\s*,\s*|\s+/\s+|\s+in\s+)(.+)")


class Unit(NamedTuple):
    """One unit. Its `size` is in the base unit of its quantity."""

    name: str
    quantity: Quantity
    size: float
    written: Sequence[str]
    """Some of its spellings in their proper letter case."""
    spellings: Mapping[Place, Sequence[str]]

    def pattern(self, *places: Place) -> str:
        """A regular expression for its spellings in these places. With none it matches nothing."""
        return "|".join(one for at in places for one in self.spellings.get(at, ())) or "(?!)"


class _Table(NamedTuple):
    """All units in the file's order, and the spellings of those that are never converted."""

    units: tuple[Unit, ...]
    unconverted: tuple[str, ...]


@cache
def _table() -> _Table:
    """The table, which is read at its first use so that importing the readers stays cheap."""
    entries = tomllib.loads(Path(__file__).with_name("units.toml").read_text("utf-8"))
    unconverted = tuple(entries.pop("unconverted"))
    units = []
    for quantity, named in entries.items():
        for name, entry in named.items():
            size, written = float(entry.pop("size")), entry.pop("written", ())
            units.append(Unit(name, cast(Quantity, quantity), size, written, entry))
    return _Table(tuple(units), unconverted)


def fold(text: str) -> str:
    """Text for comparison: one letter case, one kind of space and one form of each letter."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def units_of(quantity: Quantity) -> list[Unit]:
    """A quantity's units, in the table's order."""
    return [unit for unit in _table().units if unit.quantity == quantity]


def find_unit(text: str, quantity: Quantity, only: Place | None = None) -> Unit | None:
    """The unit of a quantity that the whole of a text spells, or None.

    With `only`, the spellings of that place, such as "period", replace the usual ones.
    """
    folded = fold(text).rstrip(".")
    for unit in units_of(quantity):
        if only:
            found = re.fullmatch(unit.pattern(only), folded)
        else:
            found = re.fullmatch(unit.pattern("anywhere", "expected"), folded)
            found = found or re.fullmatch(unit.pattern("cased"), text)
        if found:
            return unit
    return None


def unit_size(text: str, quantity: Quantity, only: Place | None = None) -> float | None:
    """The size in its base unit of the unit that `find_unit` finds, or None.

    >>> unit_size("GPa", "stress"), unit_size("a", "time"), unit_size("a", "time", "period")
    (1000.0, None, 31557600.0)
    """
    unit = find_unit(text, quantity, only)
    return unit.size if unit else None


def unit_within(heading: str, quantity: Quantity) -> tuple[Unit, str] | None:
    """The first unit of a quantity that shows within a heading, and the words that show it."""
    for unit in units_of(quantity):
        if match := re.search(unit.pattern("within"), heading, re.IGNORECASE):
            return unit, match[0]
    return None


@cache
def _any_unit() -> re.Pattern[str]:
    units, unconverted = _table()
    return re.compile("|".join([*(unit.pattern("anywhere") for unit in units), *unconverted]))


@cache
def _proper_cases() -> dict[str, str]:
    return {fold(form): form for unit in _table().units for form in unit.written}


def is_unit(text: str) -> bool:
    """Whether a text is a known unit, or is anything in brackets."""
    bare = re.sub(r"^(тыс|тис|млн|thousands?|millions?)[. ]+", "", fold(text).rstrip("."))
    return bool(_any_unit().fullmatch(bare) or re.fullmatch(r"[(\[].*[)\]]", text))


def spelt(unit: str) -> str:
    """A unit in its proper letter case, since headings such as `LOAD_KN` lose it."""
    # A logger may have neither a micro sign nor a slash, and then writes µm/m as `um\m`.
    folded = fold(unit).replace("\\", "/").replace("um/", "μm/")
    return _proper_cases().get(
        folded, unit.lower() if len(unit) > 4 and is_unit(unit) and unit.isalpha() else unit
    )


def split_unit(heading: str) -> tuple[str, str]:
    """A heading's name and unit.

    >>> tuple(map(split_unit, ["Stress (MPa)", "Наработка, ч", "load_kn", "km"]))
    (('Stress', 'MPa'), ('Наработка', 'ч'), ('load', 'kn'), ('km', 'km'))
    """
    if match := _BRACKETED.fullmatch(heading):
        return match[1], match[2].strip().strip("-")
    if (match := _TRAILING.fullmatch(heading)) and is_unit(match[2]):
        return match[1], match[2]
    if (match := _MULTIPLIED.fullmatch(heading)) and is_unit(match[3]):
        return match[1] or heading, f"{match[2]} {match[3]}"
    # Few single letters count as units, since one often names a channel, as in Gauge_A.
    if (match := re.fullmatch(r"(.+)[_ ](\S{2,}|[shmсч])", heading)) and is_unit(match[2]):
        return match[1], match[2]
    return heading, heading if len(heading) > 1 and is_unit(heading) else ""
