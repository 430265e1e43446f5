"""Which specimens failed, and how many each row stands for."""

from typing import NamedTuple

import numpy as np

from ..readers import cells
from ..readers.table import Column
from ..stats.arrays import Array, Indices, Mask
from .outcome_words import meanings
from .roles import Roles

_MOST_PARTS = 1e12


class Outcomes(NamedTuple):
    """One entry for each group of like specimens. A row that counts both outcomes gives two."""

    rows: Indices
    failed: Mask
    earlier: Mask
    """Found failed at an inspection."""
    counts: Array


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
    table, found = roles.table, np.array(meanings(roles.table, column))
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
