"""Charts of test results with what was fitted to them."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..fitting.forecast import Survivors, forecast
from ..fitting.life_fit import LifeFit
from ..fitting.likelihood import Family
from ..fitting.positions import plotting_positions
from ..schema.errors import InputError
from ..schema.wording import number, plural
from ..studies.catalogue import presentation
from ..studies.fits.base import FitStudy
from ..studies.fits.life import COMBINED, MODE, Life, LifeFits
from ..studies.fits.paris import ParisFit
from ..studies.fits.sn import Sn, SnFit
from ..studies.fits.staircase import StaircaseFit
from ..studies.results.tables import span as bounds_of
from .canvas import BLUE, GREEN, GREY, LOGNORMAL, ORANGE, RED, WEIBULL, Canvas, Chart, colour, text
from .paper import Paper
from .sections import ReportSection, Run
from .signal import titled
from .thinning import evenly

FAMILIES: tuple[Family, ...] = ("weibull", "lognormal")
_HEIGHT = 390
_MOST_POINTS, _MOST_LISTED = 1_500, 40


def life_paper(result: LifeFits, family: Family) -> Chart:
    """Both fitted laws on the probability paper of `family`. Only that law gets bounds."""
    data = result.data
    paper, (lives, shares) = Paper(family, result.unit, _HEIGHT), plotting_positions(data)
    ends = [
        curve.gamma_life(gamma).value
        for curve in (result.curves[family],)
        for gamma in (*result.gamma, 99)
    ]
    span = np.clip([*lives, *ends], 1e-30, 1e30)
    # Each bound is a search over the whole sample, so a large sample gets fewer points.
    grid = np.geomspace(span.min() / 1.3, span.max() * 1.3, 25 if data.counts.size < 20_000 else 7)
    for name in [name for name in FAMILIES if name in result.curves]:
        curve = result.curves[name]
        assert isinstance(curve, LifeFit)
        color = WEIBULL if name == "weibull" else LOGNORMAL
        if name == family:
            paper.curve(f"{name.title()}, 95% bounds", curve, grid, color)
        else:
            fine = np.geomspace(grid[0], grid[-1], 80)
            paper.line(name.title(), fine, paper.height_of(curve.cdf(fine)), color, "dash")
    paper.points("Failures", lives, paper.height_of(shares), BLUE)
    return paper.done(
        min(1e-3, shares.min(initial=1) / 2, *((1 - gamma / 100) / 2 for gamma in result.gamma))
    )


def modes_paper(result: LifeFits) -> Chart:
    """The failures on Weibull paper, with each failure mode's law and with their combination."""
    paper, (lives, shares) = Paper("weibull", result.unit, _HEIGHT), plotting_positions(result.data)
    span = np.clip([*lives, result.curves[COMBINED].quantile(0.01)], 1e-30, 1e30)
    grid = np.geomspace(span.min() / 1.3, span.max() * 1.5, 50)
    paper.curve("Combined, 95% bounds", result.curves[COMBINED], grid, BLUE)
    modes = {name: curve for name, curve in result.curves.items() if name.startswith(MODE)}
    for at, (name, curve) in enumerate(modes.items(), 1):
        assert isinstance(curve, LifeFit)
        paper.line(
            f"{name.removeprefix(MODE)} alone",
            grid,
            paper.height_of(curve.cdf(grid)),
            colour(at),
            "dash",
        )
    paper.points("All failures", lives, paper.height_of(shares), BLUE)
    return paper.done(min(1e-3, shares.min(initial=1) / 2))


def forecast_chart(study: Life, result: LifeFits) -> Chart:
    assert study.forecast
    canvas = Canvas(
        titled("Further service", plural(study.unit)),
        "Failures among the survivors",
        height=_HEIGHT,
    )
    horizons, survivors = np.linspace(0, study.forecast, 13), Survivors.of(result.data)
    for name, color in (("weibull", WEIBULL), ("lognormal", LOGNORMAL), (COMBINED, BLUE)):
        if law := result.laws.get(name):
            counts = np.array(
                [(0, 0, 0), *(forecast(survivors, *law, one) for one in horizons[1:].tolist())]
            ).T
            label = presentation(study).result_labels()[name]
            if name == result.trusted:
                canvas.band(horizons, counts[1], counts[2], color, f"95% bounds, {label}")
            canvas.line(
                f"Expected, {label}",
                horizons,
                counts[0],
                color,
                "solid" if name == result.trusted else "dash",
            )
    return canvas.done()


def sn_curve(fit: SnFit, with_knee: bool) -> Chart:
    data, model = fit.data, fit.knee if with_knee and fit.knee else fit.line
    canvas = Canvas(
        "Cycles", titled("Stress amplitude", fit.unit), log_x=True, log_y=True, height=_HEIGHT
    )
    cycles = np.geomspace(data.cycles.min() / 2, data.cycles.max() * 3, 120)
    median = model.median_band(cycles)
    canvas.band(cycles, median.low, median.high, GREEN, "95% bounds of the median")
    canvas.line("Median", cycles, median.value, GREEN)
    for share, name in ((0.1, "10% and 90% failed"), (0.9, "")):
        canvas.line(
            name, cycles, model.strength(cycles, share), GREEN, "dash", 1.4, legendgroup="scatter"
        )
    for chosen, name, color, symbol in (
        (data.failed, "Failed", BLUE, "circle"),
        (~data.failed, "Run-out", ORANGE, "triangle-right"),
    ):
        points, place = np.unique(
            np.stack([data.cycles, data.stress])[:, chosen], axis=1, return_inverse=True
        )
        shown = evenly(points.shape[1], _MOST_POINTS)
        counts = np.bincount(place.ravel(), data.counts[chosen])
        if chosen.any():
            # Run-outs pile up on one spot, so each spot says how many it holds.
            canvas.points(name, points[0, shown], points[1, shown], color, symbol, 8)
            canvas.count_last_points(counts[shown])
    low, high = np.log10([data.stress.min(), data.stress.max()])
    canvas.y["range"] = [low - 0.03 - 0.15 * (high - low), high + 0.03 + 0.1 * (high - low)]
    return canvas.done()


