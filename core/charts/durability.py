"""The durability study's own charts."""

from collections.abc import Mapping

import numpy as np

from ..fitting.moment_fits import censoring_coefficients
from ..schema.wording import percent
from ..stats.curve import LifeCurve
from ..studies.durability import Durability
from ..studies.estimators import LABELS
from ..studies.life_grid import life_grid
from .canvas import BLUE, LOGNORMAL, ORANGE, WEIBULL, Canvas, Chart, translucent
from .life import life_sections
from .paper import Paper
from .sections import Run, Section

_FIT_COLOURS = {"order-statistics": ORANGE, "lognormal": LOGNORMAL, "weibull": WEIBULL}


def estimators_chart(empirical: LifeCurve, fits: Mapping[str, LifeCurve], unit: str) -> Chart:
    paper, lives = Paper("lognormal", unit), life_grid([empirical])
    lives = np.geomspace(lives[0], 3 * lives[-1], lives.size)
    paper.curve("Empirical", empirical, lives, BLUE)
    for name, fit in fits.items():
        # Bounds by profile likelihood are costly, so the table gives them and the lines do not.
        shares = getattr(fit, "cdf", lambda at, own=fit: own.failure_band(at).value)(lives)
        paper.line(LABELS[name], lives, paper.height_of(shares), _FIT_COLOURS[name], "dash")
    if (unlimited := empirical.unlimited_share.value) > 0:
        paper.rule(f"{percent(unlimited)} never fail", y=float(paper.height_of(1 - unlimited)))
    return paper.done(1e-3)


def block_chart(study: Durability, regime: str) -> Chart:
    """The block's cycles over the life of a part with the mean inputs, against that part's S-N curve."""
    part = study.mean_part(regime)
    limit, slope, knee = (float(value[0]) for value in study.part.mean_curve()[:3])
    cycles = np.cumsum(part.shares) * part.cycles * (part.life if np.isfinite(part.life) else 1)
    canvas = Canvas("Cycles at or above the amplitude", "Stress amplitude, MPa", log_x=True)
    start, end = min(cycles[0] / 5, np.exp(knee) / 30), max(3 * cycles[-1], 5 * np.exp(knee))
    name = "Load over the life" if np.isfinite(part.life) else f"Load of one {study.unit}"
    steps = np.append(start, np.repeat(cycles, 2)), np.append(np.repeat(part.amplitudes, 2), 0)
    canvas.line(name, *steps, BLUE, fill="tozeroy", fillcolor=translucent(BLUE, 0.12))
    along = np.union1d(np.geomspace(start, end, 100), np.exp(knee))
    rule = study.damage_rule if study.part.limited else "miner-elementary"
    below = {"miner-elementary": slope, "haibach": max(2 * slope - 1, 0.01)}.get(rule, np.inf)
    logs = knee - np.log(along)
    canvas.line(
        "Mean S-N curve", along, limit * np.exp(np.minimum(logs / np.where(logs > 0, slope, below), 50)), ORANGE
    )
    canvas.y["range"] = [0, 1.35 * max(limit, part.amplitudes[0])]
    if study.part.limited:
        canvas.rule("endurance limit", y=limit)
    return canvas.done()


def damage_chart(study: Durability, regime: str) -> Chart:
    part = study.mean_part(regime)
    canvas = Canvas("Stress amplitude of the step, MPa", "Share")
    canvas.add("bar", "Of the cycles", x=part.amplitudes, y=part.shares, marker={"color": BLUE})
    canvas.add("bar", "Of the damage", x=part.amplitudes, y=part.damage, marker={"color": ORANGE})
    canvas.y["tickformat"] = ".0%"
    return canvas.done()


def coefficients_chart(failed: float) -> Chart:
    canvas, shares = Canvas("Share of parts that failed, p", "Coefficient"), np.linspace(0.02, 0.9999, 200)
    for name, line, here, color in zip(
        ("Factor on the sd, 1/√(1 − z·h − h²)", "Shift of the mean in sds, h"),
        censoring_coefficients(shares),
        censoring_coefficients([max(failed, 1e-9)]),
        (BLUE, ORANGE),
        strict=True,
    ):
        canvas.line(name, shares, line, color)
        canvas.points("", [failed], here if failed else [np.nan], color, size=10)
    canvas.rule("this regime", x=failed)
    return canvas.done()


def report_sections(run: Run[Durability]) -> list[Section]:
    name = run.study.main_curve
    return [*life_sections(run), Section(f"Block and S-N curve: {name}", block_chart(run.study, name))]
