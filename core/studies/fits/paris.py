"""Paris constants from crack lengths against cycles, or from growth rates."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import model_validator

from ...fitting.paris_fit import Scatter, Specimen, fit_rates, fit_specimen, scatter_of
from ...fracture.specimens import GEOMETRIES, CrackTest, needs
from ...schema.alternatives import Alternatives, Way
from ...schema.errors import InputError
from ...schema.findings import Finding, finding
from ...schema.inputs import About, FieldError, Positive, TableColumn, Text
from ...schema.rows import columns_of
from ...schema.wording import first_few
from ...stats.arrays import Array, Indices
from ..results.result import Figure, Result, as_json
from .base import Cell, FitStudy, Size, require

MOST_SPECIMENS = 2_000
_FEW_SPECIMENS = 5
_LABELS = {
    "lg_c_mean": "Mean of lg C (C in m/cycle)",
    "lg_c_sd": "Sd of lg C",
    "n_mean": "Mean of n",
    "n_sd": "Sd of n",
    "correlation": "Correlation of lg C and n",
}


@dataclass(frozen=True, kw_only=True)
class ParisFit(Result):
    """The result of a Paris fit: each specimen's constants, and their scatter."""

    specimens: tuple[Specimen, ...]
    scatter: Scatter

    def to_dict(self) -> dict[str, Any]:
        each = [
            {"name": one.name, "lg_c": as_json(one.lg_c), "n": as_json(one.n)}
            for one in self.specimens
        ]
        return {"specimens": each, **super().to_dict()}


class Paris(FitStudy):
    """A fit of Paris' law to each specimen's readings of crack length, or to its growth rates."""

    alternatives = (
        Alternatives(
            Way("Readings", ("readings",), ("geometry", "width", "ranges")),
            Way("Growth rates", ("rates",)),
            optional=True,
        ),
        Alternatives(
            Way(GEOMETRIES["compact"], ("thickness",), tag="compact"),
            Way(GEOMETRIES["constant"], takes=("factor",), tag="constant"),
            key="geometry",
        ),
    )

    study: Literal["paris"]
    geometry: Annotated[
        Literal["centre", "compact", "edge-tension", "edge-bending", "constant"] | None,
        About("Geometry", "Of the specimens.", choices=GEOMETRIES),
    ] = None
    width: Annotated[Positive | None, About("Width", "In full, along the crack.", "W", "mm")] = None
    thickness: Annotated[Positive | None, About("Thickness", symbol="B", unit="mm")] = None
    factor: Annotated[Positive, About("Geometry factor", symbol="Y")] = 1.0
    ranges: Annotated[
        tuple[Positive, ...] | None,
        About(
            "Ranges",
            "One for all, or one a specimen: of stress in MPa, or if compact of load in kN.",
        ),
    ] = None
    specimens: tuple[Text, ...] | None = None
    """The names of the specimens, which the rows number from 1."""
    readings: Annotated[
        tuple[tuple[Size, Cell, Cell], ...] | None,
        About(
            "Readings",
            columns=(
                TableColumn("Specimen"),
                TableColumn("Crack length", "mm"),
                TableColumn("Cycles", holds="cycles"),
            ),
        ),
    ] = None
    rates: Annotated[
        tuple[tuple[Size, Size, Size], ...] | None,
        About(
            "Growth rates",
            columns=(
                TableColumn("Specimen"),
                TableColumn("ΔK", "MPa·√m"),
                TableColumn("da/dN", "m/cycle"),
            ),
        ),
    ] = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        field, (numbers, lengths, cycles) = "rates" if self.rates else "readings", self._columns()
        most = len(self.specimens) if self.specimens else MOST_SPECIMENS
        named = (numbers % 1 == 0) & (numbers <= most)
        require(named, "must number one of the specimens, from 1", field)
        if not self.readings:
            return self
        for name in ("geometry", "ranges"):
            if not getattr(self, name):
                raise FieldError(name, "is needed with readings")
        if len(self.ranges or ()) not in (1, len(self._names(numbers))):
            raise FieldError("ranges", "must give one range for all specimens, or one for each")
        try:
            test, *_ = map(self._test, range(len(self.ranges or ())))
        except InputError as error:
            raise FieldError("geometry", str(error)) from None
        fitting = (lengths >= test.shortest * (1 - 1e-9)) & (lengths < test.longest)
        require(fitting, "has a crack outside the range of this geometry and width", field)
        rising = np.ones(numbers.size, bool)
        for _, _, rows in self._each(numbers):
            rising[rows[1:]] = np.diff(cycles[rows]) > 0
        require(rising, "has no more cycles than the specimen's reading before it", field)
        return self

    def _columns(self) -> Array:
        """The specimen numbers, followed by ΔK and da/dN or by the lengths and the cycles."""
        return columns_of(self.rates or self.readings or (), 0, 0, 0)

    def _names(self, numbers: Array) -> Sequence[str]:
        return self.specimens or [str(at + 1) for at in range(int(numbers.max()))]

    def _each(self, numbers: Array) -> Iterator[tuple[int, str, Indices]]:
        """Each specimen's index from 0, its name, and the indices of its rows."""
        names, order = self._names(numbers), np.argsort(numbers, kind="stable")
        groups = np.split(order, np.searchsorted(numbers[order], np.arange(2, len(names) + 1)))
        return zip(range(len(names)), names, groups, strict=True)

    def _test(self, specimen: int) -> CrackTest:
        """The geometry and the load of the specimen with this index, counted from 0."""
        assert self.geometry and self.ranges
        loads: dict[str, float | None] = {"stress_range": None, "load_range": None}
        loads[needs(self.geometry)[0]] = self.ranges[specimen % len(self.ranges)]
        stress, load = loads.values()
        return CrackTest(stress, self.geometry, self.width, self.factor, load, self.thickness)

    def fit(self) -> ParisFit:
        numbers, across, along = self._columns()
        fits = {
            name: fit_rates(name, across[rows], along[rows])
            if self.rates
            else fit_specimen(name, across[rows], along[rows], self._test(at).intensity_range)
            for at, name, rows in (self._each(numbers) if numbers.size else ())
        }
        specimens = tuple(fit for fit in fits.values() if fit)
        if not specimens:
            raise InputError(
                "No specimen has the four readings of a growing crack, or the three "
                "rates, that a fit needs."
            )
        scatter = scatter_of(specimens)
        figures = {"specimens": Figure("Specimens", len(specimens))}
        figures |= {
            key: Figure.of(label, value)
            for key, label in _LABELS.items()
            if (value := getattr(scatter, key))
        }
        figures["lg_c_mean"] = replace(figures["lg_c_mean"], logarithmic=True)
        findings = _findings(specimens, scatter, [name for name, fit in fits.items() if not fit])
        bent = [fit.name for fit in specimens if not fit.integrated and _is_bent(fit)]
        # Secants are rough, so among many specimens' readings a few bend by chance.
        if len(bent) > (0 if self.rates else len(specimens) / 2):
            findings.insert(0, finding("fit.rates_bent", specimen=bent[0]))
        return ParisFit({}, figures, **self.told(findings), specimens=specimens, scatter=scatter)


