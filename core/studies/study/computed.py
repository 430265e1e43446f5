"""The part of a life study that computes its life curves and tests them against the requirement.

It also gathers the "outcomes" of the study's limits of validity. Where a study lies outside the
range of a law, an outcome is a finding, a request for a further input (`Needed`), or a cross-check.
"""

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
    """A study that can compute its life curves and its checks, but gives no verdict yet.

    It extends `LifeInputs`, and `LifeStudy` extends it with the verdict. `LifeStudy` imports
    `judging.py`, which imports this class, so merging the two would make a circle of imports.
    """

    def best_curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        """The named life curves by simulation, with every fitted input at its best estimate."""
        return sampled_curves(self, names, runner)

    def curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        """The named life curves, with bounds that cover the doubt from trials, tests and returns.

        A "predicted" curve comes from the model alone. An "updated" curve is a predicted one whose
        lives are corrected by the life factor of the field returns.
        """
        updated = {name: source for name, source in self.updated_curves().items() if name in names}
        needed = [self.predicted_curve(name) for name in names]
        if updated and self.field and not self.field.held:
            # The life factor is fitted against the headline curve, even if that was not asked for.
            needed.append(self.main_curve)
        curves = predicted_curves(self, list(dict.fromkeys(needed)), runner)
        curves |= updated_curves(self, updated, curves)
        return {name: curves[name] for name in names}

    def holding(self, result: Result | None = None) -> dict[str, Any]:
        """The new values, by path, that fix the life factor before other inputs are varied.

        The field returns come from the present design. If the factor were fitted again to a changed
        design, it would cancel the change. Nothing is returned without field returns, or if the
        factor is fixed already. Passing this study's `result` saves a run.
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
        """The outcomes of the limits of the study's own laws, such as its S-N curve."""

    def outcomes(self) -> Iterator[Outcome]:
        """The outcomes of all limits: those of the requirement, of the loading and of the laws."""
        yield from REQUIREMENT.outcomes(self.report)
        yield from table_outcomes(self)
        yield from self.law_outcomes()

    def findings_without_a_run(self) -> list[Finding]:
        """The findings of the inputs and of every limit that needs no cross-check.

        Sweeps and other tools that give no verdict show these. Requests for inputs are among them,
        since only a run could show that the study fails anyway.
        """
        outcomes = (one.finding if isinstance(one, Needed) else one for one in self.outcomes())
        return [*self.input_findings(), *plain_findings(outcomes)]

    def curve_findings(self, curves: Mapping[str, LifeCurve]) -> Iterator[Finding]:
        """The findings that need the computed `curves`, such as returns that contradict them."""
        if self.field and isinstance(updated := curves.get(UPDATED), Updated):
            yield from (
                one.at("field") for one in self.field.disagreements(Update(updated, self.report))
            )

    @property
    def from_record(self) -> bool:
        """Whether some of the load is a record, which is only a sample of the service."""
        return rests_on_record(self)

    def requirement(self, curves: Mapping[str, LifeCurve]) -> list[Check]:
        """One check for each of the `curves`, or none if no life is required.

        The reliability at the required life must be at least the headline survival level γ. A
        search for the value of an input, as in `gammalife solve`, must meet these checks.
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
                at_least=True,
                curves=tuple(dict.fromkeys([name, self.predicted_curve(name)])),
                covers=curve.covers,
            )
            for name, curve in curves.items()
        ]
