"""Converts a study to another unit of life."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...loads.conditions import Condition
from ...loads.kinds.tables import Tabled
from ...schema.errors import InputError, KeyPath
from ...schema.evidence import by_path, fingerprint
from ...schema.inputs import LIFE, Entry, walk
from ...schema.wording import rounded
from ..catalogue import validate
from ..study import Study, unit_of
from .document import Document, S, put, to_document, value_at
from .marks import with_evidence

IN_A_YEAR = {"year": 1, "hour": 2000, "km": 20_000, "pass": 100_000}
"""A typical year of service in each unit. These round figures serve only for placeholders."""


class Timed(NamedTuple):
    """An input whose unit involves the life."""

    entry: Entry
    powers: tuple[int, ...]
    """The power of the unit of life: 1 for a life and −1 for a rate.

    A table has one power for each column.
    """


def timed_inputs(study: Study) -> Iterator[Timed]:
    """Every input whose value must change with the unit of life."""
    for entry in walk(study):
        load = entry.value.load if isinstance(entry.value, Condition) else None
        if isinstance(load, Tabled) and load.cycles is load.length is None:
            # With neither cycles nor a length, the table's counts are cycles per unit of life.
            members = walk(entry.value, entry.path, entry.context)
            yield from (Timed(one, (0, -1, 0)) for one in members if one.value is load.rows)
        elif entry.value != () and any(powers := _powers(entry)):
            yield Timed(entry, powers)


def is_unit_free(study: Study, replaced: Sequence[KeyPath]) -> bool:
    """Whether the unit of life can change without converting anything that the user gave.

    Inputs under the paths in `replaced` are ignored, since they are about to be replaced.
    """
    waiting = _waiting(study)
    return all(
        entry.path in waiting or _is_under(entry, replaced) for entry, _ in timed_inputs(study)
    )


def converted(study: S, unit: str, factor: float) -> S:
    """The same part and service in another unit of life.

    One old unit equals `factor` new ones. Provenance and evidence are kept.
    """
    if not 1e-12 <= factor <= 1e12:
        raise InputError("One unit of life must hold between 10⁻¹² and 10¹² of the other.")
    document = to_document(study)
    document["unit"] = unit
    for timed in timed_inputs(study):
        put(document, timed.entry.path, _restated(document, timed, factor))
    before, after = by_path(study), by_path(validate(document))
    for source in document.get("evidence", ()):
        if source.get("unit") == unit_of(study):
            source["unit"] = unit
        for path, mark in source["inputs"].items():
            if path in before and mark == fingerprint(before[path].value):
                source["inputs"][path] = fingerprint(after[path].value)
    return type(study).model_validate(with_evidence(document, document.get("evidence", [])))


def placeholders_in(study: Study, unit: str, replaced: Sequence[KeyPath]) -> dict[KeyPath, Any]:
    """The placeholders converted roughly to another unit of life, by their paths.

    This keeps five years to an inspection from becoming 5 km.
    """
    document, waiting = to_document(study), _waiting(study)
    old, new = IN_A_YEAR.get(document["unit"]), IN_A_YEAR.get(unit)
    return {
        timed.entry.path: _restated(document, timed, new / old)
        for timed in timed_inputs(study)
        if old and new and timed.entry.path in waiting and not _is_under(timed.entry, replaced)
    }


def _is_under(entry: Entry, paths: Sequence[KeyPath]) -> bool:
    return any(entry.path[: len(path)] == path for path in paths)


def _restated(document: Document, timed: Timed, factor: float) -> Any:
    value, scales = value_at(document, timed.entry.path), [factor**power for power in timed.powers]
    if timed.entry.about.columns:
        return [
            [_times(cell, scale) for cell, scale in zip(row, scales, strict=False)] for row in value
        ]
    return _times(value, scales[0])


def _powers(entry: Entry) -> tuple[int, ...]:
    """The power of the unit of life in an input's unit, or in that of each column of a table."""
    units = [LIFE if one.holds == "life" else one.unit for one in entry.about.columns or ()] or [
        entry.about.unit
    ]
    return tuple(
        -1 if f"per {LIFE}" in unit or f"/{LIFE}" in unit else int(LIFE in unit) for unit in units
    )


def _waiting(study: Study) -> set[KeyPath]:
    """The paths of the placeholders. A block's length counts as one while its cycles are one."""
    paths = {entry.path for entry in study.placeholders}
    return paths | {(*path[:-1], "length") for path in paths if path[-2:] == ("block", "cycles")}


def _times(value: Any, scale: float) -> Any:
    if isinstance(value, dict):
        return {
            key: item if key in ("cov", "distribution") else _times(item, scale)
            for key, item in value.items()
        }
    if isinstance(value, list):
        return [_times(item, scale) for item in value]
    return value if scale == 1 else rounded(value * scale, 10)
