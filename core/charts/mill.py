"""The rolling-mill drive's charts."""

import numpy as np

from ..dynamics.drive import one_mass_factor
from ..stats.arrays import Array
from ..studies.mill import SPINDLES, Mill, Sweep
from .canvas import BLUE, ORANGE, Canvas, Chart
from .sections import Run, Section

_COLOURS = dict(zip(SPINDLES, (BLUE, ORANGE), strict=True))
_BINS = 300


def _thinned(times: Array, values: Array) -> tuple[Array, Array]:
    """The least and the greatest sample of each stretch, so that no peak is lost."""
    width = -(-values.size // _BINS)
    stretches = np.pad(values, (0, -values.size % width), "edge").reshape(-1, width)
    starts = np.arange(len(stretches)) * width
    kept = np.unique(
        np.minimum([starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1)], values.size - 1)
    )
    return times[kept], values[kept]


def torque_chart(study: Mill, baseline: Mill | None = None) -> Chart:
    canvas = Canvas("Time from the bite, s", "Elastic torque, kN·m")
    for own, dash, width in ((study, "solid", 2.0), (baseline, "dot", 1.3)):
        if own:
            times, torques = own.response()
            for name, history in zip(SPINDLES, torques, strict=True):
                label = f"{name.title()} spindle" + ("" if dash == "solid" else ", baseline")
                canvas.line(label, *_thinned(times, history / 1000), _COLOURS[name], dash, width)
    canvas.fix_margins()
    return canvas.done()


def bite_chart(study: Mill, sweep: Sweep) -> Chart:
    canvas, times = Canvas("Bite time, s", "Dynamic factor"), np.linspace(0, sweep.bite_times[-1], 400)
    for name, factors in sweep.factors.items():
        spindle = study.spindles[name]
        canvas.line(f"{name.title()} spindle", sweep.bite_times, factors, _COLOURS[name])
        closed = one_mass_factor(times / spindle.period)
        canvas.line(f"{name.title()}: one mass, linear rise", times, closed, _COLOURS[name], "dot", 1.3)
    canvas.rule("this bite", x=study.bite.seconds)
    return canvas.done()


def stress_chart(study: Mill, spindle: str) -> Chart:
    canvas, response = Canvas("Time from the bite, s", "Shear stress, MPa", height=300), study.response()
    canvas.line("", *_thinned(response.times, study.stress(response, spindle)), _COLOURS[spindle])
    return canvas.done()


def report_sections(run: Run[Mill]) -> list[Section]:
    return [Section("Spindle torques", torque_chart(run.study, run.baseline))]