def staircase(fit: StaircaseFit) -> Chart:
    single = bool((fit.counts == 1).all())
    canvas = Canvas(
        "Specimen" if single else "Row", titled("Stress amplitude", fit.unit), height=_HEIGHT
    )
    shown = slice(_MOST_POINTS)
    levels, failed, counts = fit.levels[shown], fit.failed[shown], fit.counts[shown]
    order, mean = np.arange(1, levels.size + 1), fit.figures["mean"]
    ends, (low, high) = [0.5, levels.size + 0.5], mean.bounds or (mean.value, mean.value)
    canvas.band(ends, [low, low], [high, high], GREEN, "95% bounds of the mean")
    canvas.line("Mean strength", ends, [mean.value] * 2, GREEN)
    if single:
        canvas.line("", order, levels, GREY, width=1, hoverinfo="skip", hovertemplate=None)
    for chosen, name, color, symbol in (
        (failed, "Failed", BLUE, "x"),
        (~failed, "Run-out", ORANGE, "circle"),
    ):
        canvas.points(name, order[chosen], levels[chosen], color, symbol, 10)
        canvas.count_last_points(counts[chosen])
    if levels.size < 12:
        canvas.x["dtick"] = 1
    return canvas.done()


def growth_rates(fit: ParisFit) -> Chart:
    canvas = Canvas("ΔK, MPa·√m", "Growth rate, m/cycle", log_x=True, log_y=True, height=_HEIGHT)
    intensities = np.concatenate([one.intensities for one in fit.specimens])
    rates = np.concatenate([one.rates for one in fit.specimens])
    shown = evenly(intensities.size, _MOST_POINTS)
    canvas.points("Measured rates", intensities[shown], rates[shown], BLUE, size=4, opacity=0.6)
    if rates.max() < 300 * rates.min():
        # Plotly would label only the one or two decades in view.
        marks = np.outer(
            10.0 ** np.arange(np.floor(np.log10(rates.min())), np.log10(rates.max()) + 1), [1, 2, 5]
        ).ravel()
        canvas.y |= {"tickvals": marks, "ticktext": [number(mark, 1) for mark in marks]}
    ends = np.array([intensities.min(), intensities.max()])
    canvas.line(
        "Mean constants",
        ends,
        10 ** (fit.scatter.lg_c_mean.value + fit.scatter.n_mean.value * np.log10(ends)),
        RED,
    )
    return canvas.done()


def paris_constants(fit: ParisFit) -> Chart:
    canvas = Canvas("Exponent n", "lg C, with C in m/cycle", height=_HEIGHT)
    exponents, logs = np.array([(one.n.value, one.lg_c.value) for one in fit.specimens]).T
    canvas.points("", exponents, logs, BLUE, size=9, text=[text(one.name) for one in fit.specimens])
    canvas.traces[-1]["hovertemplate"] = "%{text}<br>n = %{x:.4~g}, lg C = %{y:.5~g}<extra></extra>"
    return canvas.done()


def specimen_table(fit: ParisFit) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    return ("Specimen", "lg C", "95% bounds", "n", "95% bounds"), [
        (
            one.name,
            f"{one.lg_c.value:.3f}".replace("-", "−"),
            bounds_of(one.lg_c),
            f"{one.n.value:.3f}",
            bounds_of(one.n),
        )
        for one in fit.specimens
    ]


def life_charts(study: Life, fit: LifeFits) -> dict[str, tuple[str, Callable[[], Chart]]]:
    """The title of each chart of a life fit and a function that draws it, by the view's key."""
    charts: dict[str, tuple[str, Callable[[], Chart]]] = {
        name: (f"{name.title()} paper", partial(life_paper, fit, name))
        for name in FAMILIES
        if name in fit.curves
    }
    if COMBINED in fit.curves:
        charts["modes"] = ("Failure modes", partial(modes_paper, fit))
    if study.forecast:
        charts["forecast"] = ("Forecast", partial(forecast_chart, study, fit))
    return charts


def report_sections(run: Run[FitStudy]) -> list[ReportSection]:
    match run.study, run.result:
        case Life() as lives, LifeFits() as fit:
            charts = life_charts(lives, fit)
            leading = "modes" if fit.trusted == COMBINED else fit.trusted
            return [
                ReportSection(charts[key][0], charts[key][1]())
                for key in sorted(charts, key=lambda key: key != leading)
            ]
        case Sn() as tests, SnFit() as curve:
            return [
                ReportSection(
                    "The tests and the fitted curve", sn_curve(curve, tests.with_knee(curve))
                )
            ]
        case _, StaircaseFit() as steps:
            return [ReportSection("The tests in order", staircase(steps))]
        case _, ParisFit() as cracks:
            table = specimen_table(cracks) if len(cracks.specimens) <= _MOST_LISTED else None
            constants = ReportSection("Each specimen's constants", paris_constants(cracks), table)
            return [ReportSection("Growth rates", growth_rates(cracks)), constants]
    raise InputError(
        "This result is not that of the fit. Run the study, and report what that returns."
    )
