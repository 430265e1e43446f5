"""A drawn shaft as typed stresses and S-N curves, which is the form that measured data can enter."""

from typing import Any, cast

from ...fatigue.section import KNEE
from ...stats.random_input import Random
from ..catalogue import validate
from ..document import revise, to_document
from ..marks import PLACEHOLDER, marked
from .study import Shaft


def in_stresses(study: Shaft) -> Shaft:
    """The same shaft. What was worked out from a placeholder is one too."""
    changes: dict[str, Any] = {"section": None}
    unsure, waiting = {entry.path[:2] for entry in study.placeholders}, []
    drawing_unsure = any(path[0] == "section" for path in unsure)
    for name, given in (("bending", study.bending), ("torsion", study.torsion)):
        component = given.stressing(name, study.section)
        limit, slope = component.law.laws()
        changes[f"{name}.stress_ratio"] = None
        changes[f"{name}.max_amplitude"] = _scaled(component.load, component.to_amplitude)
        changes[f"{name}.part"] = {"endurance_limit": _scaled(limit, 1), "slope": _scaled(slope, 1), "knee": KNEE}
        waiting += [f"{name}.part.endurance_limit.mean", f"{name}.part.slope.mean"] * drawing_unsure
        if drawing_unsure or unsure & {(name, "max_moment"), (name, "stress_ratio")}:
            waiting.append(f"{name}.max_amplitude.mean")
    return cast(Shaft, validate(marked(to_document(revise(study, changes)), PLACEHOLDER, waiting)))


def _scaled(law: Random, factor: float) -> dict[str, Any]:
    factors = {"mean": factor, "sd": factor, "min": factor, "max": factor, "cov": 1}
    sizes = {key: float(f"{value * factors[key]:.6g}") for key, value in law if key in factors and value is not None}
    return sizes | {"distribution": law.distribution}
