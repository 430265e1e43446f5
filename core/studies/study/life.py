"""What a study of life adds to every study."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from ...fitting.life_factor import Updated
from ...schema.errors import KeyPath
from ...schema.fields import shapes_along
from ...schema.inputs import About, FieldError, Positive, Share, walk
from ...schema.wording import given, rounded, typed
from ...stats.curve import LifeCurve
from ...stats.rare import Targets
from ...stats.sampling import LifeModel
from ...stats.simulate import Runner
from ..results import coverage
from ..results.checks import Check
from ..results.headlines import Headline
from ..results.life_grid import exported_points, life_grid
from ..results.margin import Margin
from ..results.result import Figure, Result
from .answer import life_headlines, life_summary, reliability_checks
from .base import Study
from .field import UPDATED, UPDATED_LABEL, FieldReturns
from .fit_doubt import with_doubt
from .load_tables import table_cautions
from .sample_warnings import sample_warnings
from .sampled import sampled_curves
from .settings import Report, Simulation, Unit

_NO_MODEL_READS = ("title", "source", "notes", "provenance", "evidence", "observed", "field", "report")


class LifeStudy(Study):
    """A study whose answer is one or more distributions of life."""

    simulated: ClassVar[bool] = True
    code_check: ClassVar[str] = ""
    """Names the study's requirement, if that is a rule which reads no curve, and not a reliability."""
    leading_figures: ClassVar[Mapping[str, bool | None]] = {}
    """The figures that join the headlines, and whether more of each is better."""

    unit: Unit = "year"
    report: Annotated[Report, About("Report", "What is asked of the result.")] = Field(default_factory=Report)
    simulation: Annotated[Simulation, About("Simulation")] = Field(default_factory=Simulation)
    observed: Annotated[
        tuple[tuple[Positive, Share], ...] | None,
        About(
            "Observed lives",
            "Drawn over the predicted curves. They change no result.",
            columns=("Life", "Share failed"),
            example=[[1, 0.1]],
        ),
    ] = None
    field: Annotated[
        FieldReturns | None,
        About(
            "Field returns",
            "Failures and survivors of this very part. They correct the headline curve by one factor on its lives.",
            example={"rows": [[1, 0, 1]]},
        ),
    ] = None

    @abstractmethod
    def curve_labels(self) -> Mapping[str, str]:
        """The names of the curves, and what to call them in a legend."""

    @abstractmethod
    def model(self) -> LifeModel:
        """The lives of parts as a function of standard normal deviates."""

    def unread_by(self, name: str) -> dict[str, Any]:
        """The inputs that cannot change a curve, as pydantic's `exclude` takes them. Moving one does not redo it."""
        return {}

    def curve_key(self, name: str) -> tuple[object, ...]:
        """All that determines a curve of the model."""
        inputs = self.model_dump_json(exclude=dict.fromkeys(_NO_MODEL_READS, True) | self.unread_by(name))
        report = self.report
        return name, inputs, report.precision and (report.precision, report.lives, report.gamma)

    def usual_curve(self) -> str:
        return list(self.curve_labels())[-1]

    def rival_curves(self) -> Sequence[str]:
        """Curves that may as well be the true one, so that a verdict must not pass over them."""
        return ()

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        return {}

    def margins(self, names: Sequence[str]) -> list[Margin]:
        """Between the load and the limit on these curves. They stand in for the lives where nothing fails."""
        return []

    def block_amplitudes(self, path: KeyPath) -> Mapping[str, float]:
        """The mean maximum amplitude that the block at `path` is scaled to; by name, where there are several."""
        return {}

    def input_warnings(self) -> list[str]:
        return [*super().input_warnings(), *table_cautions(self)]

    def usual_levers(self) -> Sequence[str]:
        """The paths that a user most likely wants to solve for or to sweep."""
        return ("load_factor",)

    def usual_question(self) -> tuple[float, float | None]:
        """The percent that must survive and the life, for Solve to start from."""
        return self.report.headline_gamma, self.report.required_life

    def scan_points(self) -> int:
        """How many values across an input's range a scan needs, where risk has narrow peaks."""
        return 0

    def correlated_streams(self, name: str) -> Mapping[str, Sequence[str]]:
        """Labelled sets of streams whose effects on a curve cannot be told apart."""
        return {}

    def independent_parts(self, name: str) -> bool:
        """Whether a life on this curve depends on its own deviates alone, as weights and indices assume."""
        return True

    def independent_model(self) -> LifeModel:
        """A like model in which every curve has independent parts."""
        return self.model()

    def parts_a_set(self) -> int:
        """How many parts each parameter set of a fit is run on."""
        return max(512 // len(self.curve_labels()), 160)

    @property
    def has_tests(self) -> bool:
        return any(entry.path[-1] == "tests" for entry in walk(self))

    @property
    def answer_curve(self) -> str:
        """The headline curve, as any field returns correct it."""
        return UPDATED if self.field else self.main_curve

    def predicted_curve(self, name: str) -> str:
        """The curve of the model that this one is, or is made from."""
        return self.main_curve if self.field and name == UPDATED else name

    def holding(self, result: Result | None = None) -> dict[str, Any]:
        """The changes that keep the life factor as it is. The returns tell of this design, and not of another."""
        if not self.field or self.field.held:
            return {}
        updated = (result.curves if result else self.curves([UPDATED], Runner()))[UPDATED]
        assert isinstance(updated, Updated)
        return {"field.held": sorted(rounded(side, 4) for side in updated.factor)}

    @property
    def main_curve(self) -> str:
        chosen = None if self.field and self.report.curve == UPDATED else self.report.curve
        return chosen or self.usual_curve()

    @property
    def judged_curves(self) -> list[str]:
        """Those that the verdict covers. The choice of a headline takes none away."""
        return list(dict.fromkeys([self.answer_curve, self.main_curve, self.usual_curve(), *self.rival_curves()]))

    @model_validator(mode="after")
    def _check_curve(self) -> Self:
        if self.field and UPDATED in self.curve_labels():
            raise FieldError("field", f"adds a curve named {UPDATED}, so give the regime of that name another")
        if self.main_curve not in self.curve_labels():
            raise FieldError("report.curve", f"must be one of: {', '.join(self.curve_labels())}")
        return self

    def stream_label(self, stream: str) -> str:
        """A stream is named by the path of the input that draws on it."""
        *groups, last = (shape.about for _, _, shape in shapes_along(type(self), tuple(stream.split("."))))
        return last.label + "".join(f" ({about.label.lower()})" for about in groups if about.qualifies)

    def curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        """With bounds that cover every doubt that the study knows of."""
        curves = self.best_curves(list(dict.fromkeys(map(self.predicted_curve, names))), runner)
        if self.has_tests:
            curves = {name: with_doubt(self, name, curve) for name, curve in curves.items()}
        if self.field and UPDATED in names:
            curves[UPDATED] = self.field.update(curves[self.main_curve])
        return {name: curves[name] for name in names}

    def best_curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        """The model's own curves, with every fit taken as exact."""
        return sampled_curves(self, names, runner)

    def compute(self, runner: Runner) -> Result:
        curves, report = self.curves(list(self.all_labels()), runner), self.report
        predicted = {name: curves[name] for name in self.curve_labels()}
        figures, disagreements = self.figures(curves), []
        if self.field and isinstance(updated := curves[UPDATED], Updated):
            factor = Figure.of("Life factor from the field", updated.factor, covers=("field",))
            figures, disagreements = {"life_factor": factor, **figures}, self.field.disagreements(updated, 50.0)
        warnings = (*self.input_warnings(), *disagreements, *self.warnings(predicted))
        checks = self.doubted(self.requirement({name: curves[name] for name in self.judged_curves}))
        result = Result(curves, figures, warnings, self.unit, report.lives, report.gamma, checks, covers=("sampling",))
        return self.sourced(result)

    def requirement(self, curves: Mapping[str, LifeCurve]) -> list[Check]:
        """The checks that the required life sets on these curves. They are what a solution must meet."""
        return reliability_checks(self, curves)

    def headlines(self, result: Result) -> list[Headline]:
        return life_headlines(self, result)

    def focused(self, result: Result) -> Self:
        """On the worst regime or rival curve, unless one was chosen."""
        rivals = self.rival_curves()
        if len(rivals) < 2 or self.report.curve or self.field:
            return self
        gamma, life = self.report.headline_gamma, self.report.required_life

        def standing(name: str) -> tuple[float, ...]:
            curve = result.curves[name]
            gamma_life = curve.gamma_life(gamma).value
            margins = [margin.factor for margin in self.margins([name])] if gamma_life == np.inf else []
            return curve.reliability(life).value if life else 1, gamma_life, min(margins, default=0)

        report = self.report.model_copy(update={"curve": min(rivals, key=standing)})
        return self.model_copy(update={"report": report})

    def question(self) -> str:
        share, life = f"{typed(self.report.headline_gamma)}% of the parts", self.report.required_life
        return f"Do at least {share} last {given(life, self.unit)}?" if life else f"How long do {share} last?"

    def headline_scope(self) -> str:
        labels = self.all_labels()
        return labels[self.answer_curve] if len(labels) > 1 else ""

    def all_labels(self) -> dict[str, str]:
        """The model's curves, and the one that field returns add."""
        labels = dict(self.curve_labels())
        of_one = f" ({labels[self.main_curve]})" * (len(labels) > 1)
        return labels | ({UPDATED: UPDATED_LABEL + of_one} if self.field else {})

    def result_labels(self) -> Mapping[str, str]:
        return self.all_labels()

    def summary(self, result: Result) -> str:
        return life_summary(self, result)

    def curve_points(self, result: Result) -> Iterator[tuple[object, ...]]:
        lives = np.union1d(life_grid(result.curves.values(), result.at, self.report.lowest_share), result.at)
        for name, curve in result.curves.items():
            yield from exported_points(name, curve, lives, result.unit)

    def warnings(self, curves: Mapping[str, LifeCurve]) -> list[str]:
        labels, report = self.curve_labels(), self.report
        targets = Targets(report.lives, report.gamma, report.precision or 0.0)
        sampled = {name: curve.sampled for name, curve in curves.items()}
        # Beside the doubt in a fit, more trials would not sharpen a small risk.
        required = None if coverage.beyond_sampling(curves[self.main_curve].covers) else report.required_life
        return sample_warnings(sampled, labels, targets, self.main_curve, required, self.unit)
