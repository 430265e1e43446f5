"""Charts of sensitivity and of sweeps."""

import numpy as np

from ..decisions.sensitivity import Sensitivity
from ..decisions.sweep import Sweep
from ..stats.curve import Band
from ..studies.study import LifeStudy
from ..wording import amount, given, plural, typed
from .canvas import BLUE, ORANGE, RAMP, Canvas, Chart, gaps, text
from .life import draw_band

_MOST_BARS = 12


def _life_title(study: LifeStudy) -> str:
    return f"{typed(study.report.headline_gamma)}% life, {plural(study.unit)}"


def _bars(x_title: str, count: int) -> Canvas:
    canvas = Canvas(x_title, "", height=130 + 32 * count)
    canvas.y |= {"autorange": "reversed", "showgrid": False, "type": "category"}
    return canvas


def _errors(band: Band) -> dict[str, object]:
    above, below = gaps(band.high) - gaps(band.value), gaps(band.value) - gaps(band.low)
    return {"type": "data", "array": above, "arrayminus": below, "thickness": 1, "width": 2, "color": "#888888"}


def tornado_chart(study: LifeStudy, found: Sensitivity) -> Chart:
    """A bar to or from an unlimited life stops at the chart's edge, and says so."""
    swings = found.swings[:_MOST_BARS]
    canvas, labels = _bars(_life_title(study), len(swings)), [text(swing.lever.label) for swing in swings]
    sides = np.array([[side or (np.nan,) * 3 for side in swing[1:]] for swing in swings]).reshape(-1, 2, 3)
    lives = np.append(sides[:, :, 0], found.life.value)
    edge = 1.25 * lives[np.isfinite(lives)].max(initial=1e-100)
    start = min(found.life.value, edge)
    for name, own, color in zip(
        ("Input 10% lower", "Input 10% higher"), sides.transpose(1, 2, 0), (ORANGE, BLUE), strict=True
    ):
        band = Band(*own)
        canvas.add(
            "bar",
            name,
            orientation="h",
            y=labels,
            x=np.minimum(band.value, edge) - start,
            base=start,
            error_x=_errors(band),
            text=["unlimited" if life == np.inf else "" for life in band.value],
            customdata=["" if np.isnan(life) else text(amount(life, study.unit)) for life in band.value],
            marker={"color": color},
            hovertemplate="%{y}: %{customdata}",
        )
    canvas.layout["barmode"] = "overlay"
    canvas.rule("", x=start)
    return canvas.done()


def sobol_chart(found: Sensitivity) -> Chart:
    canvas, labels = (
        _bars("Share of the variance of a part's rank by life", len(found.indices)),
        list(map(text, found.indices)),
    )
    table = np.array(list(found.indices.values())).transpose(1, 2, 0)
    for name, own, color in zip(
        ("Alone (first order)", "With interactions (total)"), table, (ORANGE, BLUE), strict=True
    ):
        bars = {
            "orientation": "h",
            "y": labels,
            "x": own[0],
            "error_x": _errors(Band(*own)),
            "marker": {"color": color},
        }
        canvas.add("bar", name, hovertemplate="%{y}: %{x:.1%}", **bars)
    canvas.x["tickformat"] = ".0%"
    return canvas.done()


def sweep_chart(study: LifeStudy, found: Sweep, *, reliability: bool) -> Chart:
    """A line for one input, and a contour map for two."""
    band, title = found.gamma_life, _life_title(study)
    if reliability and found.reliability:
        band = Band(*(100 * side for side in found.reliability))
        title = f"Reliability at {given(study.report.required_life or 0, study.unit)}, %"
    finite = band.value[np.isfinite(band.value)]
    wide = bool(not reliability and finite.size and finite.max() > 20 * finite.min())
    first, uneven = found.levers[0], [bool(np.ptp(np.diff(axis)) > 1e-6 * np.ptp(axis)) for axis in found.values]
    if len(found.levers) == 1:
        canvas = Canvas(first.title, title, log_x=uneven[0], log_y=wide)
        draw_band(canvas, "", found.values[0], band, BLUE)
        canvas.rule("now", x=first.value)
        canvas.rule("required", y=study.report.headline_gamma if reliability else study.report.required_life)
        return canvas.done()
    canvas = Canvas(first.title, found.levers[1].title, log_x=uneven[0], log_y=uneven[1])
    bar: dict[str, object] = {"title": {"text": text(title), "side": "right"}, "thickness": 14}
    if wide:
        powers = np.arange(np.floor(np.log10(finite.min())), np.log10(finite.max()) + 1)
        bar |= {"tickvals": powers, "ticktext": [f"{10**power:,.7g}" for power in powers]}
    canvas.add(
        "contour",
        "",
        x=found.values[0],
        y=found.values[1],
        z=gaps(np.log10(band.value) if wide else band.value).T,
        customdata=gaps(np.stack(band)).T,
        colorscale=[[index / (len(RAMP) - 1), color] for index, color in enumerate(RAMP)],
        colorbar=bar,
        connectgaps=False,
        hovertemplate="%{x:.4~g}, %{y:.4~g}<br>%{customdata[0]:.4~g} "
        "(%{customdata[1]:.4~g} to %{customdata[2]:.4~g})<extra></extra>",
    )
    canvas.points("This study", [first.value], [found.levers[1].value], "#D55E00", "x", 12)
    return canvas.done()
