"""Which column holds what. The user's choice comes first, then the headings, then the cells."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..readers.table import Column, Table, listed
from ..schema.errors import InputError
from . import vocabulary as words
from .account import Account, is_label
from .vocabulary import says, spoken

NONE = "none"
"""Chosen for a role that no column is to have."""


class Role(NamedTuple):
    label: str
    help: str


ROLES = {
    "life": Role("life", "The life at failure or at the end of the test; or the start of an interval."),
    "upper": Role("interval end", "The end of the interval in which a part failed; empty for a run-out."),
    "stress": Role("stress", "The stress or load of each test."),
    "cycles": Role("cycles", "The cycles run."),
    "failed": Role("failed", "The outcome, where 1 or yes is a failure."),
    "censored": Role("run-out", "The outcome, where 1 or yes is a run-out."),
    "count": Role("count", "How many specimens a row stands for."),
    "length": Role("crack length", "The crack length; for a centre crack, its half."),
    "specimen": Role("specimen", "The specimen's name, in a long table."),
}


class Roles(Account):
    """Hands out each column of a table once, and keeps what the user should know."""

    def __init__(self, table: Table, chosen: Mapping[str, str | int | None] | None = None) -> None:
        super().__init__(table)
        self._chosen = {role: str(name) for role, name in (chosen or {}).items() if name is not None}
        self.columns = {role: table.find(name) for role, name in self._chosen.items() if name.casefold() != NONE}
        for role, column in self.columns.items():
            if twins := [other for other, same in self.columns.items() if same == column and other != role]:
                raise InputError(
                    f"One {column.label} cannot be both “{ROLES[role].label}” and “{ROLES[twins[0]].label}”."
                )

    @property
    def used(self) -> dict[Column, str]:
        return self.uses | {column: ROLES[role].label for role, column in self.columns.items()}

    def settled(self, role: str) -> bool:
        return role in self._chosen or role in self.columns

    def claim(self, role: str, fits: Callable[[Column], object]) -> None:
        """Give an open role to the one free column that fits it."""
        found = [] if self.settled(role) else [column for column in self.free if fits(column)]
        if len(found) > 1:
            raise InputError(f"The {ROLES[role].label} column may be {listed(found, 'or')}. Choose one (--{role}).")
        if found:
            self.columns[role] = found[0]

    def claim_named(self, role: str, names: re.Pattern[str], but: re.Pattern[str] = words.SECONDARY) -> None:
        """By heading. A column of numbers goes before one of text, and the names before other header rows."""
        self.claim(role, lambda column: says(column, names) and column.numeric and not says(column, but))
        self.claim(role, lambda column: column.numeric and any(names.search(spoken(one)) for one in column.aliases))

    def unexplained(self) -> list[Column]:
        """The free columns of numbers that are not labels."""
        numeric = [column for column in self.free if column.numeric and not says(column, words.SECONDARY)]
        return [one for one in numeric if not (is_label(one) or (len(numeric) > 1 and self.table.numbers_rows(one)))]

    def require(self, role: str, names: re.Pattern[str]) -> Column:
        """A role that must be filled: at last by the only column of numbers left."""
        # A named column that is empty or holds text gives a better message than its absence.
        self.claim(role, lambda column: says(column, names) and not says(column, words.SECONDARY) and not column.dated)
        left = self.unexplained()
        self.claim(role, lambda column: column in left)
        if role not in self.columns:
            raise InputError(
                f"No {ROLES[role].label} column was found among {listed(list(self.table.columns), 'and')}. "
                f"Name or choose one (--{role})."
            )
        return self.columns[role]

    @property
    def summary(self) -> str:
        used = sorted(self.columns.items(), key=lambda item: item[1].number)
        parts = [f"{ROLES[role].label}: {column.label}" for role, column in used]
        return "; ".join(parts + ([f"not used: {listed(self.free, 'and')}"] if self.free else []))
