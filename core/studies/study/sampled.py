"""A study's life curves by Monte Carlo simulation.

The memo is the cache of earlier runs. A curve whose inputs have not changed is taken from it.
"""

import copy
from collections.abc import Sequence

from ...stats import memo
from ...stats.curve import LifeCurve
from ...stats.empirical import Certain
from ...stats.rare import Targets, estimate_tail
from ...stats.sampling import certain_life
from ...stats.simulate import Runner, simulate
from .life_inputs import LifeInputs


def sampled_curves(study: LifeInputs, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
    """The life curves of `study` with these `names`, each from the memo or newly simulated.

    `runner` carries out the trials and reports their progress.
    """
    keys = {name: study.curve_key(name) for name in names}
    curves = {name: curve for name in names if (curve := memo.recall(keys[name]))}
    if missing := [name for name in names if name not in curves]:
        for name, curve in _simulated(study, missing, runner).items():
            memo.keep(keys[name], curve, curve.nbytes)
            curves[name] = curve
    # The pages may thin a curve, which drops most of its lives to save memory. They get a shallow
    # copy, so that the memo's curve stays whole.
    return {name: copy.copy(curves[name]) for name in names}


def _simulated(study: LifeInputs, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
    """Compute each life curve by the first of three methods that applies.

    1. A curve with no random input has one certain life, and needs no trials.
    2. If the report asks for a precision, importance sampling estimates the rare failures. It
       needs parts whose lives do not depend on each other.
    3. All other curves share one plain simulation.
    """
    model, report, run = study.model(), study.report, study.simulation
    curves: dict[str, LifeCurve] = {
        name: Certain(life) for name in names if (life := certain_life(model, name)) is not None
    }
    if report.precision:
        targets = Targets(report.lives, report.gamma, report.precision)
        rare = [name for name in names if name not in curves and study.independent_parts(name)]
        for done, name in enumerate(rare, 1):
            curves[name] = estimate_tail(model, name, targets, run.trials, run.seed)
            runner.tell(done / len(rare))
    if plain := [name for name in names if name not in curves]:
        curves |= simulate(model, plain, run.trials, run.seed, runner)
    return curves
