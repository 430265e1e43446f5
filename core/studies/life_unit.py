"""A study in another unit of life."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ..loads.conditions import Condition
from ..schema.errors import InputError, KeyPath
from ..schema.evidence import by_path, fingerprint
from ..schema.fields import shapes_along
from ..schema.inputs import LIFE, Entry, walk
from .catalogue import validate
from .document import S, put, to_document, value_at
from .marks import with_evidence
from .study import Study


class Timed(NamedTuple):
    """An input whose unit involves the life."""

    entry: Entry
    powers: tuple[int, ...]
    """Of the unit of life: 1 for a life and −1 for a rate. A table has one for each column."""


def timed_inputs(study: Study) -> Iterator[Timed]:
    for entry in walk(study):
        if isinstance(entry.value, Condition) and entry.value.cycles is entry.value.length is None:
            # With neither, the counts of its table are cycles in a unit of life.
            tables = (
                member for member in walk(entry.value, entry.path, entry.context) if member.value is entry.value.table
            )
            yield from (Timed(table, (0, -1, 0)) for table in tables)
        elif entry.value != () and any(powers := _powers(entry)):
            yield Timed(entry, powers)


def is_unit_free(study: Study, replaced: KeyPath) -> bool:
    """Whether nothing that the user gave depends on the unit, apart from what is about to be `replaced`."""
    waiting = {entry.path for entry in study.placeholders}
    return all(
        entry.path in waiting or entry.path[: len(replaced)] == replaced or _is_default(study, entry)
        for entry, _ in timed_inputs(study)
    )


def converted(study: S, unit: str, factor: float) -> S:
    """The same part and service, with `factor` of the new unit in one of the old. Marks and evidence stay."""
    if not 1e-12 <= factor <= 1e12:
        raise InputError("One unit of life must hold between 10⁻¹² and 10¹² of the other.")
    document = to_document(study)
    document["unit"] = unit
    for entry, powers in timed_inputs(study):
        value, scales = value_at(document, entry.path), [factor**power for power in powers]
        if entry.about.columns:
            value = [[_times(cell, scale) for cell, scale in zip(row, scales, strict=False)] for row in value]
        else:
            value = _times(value, scales[0])
        put(document, entry.path, value)
    before, after = by_path(study), by_path(validate(document))
    for source in document.get("evidence", ()):
        if source.get("unit") == getattr(study, "unit", ""):
            source["unit"] = unit
        for path, mark in source["inputs"].items():
            if path in before and mark == fingerprint(before[path].value):
                source["inputs"][path] = fingerprint(after[path].value)
    return type(study).model_validate(with_evidence(document, document.get("evidence", [])))


def _powers(entry: Entry) -> tuple[int, ...]:
    """A table's column has the unit in its heading, or is headed Life."""
    units = [LIFE if name == "Life" else name for name in entry.about.columns or (entry.about.unit,)]
    return tuple(-1 if f"per {LIFE}" in unit or f"/{LIFE}" in unit else int(LIFE in unit) for unit in units)


def _is_default(study: Study, entry: Entry) -> bool:
    *_, (_, _, shape) = shapes_along(type(study), entry.path)
    return bool(entry.value == shape.default)


def _times(value: Any, scale: float) -> Any:
    if isinstance(value, dict):
        return {key: item if key in ("cov", "distribution") else _times(item, scale) for key, item in value.items()}
    if isinstance(value, list):
        return [_times(item, scale) for item in value]
    return value if scale == 1 else float(f"{value * scale:.10g}")
