"""The doubt in a study's fits as bounds on its life curves, and the effect of more specimens."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ...stats.curve import Estimate, LifeCurve
from ...stats.doubted import AtSet, Doubted, spread_of
from ...stats.fitted import Fitted
from ...stats.memo import once
from ...stats.rare import Targets
from ...stats.sampling import fits_of, reads_of
from ...stats.simulate import Runner, simulate
from ..results.coverage import joined
from .life_inputs import LifeInputs

REPEATS = (1, 2, 4, 8)
_MOST_EDGE_TRIALS = 200_000


def with_doubt(study: LifeInputs, name: str, best: LifeCurve, repeats: int = 1) -> LifeCurve:
    """The life curve `best` of the best fit, with bounds that cover the doubt in its fits.

    `repeats` gives the bounds as if the tests had been repeated that many times.
    """
    model, report, run = study.model(), study.report, study.simulation
    curve_key = study.curve_key(name)
    reads = once(("reads", curve_key), partial(reads_of, model, name), len)
    if not (doubts := joined(fit.doubt for fit in reads.fits)):
        return best
    lowest = min(report.lowest_share, 1e-9 if report.precision else max(1 / run.trials, 1e-7))
    targets = Targets(report.lives, report.gamma, 0.0)
    parts = study.parts_a_set()
    if study.independent_parts(name):
        key = ("spread", curve_key, targets, lowest, parts, repeats)
        # Only a crack's growth costs enough a part for the screening of the sets to pay.
        spread = partial(spread_of, screen="growth_fit" in doubts)
        work = partial(spread, model, name, reads, targets, lowest, run.seed, parts, repeats)
        return Doubted.of(best, doubts, once(key, work, lambda spread: spread.log_lives.nbytes))
    # Parts that depend on each other cannot be weighted. So a similar model with independent parts
    # ranks the parameter sets, and the true model is run with the outer sets.
    similar = study.independent_model()
    like = spread_of(
        similar, name, reads_of(similar, name), targets, lowest, run.seed, parts, repeats
    )
    trials = min(run.trials, _MOST_EDGE_TRIALS)
    edges = [
        simulate(AtSet(model, index, repeats), [name], trials, run.seed, Runner())[name]
        for index in like.edges(report.allowed_risk, report.required_life)
    ]
    return Doubted.between(best, doubts, edges)


def fits_behind(study: LifeInputs) -> list[Fitted]:
    return fits_of(study.model(), study.main_curve) if study.has_tests else []


class Narrowing(NamedTuple):
    """The headline figures, with the bounds that this number of specimens would give."""

    specimens: int
    life: Estimate
    """The headline γ-percent life."""
    reliability: Estimate | None
    """The reliability at the required life, if there is one."""


def narrowing(
    study: LifeInputs, best: LifeCurve, repeats: Sequence[int] = REPEATS
) -> list[Narrowing]:
    """The headline figures if the tests were repeated so many times over, and came out just as they
    did.
    """
    specimens = sum(fit.specimens for fit in fits_behind(study))
    life, rows = study.report.required_life, []
    for count in repeats if specimens else ():
        curve = with_doubt(study, study.main_curve, best.sampled, count)
        reliability = curve.reliability(life) if life else None
        rows.append(
            Narrowing(count * specimens, curve.gamma_life(study.report.headline_gamma), reliability)
        )
    return rows


def predicted_curves(
    study: LifeInputs, names: Sequence[str], runner: Runner
) -> dict[str, LifeCurve]:
    """The model's curves before any field returns, with bounds that cover the doubt in its fits."""
    curves = study.best_curves(names, runner)
    return (
        {name: with_doubt(study, name, curve) for name, curve in curves.items()}
        if study.has_tests
        else curves
    )
