"""`gammalife sensitivity`, `solve`, `sweep` and `compare`."""

import math
from itertools import product
from typing import Any

import click
import numpy as np

from ..decisions import compare as comparing
from ..decisions import sensitivity as driving
from ..decisions import solve as solving
from ..decisions import sweep as sweeping
from ..decisions.levers import life_study
from ..schema.errors import InputError
from ..schema.findings import Finding, findings_json
from ..schema.wording import extreme_life, given, number, plural, typed
from ..stats.curve import Band, Estimate
from ..stats.simulate import Runner
from ..studies.results import coverage
from ..studies.results import result as results
from ..studies.results.shares import share_texts
from ..studies.results.tables import life_span
from ..studies.study import LifeStudy
from . import options
from .output import print_json, print_table, print_warnings, progress_bar
from .terminal import say

source = click.argument("source", metavar="STUDY")


def _open(source: str, settings: tuple[str, ...]) -> tuple[LifeStudy, tuple[Finding, ...]]:
    study, _, notes = options.open_study(source, settings)
    return life_study(study), notes


def _json(estimate: Estimate | None) -> dict[str, float | None] | None:
    return results.as_json(estimate) if estimate else None


def _life(life: Estimate | None, unit: str) -> str:
    if life is None:
        return "not a legal study"
    text, bounds = extreme_life(life.value, unit) or number(life.value), life_span(life, unit)
    return f"{text} ({bounds})" if bounds else text


def _input_and_range(text: str) -> tuple[str, tuple[float, float] | None]:
    path, marked, ends = text.partition("=")
    try:
        low, high = map(float, ends.split(":")) if marked else (0, 0)
    except ValueError:
        raise InputError(f"{text}: write a range as PATH=LOW:HIGH.") from None
    return path, (low, high) if marked else None


@click.command()
@source
@options.settings
@options.as_json
def sensitivity(source: str, settings: tuple[str, ...], as_json: bool) -> None:
    """Say what drives the headline life of STUDY: Sobol indices, and the effect of ±10% in each
    input.
    """
    study, notes = _open(source, settings)
    with progress_bar("Varying the inputs") as progress:
        drivers = driving.sensitivity(study, Runner(progress=progress))
    found = [*notes, *study.findings_without_a_run(), *drivers.findings]
    if as_json:
        swings = [
            {"input": lever.path, "lower": _json(low), "higher": _json(high)}
            for lever, low, high in drivers.swings
        ]
        indices = {
            label: {"inputs": streams, "first_order": _json(first), "total": _json(total)}
            for streams, label, (first, total) in drivers.sources
        }
        answer = {
            "curve": study.answer_curve,
            "gamma": study.report.headline_gamma,
            "gamma_life": _json(drivers.life),
        }
        said = {
            "bounds_cover": drivers.covers,
            "sentence": drivers.sentence,
            **findings_json(found),
        }
        print_json(answer | {"tornado": swings, "sobol": indices} | said)
        return
    life = f"{typed(study.report.headline_gamma)}% life, {plural(study.unit)}"
    rows = [
        (lever.path, _life(lower, study.unit), _life(higher, study.unit))
        for lever, lower, higher in drivers.swings
    ]
    print_table(("Input", f"{life}, at −10%", "at +10%"), rows)
    say(coverage.sentence(drivers.covers))
    shares = [
        (label, *(f"{index.value:.3f} ({index.low:.3f} to {index.high:.3f})" for index in indices))
        for _, label, indices in drivers.sources
    ]
    print_table(("Scatter of", "First-order index", "Total index"), shares)
    say(drivers.sentence)
    print_warnings(found)


@click.command()
@source
@click.argument("varied", metavar="PATH[=LOW:HIGH]")
@click.option(
    "--gamma",
    type=float,
    help="Percent that must survive. Default: the study's first, or a weld's code check.",
)
@click.option(
    "--life", type=float, help="What they must survive. Default: the study's required life."
)
@options.settings
@options.as_json
def solve(
    source: str,
    varied: str,
    gamma: float | None,
    life: float | None,
    settings: tuple[str, ...],
    as_json: bool,
) -> None:
    """Find the value of the input at PATH that just meets a requirement."""
    (study, notes), (path, ends) = _open(source, settings), _input_and_range(varied)
    usual_gamma, usual_life = study.usual_question()
    gamma = usual_gamma if gamma is None and not study.code_check else gamma
    life = usual_life if life is None else life
    if life is None:
        raise InputError("Give --life, since the study has no report.required_life.")
    with progress_bar("Solving") as progress:
        solution = solving.solve(study, path, gamma, life, ends, Runner(progress=progress))
    state, sentence = solution.decision.state, solution.decision.sentence
    searched, found = solution.searched, notes + solution.findings
    if as_json:
        curve = study.main_curve if study.main_curve in solution.curves else solution.curves[0]
        asked = {
            "curve": curve,
            "curves": solution.curves,
            "input": solution.lever.path,
            "gamma": gamma,
            "life": life,
        }
        answer = {
            "met": state == "meets",
            "state": state,
            "solution": _json(searched.limit),
            "checked": searched.value,
        }
        checks = [results.check_json(check) for check in solution.result.checks]
        print_json(
            asked
            | answer
            | {
                "checks": checks,
                "bounds_cover": searched.check.covers,
                "answer": solution.decision.answer,
                "sentence": sentence,
                **findings_json(found),
            }
        )
        return
    say(f"{state.capitalize()}. {solution.decision.answer}", bold=True)
    say(solution.decision.detail)
    print_warnings(found)


