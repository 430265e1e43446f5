"""Counted loads and fitted parameters, as changes to a study."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..fatigue.part import Part
from ..fitting.life_fit import LifeData
from ..fitting.load_law import LoadLaw
from ..fitting.paris_fit import Scatter
from ..fitting.positions import plotting_positions
from ..fitting.sn_knee import SnKnee
from ..fitting.sn_line import SnLine
from ..loads.block import Pairs
from ..schema.errors import InputError
from ..schema.wording import number
from ..studies.document import to_document, value_at
from ..studies.result import Result
from ..studies.study import Study
from .quantities import seconds

HOURS_A_YEAR = 365.25 * 24
_REFERENCE_CYCLES = 1e7
_NAME = "measured"


class Target(NamedTuple):
    """A place in a study for a load block or an S-N curve."""

    label: str
    kind: str
    prefix: str = ""


DURABILITY, FRAME = Target("Durability", "durability"), Target("Railway frame", "frame")
TRACK = Target("Track link", "crack", "initiation.")
TARGETS = (
    DURABILITY,
    Target("Crane shaft, bending", "shaft", "bending."),
    Target("Crane shaft, torsion", "shaft", "torsion."),
    TRACK,
)


class Handover(NamedTuple):
    kind: str
    changes: Mapping[str, Any]
    """By dotted path, for `revise`."""
    note: str


def service_of(duration: float, hours_in_unit: float) -> float:
    """The units of life that a record of `duration` seconds stands for, if each has so many hours of such loading."""
    return duration / 3600 / hours_in_unit


def conversion(unit: str, wanted: str) -> float | None:
    """One `unit` in `wanted` units, where their names tell."""
    if unit and unit.casefold().removesuffix("s") == wanted.casefold().removesuffix("s"):
        return 1.0
    own, other = seconds(unit), seconds(wanted)
    return own / other if own and other else None


def slope_of(study: Study, target: Target) -> float:
    """The exponent whose damage a block for this study should keep."""
    part = _part(study, target)
    return part.laws()[1].mean if part else float(_at(study, "growth.paris_n.mean"))


def send_block(study: Study, target: Target, block: Pairs, service: float) -> Handover:
    """`block` holds amplitudes in MPa and their cycles in `service` units of the study's life."""
    if not 0 < service < math.inf:
        raise InputError("The service that the record stands for must be above zero.")
    steps = [[_short(level), count] for level, count in block]
    top, rate = steps[0][0], _short(sum(count for _, count in block) / service)
    told = (
        f"Measured block: {len(steps)} steps up to {number(top)} MPa, {number(rate)} cycles per {_at(study, 'unit')}."
    )
    if target is TRACK:
        changes = {"conditions": {_NAME: {"weight": 1, "cycles": rate, "steps": steps}}, "load_factor": 1}
        return Handover(target.kind, changes, f"{told} It replaces the operating conditions.")
    cycles = _rescaled(_at(study, f"{target.prefix}block.cycles"), rate)
    changes = {f"{target.prefix}block": {"steps": steps, "cycles": cycles, "length": 1}}
    if target is DURABILITY:
        regimes = _at(study, "regimes")
        amplitude = _rescaled(regimes.get(_at(study, "report.curve")) or next(iter(regimes.values())), top)
        changes |= {"regimes": {_NAME: amplitude}, "report.curve": None}
        told += " It replaces the regimes."
    else:
        amplitude = _rescaled(_at(study, f"{target.prefix}max_amplitude"), top)
        changes |= {f"{target.prefix}max_amplitude": amplitude} | (
            {"bending_factor": 1} if "bending" in target.prefix else {}
        )
        told += " The shaft's other component keeps its own load."
    kept = f"The load's scatter between parts stays at a cov of {amplitude['cov']:g}: one record cannot measure it."
    return Handover(target.kind, changes, f"{told} {kept}")


def send_load_law(law: LoadLaw, hours_a_year: float) -> Handover:
    """The study's period is calendar time, so it stretches by the hours in which the frame stands."""
    if not 0 < hours_a_year <= HOURS_A_YEAR:
        raise InputError(f"A year has up to {HOURS_A_YEAR:g} hours of running.")
    changes = {
        "load": {"shape": _short(law.shape.value), "reduced_sd": _short(law.reduced_sd.value)},
        "effective_period": _short(law.period.value * HOURS_A_YEAR / hours_a_year),
    }
    return Handover(FRAME.kind, changes, f"Measured load law and period, for {hours_a_year:g} hours of running a year.")


