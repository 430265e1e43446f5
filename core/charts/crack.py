"""The crack study's charts of service and risk."""

import math
from collections.abc import Mapping

import numpy as np

from ..fracture.median_crack import median_track
from ..schema.wording import given, plural
from ..stats.arrays import Array
from ..stats.curve import Band, LifeCurve
from ..stats.simulate import Runner
from ..studies.catalogue import presentation
from ..studies.crack import Crack, staying
from ..studies.crack.views import Histories
from .canvas import BLUE, GREEN, GREY, ORANGE, PINK, RED, Canvas, Chart, notice
from .cracked_body import collapse_remark, diagram_chart, intensity_chart, section_chart
from .life import Look, draw_band, life_sections
from .margin import MARGIN_TITLE, margin_chart
from .sections import ReportSection, Run
from .service import condition_colour, exceedance_chart, share_sections

LOOK = Look({"initiation": ORANGE, "fracture": BLUE, "inspected": GREEN})
_PATHS, _BELOW_TARGET = 20, 30


def loading_chart(study: Crack) -> Chart:
    canvas = Canvas("Stress amplitude, MPa", "Share of cycles per MPa", log_y=True)
    for index, (name, condition) in enumerate(study.conditions.items()):
        amplitudes, density = condition.load.density()
        mode = "lines+markers" if amplitudes.size < 50 else "lines"
        shown = np.where(density > 1e-9 * density.max(), density, np.nan)
        canvas.line(
            name,
            study.load_factor * amplitudes,
            shown / study.load_factor,
            condition_colour(index),
            mode=mode,
        )
    return canvas.done()


def loading_sections(study: Crack) -> list[ReportSection]:
    """Sections on the load: against any S-N curve, and its shares of initiation and growth."""
    part, effects = study.initiating_part(), {"growth": study.growth_shares()}
    sections = []
    if part:
        service = study.report.required_life or (part.life if math.isfinite(part.life) else 1)
        sections.append(
            ReportSection(
                "Load and the S-N curve of initiation", exceedance_chart(part, service, study.unit)
            )
        )
        effects = {"initiation": part.damage} | effects
    return sections + share_sections(study.mixture(), effects, study.unit)


def fan_chart(grid: Array, paths: Histories, unit: str, size: str) -> Chart:
    """Crack size against service, for single parts and for the 10%, 50% and 90% quantiles.

    A quantile is the service by which that share of parts has reached each size in `grid`, or has
    broken on the way. `size` is the title of the size axis.
    """
    ordered = np.sort(paths.lives, axis=0)
    early, median, late = (ordered[round(share * (len(ordered) - 1))] for share in (0.1, 0.5, 0.9))
    finite = ordered[np.isfinite(ordered)]
    if not (finite > 0).any():
        return notice("No crack grows in service: each stays as it is, or breaks its part at once.")
    end = 1.1 * min(late[-1], 3 * median[-1], finite.max())
    canvas = Canvas(f"Service since the crack appeared, {plural(unit)}", f"{size}, mm")
    gap = np.full((min(_PATHS, len(ordered)), 1), np.nan)
    lives, lengths = (
        np.hstack([rows[:_PATHS], gap]).ravel() for rows in (paths.lives, paths.lengths)
    )
    canvas.line("Single parts", lives, lengths, GREY, width=0.8)
    canvas.points("Fracture", paths.lives[:_PATHS, -1], paths.lengths[:_PATHS, -1], RED, "x")
    for name, line, dash in (
        ("Earliest 10%", early, "dash"),
        ("Median", median, "solid"),
        ("Latest 10%", late, "dot"),
    ):
        canvas.line(name, line, grid, BLUE, dash, 2.6)
    canvas.x["range"] = [0, end]
    return canvas.done()


def critical_chart(lengths: Array, size: str) -> Chart:
    canvas = Canvas(f"{size} at fracture, mm", "Share of fractures")
    counts, edges = np.histogram(lengths, np.linspace(0, lengths.max() * (1 + 1e-9), 51))
    canvas.add(
        "bar", "", x=(edges[1:] + edges[:-1]) / 2, y=counts / lengths.size, marker={"color": BLUE}
    )
    canvas.y["tickformat"] = ".0%"
    return canvas.done()


def _never_breaks(cracked: Crack, curve: LifeCurve) -> bool:
    """Whether the part breaks too rarely to show on the chart of risk."""
    return 1 - curve.unlimited_share.value < cracked.report.allowed_risk / _BELOW_TARGET


