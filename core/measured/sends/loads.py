"""Counted records, as a study's service loading."""

import math
from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import Any, NamedTuple

from ...loads.condense import condense
from ...loads.condense_means import SLOPE, STEPS, Step, condense_with_means
from ...loads.mean_stress import equivalent_amplitudes
from ...loads.rainflow import Cycles
from ...schema.errors import InputError, KeyPath
from ...schema.evidence import Evidence
from ...schema.findings import Finding, finding
from ...schema.time_units import HOUR
from ...schema.wording import number, rounded
from ...stats.random_input import Random
from ...studies.documents.document import Document, put, to_document, value_at
from ...studies.documents.life_unit import is_unit_free, placeholders_in
from ...studies.documents.targets import Target
from ...studies.study import Study
from ..signals.faults import OF_THE_CORRECTION
from .block_findings import sample_note
from .drawn_shaft import at_the_section
from .handover import Handover, short, without

_STEADY = ("growth", "mean_stress")


class CountedLoad(NamedTuple):
    """A record as a few steps, whatever study it is meant for."""

    steps: tuple[Step, ...]
    """Each step's amplitude, cycles in the record, and mean."""
    source: Evidence
    corrected: tuple[tuple[float, float], ...] = ()
    """Equivalent amplitudes and their cycles, if a mean-stress correction was chosen."""
    correction: str = ""
    sampled: bool = True
    """Whether the record is a stretch of random service, and not a whole duty that repeats."""

    @property
    def findings(self) -> list[Finding]:
        """The findings that every send of this load adds to its evidence."""
        return [sample_note(self.steps)] if self.sampled else []


class Duty(NamedTuple):
    """A record's place in the service."""

    load: CountedLoad
    share: float
    service: float
    """The units of life that the record stands for."""


def counted_load(
    cycles: Cycles,
    source: Evidence,
    steps: int = STEPS,
    psi: float | None = None,
    goodman: float | None = None,
) -> CountedLoad:
    """Condense rainflow cycles into at most `steps` steps.

    `psi` is the sensitivity ψ to mean stress, and `goodman` the ultimate strength in MPa. With
    either, the load also gets a block of equivalent amplitudes.
    """
    rows = condense_with_means(cycles.amplitudes, cycles.counts, cycles.means, steps)
    if psi is None and goodman is None:
        return CountedLoad(rows, source)
    block = condense(equivalent_amplitudes(cycles, psi, goodman), cycles.counts, steps, SLOPE)
    correction = f"Goodman's rule at {goodman:g} MPa" if goodman else f"ψ = {psi:g}"
    return CountedLoad(rows, source, block, correction)


def damage_shares(duties: Sequence[Duty]) -> list[float]:
    """Each duty's share of the damage, on a straight S-N line of slope m = `SLOPE`.

    A duty's damage is proportional to (share / service)·Σ n·σa^m.
    """
    damage = [
        share / service * sum(step[1] * step[0] ** SLOPE for step in load.corrected or load.steps)
        for load, share, service in duties
    ]
    return [part / sum(damage) for part in damage]


def service_of(duration: float, hours_in_unit: float) -> float:
    """The units of life that a record of `duration` seconds stands for.

    `hours_in_unit` is the hours of such loading in one unit of life.
    """
    return duration / HOUR / hours_in_unit


def takes_any_unit(study: Study, target: Target) -> bool:
    """Whether a load may change the study's unit of life.

    It may if none of the user's other inputs is given in the present unit.
    """
    return is_unit_free(study, target.replaced)


def send_loads(study: Study, target: Target, duties: Sequence[Duty], unit: str) -> Handover:
    """Send records to a study, each as an operating condition.

    Each duty's service is in `unit`, which must be the study's unless it `takes_any_unit`.
    """
    if not all(0 < duty.service < math.inf for duty in duties):
        raise InputError("The service that a record stands for must be above zero.")
    if min(duty.share for duty in duties) < 0 or not any(duty.share for duty in duties):
        raise InputError("No share of the service may be below zero, and one must be above.")
    document = to_document(study)
    handover = at_the_section(study, target, _without_stand_in_mean(study, target, duties, unit))
    handover = handover._replace(
        evidence=tuple(one.model_copy(update={"unit": unit}) for one in handover.evidence)
    )
    if unit == document["unit"]:
        return handover
    if not takes_any_unit(study, target):
        raise InputError(
            f"The study's unit of life is {document['unit']}, and the records' is {unit}."
        )
    resized = placeholders_in(study, unit, target.replaced)
    waiting = (*handover.placeholders, *(".".join(path) for path in resized))
    return handover._replace(
        changes={("unit",): unit, **handover.changes, **resized}, placeholders=waiting
    )


