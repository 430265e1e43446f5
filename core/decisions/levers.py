"""The numbers of a study that can be turned, and the study's answer when they are."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ..schema.errors import InputError
from ..schema.inputs import Entry, walk
from ..stats.arrays import Array
from ..stats.curve import LifeCurve
from ..stats.random_input import Random
from ..stats.simulate import Runner
from ..studies.document import revise
from ..studies.input_rows import unit_text
from ..studies.study import LifeStudy, Study

_MOST_TRIALS = 200_000


class Lever(NamedTuple):
    path: str
    label: str
    unit: str
    value: float
    span: tuple[float, float]
    scatter: bool = False
    decades: bool = False

    @property
    def title(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label

    @property
    def nearby(self) -> tuple[float, float]:
        """The range for a first look at what the input does."""
        if self.decades:
            return self.value - 0.5, self.value + 0.5
        return self.span if self.scatter or self.span[0] < 0 or not self.value else (0.7 * self.value, 1.3 * self.value)

    def scaled(self, factor: float) -> float:
        """For a logarithm, it is the quantity itself that is scaled."""
        return self.value + math.log10(factor) if self.decades else self.value * factor


def levers(study: LifeStudy) -> dict[str, Lever]:
    found = (lever for entry in walk(study) if entry.about.span for lever in _levers_of(entry, study.unit))
    return {lever.path: lever for lever in found if lever.path not in study.slow_inputs()}


def _levers_of(entry: Entry, life_unit: str) -> Iterator[Lever]:
    path, about, law = ".".join(entry.path), entry.about, entry.value
    unit, value = unit_text(about, life_unit), law.mean if isinstance(law, Random) else law
    low, high = about.span or (value, value)
    if not low <= value <= high:
        low, high = (value - 1, value + 1) if about.decades else sorted((value / 3, value * 3 or high))
    yield Lever(
        f"{path}.mean" if isinstance(law, Random) else path, entry.label, unit, value, (low, high), False, about.decades
    )
    if isinstance(law, Random) and law.scatters:
        key, spread = ("sd", law.sd) if law.sd else ("cov", law.cov or 0)
        yield Lever(f"{path}.{key}", f"{entry.label}, {key}", unit if law.sd else "", spread, (0, 2 * spread), True)


def lever_at(study: LifeStudy, path: str) -> Lever:
    known = levers(study)
    if lever := known.get(path) or known.get(f"{path}.mean"):
        return lever
    raise InputError(f"{path} is not an input that can be varied. These can: {', '.join(known)}.")


def spaced(span: tuple[float, float], count: int) -> Array:
    """Evenly, or evenly in the logarithm where the range is wide."""
    low, high = span
    if not (math.isfinite(high - low) and low < high):
        raise InputError("A range must run from a lower to a higher finite value.")
    return np.geomspace(low, high, count) if low > 0 and high > 8 * low else np.linspace(low, high, count)


def life_study(study: Study) -> LifeStudy:
    if not isinstance(study, LifeStudy):
        raise InputError(f"A {study.study} study gives no life. Send its load block to a durability study first.")
    return study


def for_many_runs(study: LifeStudy) -> LifeStudy:
    """The study cut down to what its headline needs, with a cap on its trials."""
    trials = min(study.simulation.trials, _MOST_TRIALS)
    changes = {"report.at": [], "report.gamma": [study.report.headline_gamma], "simulation.trials": trials}
    return revise(study, changes)


def curve_with(study: LifeStudy, changes: Mapping[str, object]) -> LifeCurve | None:
    """The headline curve after the changes; None where they make the study illegal."""
    try:
        changed = revise(study, changes)
    except InputError:
        return None
    return changed.curves([study.main_curve], Runner())[study.main_curve]