def risk_chart(cracked: Crack, curve: LifeCurve, latest: float) -> Chart:
    """A found crack's risk of fracture against service.

    `cracked` is the study from `staying.found_crack`, and `latest` is the time to inspect it by.
    """
    service, target = cracked.report.required_life or 1, cracked.report.allowed_risk
    if _never_breaks(cracked, curve):
        return margin_chart(presentation(cracked).margins(["fracture"]))
    canvas = Canvas(f"Service from now, {plural(cracked.unit)}", "Risk of fracture", log_y=True)
    median = curve.gamma_life(50).value
    end = max(
        1.25 * service,
        1.1 * min(median, 4 * max(service, latest)) if median < np.inf else 3.3 * service,
    )
    lives = np.linspace(0, end, 301)[1:]
    risk, floor = curve.failure_band(lives), target / _BELOW_TARGET
    shown = np.where(risk.high > floor, 1, np.nan)
    draw_band(
        canvas,
        "Found crack",
        lives,
        Band(*(shown * np.maximum(side, floor / 10) for side in risk)),
        BLUE,
    )
    if 0 < latest < end:
        canvas.points("Inspect by", [latest], [target], RED, "diamond", 11)
    canvas.rule("target risk", y=target)
    canvas.rule("next inspection", x=service)
    decades = range(math.floor(math.log10(floor)), 1)
    canvas.x["range"] = [0, end]
    canvas.y |= {
        "range": [math.log10(floor), 0.05],
        "tickvals": [10.0**decade for decade in decades],
    }
    canvas.y["ticktext"] = [f"{100 * 10.0**decade:g}%" for decade in decades]
    return canvas.done()


def pictures(study: Crack) -> list[ReportSection]:
    """The median crack in its section and on the assessment diagram, where these apply."""
    growth, mixture = study.growth, study.mixture()
    track = median_track(growth, mixture)
    drawn = {
        "The median crack as it grows": section_chart(growth, track, mixture.cycles, study.unit),
        "Its path across the failure assessment diagram": diagram_chart(
            growth, mixture, track, study.simulation.seed
        ),
    }
    return [ReportSection(title, chart) for title, chart in drawn.items() if chart]


def interval_chart(study: Crack, intervals: Array, risks: Mapping[str, Band]) -> Chart:
    """The risk of fracture against the inspection interval, for each policy in `risks`."""
    within = given(study.report.required_life or 0, study.unit)
    canvas = Canvas(
        f"Inspection interval, {plural(study.unit)}",
        f"Risk of fracture within {within}",
        log_x=True,
        log_y=True,
    )
    for (policy, risk), color in zip(risks.items(), (GREEN, PINK), strict=True):
        seen = np.where(risk.value > 0, 1, np.nan)
        if (unseen := risk.value == 0).any():
            name = f"{policy.title()}: no fracture seen, so at most"
            canvas.points(name, intervals[unseen], risk.high[unseen], color, "triangle-down")
        draw_band(
            canvas,
            f"{policy.title()} on detection",
            intervals,
            Band(*(seen * side for side in risk)),
            color,
        )
    canvas.rule("target risk", y=study.assessment.risk if study.assessment else None)
    canvas.rule("this interval", x=study.inspection.interval if study.inspection else None)
    return canvas.done()


def report_sections(run: Run[Crack]) -> list[ReportSection]:
    """The report's sections. A found crack comes first, since the report is then about it."""
    study, growth = run.study, run.study.growth
    remark = f"{collapse_remark(growth)} {growth.law.rate_words()}"
    intensity = ReportSection(
        "Stress intensity and toughness", intensity_chart(growth, study.mixture()), remark=remark
    )
    if study.assessment is None:
        return [*life_sections(run), *pictures(study), intensity, *loading_sections(study)]
    cracked = staying.found_crack(study)
    curve = staying.residual_curve(study, run.result, Runner())
    risk = risk_chart(cracked, curve, run.result.figures[staying.INSPECT_BY].value)
    others = (
        [] if study.is_found and not (study.inspection or run.pinned) else life_sections(run)[:1]
    )
    if not study.is_found:
        others = [
            section._replace(title=f"New parts: {section.title.lower()}") for section in others
        ]
    title = (
        MARGIN_TITLE if _never_breaks(cracked, curve) else "The found crack's risk against service"
    )
    return [
        ReportSection(title, risk),
        *pictures(cracked),
        *others,
        intensity,
        *loading_sections(study),
    ]
