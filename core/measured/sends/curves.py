"""S-N tests and staircases, as a study's S-N curve.

Both are sent as their rows, and are fitted together in the study, so it does not matter which came
first. A staircase that comes alone gives only a typed endurance limit, and its evidence keeps the
rows until finite lives join them. A send names the earlier tests that it joins, and can leave them
out.
"""

import math
from typing import Any

import numpy as np
from pydantic import ValidationError

from ...fatigue.curve_source import CurveSource, WithKnee
from ...fatigue.part import Part
from ...fatigue.tested import FromTests, Model, SnTests
from ...fatigue.typed import Typed
from ...fitting.sn_knee import Steps
from ...fitting.sn_line import SnData
from ...fitting.staircase import OF_THE_FORMULAS, OUT_OF_RANGE, dixon_mood
from ...schema.errors import KeyPath
from ...schema.evidence import Evidence
from ...schema.findings import Finding, blocking, finding
from ...schema.rows import columns_of
from ...schema.wording import rounded
from ...studies.documents.document import to_document, value_at
from ...studies.documents.targets import Target
from ...studies.study import Study
from .drawn_shaft import in_stresses
from .handover import Handover, counted_rows, short, without

_TESTS = (
    "The specimens themselves, taken as the part's own. The bounds cover the doubt in their fit."
)
_JOINED = "The outcomes of a staircase, fitted together with the specimens that have lives."
_ALONE = (
    "The endurance limit, from a staircase test, taken as exact: try the ends of its bounds too."
)
_ONE_CURVE, _OWN_SLOPE = finding("send.one_curve"), finding("send.own_slope")
_USUAL_KNEE = 2e6
_SAID_AGAIN = {"fit.limit_unproven", "fit.limit_scatter_assumed", "fit.limit_extrapolated"}
"""Findings that are dropped, since the study refits the knee and reports them for its own fit."""
_MOOT = {
    "fit.no_runouts",
    "fit.line_explains_runouts",
    "fit.slope_barely_known",
    "fit.scatter_too_small",
}
"""Findings that do not apply in a study.

The study is told which curve to fit, and its bounds cover the doubt in the slope and the scatter.
"""


def send_tests(
    study: Study, target: Target, data: SnData, model: Model, source: Evidence, *, join: bool = True
) -> Handover:
    """Send S-N tests. With `join`, they are fitted together with any staircase of the curve."""
    return in_stresses(study, lambda typed: _tests(typed, target, data, model, source, join=join))


def send_staircase(
    study: Study, target: Target, steps: Steps, source: Evidence, *, join: bool = True
) -> Handover:
    """Send a staircase. With `join`, it is fitted together with any S-N tests of the curve."""
    return in_stresses(study, lambda typed: _staircase(typed, target, steps, source, join=join))


def earlier_staircase(study: Study, target: Target) -> Finding | None:
    """A note that names the staircase which S-N tests sent to `target` would join, if any."""
    part, lone = _part(study, target.path), _lone_staircase(study, target.path)
    if isinstance(part, FromTests) and part.tests.staircase:
        rows, file = part.tests.staircase, _file_behind(study, (*target.path, "tests", "staircase"))
    elif lone and lone.rows:
        rows, file = lone.rows, lone.file
    else:
        return None
    levels, _, counts = columns_of(rows, 0, 0, 1)
    note = finding("send.staircase_stays", count=counts.sum(), low=levels.min(), high=levels.max())
    return note.about(file)


def earlier_tests(study: Study, target: Target) -> Finding | None:
    """A note that names the S-N tests which a staircase sent to `target` would join, if any."""
    part = _part(study, target.path) if target.takes == "curve" else None
    if not isinstance(part, FromTests):
        return None
    levels, _, _, counts = columns_of(part.tests.rows, 0, 0, 0, 1)
    note = finding("send.tests_stay", count=counts.sum(), low=levels.min(), high=levels.max())
    return note.about(_file_behind(study, (*target.path, "tests", "rows")))


def _file_behind(study: Study, path: KeyPath) -> str:
    """The file that gave the input at `path`. It is empty for a typed input."""
    place = ".".join(path)
    return next((one.file for one in study.evidence or () if place in one.inputs), "")


def _joining(earlier: Finding | None, rows: Any, staircase: Any) -> tuple[Finding, ...]:
    """What a send says when it joins tests: which ones stay, and whether the two kinds disagree."""
    assert earlier
    try:
        tests = SnTests.model_validate({"model": "knee", "rows": rows, "staircase": staircase})
    except ValidationError:
        # The study refuses these tests when it receives them, and gives the reason.
        return earlier, _ONE_CURVE
    return earlier, _ONE_CURVE, *blocking(tests.law().of_fit)


def _tests(
    study: Study, target: Target, data: SnData, model: Model, source: Evidence, *, join: bool
) -> Handover:
    path = target.path
    place = ".".join(path)
    evidence = without(source, _SAID_AGAIN | _MOOT).behind([f"{place}.tests.rows"], _TESTS)
    rows = counted_rows(data.counts, data.stress, data.cycles, data.failed)
    part, earlier = _part(study, path), earlier_staircase(study, target)
    if join and isinstance(part, FromTests) and part.tests.staircase:
        notes = _joining(earlier, rows, part.tests.staircase)
        return Handover({(*path, "tests", "rows"): rows}, (evidence,), notes=notes)
    if join and (staircase := _lone_staircase(study, path)) and staircase.rows:
        tests = {"model": "knee", "rows": rows, "staircase": [list(row) for row in staircase.rows]}
        joined, notes = _joined(staircase, place), _joining(earlier, rows, staircase.rows)
        return Handover({path: {"tests": tests}}, (evidence, joined), notes=notes)
    return Handover({path: {"tests": {"model": model, "rows": rows}}}, (evidence,))


