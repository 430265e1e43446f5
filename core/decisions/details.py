"""The figures of the costlier views, as an addition to a result."""

from dataclasses import replace

import numpy as np

from ..schema.errors import InputError
from ..schema.wording import given
from ..stats.curve import Estimate, LifeCurve
from ..stats.simulate import Runner
from ..studies.crack import Crack
from ..studies.durability import Durability
from ..studies.estimators import estimators, plain_lives
from ..studies.result import Figure, Result
from ..studies.shaft import Shaft
from ..studies.shaft.views import CONSTRUCTIONS, partial_lives
from ..studies.study import Study
from .cracked_parts import largest_crack, longest_interval, may_stay, residual_life


def with_details(study: Study, result: Result, runner: Runner) -> Result:
    if isinstance(study, Durability):
        more = _estimators(study)
    elif isinstance(study, Shaft):
        more = _constructions(study)
    elif isinstance(study, Crack) and study.assessment:
        more = _decisions(study, runner)
    else:
        return result
    warnings = tuple(dict.fromkeys(result.warnings + more.warnings))
    return replace(
        result, curves={**result.curves, **more.curves}, figures={**result.figures, **more.figures}, warnings=warnings
    )


def _estimators(study: Durability) -> Result:
    curves: dict[str, LifeCurve] = {}
    warnings = ["The fitted laws claim that every part fails in the end, which the empirical curve does not."]
    for name, lives in plain_lives(study, list(study.curve_labels())).items():
        try:
            curves |= {f"{name}:{method}": curve for method, curve in estimators(lives).items()}
        except InputError as error:
            warnings.append(f"{name}: {error}")
    return Result(curves, warnings=tuple(warnings))


def _constructions(study: Shaft) -> Result:
    partials, lives = partial_lives(study, study.main_curve), study.report.lives
    figures = {
        f"share_{label.split()[0].strip(':').lower()}": Figure.of(f"{label}, share of parts", share)
        for label, share in partials.governing().items()
    }
    bands, missing = partials.constructions(np.array(lives))
    for name, band in bands.items():
        for life, *sides in zip(lives, *(side.tolist() for side in band), strict=True):
            label = f"R at {given(life, study.unit)}, {CONSTRUCTIONS[name].lower()}"
            figures[f"reliability_{name}_at_{life:.12g}"] = Figure.of(label, Estimate(*sides))
    return Result(figures=figures, warnings=("The product of partials ignores correlation and interaction.", *missing))


def _decisions(study: Crack, runner: Runner) -> Result:
    residual = residual_life(study, runner.part(0, 0.1))
    decisions = {"largest_crack": ("Largest crack to leave in", "mm", largest_crack(study, runner.part(0.1, 0.5)))}
    if study.inspection and study.report.required_life:
        interval = longest_interval(study, runner.part(0.5, 1))
        decisions["longest_interval"] = ("Longest inspection interval", study.unit, interval)
    figures = {
        name: Figure.of(label, decision.solution.value, unit)
        for name, (label, unit, decision) in decisions.items()
        if decision.solution.value
    }
    doubtful = [own.sentence for _, _, own in decisions.values() if not (own.solution.value and own.solution.sure)]
    stays, said = may_stay(study, residual)
    doubtful += [] if stays else [said]
    about_found = [f"Found crack: {text}" for text in residual.warnings if text not in study.input_warnings()]
    return Result({"residual": residual.curves["fracture"]}, figures, (*about_found, *doubtful))