@click.command()
@source
@click.argument("varied", metavar="PATH[=LOW:HIGH]...", nargs=-1, required=True)
@click.option("--points", type=click.IntRange(2, 200), default=11, help="Values of each input.")
@options.settings
@options.as_json
def sweep(
    source: str, varied: tuple[str, ...], points: int, settings: tuple[str, ...], as_json: bool
) -> None:
    """Tabulate the headline life and reliability against one input, or two."""
    (study, notes), spans = _open(source, settings), dict(map(_input_and_range, varied))
    if len(spans) != len(varied) or len(spans) > 2:
        raise InputError("Give one input to sweep, or two different ones.")
    with progress_bar("Sweeping") as progress:
        swept = sweeping.sweep(study, spans, points, Runner(progress=progress))
    found = [*notes, *study.findings_without_a_run(), *swept.findings]

    def estimates(band: Band | None) -> list[Estimate | None]:
        rows = np.reshape(band or np.full_like(swept.gamma_life, np.nan), (3, -1)).T.tolist()
        return [None if math.isnan(row[0]) else Estimate(*row) for row in rows]

    paths = [lever.path for lever in swept.levers]
    places = product(*(axis.tolist() for axis in swept.values))
    rows = list(zip(places, estimates(swept.gamma_life), estimates(swept.reliability), strict=True))
    checked = swept.check_values.ravel().tolist() if swept.check else []
    if as_json:
        listed: list[dict[str, Any]] = [
            {
                "inputs": dict(zip(paths, place, strict=True)),
                "gamma_life": _json(life),
                "reliability": _json(share),
            }
            for place, life, share in rows
        ]
        for point, value in zip(listed, checked, strict=False):
            point[swept.check.key if swept.check else ""] = None if math.isnan(value) else value
        asked = {
            "curve": swept.curve,
            "gamma": study.report.headline_gamma,
            "life": study.report.required_life,
        }
        print_json(asked | {"points": listed, "bounds_cover": swept.covers, **findings_json(found)})
        return
    header = (*paths, f"{typed(study.report.headline_gamma)}% life, {plural(study.unit)}")
    header += (f"R at {given(study.report.required_life or 0, study.unit)}", "95% bounds")
    print_table(
        (*header, swept.check.asked) if swept.check else header,
        [
            (
                *(f"{value:.4g}" for value in place),
                _life(life, study.unit),
                *(share_texts(share) if share else ("", "")),
                *(
                    "" if math.isnan(value) else number(value)
                    for value in checked[index : index + 1]
                ),
            )
            for index, (place, life, share) in enumerate(rows)
        ],
    )
    say(coverage.sentence(swept.covers))
    print_warnings(found)


@click.command()
@click.argument("sources", metavar="[BASELINE] STUDY", nargs=-1, required=True)
@options.settings
@options.as_json
def compare(sources: tuple[str, ...], settings: tuple[str, ...], as_json: bool) -> None:
    """Compare STUDY with BASELINE, with the baseline in its link, or with itself before --set."""
    if len(sources) > 2:
        raise InputError("Give at most two studies: a baseline, and the study.")
    study, pinned, notes = options.open_study(sources[-1], settings)
    baseline = pinned if pinned and len(sources) == 1 else options.open_study(sources[0])[0]
    changed = comparing.changed_inputs(baseline, study)
    before, after = baseline.compute(Runner()), study.compute(Runner())
    found = [
        *notes,
        *after.findings,
        *(one.about("Baseline") for one in before.findings if one not in after.findings),
    ]
    found += comparing.baseline_findings(baseline, study)
    if as_json:
        inputs = [difference._asdict() for difference in changed]
        print_json(
            {
                "inputs": inputs,
                "baseline": before.to_dict(),
                "current": after.to_dict(),
                **findings_json(found),
            }
        )
        return
    for table in comparing.tables(baseline, before, study, after):
        print_table(*table)
    print_warnings(found)
