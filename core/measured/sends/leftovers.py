"""The inputs that a send does not replace, although they may belong to the data that it does.

A threshold was measured with the old growth law, and a life factor was found for the old model.
Only the user knows whether they suit the new data, so a send names each and can leave it out.
"""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ...schema.errors import KeyPath
from ...schema.findings import Finding, finding
from ...studies.documents.document import Document, to_document, value_at
from ...studies.documents.targets import Target
from ...studies.study import Study
from .handover import Handover


class Leftover(NamedTuple):
    """An older input that will act on the sent data."""

    note: Finding
    paths: tuple[KeyPath, ...]
    """Where it is in the study."""
    choice: str = ""
    """The label of the choice to keep it. It is empty if the study cannot do without the input."""


def leftovers(study: Study, target: Target, handover: Handover) -> list[Leftover]:
    """The older inputs of `study` that act on what `handover` sends to `target`.

    Placeholders are not among them, since those hold the verdict back until the user decides.
    """
    document = to_document(study)
    found = list(_of_the_field(document))
    if target.takes == "growth law":
        found += _of_the_growth_law(document, target.path)
    elif target.takes == "curve":
        found += _correction(document, target.path[:-1])
        found += _damage_sum(document, target.path[:-1])
    elif target.takes == "conditions" and _has_means(handover, target):
        found += _correction(document, target.path[:-1])
        found += _correction(document, ("initiation",))
    elif target.takes in ("limit", "load law"):
        found += _of_the_frame(document, target)
    waiting = [entry.path for entry in study.placeholders]
    return [
        one
        for one in found
        if not any(entry[: len(path)] == path for entry in waiting for path in one.paths)
    ]


def settled(
    handover: Handover, older: Collection[Leftover], kept: Collection[Leftover]
) -> Handover:
    """The handover that names each of the `older` inputs that is `kept`, and removes the rest."""
    removed = {path: None for one in older if one not in kept for path in one.paths}
    return handover._replace(
        changes={**handover.changes, **removed},
        notes=(*handover.notes, *(one.note for one in kept)),
    )


def _of_the_field(document: Document) -> Iterator[Leftover]:
    if held := value_at(document, ("field", "held")):
        paths = (("field", "held"), ("field", "held_despite"))
        note = finding("send.held_factor_stays", factor=held[1])
        yield Leftover(note, paths, "Keep the held life factor")
    elif "field" in document:
        yield Leftover(finding("send.returns_stay"), (("field", "rows"),))


def _of_the_growth_law(document: Document, growth: KeyPath) -> Iterator[Leftover]:
    walker, threshold, driving = ((*growth, key) for key in ("walker", "threshold", "stress_range"))
    if (exponent := value_at(document, walker)) is not None:
        note = finding("send.walker_stays", exponent=exponent)
        yield Leftover(note, (walker,), "Keep Walker's exponent")
    if intensity := value_at(document, threshold):
        note = finding("send.threshold_stays", threshold=intensity)
        yield Leftover(note, (threshold,), "Keep the threshold")
    if value_at(document, driving) == "tensile":
        yield Leftover(finding("send.tensile_stays"), (driving,), "Keep to the tensile part")


def _correction(document: Document, group: KeyPath) -> Iterator[Leftover]:
    """The mean-stress correction of the S-N curve in `group`."""
    path, choice = (*group, "mean_correction"), "Keep the mean-stress correction"
    if (psi := value_at(document, (*path, "psi"))) is not None:
        yield Leftover(finding("send.psi_stays", psi=psi), (path,), choice)
    elif strength := value_at(document, (*path, "goodman")):
        yield Leftover(finding("send.goodman_stays", strength=strength), (path,), choice)


def _damage_sum(document: Document, group: KeyPath) -> Iterator[Leftover]:
    """A fixed damage sum. It stands beside the curve, or in a shaft above both curves."""
    for path in dict.fromkeys([(*group, "damage_sum"), ("damage_sum",)]):
        if fixed := value_at(document, path):
            note = finding("send.damage_sum_stays", sum=fixed)
            yield Leftover(note, (path,), "Keep the fixed damage sum")


def _of_the_frame(document: Document, target: Target) -> Iterator[Leftover]:
    if target.takes == "limit":
        key = "notch" if "notch" in document else "concentration"
        yield Leftover(finding("send.frame_factors_stay"), ((key,),))
    elif ratio := value_at(document, ("mean_stress_ratio", "mean")):
        yield Leftover(finding("send.mean_ratio_stays", ratio=ratio), (("mean_stress_ratio",),))


def _has_means(handover: Handover, target: Target) -> bool:
    """Whether the sent steps have means, which amplitudes that are already corrected have not."""
    conditions = handover.changes[target.path].values()
    return any(any(step[2:]) for condition in conditions for step in condition["steps"])
