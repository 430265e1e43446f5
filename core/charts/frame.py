"""The railway frame's own charts."""

from itertools import pairwise

import numpy as np

from ..schema.wording import amount, typed
from ..studies.documents.document import revise
from ..studies.frame import Frame
from ..studies.results.life_grid import life_grid
from ..studies.results.result import Result
from .canvas import BLUE, GREEN, ORANGE, PINK, Canvas, Chart, ramp
from .life import Look, curve_colours, curve_dash, life_sections, reliability_canvas
from .paper import life_title
from .sections import ReportSection, Run

LOOK = Look(
    {"load": ORANGE, "strength": GREEN, "concentration": PINK, "all": BLUE},
    {"all": "dash"},
    reach=0.3,
)
"""The charts stop at 30% failed, since the curves differ early and then run on for millennia."""


def waterfall_chart(study: Frame, result: Result) -> Chart:
    """The γ-percent life as each source of scatter is added."""
    gamma = study.report.headline_gamma
    lives = np.array([curve.gamma_life(gamma).value for curve in result.curves.values()])
    canvas = Canvas("Source of scatter", f"{typed(gamma)}% life, years")
    falls = [f"{new / old - 1:+.1%}".replace("-", "−") for old, new in pairwise(lives)]
    canvas.add(
        "bar",
        "",
        x=["Load only", "Endurance limit", "Concentration", "Mean stress", "All sources"],
        y=np.concatenate([lives[:1], np.diff(lives), lives[-1:]]),
        base=np.concatenate([[0], lives[:-1], [0]]),
        text=[amount(lives[0], "year"), *falls, amount(lives[-1], "year")],
        customdata=np.append(lives, lives[-1]),
        textposition="outside",
        cliponaxis=False,
        marker={"color": [BLUE, ORANGE, ORANGE, ORANGE, BLUE]},
        hovertemplate="%{x}: %{customdata:.4~g} years are left<extra></extra>",
    )
    canvas.x["showgrid"] = False
    return canvas.done()


def family_chart(study: Frame) -> Chart:
    """The reliability at each reduced stress deviation dΠ of the study's family."""
    deviations = sorted({*study.family, study.load.reduced_sd})
    curves = [
        revise(study, {"load.reduced_sd": deviation}).curve(study.main_curve)
        for deviation in deviations
    ]
    canvas, lives = reliability_canvas("year"), life_grid(curves, lowest=5e-3, highest=0.4)
    for deviation, curve, color in zip(deviations, curves, ramp(len(curves)), strict=True):
        life = amount(curve.gamma_life(study.report.headline_gamma).value, "year")
        name = f"dΠ {typed(deviation)} MPa: {typed(study.report.headline_gamma)}% life {life}"
        canvas.line(name, lives, curve.survival(lives), color)
    canvas.rule("required life", x=study.report.required_life)
    return canvas.done()


def load_density_chart(study: Frame) -> Chart:
    canvas = Canvas("Standard deviation of the stress, MPa", "Density, per MPa")
    deviations = np.linspace(0, study.loading.factor.at(3.1)[0], 201)[1:]
    canvas.line("", deviations, study.load.density(deviations), BLUE)
    canvas.rule("dΠ", x=study.load.reduced_sd)
    return canvas.done()


def rate_chart(study: Frame, *, hazard: bool) -> Chart:
    """The density of life, or the hazard rate, against age.

    The chart runs until 30% of the frames have cracked, and at least past the required life.
    """
    titles = (
        ("Age, years", "Hazard rate, per year")
        if hazard
        else (life_title("year"), "Density of life, per year")
    )
    canvas = Canvas(*titles)
    end = max(study.curve().quantile(0.3), 1.1 * (study.report.required_life or 0))
    lives = np.linspace(0, end, 301)[1:]
    for name, label in study.curve_labels().items():
        curve, dash = study.curve(name), curve_dash(study, name)
        canvas.line(
            label,
            lives,
            curve.hazard(lives) if hazard else curve.density(lives),
            curve_colours(study)[name],
            dash,
        )
    return canvas.done()


def report_sections(run: Run[Frame]) -> list[ReportSection]:
    return [
        *life_sections(run),
        ReportSection("What each source of scatter costs", waterfall_chart(run.study, run.result)),
    ]
