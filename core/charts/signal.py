"""Charts of a measured signal and of its rainflow count."""

import numpy as np

from ..fitting.life_fit import LifeData
from ..fitting.load_law import LoadLaw
from ..fitting.positions import plotting_positions
from ..loads.steps import Pairs
from ..measured.signals.counting import CountedSignal
from ..schema.errors import InputError
from ..stats.arrays import Array, Indices
from .canvas import BLUE, ORANGE, RED, SKY, WEIBULL, Canvas, Chart, text
from .paper import Paper
from .thinning import extremes

_CLASSES = 32


def titled(quantity: str, unit: str) -> str:
    return f"{quantity}, {unit}" if unit else quantity


def history(count: CountedSignal, name: str, step: float | None, first: int = 0) -> Chart:
    """The signal against time, or against the sample's number if `step` is None.

    `step` is the seconds between samples, and `first` is the index in the record at which the
    trimmed signal starts.
    """
    canvas = Canvas("Time, s" if step else "Sample", titled(name, count.result.unit))

    def when(places: Indices) -> Array:
        return np.asarray((places + first) * step if step else places + first + 1, dtype=float)

    shown, spikes = extremes(count.signal), count.spikes[:200]
    canvas.line("", when(shown), count.signal[shown], BLUE, width=1)
    if spikes.size:
        canvas.points("Spike", when(spikes), count.signal[spikes], RED, "circle-open", 11)
    return canvas.done()


def range_mean(count: CountedSignal) -> Chart:
    cycles, unit = count.cycles, count.result.unit
    if not cycles.counts.size:
        raise InputError("There are no cycles to show.")
    canvas = Canvas(titled("Mean", unit), titled("Range", unit))
    top, low, high = cycles.ranges.max(), cycles.means.min(), cycles.means.max()
    margin = max(top / _CLASSES - (high - low), 0) / 2
    box = [(0, top), (low - margin, high + margin)]
    counts, ranges, means = np.histogram2d(
        cycles.ranges, cycles.means, _CLASSES, box, weights=cycles.counts
    )
    decades = np.arange(np.ceil(np.log10(max(counts.max(), 10))) + 1)
    canvas.add(
        "heatmap",
        "",
        x=(means[1:] + means[:-1]) / 2,
        y=(ranges[1:] + ranges[:-1]) / 2,
        z=np.log10(np.where(counts > 0, counts, np.nan)),
        customdata=counts,
        # The rarest cycles do the damage, so the low end must show on white and on black.
        colorscale=[[0, BLUE], [0.5, SKY], [1, ORANGE]],
        zmin=np.log10(0.5),
        zmax=np.log10(max(counts.max(), 10)),
        hoverongaps=False,
        colorbar={
            "title": {"text": "Cycles"},
            "tickvals": decades,
            "ticktext": [f"{10**at:,.0f}" for at in decades],
        },
        hovertemplate="%{customdata:,} cycles<br>Range %{y:.3~g}, mean %{x:.3~g} "
        f"{text(unit)}<extra></extra>",
    )
    return canvas.done()


def exceedance(count: CountedSignal, block: Pairs) -> Chart:
    """How many cycles reach each amplitude, as counted and in the block."""
    canvas = Canvas(
        "Cycles at or above", titled("Equivalent amplitude", count.result.unit), log_x=True
    )
    counts, edges = np.histogram(
        count.amplitudes, 500, (0, block[0][0]), weights=count.cycles.counts
    )
    canvas.line("Counted", np.cumsum(counts[::-1]), edges[:-1][::-1], BLUE)
    levels, cycles = np.array(block).T
    steps = {"color": ORANGE, "width": 2, "shape": "vh"}
    canvas.line("Steps", np.cumsum(cycles), levels, ORANGE, line=steps)
    canvas.y["rangemode"] = "tozero"
    return canvas.done()


def spectral_density(density: Array, unit: str) -> Chart:
    """The spectral density down to a millionth of its peak, below which is only window leakage."""
    canvas = Canvas(
        "Frequency, Hz", titled("Density", unit and f"{unit}²/Hz"), log_y=True, height=260
    )
    canvas.line(
        "",
        density[:, 0],
        np.where(density[:, 1] > 1e-6 * density[:, 1].max(), density[:, 1], np.nan),
        BLUE,
        width=1.5,
    )
    return canvas.done()


def load_law(law: LoadLaw, unit: str) -> Chart:
    """The windows' standard deviations and their fitted law, on Weibull paper."""
    paper = Paper("weibull", "", height=330)
    title = text(titled("Standard deviation in a window", unit))
    paper.x["title"] = {"text": title}
    paper.y["title"] = {"text": "Share of windows below (Weibull scale)"}
    hover = f"{title}: %{{x:.4~g}}<br>Share below: %{{customdata:.3~g}}"
    sds, shares = plotting_positions(LifeData(law.sds, law.sds, np.ones(law.sds.size)))
    ends = np.geomspace(sds[0], sds[-1], 30)
    paper.line(
        "Weibull law", ends, paper.height_of(law.fit.cdf(ends)), WEIBULL, hovertemplate=hover
    )
    paper.points("Windows", sds, paper.height_of(shares), BLUE, hovertemplate=hover)
    return paper.done()
