"""Rows that sum up the others, and must not pass for specimens."""

import numpy as np

from ...readers import cells
from ...readers.layout import SUMMARY
from ...readers.table import Column, Table
from ...stats.arrays import Array
from .account import is_label

_DEEPEST = 6
_LEAST_ABOVE = 4


def without_summaries(table: Table) -> tuple[Table, list[str]]:
    """The table without the rows that are labelled as summaries, and warnings on those and on any that look so."""
    labels = [""] * table.size
    for column in reversed(table.columns[:3]):
        labels = [text or label for text, label in zip(table.texts(column), labels, strict=True)]
    # Max is also a name.
    named = {text for text in set(labels) if SUMMARY.fullmatch(text.rstrip(": ")) and text.lower() != "max"}
    summary, notes = np.array([label in named for label in labels]), []
    if summary.any() and 2 * summary.sum() < table.size:
        at, more = int(summary.argmax()), summary.sum() - 1
        notes.append(
            f"Row {table.rows[at]} (“{labels[at][:40]}”) is a summary, and was skipped."
            + f" The same goes for {more:,} more." * bool(more)
        )
        table = table.subset(~summary)
    if (odd := _unlike_the_rest(table)) is not None:
        notes.append(
            f"Row {table.rows[odd]} (“{table.text(odd, table.columns[0])}”) is not named like the rows above, but was "
            f"read as a result. If it is a summary, end the table before it (--rows :{table.rows[odd] - 1})."
        )
        return table, notes
    for column in [one for one in table.columns[:8] if one.numeric and not table.numbers_rows(one)]:
        if place := _statistic(table, column):
            at, name = place
            notes.append(
                f"{table.where(at, column)}: “{table.text(at, column)}” equals the {name} of the rows above, but was "
                f"read as a result. If it is a summary, end the table before it (--rows :{table.rows[at] - 1})."
            )
            break
    return table, notes


def _unlike_the_rest(table: Table) -> int | None:
    """The first of the last rows that have a word, or nothing, where every specimen above has a number of its own."""
    first = table.columns[0]
    if len(table.columns) < 2 or (first.numeric and not is_label(first)):
        return None
    names = table.texts(first)
    numbered = [any(map(str.isdigit, name)) for name in names]
    at = numbered.index(False) if False in numbered else 0
    tail = max(_LEAST_ABOVE, table.size - _DEEPEST) <= at and not any(numbered[at:])
    return at if tail and len(set(names[:at])) == at else None


def _statistic(table: Table, column: Column) -> tuple[int, str] | None:
    """The first of the last rows whose value is a statistic of those above it, more closely than by chance."""
    if table.size > 5_000:
        return None
    texts = table.texts(column)
    values = np.array([cells.likely_value(text) if cells.is_number(text) else np.nan for text in texts])
    for at in range(max(_LEAST_ABOVE, table.size - _DEEPEST), table.size):
        above: Array = values[:at][np.abs(values[:at]) < 1e100]
        if np.unique(above).size < _LEAST_ABOVE or values[at] in above:
            continue
        decimals = len(texts[at].replace(",", ".").partition(".")[2])
        rounding = max(0.51 * 10.0**-decimals, 1e-9 * abs(values[at]))
        # In a column of round numbers, a round mean is no surprise.
        grain = max(
            rounding,
            float(np.gcd.reduce(np.append(above, np.nan_to_num(values[at])).clip(-1e15, 1e15).astype(np.int64))) / 2,
        )
        for name, figure in (("sum", above.sum()), ("mean", above.mean()), ("standard deviation", above.std(ddof=1))):
            rare = grain < np.ptp(above) / (20 if name == "sum" else 500)
            if rare and abs(values[at] - figure) <= rounding:
                return at, name
    return None
