"""Fitted S-N curves and staircases, as a study's curve.

Finite lives and a staircase each tell part of one curve. Their evidence keeps what was fitted, and the curve is made
from both afresh, so it does not matter which came first.
"""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..fatigue.part import Part
from ..fitting.sn_knee import SnKnee
from ..fitting.sn_line import SnLine
from ..schema.errors import KeyPath
from ..schema.evidence import Evidence
from ..studies.document import to_document, value_at
from ..studies.result import Result
from ..studies.study import Study
from ..studies.targets import Target
from .drawn_shaft import in_stresses
from .handover import Handover, short

_REFERENCE_CYCLES = 1e7
_EXACT = "The study takes the fit as the part's own, and as exact: try the ends of its bounds too."


def send_line(study: Study, target: Target, line: SnLine, source: Evidence) -> Handover:
    slope = line.slope.value
    strength = math.exp(line.centre + (line.log_life - math.log(_REFERENCE_CYCLES)) / slope)
    fit = {"strength": strength, "cycles": _REFERENCE_CYCLES, "slope": slope, "sigma": line.sigma.value}
    return _finite_lives(study, target.path, _fitted(source, fit))


def send_knee(study: Study, target: Target, knee: SnKnee, source: Evidence) -> Handover:
    fit = {"strength": knee.endurance_limit.value, "cycles": knee.knee.value, "slope": knee.slope.value}
    fit |= {"sigma": knee.sigma.value, "spread": knee.spread.value}
    return _finite_lives(study, target.path, _fitted(source, fit))


def send_strength(study: Study, target: Target, staircase: Result, source: Evidence) -> Handover:
    return in_stresses(study, lambda typed: _limit(typed, target, staircase, source))


def _finite_lives(study: Study, path: KeyPath, source: Evidence) -> Handover:
    return in_stresses(study, lambda typed: _curve(path, source, _earlier(typed, path, "mean")))


def _limit(study: Study, target: Target, staircase: Result, source: Evidence) -> Handover:
    path, place = target.path, ".".join(target.path)
    source = _fitted(source, {name: staircase.figures[name].value for name in ("mean", "sd")})
    use = f"The endurance limit, from a staircase test. {_EXACT}"
    if target.takes == "limit":
        return Handover({path: source.fit}, (source.behind([place], use),))
    if finite := _earlier(study, path, "slope"):
        return _curve(path, finite, source)
    evidence = (source.behind([f"{place}.endurance_limit"], use, fit=source.fit),)
    changes: dict[KeyPath, Any] = {(*path, "endurance_limit"): source.fit}
    held = value_at(to_document(study), path)
    part, waiting = Part.model_validate(held) if held else None, []
    unsure = {entry.path[len(path)] for entry in study.placeholders if entry.path[: len(path)] == path}
    if part and part.slope is None:
        # A curve that is worked out gives way as a whole, so its slope is kept as a typed one.
        changes[*path, "slope"] = part.laws()[1].model_dump(exclude_none=True)
        waiting += [f"{place}.slope.mean"] * bool(unsure - {"knee", "lg_knee"})
    if part and not part.limited:
        # The line stays where it is: its knee moves along it to the limit.
        mean, sd = (staircase.figures[name].value for name in ("mean", "sd"))
        changes |= {(*path, "below_knee"): "by-rule", (*path, "lg_knee"): _knee(_as_fit(part), mean, sd / mean)}
        waiting += [f"{place}.lg_knee.mean"] * bool(unsure)
    note = "A staircase gives no slope or knee, so the finite lives rest on the study's own."
    return Handover(changes, evidence, tuple(waiting), (note,))


def _fitted(source: Evidence, fit: Mapping[str, float]) -> Evidence:
    return source.model_copy(update={"fit": {name: short(value) for name, value in fit.items()}})


def _earlier(study: Study, path: KeyPath, figure: str) -> Evidence | None:
    """The unedited evidence at this curve whose fit has this figure."""
    for standing in study.standing_evidence:
        if figure in (standing.evidence.fit or ()) and standing.entries[0].path[: len(path)] == path:
            return None if standing.edits else standing.evidence
    return None


def _curve(path: KeyPath, finite: Evidence, staircase: Evidence | None) -> Handover:
    assert finite.fit
    fit, place = finite.fit, ".".join(path)
    strength, slope, sigma = fit["strength"], fit["slope"], fit["sigma"]
    if not staircase and "spread" not in fit:
        part = {"endurance_limit": _lognormal(strength, sigma / slope), "slope": slope, "knee": fit["cycles"]}
        use = f"A straight S-N line with no endurance limit, given by its strength at 10⁷ cycles. {_EXACT}"
        return Handover({path: part | {"below_knee": "straight"}}, (finite.behind([place], use, fit=fit),))
    if staircase and staircase.fit:
        limit, median, spread = staircase.fit, staircase.fit["mean"], staircase.fit["sd"] / staircase.fit["mean"]
    else:
        limit, median, spread = _lognormal(strength, fit["spread"]), strength, fit["spread"]
    changes = {path: {"endurance_limit": limit, "slope": slope, "lg_knee": _knee(fit, median, spread)}}
    wider = " The endurance limit's scatter alone makes finite lives scatter more than they did in the tests."
    more = f"{wider * (slope * spread > 1.05 * sigma)} {_EXACT}"
    if not staircase:
        return Handover(changes, (finite.behind([place], f"An S-N curve with a knee.{more}", fit=fit),))
    use = f"The finite lives of the S-N curve. Its knee is where they meet the staircase's limit.{more}"
    evidence = (
        finite.behind([f"{place}.slope", f"{place}.lg_knee"], use, fit=fit),
        staircase.behind(
            [f"{place}.endurance_limit"], "The endurance limit, from a staircase test.", fit=staircase.fit
        ),
    )
    note = f"One curve is made of the finite lives in {finite.file} and the staircase in {staircase.file}."
    return Handover(changes, evidence, notes=(note,))


def _knee(fit: Mapping[str, float], limit: float, spread: float) -> dict[str, float]:
    """Where a line meets a limit. The limit's scatter also scatters finite lives, so the knee gets only the rest."""
    slope = fit["slope"]
    return {
        "mean": short(math.log10(fit["cycles"]) + slope * math.log10(fit["strength"] / limit)),
        "sd": round(math.sqrt(max(fit["sigma"] ** 2 - (slope * spread) ** 2, 0)) / math.log(10), 6),
    }


def _as_fit(line: Part) -> dict[str, float]:
    """The median and the scatter of a typed line."""
    (strength, slope), knee, deviates = line.laws(), line.knee or line.lg_knee, [-1, 0, 1]
    assert knee
    strengths = np.log(strength.at(deviates)) * np.ones(3)
    cycles = (np.log(knee.at(deviates)) if line.knee else math.log(10) * knee.at(deviates)) * np.ones(3)
    sigma = math.hypot(slope.mean * np.ptp(strengths), np.ptp(cycles)) / 2
    return {"strength": math.exp(strengths[1]), "cycles": math.exp(cycles[1]), "slope": slope.mean, "sigma": sigma}


def _lognormal(median: float, sigma: float) -> dict[str, Any]:
    cov = math.sqrt(math.expm1(min(sigma**2, 100)))
    return {"mean": short(median * math.hypot(1, cov)), "cov": short(cov), "distribution": "lognormal"}
