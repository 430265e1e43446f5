"""The result of a study of a life, with its verdict, and what the decision tools ask of it."""

from collections.abc import Mapping
from typing import ClassVar

from ...fitting.life_factor import Updated
from ...schema.findings import Finding
from ...stats.curve import LifeCurve
from ...stats.rare import Targets
from ...stats.simulate import Runner
from ..results import coverage
from ..results.result import Figure, Result
from .computed import ComputedLife
from .field import UPDATED
from .judging import judge
from .sample_findings import sample_findings


class LifeStudy(ComputedLife):
    """A study whose answer is one or more distributions of life.

    It is the top layer, which each kind of life study extends. It judges the curves of
    `ComputedLife`, and gathers them in a `Result`.
    """

    code_check: ClassVar[str] = ""
    """The name of the study's requirement, if that is a code's rule and not a reliability.

    Such a rule reads no life curve.
    """

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        return {}

    def usual_question(self) -> tuple[float, float | None]:
        """The percent that must survive and the life, for Solve to start from."""
        return self.report.headline_gamma, self.report.required_life

    def scan_points(self, span: tuple[float, float]) -> int:
        """How many values across an input's range a scan needs, where risk has narrow peaks."""
        return 0

    def compute(self, runner: Runner) -> Result:
        curves, report = self.curves(list(self.all_labels()), runner), self.report
        predicted = {name: curves[name] for name in self.curve_labels()}
        figures = self.figures(curves)
        if self.field and isinstance(updated := curves[UPDATED], Updated):
            factor = Figure.of("Life factor from the field", updated.factor, covers=("field",))
            figures = {"life_factor": factor, **figures}
        checks, findings = judge(self, {name: curves[name] for name in self.judged_curves})
        findings += tuple(self.sample_findings(predicted))
        result = Result(
            curves,
            figures,
            findings,
            self.unit,
            report.lives,
            report.gamma,
            checks,
            covers=("sampling",),
        )
        return self.sourced(result)

    def sample_findings(self, curves: Mapping[str, LifeCurve]) -> list[Finding]:
        """What the simulated parts show, and what they are too few to show."""
        labels, report = self.curve_labels(), self.report
        targets = Targets(report.lives, report.gamma, report.precision or 0.0)
        sampled = {name: curve.sampled for name, curve in curves.items()}
        # Beside the doubt in a fit, more trials would not sharpen a small risk.
        required = (
            None
            if coverage.beyond_sampling(curves[self.main_curve].covers)
            else report.required_life
        )
        return sample_findings(sampled, labels, targets, self.main_curve, required, self.unit)
