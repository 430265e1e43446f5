"""Life curves on probability paper, and as reliability."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ..fitting.likelihood import Family
from ..schema.wording import typed
from ..stats.arrays import Array
from ..stats.curve import Band, LifeCurve
from ..studies.catalogue import presentation
from ..studies.results.life_grid import life_grid
from ..studies.results.margin import Margin
from ..studies.results.result import Result
from ..studies.study import LifeStudy
from ..studies.study.field import UPDATED
from .canvas import GREY, RED, SERIES, Canvas, Chart, colour, text
from .margin import MARGIN_REMARK, MARGIN_TITLE, margin_chart
from .paper import Paper, life_title
from .sections import ReportSection, Run, charts_of

_HIGH_GAMMA = 99


class Look(NamedTuple):
    """How a study's curves are drawn. `core/charts/KIND.py` may offer one as `LOOK`."""

    colours: Mapping[str, str] = {}
    dashes: Mapping[str, str] = {}
    """Dash styles for life curves that could otherwise hide the curve beneath them."""
    reach: float = 0.99
    """The share of failed parts up to which the curves are drawn."""


def _look(study: LifeStudy) -> Look:
    return getattr(charts_of(study), "LOOK", Look())


def curve_colours(study: LifeStudy) -> dict[str, str]:
    """The colour of each life curve, which is the same on every chart as others come and go."""
    colours = dict(_look(study).colours) or {
        name: colour(index) for index, name in enumerate(study.curve_labels())
    }
    return colours | {
        name: RED if name == UPDATED else colours[source]
        for name, source in study.updated_curves().items()
    }


def curve_dash(study: LifeStudy, name: str) -> str:
    """A life curve's dash style. Where the curves outnumber the colours, later ones are dashed."""
    if name != UPDATED and name in study.updated_curves():
        return "dashdot"
    later = name in list(study.curve_labels())[len(SERIES) :]
    return _look(study).dashes.get(name, "dash" if later else "solid")


def shows_margin(study: LifeStudy, result: Result, baseline: Result | None = None) -> bool:
    """Whether so few parts fail that the margin is shown in place of the charts of life."""
    curves = [
        *(result.curves[name] for name in study.all_labels()),
        *(baseline.curves.values() if baseline else ()),
    ]
    unseen = all(1 - curve.unlimited_share.value < study.report.lowest_share for curve in curves)
    return unseen and not (study.observed or study.field) and bool(_margins(study))


def _margins(study: LifeStudy) -> list[Margin]:
    return presentation(study).margins(list(study.curve_labels()))


def grid_of(
    study: LifeStudy, result: Result, baseline: Result | None = None, lowest: float | None = None
) -> Array:
    """The lives at which to draw the curves, from the failed share `lowest` upwards."""
    curves = [result.curves[name] for name in study.all_labels()]
    if baseline:
        curves += baseline.curves.values()
    marks = [study.report.required_life or 0, *(life for life, _ in study.observed or ())]
    return life_grid(
        curves, filter(None, marks), lowest or study.report.lowest_share, _look(study).reach
    )


def reliability_canvas(unit: str) -> Canvas:
    canvas = Canvas(life_title(unit), "Reliability R", log_x=True)
    canvas.y |= {
        "tickformat": ".3~%",
        "autorangeoptions": {"clipmin": -0.02, "clipmax": 1.02, "include": [0.9, 1]},
    }
    return canvas


def draw_band(
    canvas: Canvas, name: str, along: Array, band: Band, color: str, dash: str = "solid"
) -> None:
    """Draw a line with its 95% bounds, which one legend entry shows or hides together."""
    if (band.high > band.low).any():
        canvas.band(along, band.low, band.high, color, legendgroup=text(name))
    canvas.line(name, along, band.value, color, dash, legendgroup=text(name))


