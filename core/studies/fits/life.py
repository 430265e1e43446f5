"""The study that fits Weibull and lognormal laws to the lives of failures and run-outs.

It also fits each failure mode by itself, and forecasts the failures among the survivors. The
equations are under "Life data" in docs/methods.md.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from ...fitting.failure_modes import CombinedModes, one_mode
from ...fitting.life_fit import LifeData, LifeFit, fit_life, least_life
from ...fitting.life_sets import LifeSets, draw_sets
from ...fitting.profile import exponential
from ...schema.errors import InputError
from ...schema.findings import Finding, finding
from ...schema.inputs import LIFE, About, TableColumn, Text
from ...schema.rows import cells, columns_of
from ...schema.wording import given, typed
from ...stats.arrays import Indices
from ...stats.curve import LifeCurve
from ..results.result import Figure, Result
from .base import Cell, FitStudy, require, require_flags, rows_of
from .life_forecast import ForecastLaw, forecast_figures

COMBINED, MODE = "combined", "mode:"
"""The name of the life curve of all failure modes together, and the prefix of one mode's."""
_FAR_FACTOR = 3.0
"""A life that is beyond the data by this factor gets a warning, since it rests on the law alone."""
CLEAR_LEAD = 2.0
"""A law fits clearly better if its log-likelihood is higher by this much.

The data are then e², or about 7, times as probable under it.
"""
_FEW_FAILURES, _MOST_MODES = 5, 8
_COLUMN_DEFAULTS = (0, 0, 1, 0, 0, np.nan)
"""The values that fill a short row: one part, of no named mode, watched from new, not inspected."""
Age = Annotated[float, Field(strict=True, gt=0, lt=1e30)]


def _percent(gamma: float) -> float:
    if not 0 < gamma < 100:
        raise ValueError("must lie between 0 and 100")
    return gamma


@dataclass(frozen=True, kw_only=True)
class LifeFits(Result):
    """The result of a life fit, with the data that were fitted."""

    data: LifeData
    laws: Mapping[str, ForecastLaw]
    """The parameter sets for a forecast, by the name of the life curve."""

    @property
    def lead(self) -> float:
        """The Weibull log-likelihood minus the lognormal one, or 0 unless both were fitted."""
        logs = [self.figures.get(f"{family}_loglik") for family in ("weibull", "lognormal")]
        return logs[0].value - logs[1].value if logs[0] and logs[1] else 0.0

    @property
    def trusted(self) -> str:
        """The name of the law that gives the answer, both its life and its forecast.

        It is the law that the data choose, or else the one with the shorter life.
        """
        if COMBINED in self.curves:
            return COMBINED
        if abs(self.lead) >= CLEAR_LEAD or "lognormal" not in self.curves:
            return "weibull" if self.lead >= 0 else "lognormal"
        return min(
            ("weibull", "lognormal"), key=lambda name: self.curves[name].gamma_life(self.gamma[0])
        )

    @property
    def preference(self) -> str:
        """A sentence on which law fits better, and whether the difference matters."""
        if not self.curves:
            return ""
        if "lognormal" not in self.curves:
            return "The Weibull shape is fixed, so the bounds leave out any doubt about it."
        name, lead = "Weibull" if self.lead >= 0 else "lognormal", abs(self.lead)
        if lead >= CLEAR_LEAD:
            return (
                f"The {name} law fits clearly better: its log-likelihood is higher by {lead:.1f}."
            )
        return (
            f"The {name} law leads by only {lead:.2f} in log-likelihood, so the data do not "
            "choose between the laws, and the one with the shorter life is taken."
        )


