"""The crane shaft's own charts."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..schema.wording import capital, plural
from ..stats.arrays import Array
from ..stats.curve import Band
from ..stats.intervals import Z
from ..stats.parts import PartLives
from ..studies.results import tables
from ..studies.results.result import Result
from ..studies.shaft import Shaft, chain
from ..studies.shaft.family import Family
from ..studies.shaft.partials import CONSTRUCTIONS
from .canvas import BLUE, GREY, LOGNORMAL, ORANGE, RED, Canvas, Chart, notice, ramp, text
from .life import (
    Look,
    draw_band,
    life_sections,
    reliability_canvas,
    reliability_chart,
    shows_margin,
)
from .paper import life_title
from .section_drawing import section_drawing
from .sections import ReportSection, Run

LOOK = Look(dashes={"endurance": "longdash", "endurance-and-load": "dash"})
_SHOWN = 1200
_NONE_FAILS = "No shaft fails here. The main chart shows the margin."


def constructions_chart(lives: Array, bands: Mapping[str, Band], unit: str) -> Chart:
    if all((band.value == 1).all() for band in bands.values()):
        return notice(_NONE_FAILS)
    canvas = reliability_canvas(unit)
    styles = {
        "empirical": (BLUE, "solid"),
        "lognormal": (LOGNORMAL, "dash"),
        "product": (RED, "dashdot"),
    }
    for name, band in bands.items():
        draw_band(canvas, CONSTRUCTIONS[name], lives, band, *styles[name])
    return canvas.done()


def family_chart(family: Family, name: str, unit: str) -> Chart:
    if (family.reliability[name].value == 1).all():
        return notice("No shaft fails at any of these factors.")
    canvas, rows = reliability_canvas(unit), range(0, family.factors.size, 2)
    for row, color in zip(rows, ramp(len(rows)), strict=True):
        band = Band(*(side[row] for side in family.reliability[name]))
        draw_band(canvas, f"× {family.factors[row]:.2f}", family.lives, band, color)
    return canvas.done()


def change_map(family: Family, name: str, unit: str) -> Chart:
    """The change in reliability that correlation makes, against life and the bending factor.

    Red is where the model lowers the reliability, so that ignoring the correlation is unsafe.
    """
    canvas, change = Canvas(life_title(unit), "Bending factor", log_x=True), family.change[name]
    if not change.value.any():
        return notice("The correlation changes nothing here.")
    # Each side has its own scale, or small unsafe changes would vanish beside large safe ones.
    low, high = min(100 * change.value.min(), -0.1), max(100 * change.value.max(), 0.1)
    canvas.add(
        "heatmap",
        "",
        x=family.lives,
        y=family.factors,
        z=100 * change.value,
        customdata=100 * (change.high - change.value),
        zmin=low,
        zmax=high,
        colorscale=[[0, RED], [low / (low - high), "#F2F2F2"], [1, BLUE]],
        colorbar={"title": {"text": "Change in R, points", "side": "right"}, "thickness": 14},
        hovertemplate=f"{text(life_title(unit))}: %{{x:.3~g}}<br>Factor: %{{y}}<br>"
        "Change in R: %{z:+.2f} ± %{customdata:.2f} points<extra></extra>",
    )
    canvas.x["showgrid"] = canvas.y["showgrid"] = False
    return canvas.done()


def partials_chart(partials: PartLives, unit: str) -> Chart:
    """Each part's life under bending alone against its life under torsion alone.

    An unlimited life is drawn at the edge, beyond every finite one.
    """
    bending, torsion = (lives[:_SHOWN] for lives in partials.parts.values())
    finite = np.append(bending[bending < np.inf], torsion[torsion < np.inf])
    if not finite.size:
        return notice(_NONE_FAILS)
    low, high = finite.min(), finite.max()
    edge = high * max((high / low) ** 0.08, 1.5)
    titles = (f"Life under {load} alone, {plural(unit)}" for load in ("bending", "torsion"))
    canvas = Canvas(*titles, log_x=True, log_y=True)
    canvas.line("", [low, edge], [low, edge], GREY, "dot", 1)
    for name, parts, color in (
        ("Bending governs", bending <= torsion, BLUE),
        ("Torsion governs", torsion < bending, ORANGE),
    ):
        canvas.points(
            name,
            np.minimum(bending[parts], edge),
            np.minimum(torsion[parts], edge),
            color,
            size=4,
            opacity=0.6,
        )
    if finite.size < 2 * bending.size:
        canvas.rule("unlimited", x=edge)
        canvas.rule("unlimited", y=edge)
    return canvas.done()


def sn_chart(study: Shaft) -> Chart:
    """The mean S-N curves in bending and in torsion, with each load's highest amplitude.

    The shading holds 95% of the endurance limits.
    """
    canvas = Canvas("Cycles to failure", "Stress amplitude, MPa", log_x=True)
    cycles = np.geomspace(1e4, 1e9, 101)
    for name, component, color in zip(
        ("Bending", "Torsion"), study.components(), (BLUE, ORANGE), strict=True
    ):
        curve, (limit, _) = component.law.mean_curve(), component.law.laws()
        along = np.union1d(cycles, np.exp(curve.log_knee))
        shape = study.mean_part(component).curve.strengths(along) / curve.endurance_limit
        canvas.band(along, shape * limit.at(-Z), shape * limit.at(Z), color)
        canvas.line(name, along, shape * limit.mean, color)
        canvas.line(
            f"{name}: highest amplitude",
            along[[0, -1]],
            [component.mean_amplitude] * 2,
            color,
            "dash",
            1.4,
        )
    canvas.y["rangemode"] = "tozero"
    return canvas.done()


def models_section(study: Shaft, result: Result) -> ReportSection:
    """The life curves of all models of correlation, with the verdict of each that is checked."""
    labels = study.all_labels()
    curves = {name: result.curves[name] for name in labels}
    header, rows = tables.side_by_side(replace(result, curves=curves), labels)
    checks = {check.curves[0]: check for check in result.checks}
    if checks:
        states = (
            capital(checks[name].state) if name in checks else "Not checked" for name in labels
        )
        rows.insert(0, ["Verdict", *states])
    if study.field:
        header, *rows = map(list, zip(header, *rows, strict=True))
    judged = (
        "The verdict is for your own correlations, and the usual three are shown beside them."
        if study.correlation
        else "Which of them holds is seldom known, so the verdict covers all three."
    )
    remark = (
        "In one shaft, bending and torsion may be independent, may share the scatter of the "
        f"strength, or may share that of the load too. {judged}"
    )
    chart = None if shows_margin(study, result) else reliability_chart(study, result, every=True)
    return ReportSection("The models of correlation", chart, (header, rows), remark=remark)


def report_sections(run: Run[Shaft]) -> list[ReportSection]:
    main, *others = life_sections(run)
    others.append(models_section(run.study, run.result))
    if run.study.section is None:
        return [main, *others]
    return [
        main,
        ReportSection("The section, to scale, in mm", svg=section_drawing(run.study.section)),
        ReportSection(
            "From the steel to the part",
            table=(chain.HEADER, chain.chain_rows(run.study)),
            remark=chain.REMARK,
        ),
        ReportSection("S-N curves", sn_chart(run.study), remark="Shading holds 95% of the parts."),
        *others,
    ]
