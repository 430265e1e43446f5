"""A fitted load law, growth constants and observed lives, as inputs of a study."""

from typing import Any

from ..fitting.life_fit import LifeData
from ..fitting.load_law import LoadLaw
from ..fitting.paris_fit import Scatter
from ..fitting.positions import plotting_positions
from ..schema.errors import InputError, KeyPath
from ..schema.evidence import Evidence
from ..studies.targets import Target
from .handover import Handover, short

HOURS_A_YEAR = 365.25 * 24


def send_load_law(target: Target, law: LoadLaw, hours_a_year: float, source: Evidence) -> Handover:
    """The study's period is calendar time, so it stretches by the hours in which the frame stands."""
    if not 0 < hours_a_year <= HOURS_A_YEAR:
        raise InputError(f"A year has up to {HOURS_A_YEAR:g} hours of running.")
    changes = {
        target.path: {"shape": short(law.shape.value), "reduced_sd": short(law.reduced_sd.value)},
        ("effective_period",): short(law.period.value * HOURS_A_YEAR / hours_a_year),
    }
    use = (
        f"The law of the stress's standard deviation in {law.sds.size:,} windows of {law.window:.3g} s, and its period "
        f"for {hours_a_year:g} hours of running a year. The record's mean stress is no part of it."
    )
    return _whole(changes, source, use, *law.warnings)


def send_paris(target: Target, scatter: Scatter, source: Evidence) -> Handover:
    def law(mean: Any, sd: Any) -> dict[str, float]:
        return {"mean": short(mean.value), "sd": round(sd.value, 6) if sd else 0.0}

    if scatter.n_sd and not scatter.correlation:
        # Scatter without its correlation would overstate that of the life many times.
        scatter = scatter._replace(lg_c_sd=None, n_sd=None)
    changes = {
        (*target.path, "lg_paris_c"): law(scatter.lg_c_mean, scatter.lg_c_sd),
        (*target.path, "paris_n"): law(scatter.n_mean, scatter.n_sd),
        (*target.path, "correlation"): short(scatter.correlation.value) if scatter.correlation else 0.0,
    }
    if scatter.correlation:
        return _whole(changes, source, "Paris constants, with their scatter and correlation.")
    return _whole(changes, source, "Paris constants.", "The constants have no scatter, which needs three specimens.")


def send_observed(target: Target, data: LifeData, factor: float, unit: str, source: Evidence) -> Handover:
    """`factor` is one unit of the data in the study's `unit` of life."""
    lives, shares = plotting_positions(data, most=100)
    if not lives.size:
        raise InputError("No failure has a place on probability paper, so there is nothing to draw.")
    points = [[short(factor * life), short(share)] for life, share in zip(lives, shares, strict=True)]
    use = "Observed lives, drawn over the predicted curves." + f" Each was multiplied by {factor:.6g}." * (factor != 1)
    return _whole({target.path: points}, source.model_copy(update={"unit": unit}), use)


def _whole(changes: dict[KeyPath, Any], source: Evidence, use: str, *warnings: str) -> Handover:
    return Handover(changes, (source.behind(map(".".join, changes), use, *warnings),))
