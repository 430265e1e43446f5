"""Life data: from clean rows to Weibull and lognormal fits."""

import math
from collections.abc import Sequence

import numpy as np

from ..fitting.life_fit import LifeFit, fit_life, least_life
from ..fitting.profile import exponential
from ..schema.errors import InputError
from ..schema.wording import amount, given, typed
from ..stats.curve import Estimate
from ..studies.result import Figure, Result
from .life_rows import Lives, read_lives

__all__ = ["Lives", "fit_lives", "preference", "read_lives"]

_FAR = 3.0
"""A life this many times beyond the data rests on the law, and no longer on the data."""
_CLEAR_LEAD = 2.0
"""A lead in log-likelihood that makes the data about seven times as probable."""
_FEW_FAILURES = 5


def fit_lives(
    lives: Lives, shape: float | None = None, gamma: Sequence[float] = (90, 50), at: Sequence[float] = ()
) -> Result:
    """Both laws; or with a fixed `shape` the Weibull law alone, or only lower bounds if nothing failed."""
    if not all(0 < share < 100 for share in gamma) or not all(0 < life < 1e30 for life in at):
        raise InputError("γ must lie between 0 and 100, and a life must be above zero.")
    data, unit = lives.data, lives.unit
    figures = {"failures": Figure("Failures", data.failures), "runouts": Figure("Run-outs", data.runouts)}
    if shape is not None and not data.failures:
        return _bounds_only(lives, shape, gamma, figures)
    fits = {"weibull": fit_life(data, "weibull", shape)}
    if shape is None:
        fits["lognormal"] = fit_life(data, "lognormal")
    for fit in fits.values():
        figures |= _parameters(fit, unit)
    warnings = (*lives.notes, *_warnings(lives, fits, gamma, at))
    return Result(fits, figures, warnings, unit, tuple(at), tuple(gamma))


def _parameters(fit: LifeFit, unit: str) -> dict[str, Figure]:
    sigma, loglik = fit.sigma_estimate(), Figure(f"{fit.family.title()} log-likelihood", fit.loglik)
    if fit.family == "lognormal":
        return {
            "lognormal_mu": Figure.of("Lognormal mean of ln life", fit.log_life()),
            "lognormal_sigma": Figure.of("Lognormal sd of ln life", sigma),
            "lognormal_loglik": loglik,
        }
    shape = Estimate(1 / sigma.value, 1 / sigma.high, 1 / sigma.low if sigma.low else math.inf)
    return {
        "weibull_shape": Figure("Weibull shape, fixed", shape.value)
        if fit.fixed_shape
        else Figure.of("Weibull shape", shape),
        "weibull_scale": Figure.of("Weibull scale", exponential(fit.log_life()), unit),
        "weibull_loglik": loglik,
    }


def _bounds_only(lives: Lives, shape: float, gamma: Sequence[float], figures: dict[str, Figure]) -> Result:
    for share in gamma:
        bound = least_life(lives.data, "weibull", shape, share)
        figures[f"least_life_{typed(share)}"] = Figure(f"{typed(share)}% life is at least", bound, lives.unit)
    caution = (
        f"Nothing failed, so these are one-sided 95% lower bounds. They hold only if the Weibull shape is {shape:g}."
    )
    return Result({}, figures, (*lives.notes, caution), lives.unit)


def preference(result: Result) -> tuple[str, str]:
    """The curve that fits better, and a sentence on how much that means."""
    if "lognormal" not in result.curves:
        return "weibull", "The Weibull shape is fixed, so the bounds leave out any doubt about it."
    lead = result.figures["weibull_loglik"].value - result.figures["lognormal_loglik"].value
    better, name = ("weibull", "Weibull") if lead >= 0 else ("lognormal", "lognormal")
    if abs(lead) >= _CLEAR_LEAD:
        return better, f"The {name} law fits clearly better: its log-likelihood is higher by {abs(lead):.1f}."
    return better, (
        f"The {name} law leads by only {abs(lead):.2f} in log-likelihood, so the data do not choose between the laws: "
        "go by the shorter life."
    )


def _warnings(lives: Lives, fits: dict[str, LifeFit], gamma: Sequence[float], at: Sequence[float]) -> list[str]:
    data, unit, used = lives.data, lives.unit, lives.data.counts > 0
    first, last = data.upper[used].min(), np.where(np.isfinite(data.upper), data.upper, data.lower)[used].max()
    asked = {f"the {typed(share)}% life": [fit.gamma_life(share).value for fit in fits.values()] for share in gamma}
    asked |= {given(life, unit): [life] for life in at}
    sides = {
        f"beyond the longest test, {amount(last, unit)}": [name for name in asked if max(asked[name]) > _FAR * last],
        f"below the first failure, {amount(first, unit)}": [name for name in asked if min(asked[name]) < first / _FAR],
    }
    warnings = [
        f"Extrapolated far {side}: {' and '.join(names)}. The bounds take the law for granted."
        for side, names in sides.items()
        if names
    ]
    if data.failures < _FEW_FAILURES:
        warnings.append(f"With under {_FEW_FAILURES} failures, the bounds miss more often than 1 time in 20.")
    return warnings
