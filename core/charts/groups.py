"""The groups of one table of tests side by side, each with its own fit."""

from collections.abc import Mapping

import numpy as np

from ..fitting.life_fit import LifeFit
from ..fitting.positions import plotting_positions
from ..studies.fits.life import LifeFits
from ..studies.fits.paris import ParisFit
from ..studies.fits.sn import SnFit
from ..studies.fits.staircase import StaircaseFit
from .canvas import Canvas, Chart, colour, text
from .paper import Paper
from .signal import titled
from .thinning import evenly

_HEIGHT = 340
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross")
_MOST_POINTS = 400


def _marks(at: int) -> tuple[str, str]:
    return colour(at), _SYMBOLS[at % len(_SYMBOLS)]


def lives(groups: Mapping[str, LifeFits]) -> Chart:
    paper = Paper("weibull", next(iter(groups.values())).unit, _HEIGHT)
    for at, (name, result) in enumerate(groups.items()):
        if isinstance(curve := result.curves.get("weibull"), LifeFit):
            failures, shares = plotting_positions(result.data)
            span = np.clip([*failures, curve.gamma_life(95).value], 1e-30, 1e30)
            paper.curve(
                name, curve, np.geomspace(span.min() / 1.2, span.max() * 1.2, 12), colour(at)
            )
            paper.points("", failures, paper.height_of(shares), *_marks(at), legendgroup=text(name))
    return paper.done(1e-3)


def sn_curves(groups: Mapping[str, SnFit]) -> Chart:
    """Each group's median S-N curve and its tests, with run-outs as open marks."""
    unit = next(iter(groups.values())).unit
    canvas = Canvas(
        "Cycles (open marks ran out)",
        titled("Stress amplitude", unit),
        log_x=True,
        log_y=True,
        height=_HEIGHT,
    )
    for at, (name, fit) in enumerate(groups.items()):
        data, model = fit.data, fit.knee if fit.knee and fit.shows_knee else fit.line
        cycles = np.geomspace(data.cycles.min() / 1.5, data.cycles.max() * 1.5, 80)
        (color, symbol) = _marks(at)
        canvas.line(name, cycles, model.strength(cycles, 0.5), color, legendgroup=text(name))
        for chosen, mark in ((data.failed, symbol), (~data.failed, f"{symbol}-open")):
            shown = np.flatnonzero(chosen)[evenly(int(chosen.sum()), _MOST_POINTS)]
            canvas.points(
                "", data.cycles[shown], data.stress[shown], color, mark, 8, legendgroup=text(name)
            )
    return canvas.done()


def staircases(groups: Mapping[str, StaircaseFit]) -> Chart:
    unit = next(iter(groups.values())).unit
    canvas = Canvas(
        "Row in the group (open marks ran out)", titled("Stress amplitude", unit), height=_HEIGHT
    )
    for at, (name, fit) in enumerate(groups.items()):
        order, (color, symbol) = np.arange(1, fit.levels.size + 1)[:_MOST_POINTS], _marks(at)
        canvas.line(
            name,
            [0.5, order.size + 0.5],
            [fit.figures["mean"].value] * 2,
            color,
            legendgroup=text(name),
        )
        for chosen, mark in (
            (fit.failed[order - 1], symbol),
            (~fit.failed[order - 1], f"{symbol}-open"),
        ):
            canvas.points(
                "",
                order[chosen],
                fit.levels[order - 1][chosen],
                color,
                mark,
                9,
                legendgroup=text(name),
            )
    return canvas.done()


def growth_rates(groups: Mapping[str, ParisFit]) -> Chart:
    canvas = Canvas("ΔK, MPa·√m", "Growth rate, m/cycle", log_x=True, log_y=True, height=_HEIGHT)
    for at, (name, fit) in enumerate(groups.items()):
        intensities, rates = np.hstack([(one.intensities, one.rates) for one in fit.specimens])
        ends = np.array([intensities.min(), intensities.max()])
        shown = evenly(rates.size, _MOST_POINTS)
        line = 10**fit.scatter.lg_c_mean.value * ends**fit.scatter.n_mean.value
        canvas.line(name, ends, line, colour(at), legendgroup=text(name))
        canvas.points(
            "",
            intensities[shown],
            rates[shown],
            *_marks(at),
            5,
            opacity=0.6,
            legendgroup=text(name),
        )
    return canvas.done()
