"""Sends to a shaft that is given by its drawing.

Such a shaft has no S-N curves among its inputs for tested ones to replace, and its stresses depend
on its diameter.
"""

import math
from collections.abc import Callable
from typing import Any

from ...loads.loading import Loading
from ...schema.errors import InputError, KeyPath
from ...schema.evidence import overlap
from ...schema.findings import finding
from ...stats.random_input import Random
from ...studies.documents.targets import Target
from ...studies.shaft import Shaft
from ...studies.study import Study
from .handover import Handover, receive, short

_COMPONENTS = ("bending", "torsion")


def at_the_section(study: Study, target: Target, handover: Handover) -> Handover:
    """The send of a record, with the gauge placed at the drawn section if the study has one.

    The stresses then follow a later change of the diameter. A gauge that the study already has
    stays where it is.
    """
    if not (isinstance(study, Shaft) and study.section):
        return handover
    name = target.path[0]
    given, path = getattr(study, name).gauge_diameter, (name, "gauge_diameter")
    diameter = given or short(study.section.solid_diameter)
    note = finding("send.gauge_diameter", diameter=diameter)
    handover = handover._replace(notes=(note, *handover.notes))
    if given:
        return handover
    waiting = (".".join(path),) if _waiting(study, "section.diameter") else ()
    return handover._replace(changes={**handover.changes, path: diameter}, placeholders=waiting)


def in_stresses(study: Study, send: Callable[[Study], Handover]) -> Handover:
    """Apply `send`, after replacing any drawn section by the stresses and curves that it gives."""
    if not (isinstance(study, Shaft) and study.section):
        return send(study)
    changes: dict[KeyPath, Any] = {("section",): None}
    waiting = []
    for name in _COMPONENTS:
        stressing = getattr(study, name).stressing(name, study.section)
        law = study.section.law(shear=name == "torsion")
        curve = {key: _scaled(getattr(law, key), 1) for key in ("endurance_limit", "slope", "knee")}
        changes |= {(name, "stress_ratio"): None, (name, "part"): curve}
        changes |= _without_section(name, stressing.loading)
        if _waiting(study, "section"):
            waiting += [f"{name}.part.endurance_limit.mean", f"{name}.part.slope.mean"]
        moment = ("section", f"{name}.max_moment", f"{name}.stress_ratio")
        if stressing.loading.is_block and _waiting(study, *moment):
            waiting.append(f"{name}.max_amplitude.mean")
    sent = send(receive(study, Handover(changes, (), tuple(waiting))))
    left = [
        path
        for path in waiting
        if not any(overlap(path, ".".join(place)) for place in sent.changes)
    ]
    note = finding("send.section_replaced")
    return Handover(
        changes | dict(sent.changes),
        sent.evidence,
        (*left, *sent.placeholders),
        (note, *sent.notes),
    )


def _without_section(name: str, loading: Loading) -> dict[KeyPath, Any]:
    """The changes that keep a component's stresses when the section is removed."""
    if loading.block:
        scale = loading.scale * loading.block.top_level
        return {(name, "max_amplitude"): _scaled(loading.factor, scale)}
    if not math.isclose(loading.mean_scale, 1, rel_tol=1e-4):
        raise InputError(
            f"The stresses in {name} were found at another diameter than the section's, so the "
            "section cannot give way to a tested curve. Send the tests to a new part."
        )
    return {}


def _waiting(study: Study, *paths: str) -> bool:
    """Whether the study has a placeholder that overlaps any of these paths."""
    return any(
        overlap(".".join(entry.path), path) for entry in study.placeholders for path in paths
    )


def _scaled(law: Random, factor: float) -> dict[str, Any]:
    """The fields of a random input that is multiplied by `factor`. Its `cov` stays the same."""
    given = {key: value for key, value in law if value is not None}
    return {
        key: value if key == "distribution" else short(value if key == "cov" else value * factor)
        for key, value in given.items()
    }