def _is_bent(fit: Specimen) -> bool:
    """Whether a specimen's rates clearly fail to lie on one line in logarithms.

    A fitted cubic must depart from the line by a factor of 1.5, and by more than the scatter
    explains.
    """
    x, y = np.log10(fit.intensities), np.log10(fit.rates)
    if np.unique(x).size < 7:
        return False
    curve = np.polynomial.Polynomial.fit(x, y, 3)(x)
    bend = curve - fit.lg_c.value - fit.n.value * x
    return bool(
        np.abs(bend).max() > np.log10(1.5)
        and bend @ bend / 2 > 10 * np.sum((y - curve) ** 2) / (x.size - 4)
    )


def _findings(specimens: tuple[Specimen, ...], scatter: Scatter, short: list[str]) -> list[Finding]:
    """The findings on a Paris fit. `short` names the specimens with too few readings to fit."""
    findings = []
    if short:
        findings.append(finding("fit.specimens_left_out", specimens=first_few(short, 10)))
    if stalls := sum(one.stalls for one in specimens):
        findings.append(finding("fit.stalls_left_out", count=stalls))
    if noisy := sum(one.integrated for one in specimens):
        findings.append(finding("fit.noisy_readings", count=noisy, specimens=len(specimens)))
    if len(specimens) < _FEW_SPECIMENS:
        findings.append(finding("fit.few_specimens", least=_FEW_SPECIMENS))
    if not 1.5 <= scatter.n_mean.value <= 8:
        findings.append(finding("fit.unusual_exponent", exponent=scatter.n_mean.value))
    # The typical rate in m/cycle at ΔK = 20 MPa·√m, to which each rate is scaled with n = 3.
    rate = np.median(np.concatenate([one.rates * (20 / one.intensities) ** 3 for one in specimens]))
    if not 2e-9 < rate < 2e-5:
        findings.append(finding("fit.fast_rates" if rate >= 2e-5 else "fit.slow_rates", rate=rate))
    return findings
