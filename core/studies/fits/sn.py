"""The straight S-N line and the curve with a knee, from tests with run-outs."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from ...fitting.sn_knee import SnKnee, fit_knee
from ...fitting.sn_line import SnData, SnLine
from ...schema.errors import InputError
from ...schema.findings import Finding, finding
from ...schema.inputs import About, TableColumn
from ...schema.rows import Table, cells, columns_of
from ..results.result import Figure, Result
from .base import Cell, FitStudy, Size, StressUnit, require_flags, rows_of


@dataclass(frozen=True, kw_only=True)
class SnFit(Result):
    """The result of an S-N fit, with its data and both models. `unit` is the unit of stress."""

    data: SnData
    line: SnLine
    knee: SnKnee | None

    @property
    def shows_knee(self) -> bool:
        """Whether the tests prove an endurance limit, and reach down to it."""
        return bool(
            self.knee
            and self.knee.proven
            and self.knee.endurance_limit.value >= self.data.stress.min()
        )


class Sn(FitStudy):
    """A fit of the straight S-N line, and of the curve with a knee if run-outs call for it."""

    study: Literal["sn"]
    unit: StressUnit = ""
    curve: Annotated[
        Literal["as proven", "line", "knee"],
        About("Curve", "Which leads. As proven: a knee, if the tests show one."),
    ] = "as proven"
    rows: Annotated[
        tuple[Annotated[tuple[float, ...], cells(Size, Size, Cell, then=Size, most=4)], ...],
        require_flags(2),
        About(
            "S-N tests",
            columns=(
                TableColumn("Amplitude", holds="amplitude"),
                TableColumn("Cycles", holds="cycles"),
                TableColumn("Failed (1 or 0)", holds="failed"),
                TableColumn("Count", holds="count"),
            ),
            optional_columns=1,
        ),
    ] = ()

    @staticmethod
    def rows_from(data: SnData) -> Table:
        return rows_of((data.stress, data.cycles, data.failed), (data.counts, 1))

    def fit(self) -> SnFit:
        self.require_rows()
        stress, cycles, failed, counts = columns_of(self.rows, 0, 0, 0, 1)
        data = SnData(stress, cycles, failed > 0, counts)
        try:
            line = SnLine(data)
        except InputError as error:
            file_warnings = Result(**self.told([])).warnings[:3]
            raise InputError(" ".join([str(error), *file_warnings])) from None
        knee = fit_knee(data, line)
        told = self.told([*_data_findings(data), *_knee_findings(data, knee)])
        return SnFit(
            {},
            _figures(data, line, knee, self.unit),
            unit=self.unit,
            **told,
            data=data,
            line=line,
            knee=knee,
        )

    def with_knee(self, result: Result) -> bool:
        """Whether the headlines come from the curve with a knee, and not from the straight line."""
        assert isinstance(result, SnFit)
        return (
            result.shows_knee
            if self.curve == "as proven"
            else self.curve == "knee" and result.knee is not None
        )


def _figures(data: SnData, line: SnLine, knee: SnKnee | None, unit: str) -> dict[str, Figure]:
    figures = {
        "failures": Figure("Failures", float(data.counts @ data.failed)),
        "runouts": Figure("Run-outs", float(data.counts @ ~data.failed)),
        "line_slope": Figure.of("Straight line: slope", line.slope),
        "line_sigma": Figure.of("Straight line: sd of ln cycles", line.sigma),
    }
    if knee:
        spread_label = "Sd of ln endurance limit" + (", assumed" if knee.tied else "")
        figures |= {
            "endurance_limit": Figure.of("Median endurance limit", knee.endurance_limit, unit),
            "endurance_sigma": Figure.of(spread_label, knee.spread),
            "knee": Figure.of("Knee", knee.knee, "cycles"),
            "slope": Figure.of("Slope above the knee", knee.slope),
            "sigma": Figure.of("Sd of ln cycles", knee.sigma),
        }
    return figures


def _data_findings(data: SnData) -> list[Finding]:
    failures, longest = data.counts @ data.failed, data.cycles.max()
    at_longest = data.counts[data.failed & (data.cycles == longest)].sum()
    findings = []
    if np.unique(data.stress[data.failed]).size == 2:
        findings.append(finding("fit.two_levels"))
    if failures < 10:
        findings.append(finding("fit.scatter_too_small", failures=failures))
    if at_longest > 1 or (at_longest == 1 and longest in (1e6, 2e6, 5e6, 1e7, 1e8)):
        findings.append(finding("fit.unmarked_runouts", cycles=longest))
    if longest < 5e4:
        findings.append(finding("fit.few_cycles", cycles=longest))
    return findings


def _knee_findings(data: SnData, knee: SnKnee | None) -> list[Finding]:
    if knee is None:
        return [finding("fit.no_runouts" if data.failed.all() else "fit.line_explains_runouts")]
    findings = knee.findings()
    if knee.slope.high > 4 * knee.slope.low:
        findings.append(finding("fit.slope_barely_known"))
    return findings