def names_of(files: Sequence[str]) -> list[str]:
    """Distinct names for conditions, from their files. Dots are replaced, as they divide paths."""
    names: list[str] = []
    for file in files:
        stem = PurePath(file).stem.replace(".", " ").strip()[:55].strip() or "record"
        candidates = (stem, *(f"{stem} {n}" for n in range(2, len(files) + 2)))
        names.append(next(name for name in candidates if name not in names))
    return names


def _without_stand_in_mean(
    study: Study, target: Target, duties: Sequence[Duty], unit: str
) -> Handover:
    """Send conditions, and set a placeholder for the steady stress to zero.

    An example value must not add to measured means. The zero stays a placeholder, since a gauge may
    miss a part of the steady stress.
    """
    document = to_document(study)
    if _STEADY not in [entry.path for entry in study.placeholders]:
        return _conditions(document, target, duties, unit)
    put(document, _STEADY, 0)
    handover = _conditions(document, target, duties, unit)
    return handover._replace(
        changes={**handover.changes, _STEADY: 0}, placeholders=(".".join(_STEADY),)
    )


def _conditions(document: Document, target: Target, duties: Sequence[Duty], unit: str) -> Handover:
    """Send each duty as an operating condition, with its own evidence."""
    conditions, evidence, total = {}, [], sum(duty.share for duty in duties)
    names = names_of([duty.load.source.file for duty in duties])
    for name, (load, share, service) in zip(names, duties, strict=True):
        corrected = load.corrected if target.takes_corrected_amplitudes else ()
        digits = max(3 - math.floor(math.log10(load.steps[0][0])), 0)
        steps = [
            [rounded(row[0], 5), row[1], *(round(mean, digits) + 0.0 for mean in row[2:])]
            for row in corrected or load.steps
        ]
        counts: dict[str, Any] = {"steps": steps, "length": short(service)}
        if not load.sampled:
            counts = {
                "steps": [[level, short(cycles / service), *mean] for level, cycles, *mean in steps]
            }
        conditions[name] = {"weight": short(share / total), **counts}
        means = (
            f"amplitudes corrected for their means by {load.correction}"
            if corrected
            else "each with its mean"
        )
        source, findings = load.source, load.findings
        if load.correction and not corrected:
            source = without(source, OF_THE_CORRECTION)
            findings.append(finding("send.correction_unused"))
        use = f"{_counted(load, service, unit)} in {len(steps)} steps, {means}."
        paths = [".".join((*target.path, name, key)) for key in counts]
        evidence.append(source.behind(paths, use, *findings))
    group = target.path[:-1]
    changes = {target.path: conditions, **in_place_of_block(document, group)}
    return Handover(changes, tuple(evidence), notes=_still_acting(document, group))


def _counted(load: CountedLoad, service: float, unit: str) -> str:
    cycles = sum(step[1] for step in load.steps)
    return f"{cycles:,.12g} rainflow cycles stand for {number(cycles / service)} per {unit}"


def _still_acting(document: Document, group: KeyPath) -> tuple[Finding, ...]:
    """Findings on the factors and the steady stress that will act on the measured load too."""
    factors = [(*group, "load_factor"), *((f"{name}_factor",) for name in group)]
    notes = [
        finding("send.factor_acts", factor=times)
        for path in factors
        if (times := value_at(document, (*path, "mean"))) not in (None, 1)
    ]
    if added := value_at(document, _STEADY):
        notes.append(finding("send.mean_acts", mean=added))
    return tuple(notes)


def in_place_of_block(document: Document, group: KeyPath) -> dict[KeyPath, Any]:
    """The further changes that are needed when conditions replace a block in `group`.

    The scatter of the block's maximum is kept, as a load factor with a mean of 1. Of several
    regimes, that is the headline one's.
    """
    inputs, headline = value_at(document, group), ("report", "curve")
    if regimes := inputs.get("regimes"):
        maximum = regimes.get(value_at(document, headline)) or next(iter(regimes.values()))
        return {("load_factor",): Random.model_validate(maximum).as_factor(), headline: None}
    maximum = inputs.get("max_amplitude", inputs.get("max_moment"))
    return (
        {}
        if maximum is None
        else {(*group, "load_factor"): Random.model_validate(maximum).as_factor()}
    )


def at_mean(law: Any, mean: float) -> dict[str, Any]:
    """A random input at another mean, with the same relative scatter and without its bounds."""
    old: Mapping[str, Any] = law if isinstance(law, dict) else {"mean": law}
    cov = old.get("cov", old.get("sd", 0) / old["mean"] if old["mean"] else 0)
    return {"mean": mean, "cov": short(cov), "distribution": old.get("distribution", "normal")}
