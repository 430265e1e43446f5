"""The three rules that every reader of a table keeps.

1. Everything is accounted for. A column is used, known to be harmless, or named in a warning with the option that
   would use it. So is a unit in a heading, and a legend around the table.
2. A reading must make sense. A reader checks its values, and `warn`s where they do not.
3. A clean file gets no warning.
"""

import re
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...readers.table import Column, Table, listed
from ...readers.units import fold
from ...schema.wording import capital
from . import vocabulary as words
from .outcome_words import legend
from .vocabulary import is_qualified, says

GLANCE = 2_000
_CODED = r"(?:^|[\s(,;:])(?:-?\d|[a-z*+†])\s?=\s?[^\W\d]{2}"
_LEGEND = re.compile(
    rf"{_CODED}|\b(?:in|units?:) (?:inch(?:es)?|mils|[kp]si|kilocycles|reversals)\b|^units?: (?:in|m|cm)$"
    r"|tip.to.tip|\(2a\)|\b(?:are|is|as) (?:2a|log\w*|ranges?|peak.to.peak|cumulative)\b|: (?:ranges?|log\w*)$"
    r"|\b(?:in|of) (?:thousands|millions|hundreds)\b|\b[вy] (?:тыс|тис|млн)|(?:^|[\s(])[x×] ?(?:10\^?[3-9]|1,?000)\b"
)
_SERIAL = re.compile(r"\S{1,3}|[\w#/. -]{0,24}\d[\w/.-]{0,12}")


class Entry(NamedTuple):
    """What became of one column."""

    column: Column
    use: str
    """Its role, or why it has none."""
    unit: str
    used: bool
    role: str = ""
    """Its key in `ROLES`, if it has one."""


class Account:
    """A reader says what it did with each part of a table, and `close` names whatever is left."""

    def __init__(self, table: Table) -> None:
        self.table, self.notes = table, list(table.warnings)
        self.uses: dict[Column, str] = {}
        self.units: dict[Column, str] = {}
        """The unit in which a column was read, where that is not simply its heading's."""
        self._excuses: dict[Column, str] = {}
        self._legends: set[str] = set()
        self._asides: set[Column] = set()

    @property
    def used(self) -> dict[Column, str]:
        return self.uses

    @property
    def free(self) -> list[Column]:
        used = self.used
        return [column for column in self.table.columns if column not in used]

    def use(self, column: Column, role: str) -> None:
        self.uses[column] = role

    def excuse(self, column: Column, reason: str) -> None:
        """Leave a column out in silence, since it cannot change the answer."""
        self._excuses[column] = reason

    def is_excused(self, column: Column) -> bool:
        return column in self._excuses

    def is_aside(self, column: Column) -> bool:
        """Whether a column holds a legend, and nothing about its rows."""
        return bool(self.legends) and column in self._asides

    def warn(self, text: str, *named: Column) -> None:
        """The columns that the text names get no second warning."""
        self.notes.append(text)
        self._excuses |= dict.fromkeys(named, "see the warning")

    def scale(self, column: Column, worth: Callable[[str], float | None], assumed: str, option: str) -> float:
        """What one unit of a column is worth. A unit that `worth` does not know is named, and taken as `assumed`."""
        size = worth(column.unit) if column.unit else None
        self.units[column] = column.unit if size else assumed
        if column.unit and size is None:
            self.warn(
                f"The unit “{column.unit}” of {column.label} is not known, and was read as {assumed}. "
                f"If that is wrong, give its size ({option})."
            )
        return size or 1.0

    @cached_property
    def legends(self) -> tuple[str, ...]:
        """Text that may say how to read the table: around it, beside it, or the same in every row."""
        lines, table = list(self.table.margins), self.table
        for codes, meanings in pairwise(table.columns[:200]):
            if key := _key(table, codes, meanings):
                self._excuses |= dict.fromkeys((codes, meanings), "legend")
                self._asides |= {codes, meanings}
                lines.append(key)
        for column in [one for one in table.columns[:200] if not (one.numeric or one.dated)]:
            texts = table.texts(column, slice(GLANCE))
            if _is_aside(column, texts):
                self.excuse(column, "legend")
                self._asides.add(column)
                lines += filter(None, [column.heading, *texts])
            elif len(set(texts)) == 1:
                lines.append(f"{column.heading}: {texts[0]}")
        return tuple(lines)

    def heed(self, line: str) -> None:
        """Record that a line of `legends` was acted on."""
        self._legends.add(line)
        if line and self.table.margins[-1:] == (line,):
            self.notes = [note for note in self.notes if not note.startswith("What follows the table, in row ")]

    def close(self, advice: Callable[[Column], str]) -> tuple[str, ...]:
        """All warnings. `advice` ends the one on an unused column, and names the option that would use it."""
        left: dict[str, list[Column]] = {}
        for column in self.free:
            if column in self._excuses:
                continue
            if reason := harmless(self.table, column):
                self.excuse(column, reason)
            else:
                left.setdefault(advice(column), []).append(column)
        for text, columns in left.items():
            names = listed(columns, "and")
            self.warn(f"{capital(names)} {'were' if columns[1:] else 'was'} not used. {text}".rstrip(), *columns)
        for line in [one for one in self.legends if one not in self._legends and _LEGEND.search(fold(one))][:2]:
            self.heed(line)
            self.warn(f"The legend “{line[:100]}” was not applied. Check that the table was read as it says.")
        return tuple(dict.fromkeys(self.notes))

    @property
    def entries(self) -> tuple[Entry, ...]:
        used = self.used
        return tuple(
            Entry(one, used.get(one) or self._excuses.get(one, ""), self.units.get(one, one.unit), one in used)
            for one in self.table.columns
        )


