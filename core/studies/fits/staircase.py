"""The mean and the scatter of the fatigue strength, from an up-and-down test."""

from dataclasses import dataclass
from typing import Annotated, Literal

from ...fitting.staircase import dixon_mood
from ...schema.inputs import About, TableColumn
from ...schema.rows import cells, columns_of
from ...stats.arrays import Array, Mask
from ..results.result import Figure, Result
from .base import Cell, FitStudy, Size, StressUnit, require_flags


@dataclass(frozen=True, kw_only=True)
class StaircaseFit(Result):
    """The result of a staircase test, with its rows. `unit` is the unit of stress.

    Each row has a stress amplitude in `levels`, an outcome in `failed`, and a number of specimens
    in `counts`.
    """

    levels: Array
    failed: Mask
    counts: Array


class Staircase(FitStudy):
    """The evaluation of a staircase test by Dixon and Mood's formulas."""

    study: Literal["staircase"]
    unit: StressUnit = ""
    rows: Annotated[
        tuple[Annotated[tuple[float, ...], cells(Size, Cell, then=Size, most=3)], ...],
        require_flags(1),
        About(
            "Staircase",
            "In the order of testing.",
            columns=(
                TableColumn("Amplitude", holds="amplitude"),
                TableColumn("Failed (1 or 0)", holds="failed"),
                TableColumn("Count", holds="count"),
            ),
            optional_columns=1,
        ),
    ] = ()

    def fit(self) -> StaircaseFit:
        self.require_rows()
        # A row that gives no count stands for one specimen.
        levels, flags, counts = columns_of(self.rows, 0, 0, 1)
        failed, unit = flags > 0, self.unit
        strength = dixon_mood(levels, failed, counts)
        figures = {
            "failures": Figure("Failures", float(counts @ failed)),
            "runouts": Figure("Run-outs", float(counts @ ~failed)),
            "step": Figure("Step", strength.step, unit),
            "mean": Figure.of("Mean fatigue strength", strength.mean, unit),
            "sd": Figure.of("Standard deviation", strength.sd, unit),
        }
        findings_and_evidence = self.told(strength.findings)
        return StaircaseFit(
            {},
            figures,
            unit=unit,
            **findings_and_evidence,
            levels=levels,
            failed=failed,
            counts=counts,
        )
