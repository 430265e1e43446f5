"""Whether lives that were read make sense as lives."""

import re

import numpy as np

from ...fitting.life_fit import LifeData
from ...readers.filters import group_names
from ...readers.table import Column
from ...readers.units import fold, is_unit
from ...schema.wording import amount
from ...stats.arrays import Array, Mask
from ..columns import vocabulary as words
from ..columns.account import is_label
from ..columns.quantities import cycles_in_unit
from ..columns.roles import Roles
from ..columns.vocabulary import says

_SIZE = re.compile(
    r"(?:^n|sample size|population|fleet(?: size)?|(?:units|specimens) (?:tested|on test))"
    r"\W{1,4}(\d{1,9})(?! ?(?:rpm|1/|min|\d))"
    r"|(?<![\w.])(\d{1,9}) (?:units|parts|specimens|samples|items)\b"
    r"|(?<![\w.])(\d{1,9}) [a-z]+s (?:were )?(?:tested|installed|on test)\b|failures (?:out )?(?:of|among) (\d{1,9})\b"
)
_REST = re.compile(
    r"\b(?:rest|remain\w+|others?)\b.*\b(?:surviv|suspend|censor|running|not fail|unfailed)|sudden.death|^group size"
)
_STOP = re.compile(r"\b(?:stopped|terminated|suspended|ended|censored|run.?outs?) (?:at|after) \d")


def check_values(roles: Roles, column: Column, lives: Array) -> None:
    """Real lives scatter by tens of percent. Years, serial numbers and logarithms do not."""
    values = np.unique(lives[lives > 0])
    running = says(column, words.RUNNING) and (np.diff(lives) > 0).all()
    if running and not roles.outcome and "count" not in roles.columns:
        roles.warn(
            f"By its name, {column.label} may be the running total of one unit that was repaired again and again. "
            "Each value was read as the life of another part."
        )
    for one in roles.free:
        alone = is_label(one) and not says(one, words.BATCH) and not one.empty and roles.table.is_constant(one)
        if alone and lives.size > 3 and (np.diff(lives) > 0).all() and not is_unit(roles.table.text(0, one)):
            roles.warn(
                f"All rows belong to one unit in {one.label}, as for its repeated repairs, but were read as parts."
            )
    if values.size < 3:
        return
    if (
        values.size > 3
        and values[-1] > 8 * values[-2]
        and (set(f"{values[-1]:.0f}") == {"9"} or values[-1] / values[-2] > 10 * (values[-2] / values[0]) ** 2)
    ):
        roles.warn(f"The life {values[-1]:g} in {column.label} lies far beyond the rest, and may be a code or a slip.")
    whole, span = (values == values.round()).all(), values[-1] / values[0]
    counted = says(column, words.CYCLES) and cycles_in_unit(column) == 1
    dense = values.size == lives.size > 4 and np.ptp(values) < 1.5 * values.size and len(roles.columns) < 3
    if whole and values[0] >= 1950 and values[-1] <= 2100:
        likeness = "calendar years"
    elif not whole and values[0] > 2 and values[-1] < 10 and (counted or (span < 1.6 and not column.unit)):
        likeness = "logarithms. If they are, put lg or ln in the heading"
    elif whole and (span < 1.1 or (dense and not says(column, words.LIFE))):
        likeness = "serial numbers or dates"
    elif span < 1.1:
        likeness = "readings of a meter"
    else:
        return
    roles.warn(
        f"The lives in {column.label} run only from {values[0]:g} to {values[-1]:g}, and look like {likeness}. "
        "Check the choice of column (--life)."
    )


def check_size(roles: Roles, data: LifeData) -> None:
    """A table may list the failures, and leave the survivors to its title."""
    table = roles.table
    sizes = [f"{one.heading}: {table.text(0, one)}" for one in roles.free if one.numeric and table.is_constant(one)]
    # Over a lone column, a title passes for its name.
    titles = [table.columns[0].heading] * (len(table.columns) == 1)
    for line in (*table.margins, *titles, *sizes):
        stated = [int(size) for match in _SIZE.findall(fold(line)) for size in match if size]
        if _STOP.search(fold(line)) and not data.runouts:
            roles.warn(f"The line “{line[:80]}” tells of the end of a test, but no part was read as a run-out.")
        unlisted = _REST.search(fold(line)) and not data.runouts
        if unlisted or max(stated, default=0) > data.counts.sum() * (1 if not table.filters else np.inf):
            roles.warn(
                f"The line “{line[:80]}” tells of more parts than the {data.counts.sum():,.0f} in the table. "
                "Add the survivors as run-outs: without them the life comes out too short."
            )
            return


def check_outcomes(roles: Roles, data: LifeData, unit: str) -> None:
    used = data.counts > 0
    exact, alive = (data.lower == data.upper) & used, np.isinf(data.upper) & used
    if not exact.any() or (used & ~exact & ~alive).any():
        return
    lives, place = np.unique(data.lower[exact], return_inverse=True)
    tied, longest = np.bincount(place, data.counts[exact]), data.lower[alive].max(initial=0)
    column = roles.outcome
    # A rig stops a few cycles late, so its run-outs are not quite tied.
    ending, before = tied[lives > 0.995 * lives[-1]].sum(), tied[lives > 0.95 * lives[-1]].sum()
    reverse = f"the outcomes in {column.label} may be reversed (--failed, --censored)" if column and alive.any() else ""
    if lives[-1] > longest and tied[-1] >= 2 + bool(column) and tied[-1] >= 2 * tied[:-1].max(initial=0):
        roles.warn(
            f"{tied[-1]:,.0f} failures are tied at the longest life, {amount(lives[-1], unit)}, which looks like the "
            f"end of a test: {reverse or 'if they are run-outs, mark them'}."
        )
    elif lives[-1] > longest and ending >= max(3, 0.7 * before, 2 * tied.max()) and lives[-1] > 1.1 * lives[0]:
        roles.warn(
            f"{ending:,.0f} failures are nearly tied at the longest life, {amount(lives[-1], unit)}, which looks like "
            f"the end of a test: {reverse or 'if they are run-outs, mark them'}."
        )
    elif reverse and lives[0] >= longest and min(tied.sum(), np.unique(data.lower[alive]).size) > 2:
        roles.warn(f"Every run-out is shorter than every failure: {reverse}.")


def advice(roles: Roles, column: Column, lives: Array, failed: Mask) -> str:
    """On an unused column, where life data have more to say than other tests."""
    names = np.array(group_names(roles.table, column))
    if all(map(is_unit, set(names))) and says(column, words.UNITS):
        return "The lives are in several units, and were not converted. Convert them, or choose one unit (--where)."
    if column.numeric and says(column, words.LOWER):
        return "If it holds the age at which each part was first watched, choose it (--entry)."
    if column.dated or lives.size != names.size or len(set(names)) == names.size or len(set(names)) > 5_000:
        return ""
    histories = [np.flatnonzero(names == name) for name in set(names)]
    # A repaired unit's ages rise, and only the last of them is a run-out.
    rising = all((np.diff(lives[rows]) > 0).all() and failed[rows[:-1]].all() for rows in histories)
    closed = sum(rows.size > 1 and not failed[rows[-1]] for rows in histories) > 1
    if (is_label(column) and not says(column, words.BATCH)) or (rising and closed):
        repeated = next(str(names[rows[0]]) for rows in sorted(histories, key=min) if rows.size > 1)
        return (
            f"“{repeated[:40]}” is repeated in it, as for repeated repairs of one unit, but each row was read as "
            "another part. That holds only for times between repairs that leave a unit as new. "
            "To fit one of its values, choose it (--where)."
        )
    return ""
