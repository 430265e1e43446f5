"""A block of counted cycles, which carries its record's evidence into a study."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import yaml

from ..loads.condense_means import Step
from ..measured.sends.block_findings import lost_means
from ..schema.errors import KeyPath
from ..schema.evidence import Evidence
from ..schema.findings import Finding, blocking, finding
from ..studies.documents.document import Document, parse_path, to_document, value_at
from ..studies.study import Study

# `handover` and `targets` are imported where they are used, so that a change without a block does
# not pay for them.


class Origin(NamedTuple):
    """Where a block came from, and how its amplitudes were corrected for their means."""

    evidence: Evidence
    steps: tuple[Step, ...]
    """The record's own amplitudes, cycles and means, before any correction."""
    unit: str
    psi: float | None
    goodman: float | None


class CountedBlock(list[list[float]]):
    """[amplitude, cycles] rows that compare, print and serialise as a plain list.

    `rows` are the steps, and `origin` describes the record that they were counted from.
    """

    def __init__(self, rows: Iterable[list[float]] = (), origin: Origin | None = None) -> None:
        super().__init__(rows)
        self.origin = origin

    def copy(self) -> "CountedBlock":
        return CountedBlock(self, self.origin)


# PyYAML looks up the exact class, so it would refuse this one or write its name into the file.
for _dumper in (
    yaml.SafeDumper,
    yaml.Dumper,
    yaml.representer.SafeRepresenter,
    yaml.representer.Representer,
):
    _dumper.yaml_representers[CountedBlock] = _dumper.yaml_representers[list]


def with_block_evidence(study: Study, changes: Mapping[str, Any]) -> Study:
    """Add to a study the evidence of each counted block among `changes`.

    `study` is the revised study, in which the changes have already been made.
    """
    given = [(dotted, *landed) for dotted, value in changes.items() for landed in _blocks_in(value)]
    if not given:
        return study
    from ..measured.sends.handover import Handover, receive

    document, rows, evidence = to_document(study), {}, {}
    for dotted, keys, block, origin in given:
        path = (*parse_path(document, dotted), *keys)
        # A later change may have replaced the block.
        if value_at(document, path) == [list(row) for row in block]:
            rows[path] = value_at(document, path)
            evidence[path] = _evidence(document, path, origin)
    return receive(study, Handover(rows, tuple(evidence.values())))


def _blocks_in(value: Any, keys: KeyPath = ()) -> Iterator[tuple[KeyPath, CountedBlock, Origin]]:
    """Each counted block in a value or in its nested mappings, with the keys that lead to it."""
    if isinstance(value, CountedBlock) and value.origin:
        yield keys, value, value.origin
    elif isinstance(value, Mapping):
        for key, member in value.items():
            yield from _blocks_in(member, (*keys, key))


def _is_in_condition(path: KeyPath) -> bool:
    return path[-3:-2] == ("conditions",)


def _evidence(document: Document, path: KeyPath, origin: Origin) -> Evidence:
    """The record's evidence, with the findings that come from using the block at `path`."""
    from ..measured.sends.handover import without

    source, findings = origin.evidence, _mean_stress_findings(document, path, origin)
    if not _is_in_condition(path) and path[-2:] == ("block", "steps"):
        # A relative block is scaled to the study's own amplitude, so its unit does not matter.
        source = without(source, {"send.block_not_stress"})
    if path[-1] == "ranges":
        findings.append(finding("send.amplitudes_as_ranges"))
    return source.behind([".".join(path)], source.use, *findings)


def _mean_stress_findings(document: Document, path: KeyPath, origin: Origin) -> list[Finding]:
    """Findings about the record's mean stresses, which a block leaves out.

    An S-N curve can use amplitudes that were corrected for their means, and a crack cannot. A weld
    needs neither the means nor a correction.
    """
    from ..studies.documents.targets import targets

    places = [one for one in targets("conditions", "growth law") if one.kind == document["study"]]
    sn_curve = any(one.sees_only_an_sn_curve for one in places)
    growth = [one.path for one in places if one.takes == "growth law"]
    shaft = any(one.is_of_a_shaft for one in places)
    amplitudes, counts, means = np.array(origin.steps).T
    if sn_curve and (origin.psi is not None or origin.goodman is not None):
        lost = lost_means(amplitudes, counts, means, origin.unit) if shaft else []
        turns = path[0] == "bending" and value_at(document, ("section", "rotation")) == "rotating"
        if lost and (turns or lost[0].value("mean") < 0):
            return [finding("send.corrected_for_a_shaft")]
        return []
    if origin.psi or origin.goodman:
        return [finding("send.corrected_amplitudes")]
    if not (sn_curve or growth):
        return []
    steady = sum(value_at(document, (*group, "mean_stress")) or 0 for group in (path[:-1], *growth))
    left_out = np.abs(means) - abs(steady) if shaft else means - steady
    lost = lost_means(amplitudes, counts, left_out, origin.unit)
    if not lost or not _is_in_condition(path):
        return lost
    mean = lost[0].value("mean")
    # A crack breaks at the peak, so any notable tension that is left out is unsafe there.
    if blocking(lost) or (growth and mean > 0):
        return [finding("send.condition_without_mean", mean=mean, unit=origin.unit)]
    return [] if steady and mean < 0 else lost
