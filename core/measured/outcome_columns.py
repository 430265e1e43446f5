"""Which columns hold the outcomes and the counts."""

from ..readers.table import Column, Table
from ..schema.errors import InputError
from . import vocabulary as words
from .account import is_label
from .outcome_words import meanings, sense
from .roles import Roles
from .vocabulary import says

_GLANCE = 500


def claim_outcomes(roles: Roles) -> None:
    """Find the outcome and count columns, before the others are handed out."""
    if not _settled(roles):
        _claim_outcome(roles)
    for column in roles.free:
        if (
            says(column, words.TESTED)
            and column.numeric
            and "failed" in roles.columns
            and "censored" not in roles.columns
        ):
            raise InputError(
                f"{roles.table.where(0, column)}: to give several specimens in a row, use one column of failures "
                "and one of run-outs; or one row for each outcome, with a count."
            )
    roles.claim(
        "count",
        lambda column: (
            says(column, words.COUNT)
            and not (_measures(column) or is_label(column) or roles.table.numbers_rows(column))
        ),
    )


def _settled(roles: Roles) -> bool:
    return roles.settled("failed") or roles.settled("censored")


def _measures(column: Column) -> bool:
    """As "Cycles to failure" and "Failure mode" do, which name a failure but hold no outcome."""
    return column.dated or any(says(column, names) for names in (words.LIFE, words.STRESS, words.SECONDARY))


def _claim_outcome(roles: Roles) -> None:
    seen = {column: meanings(roles.table, column, _GLANCE) for column in roles.free[:200]}
    likely = [one for one, found in seen.items() if 2 * found.count("") < len(found) - found.count("blank")]
    # A lone column of numbers holds the lives, even if it is headed "Failures".
    lone = [column for column in roles.table.columns if column.numeric]
    named = [
        one
        for one in seen
        if not says(one, words.SECONDARY) and (one in likely or not (_measures(one) or [one] == lone))
    ]
    roles.claim("censored", lambda column: column in named and sense(column) == "censored")
    roles.claim("failed", lambda column: column in named and sense(column) == "failed")
    if not _settled(roles):
        roles.claim("failed", lambda column: column in likely and {"failed", "survived"} & set(seen[column]))
    if not _settled(roles):
        neutral = [one for one in named if says(one, words.OUTCOME) and not (sense(one) or says(one, words.COUNT))]
        roles.claim("failed", lambda column: column in neutral and (column in likely or _is_code(roles.table, column)))
    for column in likely:
        if not _settled(roles) and "" not in seen[column] and not says(column, words.COUNT):
            _claim_unnamed(roles, column, set(seen[column]))


def _is_code(table: Table, column: Column) -> bool:
    return not column.numeric or all(len(text) < 2 for text in table.texts(column, slice(_GLANCE)))


def _claim_unnamed(roles: Roles, column: Column, found: set[str]) -> None:
    """A column of 1 and 0 whose heading does not say which of them is a failure."""
    if set(roles.table.texts(column)) == {"+", ""}:
        roles.columns["censored"] = column
    elif not column.heading:
        roles.columns["failed"] = column
        roles.notes.append(f"Column {column.number} has no name. Its 1, yes or x was read as a failure.")
    elif (found != {"yes"} or sense(column)) and not is_label(column):
        raise InputError(
            f"{roles.table.where(0, column)}: this looks like an outcome, but the name does not say which value is "
            "a failure. Choose it as the failed or the run-out column (--failed, --censored), or choose none."
        )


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