def _staircase(
    study: Study, target: Target, steps: Steps, source: Evidence, *, join: bool
) -> Handover:
    """Join a staircase with the curve's tests, or else send its limit by Dixon and Mood."""
    path, place = target.path, ".".join(target.path)
    rows = counted_rows(steps.counts, steps.stress, steps.failed)
    part = _part(study, path) if target.takes == "curve" else None
    if join and isinstance(part, FromTests):
        notes = _joining(earlier_tests(study, target), part.tests.rows, rows)
        joined = {(*path, "tests", "staircase"): rows, (*path, "tests", "model"): "knee"}
        return Handover(joined, (_joined(source, place),), notes=notes)
    strength = dixon_mood(*steps)
    limit = {"mean": short(strength.mean.value), "sd": short(strength.sd.value)}
    findings = list(strength.findings)
    if any(one.code in OUT_OF_RANGE for one in findings):
        findings.append(finding("send.rough_limit_as_exact"))
    source = without(source, OF_THE_FORMULAS)
    if target.takes == "limit":
        evidence = source.behind([place], _ALONE, *findings)
        return Handover({path: limit}, (evidence,), notes=(_OWN_SLOPE,))
    evidence = source.behind([f"{place}.endurance_limit"], _ALONE, *findings, rows=rows)
    if isinstance(part, FromTests):
        # The tests that are left out gave the slope and the knee, so both must be asked for anew.
        slope = rounded(part.law(shear=False).laws()[1].mean, 3)
        curve = {"endurance_limit": limit, "slope": slope, "knee": _USUAL_KNEE}
        asked = (f"{place}.slope.mean", f"{place}.knee.mean")
        return Handover({path: curve}, (evidence,), asked, (finding("send.slope_needed"),))
    changes: dict[KeyPath, Any] = {(*path, "endurance_limit"): limit}
    unsure = {
        entry.path[len(path)] for entry in study.placeholders if entry.path[: len(path)] == path
    }
    waiting = []
    if part and not isinstance(part, Typed):
        # A typed limit replaces the whole of a derived curve, so its slope becomes a typed one.
        changes[*path, "slope"] = part.law(shear=False).laws()[1].model_dump(exclude_none=True)
        if unsure - {"knee", "lg_knee"}:
            waiting.append(f"{place}.slope.mean")
    if isinstance(part, WithKnee) and part.below_knee == "straight":
        changes |= {
            (*path, "below_knee"): "by-rule",
            (*path, "lg_knee"): _knee_on_line(part, **limit),
        }
        if unsure:
            waiting.append(f"{place}.lg_knee.mean")
    return Handover(changes, (evidence,), tuple(waiting), (_OWN_SLOPE,))


def _joined(staircase: Evidence, place: str) -> Evidence:
    """The evidence of a staircase that is fitted together with S-N tests.

    That fit is by likelihood, so the findings on Dixon and Mood's range of validity are dropped.
    """
    moot = OF_THE_FORMULAS | {"send.rough_limit_as_exact"}
    return without(staircase, moot).behind([f"{place}.tests.staircase"], _JOINED)


def _part(study: Study, path: KeyPath) -> CurveSource | None:
    held = value_at(to_document(study), path)
    return Part.model_validate(held).source if held else None


def _lone_staircase(study: Study, path: KeyPath) -> Evidence | None:
    """The evidence of an earlier staircase that gave this curve's limit, if that is unedited."""
    for standing in study.standing_evidence:
        if (
            standing.evidence.rows
            and standing.entries[0].path == (*path, "endurance_limit")
            and not standing.edits
        ):
            return standing.evidence
    return None


def _knee_on_line(line: WithKnee, mean: float, sd: float) -> dict[str, float]:
    """The mean and standard deviation of lg NG, where a typed S-N line meets a new limit.

    The limit has the mean `mean` and the standard deviation `sd`, in MPa. On a line of slope m
    through (σ0, N0), ln NG = ln N0 + m·ln(σ0/mean). The limit's scatter also scatters finite lives,
    so the knee gets only the rest of the line's variance s² in ln N: s² − (m·sd/mean)², or zero.
    """
    law, deviates = line.law(shear=False), [-1, 0, 1]
    strength, slope, knee = law.endurance_limit, law.slope, law.knee
    strengths = np.log(strength.at(deviates)) * np.ones(3)
    log_knees = np.log(knee.at(deviates)) if line.knee else math.log(10) * knee.at(deviates)
    cycles = log_knees * np.ones(3)
    sigma = math.hypot(slope.mean * np.ptp(strengths), np.ptp(cycles)) / 2
    return {
        "mean": short((cycles[1] + slope.mean * (strengths[1] - math.log(mean))) / math.log(10)),
        "sd": round(math.sqrt(max(sigma**2 - (slope.mean * sd / mean) ** 2, 0)) / math.log(10), 6),
    }