class Life(FitStudy):
    """A fit of Weibull and lognormal laws to the lives of failures and run-outs."""

    study: Literal["life"]
    unit: Annotated[Text, About("Unit of life", "Only a label.")] = ""
    gamma: Annotated[
        tuple[
            Annotated[float, Field(strict=True, allow_inf_nan=True), AfterValidator(_percent)], ...
        ],
        Field(min_length=1, max_length=200),
        About(
            "Survival levels", "The γ of each γ-percent life. The first is the headline.", "γ", "%"
        ),
    ] = (90.0, 50.0)
    at: Annotated[
        tuple[Age, ...],
        Field(max_length=200),
        About("Lives to tabulate", "The failure probability is listed at each.", unit=LIFE),
    ] = ()
    shape: Annotated[
        Annotated[float, Field(strict=True, ge=0.01, le=100)] | None,
        About(
            "Fixed Weibull shape", "From earlier tests. If nothing failed, it gives lower bounds."
        ),
    ] = None
    forecast: Annotated[
        Age | None,
        About(
            "Forecast",
            "The further service of each survivor, in which to count failures.",
            unit=LIFE,
        ),
    ] = None
    modes: tuple[Text, ...] | None = None
    """The names of the failure modes, which the rows number from 1."""
    rows: Annotated[
        tuple[Annotated[tuple[float, ...], cells(Cell, Cell, then=Cell, most=6)], ...],
        require_flags(1),
        About(
            "Lives",
            "Mode is the number of a name in `modes`, starting from 1. For a failure found at an "
            "inspection, Life is the age at which it was found, and Last seen sound is the age at "
            "the inspection before.",
            columns=(
                TableColumn("Life", holds="life"),
                TableColumn("Failed (1 or 0)", holds="failed"),
                TableColumn("Count", holds="count"),
                TableColumn("Mode"),
                TableColumn("Age at entry"),
                TableColumn("Last seen sound"),
            ),
            optional_columns=4,
        ),
    ] = ()

    @model_validator(mode="after")
    def _check(self) -> Self:
        life, failed, counts, mode, entry, sound = columns_of(self.rows, *_COLUMN_DEFAULTS)
        require(
            (life > 0) | (failed * counts == 0),
            "must give a life above zero for a part that failed",
            "rows",
        )
        require(~(sound > life), "is last seen sound after its life has ended", "rows")
        require(entry <= np.fmin(life, sound), "enters after its life has ended", "rows")
        require(
            np.isin(mode, range(len(self.modes or ()) + 1)),
            "gives a mode that modes does not name",
            "rows",
        )
        return self

    @staticmethod
    def inputs_of(data: LifeData, modes: Sequence[str] = ()) -> dict[str, object]:
        """The `rows` and `modes` inputs for these data.

        `modes` names the failure mode of each row, with an empty name where there is none.
        """
        failed = np.isfinite(data.upper)
        numbers = {name: at for at, name in enumerate(sorted(set(modes) - {""}), 1)}
        life, none = np.where(failed, data.upper, data.lower), np.zeros(failed.size)
        mode = np.array([numbers.get(name, 0) for name in modes]) if numbers else none
        entry = none if data.entry is None else data.entry
        rows = rows_of((life, failed), (data.counts, 1), (mode, 0), (entry, 0), (data.lower, life))
        return {"rows": rows, "modes": tuple(numbers) or None}

    def fit(self) -> LifeFits:
        """Fit both laws, and each failure mode if there are several.

        With a fixed `shape`, only the Weibull law is fitted. If nothing failed either, the result
        holds only lower bounds.
        """
        self.require_rows()
        life, failed, counts, mode, entry, sound = columns_of(self.rows, *_COLUMN_DEFAULTS)
        # Each part fails between these two ages. They are equal for a failure at a known life, and
        # the upper one is infinite for a run-out.
        lower = np.where(failed, np.fmin(life, sound), life)
        upper = np.where(failed * (life > 0), life, np.inf)
        data = LifeData(lower, upper, counts, entry if entry.any() else None)
        figures = {
            "failures": Figure("Failures", data.failures),
            "runouts": Figure("Run-outs", data.runouts),
        }
        if self.shape is not None and not data.failures:
            return self._bounds_only(data, self.shape, figures)
        fits = {"weibull": fit_life(data, "weibull", self.shape)}
        if self.shape is None:
            fits["lognormal"] = fit_life(data, "lognormal")
        for fit in fits.values():
            figures |= _parameter_figures(fit, self.unit)
        findings = self._findings(data, fits)
        by_mode = self._fit_modes(data, mode.astype(int), fits["weibull"], findings)
        curves: dict[str, LifeCurve] = {**fits, **by_mode}
        # Parameter sets give the bounds of a forecast and of the combined modes. Each fit draws
        # its own from a separate stream, so that the modes are independent.
        drawn = (fits if self.forecast else {}) | by_mode
        laws = {
            name: ForecastLaw([LifeSets.best(fit)], [draw_sets(fit, stream)])
            for stream, (name, fit) in enumerate(drawn.items())
        }
        if by_mode:
            for name, fit in by_mode.items():
                mode_name = name.removeprefix(MODE)
                figures[f"weibull_shape:{mode_name}"] = _shape_figure(fit, f", {mode_name}")
            laws[COMBINED] = ForecastLaw(
                [laws[name].best[0] for name in by_mode], [laws[name].drawn[0] for name in by_mode]
            )
            curves[COMBINED] = CombinedModes(*laws[COMBINED])
            laws = {name: law for name, law in laws.items() if name not in by_mode}
        if self.forecast:
            figures |= forecast_figures(data, laws, self.forecast, self.unit)
        asked: dict[str, Any] = {"unit": self.unit, "at": self.at, "gamma": self.gamma}
        return LifeFits(curves, figures, **self.told(findings) | asked, data=data, laws=laws)

    def _bounds_only(self, data: LifeData, shape: float, figures: dict[str, Figure]) -> LifeFits:
        """The result when nothing failed: a one-sided lower bound of each γ-percent life."""
        if self.forecast:
            raise InputError(
                "Nothing failed, so there is no fitted law to forecast with. Leave the "
                "forecast out."
            )
        for share in self.gamma:
            bound = least_life(data, "weibull", shape, share)
            figures[f"least_life_{typed(share)}"] = Figure(
                f"{typed(share)}% life is at least", bound, self.unit
            )
        caution = finding("fit.nothing_failed", shape=shape)
        return LifeFits({}, figures, unit=self.unit, **self.told([caution]), data=data, laws={})

    def _fit_modes(
        self, data: LifeData, mode: Indices, pooled: LifeFit, findings: list[Finding]
    ) -> dict[str, LifeFit]:
        """A Weibull fit for each failure mode, by curve name. Warnings are added to `findings`.

        Each mode is fitted with the failures of the other modes as run-outs. A mode with under
        three failures, or whose own fit does not succeed, takes the shape of `pooled`, which is the
        fit of all failures together. The result is empty if the shape is fixed, if there is only
        one mode, or if there are more than `_MOST_MODES`.
        """
        failed = np.isfinite(data.upper) & (data.counts > 0)
        names = ("no mode given", *(self.modes or ()))
        present, fits, borrowed = np.unique(mode[failed]).tolist(), {}, []
        if len(present) > _MOST_MODES:
            findings.append(finding("fit.modes_pooled", count=len(present)))
        if self.shape is not None or not 1 < len(present) <= _MOST_MODES:
            return {}
        for number in present:
            alone, fit = one_mode(data, mode == number), None
            with suppress(InputError):
                fit = fit_life(alone, "weibull") if alone.failures >= 3 else None
            if fit is None:
                borrowed.append(names[number])
            fits[MODE + names[number]] = fit or fit_life(
                alone, "weibull", min(max(1 / pooled.sigma, 0.01), 100)
            )
        if borrowed:
            findings.append(finding("fit.shape_borrowed", modes=borrowed))
        return fits

    def _findings(self, data: LifeData, fits: Mapping[str, LifeFit]) -> list[Finding]:
        """Warnings of too few failures, and of figures that lie far outside the data."""
        unit, used = self.unit, data.counts > 0
        # The data reach from the earliest failure to the greatest age of any part.
        first = data.upper[used].min()
        last = np.where(np.isfinite(data.upper), data.upper, data.lower)[used].max()
        lives = {
            f"{typed(share)}%": [fit.gamma_life(share).value for fit in fits.values()]
            for share in self.gamma
        }
        findings = []
        if levels := [level for level in lives if max(lives[level]) > _FAR_FACTOR * last]:
            findings.append(finding("fit.gamma_beyond_tests", levels=levels, life=last, unit=unit))
        if late := [given(life, unit) for life in self.at if life > _FAR_FACTOR * last]:
            findings.append(finding("fit.life_beyond_tests", lives=late, life=last, unit=unit))
        if self.forecast and last + self.forecast > _FAR_FACTOR * last:
            findings.append(finding("fit.forecast_beyond_tests", life=last, unit=unit))
        if levels := [level for level in lives if min(lives[level]) < first / _FAR_FACTOR]:
            findings.append(
                finding("fit.gamma_below_failures", levels=levels, life=first, unit=unit)
            )
        if early := [given(life, unit) for life in self.at if life < first / _FAR_FACTOR]:
            findings.append(finding("fit.life_below_failures", lives=early, life=first, unit=unit))
        if data.failures < _FEW_FAILURES:
            findings.append(finding("fit.few_failures", least=_FEW_FAILURES))
        return findings


def _shape_figure(fit: LifeFit, suffix: str = "") -> Figure:
    figure = Figure.of(f"Weibull shape{suffix}", fit.weibull_shape())
    return (
        replace(figure, label=f"{figure.label}, fixed", bounds=None) if fit.fixed_shape else figure
    )


def _parameter_figures(fit: LifeFit, unit: str) -> dict[str, Figure]:
    """The figures of a fitted law: its two parameters and its log-likelihood."""
    loglik = Figure(f"{fit.family.title()} log-likelihood", fit.loglik)
    if fit.family == "lognormal":
        return {
            "lognormal_mu": Figure.of("Lognormal mean of ln life", fit.log_life()),
            "lognormal_sigma": Figure.of("Lognormal sd of ln life", fit.sigma_estimate()),
            "lognormal_loglik": loglik,
        }
    return {
        "weibull_shape": _shape_figure(fit),
        "weibull_scale": Figure.of("Weibull scale", exponential(fit.log_life()), unit),
        "weibull_loglik": loglik,
    }
