"""How measured data enters a study: the inputs that it replaces, with the evidence behind them."""

import copy
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from ...schema.errors import KeyPath
from ...schema.evidence import Evidence, by_path, fingerprint, overlap
from ...schema.fields import Shape, shapes_along
from ...schema.findings import Finding
from ...schema.limits import LOCAL, Limits
from ...schema.wording import rounded, with_unit
from ...stats.arrays import Array, Mask
from ...studies.catalogue import validate
from ...studies.documents.document import Document, put, to_document, value_at, with_provenance
from ...studies.documents.input_rows import InputRow, differing_rows
from ...studies.documents.marks import PLACEHOLDER, figures_in, marked, unmarked, with_evidence
from ...studies.study import Study


class Handover(NamedTuple):
    """What a send does to a study: the changed inputs, and the evidence behind them."""

    changes: Mapping[KeyPath, Any]
    evidence: tuple[Evidence, ...]
    """The inputs of a piece of evidence may name groups, which stand for every input in them."""
    placeholders: tuple[str, ...] = ()
    """The paths of inputs that had to be filled in, though the data say nothing of them."""
    notes: tuple[Finding, ...] = ()
    """Findings on other inputs of the present study that bear on the changed ones."""


class Replacement(NamedTuple):
    """One input before and after, in words. Either may be empty."""

    label: str
    old: str
    new: str
    precious: bool
    """Whether the old value was the user's own, or measured."""


def receive(study: Study, handover: Handover, limits: Limits = LOCAL) -> Study:
    """The study with a handover's changes, placeholders and evidence.

    Older evidence no longer stands behind the changed inputs. Raises InputError if the new study is
    not valid.
    """
    origin = to_document(study)
    document, waiting = copy.deepcopy(origin), list(handover.placeholders)
    for path, value in handover.changes.items():
        waiting += _switch_on(document, type(study), path)
        put(document, path, value)
    changed = [".".join(path) for path in handover.changes]
    waiting = [
        path
        for path in waiting
        if path in handover.placeholders or not any(overlap(path, one) for one in changed)
    ]
    document = marked(unmarked(with_provenance(document, origin), changed), PLACEHOLDER, waiting)
    entries = by_path(validate(document, limits))
    evidence = []
    for source in study.evidence or ():
        left = [
            path
            for path in source.inputs
            if path in entries and not any(overlap(path, one) for one in changed)
        ]
        evidence.append(
            source.model_copy(update={"inputs": {path: source.inputs[path] for path in left}})
        )
    for source in handover.evidence:
        given = [path for path in entries if any(overlap(path, one) for one in source.inputs)]
        evidence.append(
            source.model_copy(
                update={"inputs": {path: fingerprint(entries[path].value) for path in given}}
            )
        )
    kept = [source.model_dump(exclude_none=True) for source in evidence if source.inputs]
    return validate(with_evidence(document, kept), limits)


def replacements(before: Study, after: Study) -> list[Replacement]:
    """Every input that differs, so that what is not listed is surely untouched."""
    waiting = {entry.path for entry in before.placeholders}
    return [
        Replacement(
            label,
            _words(old),
            _words(new),
            old is not None
            and old.path not in waiting
            and old.provenance not in ("default", "assumed", "accepted", ""),
        )
        for label, old, new in differing_rows(before, after)
    ]


def switched_on(study: Study, handover: Handover) -> list[str]:
    """The labels of the absent groups that a send would add, such as a crack's initiation."""
    document = to_document(study)
    groups = (
        shape
        for path in handover.changes
        for _, shape in _absent_groups(document, type(study), path)
    )
    return list(dict.fromkeys(shape.about.label for shape in groups))


def without(source: Evidence, codes: Collection[str]) -> Evidence:
    """The evidence, less the findings that a send makes moot."""
    return source.with_findings(one for one in source.all_findings if one.code not in codes)


def short(value: float) -> float:
    """Round to six digits, which keep a link short and move a life by under 0.01%."""
    return rounded(value, 6)


def counted_rows(counts: Array, *columns: Array | Mask) -> list[list[float]]:
    """A table for a study. Equal rows become one, and the counts are left out if all are 1."""
    totals: dict[tuple[float, ...], float] = {}
    for count, *cells in zip(
        counts.tolist(), *(column.tolist() for column in columns), strict=True
    ):
        row = tuple(rounded(cell, 9) for cell in cells)
        totals[row] = totals.get(row, 0) + count
    counted = any(count not in (0, 1) for count in totals.values())
    return [[*row, count] if counted else [*row] for row, count in totals.items() if count]


def _words(row: InputRow | None) -> str:
    """An input in words, with its unit after the mean and before any scatter."""
    if row is None:
        return ""
    value, comma, scatter = (
        row.text.partition(", ") if hasattr(row.entry.value, "mean") else (row.text, "", "")
    )
    return with_unit(value, row.unit) + comma + scatter


def _switch_on(document: Document, model: type[Study], path: KeyPath) -> list[str]:
    """Add the absent groups on the way to `path`, and return the paths of their placeholders.

    Each such group starts from its example.
    """
    waiting: list[str] = []
    for group, shape in _absent_groups(document, model, path):
        put(document, group, shape.about.example)
        waiting += figures_in(group, shape.about.example)
    return waiting


def _absent_groups(
    document: Document, model: type[Study], path: KeyPath
) -> Iterator[tuple[KeyPath, Shape]]:
    for prefix, _, shape in list(shapes_along(model, path))[:-1]:
        if (
            value_at(document, (*prefix, shape.name)) is None
            and shape.about.example
            and shape.kind == "group"
        ):
            yield (*prefix, shape.name), shape
