"""The track link's own charts."""

from collections.abc import Mapping

import numpy as np

from ..fracture import handbook
from ..fracture.geometry import Geometry
from ..fracture.rib_mesh import RibShape, outline
from ..schema.wording import given, plural
from ..stats.arrays import Array
from ..stats.curve import Band
from ..studies.crack import Crack
from ..studies.crack.views import Histories
from .canvas import BLUE, GREEN, GREY, ORANGE, PINK, RED, Canvas, Chart, colour
from .life import draw_band, life_sections
from .sections import Run, Section

_PATHS = 20


def loading_chart(study: Crack) -> Chart:
    canvas = Canvas("Stress amplitude, MPa", "Share of cycles per MPa", log_y=True)
    for index, (name, condition) in enumerate(study.conditions.items()):
        amplitudes, density = condition.density()
        mode = "lines+markers" if amplitudes.size < 50 else "lines"
        shown = np.where(density > 1e-9 * density.max(), density, np.nan)
        canvas.line(name, study.load_factor * amplitudes, shown / study.load_factor, colour(index), mode=mode)
    return canvas.done()


def fan_chart(grid: Array, paths: Histories, unit: str) -> Chart:
    """When shares of the parts have got to each length, or have broken on the way."""
    ordered = np.sort(paths.lives, axis=0)
    early, median, late = (ordered[round(share * (len(ordered) - 1))] for share in (0.1, 0.5, 0.9))
    finite = ordered[np.isfinite(ordered)]
    end = 1.1 * min(late[-1], 3 * median[-1], finite.max() if finite.size else 1)
    canvas = Canvas(f"Service since the crack appeared, {plural(unit)}", "Crack length, mm")
    gap = np.full((min(_PATHS, len(ordered)), 1), np.nan)
    lives, lengths = (np.hstack([own[:_PATHS], gap]).ravel() for own in (paths.lives, paths.lengths))
    canvas.line("Single parts", lives, lengths, GREY, width=0.8)
    canvas.points("Fracture", paths.lives[:_PATHS, -1], paths.lengths[:_PATHS, -1], RED, "x")
    for name, line, dash in (("Earliest 10%", early, "dash"), ("Median", median, "solid"), ("Latest 10%", late, "dot")):
        canvas.line(name, line, grid, BLUE, dash, 2.6)
    canvas.x["range"] = [0, end]
    return canvas.done()


def intensity_chart(study: Crack) -> Chart:
    growth, mixture = study.growth, study.mixture()
    lengths = np.linspace(0, growth.end_length, 201)[1:]
    canvas, intensity = Canvas("Crack length, mm", "K and Kc, MPa·√m"), growth.geometry.intensity(lengths)
    toughness = Band(*(growth.toughness.at([0, -1.645, 1.645])[:, None] * growth.toughness_factors(lengths)))
    draw_band(canvas, "Kc, with 90% of parts", lengths, toughness, GREEN)
    peaks = growth.peaks(mixture)
    canvas.line("K at the highest peak", lengths, peaks.max() * intensity, RED)
    canvas.line("K at the mean peak", lengths, (peaks @ mixture.shares) * intensity, BLUE)
    canvas.y["range"] = [0, 1.6 * toughness.high.max()]
    return canvas.done()


def critical_chart(lengths: Array) -> Chart:
    canvas = Canvas("Crack length at fracture, mm", "Share of fractures")
    counts, edges = np.histogram(lengths, np.linspace(0, lengths.max() * (1 + 1e-9), 51))
    canvas.add("bar", "", x=(edges[1:] + edges[:-1]) / 2, y=counts / lengths.size, marker={"color": BLUE})
    canvas.y["tickformat"] = ".0%"
    return canvas.done()


def factor_chart(geometry: Geometry, end: float) -> Chart:
    """Y up to the length `end`, beside the handbook's edge cracks where the section has a depth."""
    depth = geometry.height if geometry.kind in ("edge-tension", "edge-bending", "rib") else None
    lengths = np.linspace(0, end, 201)[1:]
    canvas, along = (
        Canvas("Relative depth a/H" if depth else "Crack length, mm", "Geometry factor Y"),
        lengths / (depth or 1),
    )
    factors = geometry.factors(lengths)
    canvas.line("This geometry", along, factors, BLUE, width=3)
    if depth:
        canvas.line("Handbook, tension", along, handbook.edge_tension(along), ORANGE, "dash")
        canvas.line("Handbook, bending", along, handbook.edge_bending(along), PINK, "dash")
    canvas.y["range"] = [0, 1.5 * factors.max()]
    return canvas.done()


def mesh_chart(shape: RibShape, depth: float) -> Chart:
    """The quarter that is solved, with the part of the crack plane that the crack can reach."""
    canvas, (x, y, z) = Canvas("", ""), depth * outline(shape)
    canvas.add(
        "scatter3d",
        "",
        x=x,
        y=z,
        z=y,
        mode="lines",
        line={"color": BLUE, "width": 1.5},
        hoverinfo="skip",
        hovertemplate=None,
    )
    half, reach = depth * shape.thickness / 2, depth * shape.reach
    face = {"x": [0] * 4, "y": [0, half, half, 0], "z": [0, 0, reach, reach], "i": [0, 0], "j": [1, 2], "k": [2, 3]}
    canvas.add("mesh3d", "Crack face", color=ORANGE, opacity=0.8, hoverinfo="skip", hovertemplate=None, **face)
    titles = {"xaxis": "Length, mm", "yaxis": "Width, mm", "zaxis": "Depth, mm"}
    scene = {axis: {"title": {"text": title}, "nticks": 4} for axis, title in titles.items()}
    canvas.layout["scene"] = scene | {"aspectmode": "data", "camera": {"eye": {"x": -1.9, "y": 1.5, "z": -0.4}}}
    return canvas.done()


def interval_chart(study: Crack, intervals: Array, risks: Mapping[str, Band]) -> Chart:
    within = given(study.report.required_life or 0, study.unit)
    canvas = Canvas(
        f"Inspection interval, {plural(study.unit)}", f"Risk of fracture within {within}", log_x=True, log_y=True
    )
    for (policy, risk), color in zip(risks.items(), (GREEN, PINK), strict=True):
        seen = np.where(risk.value > 0, 1, np.nan)
        draw_band(canvas, f"{policy.title()} on detection", intervals, Band(*(seen * side for side in risk)), color)
    canvas.rule("target risk", y=study.assessment.risk if study.assessment else None)
    canvas.rule("this interval", x=study.inspection.interval if study.inspection else None)
    return canvas.done()


def report_sections(run: Run[Crack]) -> list[Section]:
    return [*life_sections(run), Section("Stress intensity and toughness", intensity_chart(run.study))]