def harmless(table: Table, column: Column) -> str:
    """Why leaving a column out cannot change an answer; or nothing, if it can."""
    if column.empty:
        return "empty"
    if table.is_constant(column):
        return "the same throughout"
    texts = table.texts(column, slice(GLANCE))
    if column.dated and all(texts):
        return "date or time"
    if _is_aside(column, texts):
        return "legend"
    distinct = len(set(texts)) == len(texts)
    coded = not column.numeric and not says(column, words.REMARK) and all(map(_SERIAL.fullmatch, texts))
    if table.numbers_rows(column) or (distinct and (is_label(column) or coded) and not _may_count(column, texts)):
        return "label"
    # A work order's number is bookkeeping, but its type may tell a failure from a planned removal.
    plain = not is_qualified(column, words.CLERICAL, words.NAMING) or 2 * len(set(texts)) > len(texts)
    return "bookkeeping" if says(column, words.CLERICAL) and plain else ""


def _may_count(column: Column, texts: list[str]) -> bool:
    """A bare “No.” over small numbers that are neither in order nor a nearly full series."""
    if not (re.fullmatch(r"(?i)(no|nr|number)\.?|#", column.heading) and all(map(str.isdecimal, texts))):
        return False
    numbers = [float(text) for text in texts]
    return min(numbers) < 10 and max(numbers) > 2 * len(numbers) and numbers != sorted(numbers)


def _is_aside(column: Column, texts: list[str]) -> bool:
    """Whether a column only holds a legend such as `1 = failed`, typed beside the table."""
    filled = [fold(text) for text in texts if text] or [fold(column.heading)]
    if len(filled) > 6:
        return False
    listed = 1 < len(set(filled)) == len(filled) < len(texts) / 2
    explained = [
        bool(re.search(_CODED, text) or (listed and re.match(r"\d\W", text) and legend(text))) for text in filled
    ]
    return any(explained) and all(explained[1:])


def _key(table: Table, codes: Column, meanings: Column) -> str:
    """A legend in two short columns beside the table, as one line."""
    if not codes.numeric or meanings.numeric or meanings.dated:
        return ""
    rows = zip(*(table.texts(one, slice(GLANCE)) for one in (codes, meanings)), strict=True)
    pairs = [pair for pair in rows if any(pair)]
    line = "; ".join(map(" = ".join, pairs[:7]))
    return line if 1 < len(pairs) < min(7, table.size / 2) and len(legend(line)) == len(pairs) else ""


def is_label(column: Column) -> bool:
    """Whether a heading names the rows, as "Pump no." does, and neither measures nor counts them."""
    if column.heading in ("#", "№"):
        return True
    measured = column.unit or says(column, words.COUNT) or says(column, words.LIFE) or says(column, words.MEASURE)
    numbered = re.search(r"(?i)(#|(?<!/)\b(id|no|nr)\.?)$", column.heading) and not column.unit
    return bool(numbered or (says(column, words.LABEL) and not measured and "/no" not in column.heading))
