"""How a study of a life gets its curves, its checks, and the outcomes of its laws' limits."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ...fitting.life_factor import Updated
from ...schema.findings import Finding
from ...schema.findings.validity import Needed, Outcome, plain_findings
from ...schema.wording import given
from ...stats.curve import LifeCurve
from ...stats.simulate import Runner
from ..results.checks import Check
from ..results.result import Result
from .field import UPDATED, Update
from .fit_doubt import predicted_curves
from .life_inputs import LifeInputs
from .load_tables import rests_on_record, table_outcomes
from .requirement_limits import REQUIREMENT
from .sampled import sampled_curves
from .updating import updated_curves


class ComputedLife(LifeInputs):
    """The middle layer of a life study, which adds the life curves, the checks and the limits.

    It is apart from `LifeStudy` because `judging.py` takes this class, and `LifeStudy` calls that.
    """

    def best_curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        return sampled_curves(self, names, runner)

    def curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        """The named life curves, with bounds that cover every doubt that the study knows of."""
        updated = {name: source for name, source in self.updated_curves().items() if name in names}
        needed = [self.predicted_curve(name) for name in names]
        if updated and self.field and not self.field.held:
            needed.append(self.main_curve)
        curves = predicted_curves(self, list(dict.fromkeys(needed)), runner)
        curves |= updated_curves(self, updated, curves)
        return {name: curves[name] for name in names}

    def holding(self, result: Result | None = None) -> dict[str, Any]:
        """The changes that hold the life factor fixed while other inputs are varied.

        The field returns describe the present design, so the factor must not be fitted to another.
        """
        if not self.field or self.field.held:
            return {}
        updated = (result.curves if result else self.curves([UPDATED], Runner()))[UPDATED]
        assert isinstance(updated, Updated)
        return {
            f"field.{key}": value
            for key, value in self.field.holding(Update(updated, self.report)).items()
        }

    @abstractmethod
    def law_outcomes(self) -> Iterable[Outcome]:
        """The findings, requests for inputs and cross-checks from the limits of the laws."""

    def outcomes(self) -> Iterator[Outcome]:
        """The outcomes of all limits: those of the requirement, of the loading and of the laws."""
        yield from REQUIREMENT.outcomes(self.report)
        yield from table_outcomes(self)
        yield from self.law_outcomes()

    def findings_without_a_run(self) -> list[Finding]:
        """The findings of the inputs and of every limit that needs no cross-check.

        They serve a view that gives no verdict.
        """
        outcomes = (one.finding if isinstance(one, Needed) else one for one in self.outcomes())
        return [*self.input_findings(), *plain_findings(outcomes)]

    def curve_findings(self, curves: Mapping[str, LifeCurve]) -> Iterator[Finding]:
        """The findings that can be made only once the life curves of the verdict are known."""
        if self.field and isinstance(updated := curves.get(UPDATED), Updated):
            yield from (
                one.at("field") for one in self.field.disagreements(Update(updated, self.report))
            )

    @property
    def from_record(self) -> bool:
        """Whether some of the load was counted from a record, which is only a sample of the
        service.
        """
        return rests_on_record(self)

    def requirement(self, curves: Mapping[str, LifeCurve]) -> list[Check]:
        """The checks that the required life sets on these curves.

        Each is of one curve's reliability at that life. They are what a solution must meet.
        """
        life, labels = self.report.required_life, self.all_labels()
        if not life:
            return []
        quantity = f"reliability at {given(life, self.unit)}"
        limit = self.report.headline_gamma / 100
        return [
            Check(
                f"life:{name}",
                labels[name] if len(labels) > 1 else "",
                quantity,
                curve.reliability(life),
                limit,
                True,
                curves=tuple(dict.fromkeys([name, self.predicted_curve(name)])),
                covers=curve.covers,
            )
            for name, curve in curves.items()
        ]