def send_knee(target: Target, knee: SnKnee) -> Handover:
    """In a study the endurance limit's scatter also scatters finite lives, so the knee gets only the rest."""
    slope, spread = knee.slope.value, knee.spread.value
    rest = math.sqrt(max(knee.sigma.value**2 - (slope * spread) ** 2, 0))
    lg_knee = {"mean": _short(math.log10(knee.knee.value)), "sd": round(rest / math.log(10), 6)}
    part = {
        "endurance_limit": _lognormal(knee.endurance_limit.value, spread),
        "slope": _short(slope),
        "lg_knee": lg_knee,
    }
    wider = slope * spread > 1.05 * knee.sigma.value
    more = " The endurance limit's scatter alone makes finite lives scatter more than they did in the tests." * wider
    return _curve(target, {"part": part}, f"S-N curve with a knee, from tests.{more}")


def send_line(target: Target, line: SnLine) -> Handover:
    """A line has no endurance limit, so every step must do damage. Its strength at 10⁷ cycles stands in."""
    slope = line.slope.value
    strength = math.exp(line.centre + (line.log_life - math.log(_REFERENCE_CYCLES)) / slope)
    part = {
        "endurance_limit": _lognormal(strength, line.sigma.value / slope),
        "slope": _short(slope),
        "knee": _REFERENCE_CYCLES,
    }
    told = "Straight S-N line, from tests. It has no endurance limit, so the damage rule is now elementary Miner."
    found = _curve(target, {"part": part}, told)
    return found._replace(
        changes={**found.changes, f"{target.prefix * (target is TRACK)}damage_rule": "miner-elementary"}
    )


def send_strength(study: Study, target: Target, staircase: Result) -> Handover:
    limit = {name: _short(staircase.figures[name].value) for name in ("mean", "sd")}
    if target is FRAME:
        return Handover(target.kind, {"endurance_limit": limit}, "Endurance limit from a staircase test.")
    part = _part(study, target)
    if part is None:
        raise InputError("This study has no initiation stage, and a staircase gives no slope or knee to make one.")
    # An estimated curve gives way as a whole, so its slope is kept as a typed one.
    changes = {"part.endurance_limit": limit, "part.slope": part.laws()[1].model_dump(exclude_none=True)}
    return _curve(target, changes, "Endurance limit from a staircase test. The slope and the knee are the study's own.")


def send_paris(scatter: Scatter) -> Handover:
    def law(mean: Any, sd: Any) -> dict[str, float]:
        return {"mean": _short(mean.value), "sd": round(sd.value, 6) if sd else 0.0}

    if scatter.n_sd and not scatter.correlation:
        # Scatter without its correlation would overstate that of the life many times.
        scatter = scatter._replace(lg_c_sd=None, n_sd=None)
    changes = {
        "growth.lg_paris_c": law(scatter.lg_c_mean, scatter.lg_c_sd),
        "growth.paris_n": law(scatter.n_mean, scatter.n_sd),
        "growth.correlation": _short(scatter.correlation.value) if scatter.correlation else 0.0,
    }
    scattered = (
        "with their scatter and correlation" if scatter.correlation else "without scatter, which needs three specimens"
    )
    return Handover(TRACK.kind, changes, f"Paris constants from tests, {scattered}.")


def send_observed(kind: str, data: LifeData, factor: float) -> Handover:
    """`factor` is one unit of the data in the study's units of life."""
    lives, shares = plotting_positions(data, most=100)
    if not lives.size:
        raise InputError("No failure has a place on probability paper, so there is nothing to draw.")
    points = [[_short(factor * life), _short(share)] for life, share in zip(lives, shares, strict=True)]
    return Handover(kind, {"observed": points}, "Observed lives are drawn over the predicted curves.")


def _curve(target: Target, changes: Mapping[str, Any], told: str) -> Handover:
    # The paper's initiation law would ignore the scatter of the knee.
    whole = {**changes, "method": "simulated"} if target is TRACK and "part" in changes else changes
    caution = "The study takes it as the part's own, and as exact: try the ends of its bounds too."
    return Handover(target.kind, {target.prefix + path: value for path, value in whole.items()}, f"{told} {caution}")


def _at(study: Study, dotted: str) -> Any:
    return value_at(to_document(study), tuple(dotted.split(".")))


def _part(study: Study, target: Target) -> Part | None:
    found = _at(study, f"{target.prefix}part")
    return Part.model_validate(found) if found else None


def _rescaled(law: Any, mean: float) -> dict[str, Any]:
    """A random input at another mean, with the same relative scatter and without its bounds."""
    old = law if isinstance(law, dict) else {"mean": law}
    cov = old.get("cov", old.get("sd", 0) / old["mean"] if old["mean"] else 0)
    return {"mean": mean, "cov": _short(cov), "distribution": old.get("distribution", "normal")}


def _lognormal(median: float, sigma: float) -> dict[str, Any]:
    cov = math.sqrt(math.expm1(min(sigma**2, 100)))
    return {"mean": _short(median * math.hypot(1, cov)), "cov": _short(cov), "distribution": "lognormal"}


def _short(value: float) -> float:
    """Six digits keep a link short, and move a life by under 0.01%."""
    return float(f"{value:.6g}")