def _curves(
    study: LifeStudy, result: Result, every: bool = False
) -> Iterator[tuple[str, LifeCurve, str, str]]:
    """The label, the curve, the colour and the dash of each curve that is shown, or of `every`."""
    shown, colours = presentation(study), curve_colours(study)
    curves = result.curves if every else shown.condensed(result).curves
    labels = study.all_labels() if every else shown.shown_labels(result)
    condensed = len(curves) < len(result.curves)
    for name in study.all_labels():
        if name in curves:
            dash = "solid" if condensed else curve_dash(study, name)
            yield labels[name], curves[name], colours[name], dash


def _pinned(study: LifeStudy, baseline: Result | None) -> Iterator[tuple[str, LifeCurve, str]]:
    """The baseline's curves, dotted in the colours of their namesakes, under one legend entry."""
    colours = curve_colours(study)
    for index, (name, curve) in enumerate(baseline.curves.items() if baseline else ()):
        yield "" if index else "Baseline (dotted)", curve, colours.get(name, GREY)


def paper_chart(
    study: LifeStudy, result: Result, baseline: Result | None = None, family: Family = "lognormal"
) -> Chart:
    if shows_margin(study, result, baseline):
        return margin_chart(_margins(study))
    paper, lives = Paper(family, study.unit), grid_of(study, result, baseline)
    for label, curve, color, dash in _curves(study, result):
        paper.curve(label, curve, lives, color, dash=dash)
    for label, curve, color in _pinned(study, baseline):
        paper.line(
            label,
            lives,
            paper.height_of(curve.failure_band(lives).value),
            color,
            "dot",
            1.6,
            legendgroup="pin",
        )
    if study.observed:
        seen = np.array(study.observed)
        paper.points("Observed", seen[:, 0], paper.height_of(seen[:, 1]), GREY, "diamond")
    if study.field:
        returned, shares = study.field.positions()
        paper.points("Failed in the field", returned, paper.height_of(shares), RED, "diamond")
    paper.rule("required life", x=study.report.required_life)
    if study.report.required_life and not study.code_check:
        allowed = study.report.allowed_risk
        paper.rule(f"allowed, {typed(round(100 * allowed, 9))}%", y=float(paper.height_of(allowed)))
    paper.fix_margins()
    return paper.done(study.report.lowest_share)


def reliability_chart(
    study: LifeStudy, result: Result, baseline: Result | None = None, *, every: bool = False
) -> Chart:
    """Reliability against life. `every` adds the curves that have a view of their own."""
    if shows_margin(study, result, baseline):
        return margin_chart(_margins(study))
    canvas = reliability_canvas(study.unit)
    lives = grid_of(study, result, baseline, lowest=5e-3)
    for label, curve, color, dash in _curves(study, result, every):
        draw_band(canvas, label, lives, curve.failure_band(lives).complement(), color, dash)
    for label, curve, color in _pinned(study, baseline):
        canvas.line(
            label, lives, 1 - curve.failure_band(lives).value, color, "dot", 1.6, legendgroup="pin"
        )
    if study.observed:
        seen = np.array(study.observed)
        canvas.points("Observed", seen[:, 0], 1 - seen[:, 1], GREY, "diamond")
    if study.field:
        returned, shares = study.field.positions()
        canvas.points("Failed in the field", returned, 1 - shares, RED, "diamond")
    canvas.rule("required life", x=study.report.required_life)
    if study.report.required_life and not study.code_check:
        canvas.rule(
            f"required, {typed(study.report.headline_gamma)}%", y=study.report.headline_gamma / 100
        )
    canvas.fix_margins()
    return canvas.done()


def life_sections(run: Run[LifeStudy]) -> list[ReportSection]:
    """The reliability chart and the probability paper, which goes first for a high γ.

    If too few parts fail, the margin replaces both.
    """
    drawn = run.study, run.result, run.pinned
    if shows_margin(*drawn):
        return [
            ReportSection(MARGIN_TITLE, margin_chart(_margins(run.study)), remark=MARGIN_REMARK)
        ]
    sections = [
        ReportSection("Reliability", reliability_chart(*drawn)),
        ReportSection("Probability paper", paper_chart(*drawn)),
    ]
    return sections[::-1] if run.study.report.headline_gamma >= _HIGH_GAMMA else sections
