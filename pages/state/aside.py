"""The inputs that a choice has put aside, which come back when the user chooses back."""

import copy
from dataclasses import dataclass, field
from typing import Any, Self

from core.schema.errors import KeyPath


@dataclass
class Aside:
    """These are no part of the study, but the browser keeps them with it."""

    values: dict[KeyPath, Any] = field(default_factory=dict)
    """The last value of each input that was removed."""
    units: dict[KeyPath, str] = field(default_factory=dict)
    """The unit of life at the time when each of those was removed."""
    ways: dict[KeyPath, dict[KeyPath, Any]] = field(default_factory=dict)
    """For each group, what `switched` has put aside."""
    conversions: dict[KeyPath, float] = field(default_factory=dict)
    """The factor that the user gave between two units of life."""

    def put(self, path: KeyPath, value: Any, unit: str) -> None:
        self.values[path], self.units[path] = copy.deepcopy(value), unit

    def to_json(self) -> dict[str, Any]:
        ways = {path: _pairs(of_group) for path, of_group in self.ways.items()}
        members = vars(self) | {"ways": ways}
        return {name: _pairs(member) for name, member in members.items() if member}

    @classmethod
    def from_json(cls, item: Any) -> Self:
        """What `to_json` gave. Anything else counts as nothing put aside."""
        try:
            aside = cls(**{name: _by_path(pairs) for name, pairs in item.items()})
            aside.ways = {path: _by_path(pairs) for path, pairs in aside.ways.items()}
        except (AttributeError, TypeError, ValueError):
            return cls()
        return aside


def _pairs(by_path: dict[KeyPath, Any]) -> list[Any]:
    return [[list(path), value] for path, value in by_path.items()]


def _by_path(pairs: Any) -> dict[KeyPath, Any]:
    return {tuple(path): value for path, value in pairs}
