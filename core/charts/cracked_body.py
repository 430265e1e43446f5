"""Charts of the median crack: in its section, on the assessment diagram, and against toughness."""

from typing import Any

import numpy as np

from ..fracture import handbook
from ..fracture.bodies.body import root_depth
from ..fracture.bodies.edge import Edge
from ..fracture.bodies.ribbed import Ribbed
from ..fracture.failure import Failure
from ..fracture.growth import Growth
from ..fracture.median_crack import Track, all_sizes
from ..fracture.rib_mesh import RibShape, outline
from ..loads.mixture import Mixture
from ..schema.wording import amount, number
from ..stats.curve import Band
from ..stats.sampling import Deviates
from .canvas import BLUE, GREEN, GREY, ORANGE, PINK, RED, Canvas, Chart, ramp, text, translucent
from .life import draw_band

_SHARES_OF_LIFE = (0, 0.25, 0.5, 0.75, 1)
_CLOUD = 300
_POINTS = ("deepest point", "surface")


def size_title(growth: Growth) -> str:
    return f"Crack {growth.body.size_name}"


def collapse_remark(growth: Growth) -> str:
    """The caption about plastic collapse that goes with the chart of K and Kc."""
    if growth.strength:
        return "By the assessment diagram, yielding breaks the part before K reaches Kc."
    return "Plastic collapse is not checked."


def section_chart(growth: Growth, track: Track, rate: float, unit: str) -> Chart | None:
    """The crack front at each quarter of the life, to scale, or None if the body has no section.

    `rate` is the number of cycles in one unit of life.
    """
    body = growth.body
    if (section := body.section()) is None:
        return None
    canvas = Canvas("Across the section, mm", "Into the section, mm")
    canvas.line(
        "",
        section[0],
        section[1],
        GREY,
        width=1.5,
        fill="toself",
        fillcolor=translucent(GREY, 0.12),
        hoverinfo="skip",
    )
    grows = track.depths[-1] * track.halves[-1] > 1.01 * track.depths[0] * track.halves[0]
    times = np.unique(np.array(_SHARES_OF_LIFE) * track.cycles[-1] * (1 if grows else 0))
    for time, color in zip(times, ramp(times.size), strict=True):
        depth, half = (
            float(np.interp(time, track.cycles, sizes)) for sizes in (track.depths, track.halves)
        )
        length = f" × {number(2 * half, 2)}" if body.two_points else ""
        size = f"{number(depth, 2)}{length} mm"
        name = f"{amount(time / rate, unit, 2) if time else 'Start'}: {size}"
        across, into = body.front(depth, half)
        filled: dict[str, Any] = (
            {} if time else {"fill": "toself", "fillcolor": translucent(color, 0.5)}
        )
        canvas.line(
            name, across, into, color, hovertemplate=f"{text(name)}<extra></extra>", **filled
        )
    # A wide plate is cut down to the crack's neighbourhood.
    reach = 1.05 * min(
        section[0].max(),
        max(1.25 * track.halves[-1], section[1].max()) if body.two_points else np.inf,
    )
    canvas.x |= {"range": [-reach, reach], "showgrid": False, "constrain": "domain"}
    canvas.y |= {"range": [1.04 * section[1].max(), -0.04 * section[1].max()], "showgrid": False}
    canvas.y |= {"scaleanchor": "x", "constrain": "domain"}
    if body.unknown_side is not None:
        (canvas.x, canvas.y)[body.unknown_side]["visible"] = False
    return canvas.done()


