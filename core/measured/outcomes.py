"""Which specimens failed, and how many each row stands for."""

import re
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, Mask
from ..errors import InputError
from ..files.tables import cells
from ..files.tables.table import Column, Table
from ..files.tables.units import fold
from . import vocabulary as words
from .roles import Roles, is_label
from .vocabulary import says, spoken

_MEANINGS = {
    "yes": r"yes|y|true|t|x|х|×|\+|ja|j|wahr|да|д|так|истина|істина",
    "no": r"no|n|false|o|о|○|-|–|—|nein|falsch|нет|н|ні|ложь|хибність",
    "left": r"left(?:[ _-]?censored)?",
    "survived": r"s|c|r|ro|dl?|ok|pass(?:ed)?|right(?:[ _-]?censored)?|stopped|removed|цел(?:ый)?|снят|исправен",
    "failed": r"f|b|nok|exact|uncensored|not censored",
}
_MOST_PARTS = 1e12


class Outcomes(NamedTuple):
    """One entry for each group of like specimens. A row that counts both outcomes gives two."""

    rows: Indices
    failed: Mask
    earlier: Mask
    """Found failed at an inspection."""
    counts: Array


def meaning(text: str) -> str:
    """`failed`, `survived` or `left`; `yes` or `no`, whose sense the heading gives; `blank`; or nothing."""
    if not text:
        return "blank"
    if cells.is_number(text):
        return {1.0: "yes", 0.0: "no"}.get(cells.likely_value(text), "")
    plain = fold(text).rstrip(".")
    for name, pattern in _MEANINGS.items():
        if re.fullmatch(pattern, plain):
            return name
    said = spoken(text)
    return "survived" if words.CENSORED.fullmatch(said) else "failed" if words.FAILED.fullmatch(said) else ""


def _meanings(table: Table, column: Column, most: int | None = None) -> list[str]:
    texts = table.texts(column, slice(most))
    known = {text: meaning(text) for text in set(texts)}
    if any(text.casefold() == "t" for text in known):
        known |= {"f": "no", "F": "no"}
    return [known[text] for text in texts]


def claim_outcomes(roles: Roles) -> None:
    """Find the outcome and count columns, before the others are handed out."""
    table = roles.table
    seen = {column: _meanings(table, column, 500) for column in roles.free[:50]}
    likely = {one for one, found in seen.items() if 2 * found.count("") < len(found) - found.count("blank")}

    def named(column: Column, names: re.Pattern[str]) -> bool:
        measure = says(column, words.LIFE) or says(column, words.STRESS) or says(column, words.SECONDARY)
        return says(column, names) and not column.dated and (column in likely or not measure)

    if not roles.settled("failed") and not roles.settled("censored"):
        roles.claim("censored", lambda column: named(column, words.CENSORED))
        roles.claim("failed", lambda column: named(column, words.FAILED) and not says(column, words.SECONDARY))
        lone = roles.columns.get("failed") or roles.columns.get("censored")
        if lone and not any(column.numeric for column in roles.free) and lone not in likely:
            # As in a single column of lives that is headed "Failures".
            roles.columns = {role: column for role, column in roles.columns.items() if column != lone}
        elif not lone:
            roles.claim(
                "failed", lambda column: named(column, words.OUTCOME) and (column in likely or _is_code(table, column))
            )
            roles.claim("failed", lambda column: column in likely and {"failed", "survived"} & set(seen[column]))
            _claim_unnamed(roles, {column: set(seen[column]) for column in roles.free if column in likely})
    roles.claim(
        "count",
        lambda column: (
            says(column, words.COUNT)
            and not any(says(column, other) for other in (words.LIFE, words.STRESS, words.SECONDARY))
            and not (is_label(column) or table.numbers_rows(column))
        ),
    )


def _is_code(table: Table, column: Column) -> bool:
    return not column.numeric or all(len(text) < 2 for text in table.texts(column, slice(500)))


