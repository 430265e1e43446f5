"""The rolling-mill drive's charts."""

from collections.abc import Sequence

import numpy as np

from ..dynamics.bite_fit import BiteFit
from ..dynamics.drive import STATIC_RATIO, Response, one_mass_factor
from ..schema.errors import InputError
from ..stats.arrays import Array
from ..stats.simulate import Runner
from ..studies.mill import SPINDLES, BiteSweep, Mill
from .canvas import BLUE, GREEN, GREY, ORANGE, PINK, Canvas, Chart, translucent
from .sections import ReportSection, Run
from .thinning import extremes

_COLOURS = dict(zip(SPINDLES, (BLUE, ORANGE), strict=True))
_BINS = 300


def _thinned(times: Array, values: Array) -> tuple[Array, Array]:
    kept = extremes(values, _BINS)
    return times[kept], values[kept]


def _torque_canvas(height: int = 380, bite: str = "the bite") -> Canvas:
    canvas = Canvas(f"Time from {bite}, s", "Elastic torque, kN·m", height=height)
    canvas.fix_margins()
    return canvas


def _draw(
    canvas: Canvas, response: Response, remark: str = "", dash: str = "solid", width: float = 2.0
) -> None:
    for name, history in zip(SPINDLES, response.torques, strict=True):
        label = f"{name.title()} spindle{remark}"
        canvas.line(label, *_thinned(response.times, history / 1000), _COLOURS[name], dash, width)


def _draw_records(canvas: Canvas, times: Array, torques: Array) -> None:
    for name, record in zip(SPINDLES, torques, strict=True):
        canvas.points(
            f"{name.title()}, measured", times, record / 1000, _COLOURS[name], size=4, opacity=0.55
        )


def torque_chart(study: Mill, baseline: Mill | None = None) -> Chart:
    canvas = _torque_canvas()
    _draw(canvas, study.response())
    if baseline:
        _draw(canvas, baseline.response(), ", baseline", "dot", 1.3)
    if study.records:
        columns = np.array(study.records).T
        _draw_records(canvas, columns[0], columns[1:])
    return canvas.done()


def sudden_chart(study: Mill) -> Chart:
    canvas = _torque_canvas(bite="a sudden bite (λ = 0)")
    _draw(canvas, study.sudden_response())
    return canvas.done()


def fit_chart(fit: BiteFit, rows: Sequence[Sequence[float]]) -> Chart:
    """The best fit over the measured torques. `rows` are the records as a study would keep them."""
    canvas, columns, times = _torque_canvas(300), np.array(rows).T, fit.window.times - fit.start
    shown = (times >= columns[0, 0]) & (times <= columns[0, -1])
    _draw(canvas, Response(times[shown], fit.curves[:, shown]), ", fitted", width=1.5)
    _draw_records(canvas, columns[0], columns[1:])
    return canvas.done()


def bite_chart(study: Mill, sweep: BiteSweep) -> Chart:
    """Each spindle's dynamic factor against λ, the bite time over the lowest natural period."""
    canvas = Canvas("λ, the bite time over the lowest natural period", "Dynamic factor")
    ratios = sweep.bite_times / study.period
    for name, factors in sweep.factors.items():
        hover = "λ: %{x:.3~g}<br>Bite time: %{customdata:.3~g} s<br>Dynamic factor: %{y:.3~f}"
        label = f"{name.title()} spindle"
        canvas.line(
            label, ratios, factors, _COLOURS[name], customdata=sweep.bite_times, hovertemplate=hover
        )
    fine = np.linspace(0, ratios[-1], 400)
    canvas.line("One mass, linear rise", fine, one_mass_factor(fine), GREY, "dot", 1.3)
    _shade(canvas, f"static: λ > {STATIC_RATIO:g}", STATIC_RATIO, float(ratios[-1]), GREEN)
    if measured := study.measured_bite:
        _shade(canvas, "measured", min(measured) / study.period, max(measured) / study.period, PINK)
    canvas.rule("this bite", x=study.bite.seconds / study.period)
    canvas.x["range"] = [0, float(ratios[-1])]
    return canvas.done()


def _shade(canvas: Canvas, label: str, low: float, high: float, colour: str) -> None:
    frame = {"xref": "x", "yref": "paper"}
    style = {
        "fillcolor": translucent(colour, 0.13),
        "line": {"color": colour, "width": 1},
        "layer": "below",
    }
    canvas.layout["shapes"].append(
        {"type": "rect", "x0": low, "x1": high, "y0": 0, "y1": 1, **style, **frame}
    )
    note = {"text": label, "showarrow": False, "xanchor": "left", "yanchor": "top"}
    canvas.layout["annotations"].append({"x": low, "y": 1, **note, **frame})


def stress_chart(study: Mill, spindle: str, response: Response) -> Chart:
    """A spindle's shear stress in the `response` of one pass."""
    canvas = Canvas("Time from the bite, s", "Shear stress, MPa", height=300)
    canvas.line("", *_thinned(response.times, study.stress(response, spindle)), _COLOURS[spindle])
    return canvas.done()


def report_sections(run: Run[Mill]) -> list[ReportSection]:
    study, title = run.study, "Dynamic factor against λ"
    try:
        swept = ReportSection(title, bite_chart(study, study.bite_sweep(Runner(), 57)))
    except InputError as error:
        swept = ReportSection(title, remark=str(error))
    return [
        ReportSection("Spindle torques", torque_chart(study, run.baseline)),
        swept,
        ReportSection("Spindle torques after a sudden bite, of no length", sudden_chart(study)),
    ]