def diagram_chart(growth: Growth, mixture: Mixture, track: Track, seed: int) -> Chart | None:
    """The median crack's path across the failure assessment diagram, under the highest peak.

    The failure line is that of the median strength. Return None if the study has no diagram.
    """
    if (diagram := track.loading.diagram) is None:
        return None
    canvas = Canvas("Load ratio Lr", "Fracture ratio Kr")
    peak = max(float(growth.peaks(mixture).max()), 0)
    cut_off = float(diagram.cut_off[0])
    along = np.union1d(np.linspace(0, 1, 81), np.linspace(1, cut_off, 61))
    safe: dict[str, Any] = {"fill": "tozeroy", "fillcolor": translucent(GREEN, 0.1)}
    canvas.line(
        "Failure line", np.append(along, cut_off), np.append(diagram.line(along), 0), GREEN, **safe
    )
    failure, deviates = Failure(growth), Deviates(_CLOUD, seed)
    starts = failure.loading(failure.draw(deviates), *growth.first_sizes(deviates)).point(peak)
    if np.ptp(starts, axis=1).any():
        canvas.points(f"{_CLOUD} parts at the start", *starts, translucent(GREY, 0.5), size=4)
    load_ratios, fracture_ratios = track.loading.point(peak)
    sizes = [f"{number(depth)} mm" for depth in track.depths]
    hover = "%{text}<br>Lr: %{x:.3f}<br>Kr: %{y:.3f}<extra></extra>"
    canvas.line(
        "Median crack", load_ratios, fracture_ratios, BLUE, width=3, text=sizes, hovertemplate=hover
    )
    canvas.points("Start", load_ratios[:1], fracture_ratios[:1], BLUE, size=10)
    if track.breaks:
        canvas.points("End", load_ratios[-1:], fracture_ratios[-1:], RED, "x", 11)
    canvas.x["range"] = [0, 1.08 * max(cut_off, load_ratios[0], min(load_ratios[-1], 2 * cut_off))]
    canvas.y["range"] = [0, 1.1 * max(1, fracture_ratios[0])]
    return canvas.done()


def intensity_chart(growth: Growth, mixture: Mixture) -> Chart:
    """K at the highest and at the mean peak, and the toughness Kc, against the crack's size."""
    canvas = Canvas(f"{size_title(growth)}, mm", "K and Kc, MPa·√m")
    (depths, halves) = all_sizes(growth, mixture)
    toughness = Band(
        *(growth.toughness.at([0, -1.645, 1.645])[:, None] * growth.toughness_factors(depths))
    )
    draw_band(canvas, "Kc, with 90% of parts", depths, toughness, GREEN)
    peaks, intensities = growth.peaks(mixture), growth.body.intensities(depths, halves)
    residual = growth.residual_stress * growth.body.residual_intensities(depths, halves)
    for name, peak, color in (
        ("highest", peaks.max(), RED),
        ("mean", peaks @ mixture.shares, BLUE),
    ):
        canvas.line(
            f"K at the {name} peak", depths, (peak * intensities + residual).max(axis=0), color
        )
    canvas.y["range"] = [0, 1.6 * toughness.high.max()]
    return canvas.done()


def factor_chart(growth: Growth, mixture: Mixture) -> Chart:
    """The geometry factor Y up to the end of growth.

    For an edge crack or a rib, the handbook's edge cracks are drawn too.
    """
    body, (depths, halves) = growth.body, all_sizes(growth, mixture)
    height = body.height if isinstance(body, Edge | Ribbed) else None
    canvas = Canvas(
        "Relative depth a/H" if height else f"{size_title(growth)}, mm", "Geometry factor Y"
    )
    along = depths / (height or 1)
    factors = growth.body.intensities(depths, halves) / root_depth(depths)
    names = [f"At the {point}" for point in _POINTS] if len(factors) > 1 else ["This geometry"]
    for name, row, color in zip(names, factors, (BLUE, ORANGE), strict=False):
        canvas.line(name, along, row, color, width=3)
    if height:
        canvas.line("Handbook, tension", along, handbook.edge_tension(along), ORANGE, "dash")
        canvas.line("Handbook, bending", along, handbook.edge_bending(along), PINK, "dash")
    canvas.y["range"] = [0, 1.5 * factors.max()]
    return canvas.done()


def mesh_chart(shape: RibShape, depth: float) -> Chart:
    """The mesh of the quarter of the rib that is solved, and the face that the crack can reach."""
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
    face = {
        "x": [0] * 4,
        "y": [0, half, half, 0],
        "z": [0, 0, reach, reach],
        "i": [0, 0],
        "j": [1, 2],
        "k": [2, 3],
    }
    canvas.add(
        "mesh3d",
        "Crack face",
        color=ORANGE,
        opacity=0.8,
        hoverinfo="skip",
        hovertemplate=None,
        **face,
    )
    titles = {"xaxis": "Length, mm", "yaxis": "Width, mm", "zaxis": "Depth, mm"}
    scene = {axis: {"title": {"text": title}, "nticks": 4} for axis, title in titles.items()}
    canvas.layout["scene"] = scene | {
        "aspectmode": "data",
        "camera": {"eye": {"x": -1.9, "y": 1.5, "z": -0.4}},
    }
    return canvas.done()
