"""What drives a life.

Sobol indices rank the scatter of the inputs. A tornado ranks the effects of ±10% in each.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..schema.findings import Finding, finding
from ..schema.wording import typed
from ..stats.arrays import Array
from ..stats.curve import Doubt, Estimate
from ..stats.memo import reusing
from ..stats.sampling import Deviates, sample, streams_of
from ..stats.simulate import Runner
from ..stats.sobol import SobolIndex, sobol_indices
from ..studies.catalogue import presentation
from ..studies.results.tables import life_words
from ..studies.study import LifeStudy
from .levers import Lever, curve_with, for_many_runs, levers, scope_findings

CHANGE = 0.1
_PARTS = 32_768


class Swing(NamedTuple):
    """The γ-percent life with an input 10% lower and 10% higher; None where that is illegal."""

    lever: Lever
    lower: Estimate | None
    higher: Estimate | None


class ScatterSource(NamedTuple):
    """Streams whose scatter counts as one input."""

    streams: tuple[str, ...]
    label: str
    indices: SobolIndex


@dataclass(frozen=True)
class Sensitivity:
    life: Estimate
    swings: list[Swing]
    """The effect of each input on the life, with the largest first."""
    sources: list[ScatterSource]
    """The sources of scatter, with the largest total index first.

    The indices describe a part's rank by life, since an unlimited life has a rank too.
    """
    sentence: str
    findings: list[Finding]
    covers: tuple[Doubt, ...]
    """The doubts that the bounds of the lives cover.

    Those of the indices cover sampling error only.
    """


@reusing()
def sensitivity(study: LifeStudy, runner: Runner | None = None) -> Sensitivity:
    """The tornado and the Sobol indices of the headline curve."""
    runner, study = runner or Runner(), for_many_runs(study)
    curve = study.curves([study.answer_curve], Runner())[study.answer_curve]
    life = curve.gamma_life(study.report.headline_gamma)
    swings = _tornado(study, life, runner.part(0, 0.7))
    sources, notes = _sources(study, runner.part(0.7, 1))
    sentence = _strongest(study, life, swings)
    if sources:
        sentence += f" The scatter that matters most: {sources[0].label}."
    return Sensitivity(life, swings, sources, sentence, scope_findings(study) + notes, curve.covers)


def _tornado(study: LifeStudy, life: Estimate, runner: Runner) -> list[Swing]:
    """The swing of each lever that moves the life, sorted by the ratio of longest to shortest."""

    def life_with(changes: dict[str, float]) -> Estimate | None:
        curve = curve_with(study, changes)
        return curve.gamma_life(study.report.headline_gamma) if curve else None

    swings = []
    chosen = [lever for lever in levers(study).values() if lever.value and not lever.scatter]
    for done, lever in enumerate(chosen, 1):
        lower, higher = (
            life_with({lever.path: lever.scaled(1 + sign * CHANGE)}) for sign in (-1, 1)
        )
        swings.append(Swing(lever, lower, higher))
        runner.tell(done / len(chosen))

    def width(swing: Swing) -> float:
        lives = [min(side.value, 1e200) for side in (life, swing.lower, swing.higher) if side]
        return math.log(max(lives) / min(lives))

    return sorted((swing for swing in swings if width(swing) > 1e-9), key=width, reverse=True)


def _strongest(study: LifeStudy, life: Estimate, swings: list[Swing]) -> str:
    """A sentence on the input that moves the life most."""
    name = f"the {typed(study.report.headline_gamma)}% life"
    if not swings:
        return (
            f"No change of 10% in a single input moves {name} from {life_words(life, study.unit)}."
        )
    lever, *sides = swings[0]
    moves = zip(sides, ("less", "more"), strict=True)
    best, word = max((side, word) for side, word in moves if side and side.value != life.value)
    return (
        f"The strongest lever is {lever.label}: 10% {word} takes {name} from "
        f"{life_words(life, study.unit)} to {life_words(best, study.unit)}."
    )


def _sources(study: LifeStudy, runner: Runner) -> tuple[list[ScatterSource], list[Finding]]:
    """The Sobol indices of the random inputs, with correlated ones taken as a group."""
    name, notes = study.main_curve, []
    if not study.independent_parts(name):
        name = [other for other in study.curve_labels() if study.independent_parts(other)][-1]
        notes.append(finding("drivers.other_curve", curve=study.curve_labels()[name]))
    model, seed = study.model(), study.simulation.seed
    streams, shown = streams_of(model, name), presentation(study)
    labels = {
        drawn: label
        for label, members in shown.correlated_streams(name).items()
        if (drawn := tuple(stream for stream in members if stream in streams))
    }
    notes += [finding("drivers.correlated", inputs=label) for label in labels.values()]
    grouped = {stream for members in labels for stream in members}
    labels |= {(stream,): shown.stream_label(stream) for stream in streams if stream not in grouped}
    groups = {members[0]: members for members in labels}
    reference = np.sort(sample(model, [name], _PARTS, seed, first_block=2)[name])

    def rank(deviates: Deviates) -> Array:
        lives = deviates.spread(model.lives(deviates, [name])[name])
        return np.asarray(
            np.searchsorted(reference, lives, "left") + np.searchsorted(reference, lives, "right")
        ) / (2 * _PARTS)

    indices = sobol_indices(rank, groups, _PARTS, seed, runner.progress)
    if not indices:
        notes.append(finding("drivers.no_scatter"))
    sources = [
        ScatterSource(groups[first], labels[groups[first]], index)
        for first, index in indices.items()
    ]
    return sorted(sources, key=lambda source: -source.indices.total.value), notes