def claim_doubtful_count(roles: Roles) -> None:
    """Once the other columns are known, one named N or Number may hold counts, or else serial numbers."""

    def counts(column: Column) -> bool:
        texts = roles.table.texts(column)
        plausible = column.numeric and not column.unit and ("1" in texts or max(map(len, texts)) < 3)
        return plausible and says(column, words.MAYBE_COUNT) and not roles.table.numbers_rows(column)

    if not roles.settled("count"):
        roles.claim("count", counts)
        if column := roles.columns.get("count"):
            roles.notes.append(f"Each row was counted as often as {column.label} says. If not, choose no count column.")


def _claim_unnamed(roles: Roles, candidates: dict[Column, set[str]]) -> None:
    """A column of 1 and 0 whose heading does not say which of them is a failure."""
    for column, found in candidates.items():
        if roles.settled("failed") or roles.settled("censored") or "" in found or says(column, words.COUNT):
            continue
        if set(roles.table.texts(column)) == {"+", ""}:
            roles.columns["censored"] = column
        elif not column.heading:
            roles.columns["failed"] = column
            roles.notes.append(f"Column {column.number} has no name. Its 1 or yes was read as a failure.")
        elif found != {"yes"} and not is_label(column):
            raise InputError(
                f"{roles.table.where(0, column)}: this looks like an outcome, but the name does not say which value is "
                "a failure. Choose it as the failed or the run-out column (--failed, --censored), or choose none."
            )


def read_outcomes(roles: Roles, outlived: Mask | None = None) -> Outcomes:
    """`outlived` marks the rows whose life is written `900+`. With no other word, a specimen failed."""
    table, failed, censored = roles.table, roles.columns.get("failed"), roles.columns.get("censored")
    rows, none = np.arange(table.size), np.zeros(table.size, bool)
    counts = _counts(roles, roles.columns["count"]) if "count" in roles.columns else np.ones(table.size)
    if failed and censored and failed.numeric and censored.numeric:
        broke, survived = _counts(roles, failed, blanks=True), _counts(roles, censored, blanks=True)
        table.require(broke + survived > 0, failed, "leaves the row with neither a failure nor a run-out")
        if ((broke + survived) != 1).any():
            table.require(
                (counts == broke + survived) | ("count" not in roles.columns), failed, "contradicts the count"
            )
            both = np.concatenate([broke, survived])
            return Outcomes(np.tile(rows, 2), np.repeat([True, False], table.size), np.tile(none, 2), both)
    column = failed or censored
    if column is None:
        return Outcomes(rows, ~(none if outlived is None else outlived), none, counts)
    broken, earlier = _read_column(roles, column, yes_fails=failed is not None)
    if failed and censored:
        table.require(
            broken == _read_column(roles, censored, yes_fails=False)[0], failed, f"contradicts {censored.label}"
        )
    if outlived is not None:
        table.require(~(broken & outlived), column, "means a failure, but the life is marked as a run-out")
    return Outcomes(rows, broken, earlier, counts)


def _read_column(roles: Roles, column: Column, yes_fails: bool) -> tuple[Mask, Mask]:
    table, found = roles.table, np.array(_meanings(roles.table, column))
    failed = np.isin(found, ["failed", "left", "yes" if yes_fails else "no"])
    blank = found == "blank"
    table.require(found != "", column, "is not an outcome. Write 1 or 0, yes or no, F or S, failed or run-out")
    marks = set(found[~blank].tolist())
    # People mark only the exceptions. But a blank among marks for failures is more likely an omission.
    ticks = marks == {"survived"} or (marks == {"yes"} and (not yes_fails or not column.numeric))
    if blank.any() and ticks:
        failed[blank] = not failed[~blank][0]
        sense = "failures" if failed[blank][0] else "run-outs"
        roles.notes.append(f"The {blank.sum():,} empty cells of {column.label} were read as {sense}.")
    else:
        table.require(~blank, column, "")
    return failed, found == "left"


def _counts(roles: Roles, column: Column, blanks: bool = False) -> Array:
    found = roles.table.numbers(column, gaps=blanks)
    counts = np.where(roles.table.kinds(column) == cells.EMPTY, 0, found.values)
    sound = (counts >= 0) & (counts <= _MOST_PARTS) & (counts == np.round(counts))
    roles.table.require(sound, column, "is not a whole number of specimens")
    roles.notes += found.notes
    return counts
