"""The inputs that every study of a life has, the names of its curves, and its model."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from ...loads.loading import Loading
from ...schema.errors import KeyPath
from ...schema.inputs import About, FieldError, Positive, Share, TableColumn, walk
from ...stats.curve import LifeCurve
from ...stats.sampling import LifeModel
from ...stats.simulate import Runner
from ..results.cases import Case
from .base import Study
from .field import UPDATED, UPDATED_LABEL, FieldReturns
from .settings import Report, Simulation, Unit

_NO_MODEL_READS = (
    "title",
    "source",
    "notes",
    "provenance",
    "evidence",
    "observed",
    "field",
    "report",
)


class LifeInputs(Study):
    """The lowest of a life study's three layers. It says what is to be computed, and runs nothing.

    `ComputedLife` adds the curves and the limits of the laws, and `LifeStudy` adds the verdict.
    The modules that sample, bound and update a curve take this class, and `ComputedLife` calls
    them. As one class, the two would import each other in a circle.
    """

    simulated: ClassVar[bool] = True

    unit: Unit = "year"
    report: Annotated[Report, About("Report", "What is asked of the result.")] = Field(
        default_factory=Report
    )
    simulation: Annotated[Simulation, About("Simulation")] = Field(default_factory=Simulation)
    observed: Annotated[
        tuple[tuple[Positive, Share], ...] | None,
        About(
            "Observed lives",
            "Drawn over the predicted curves. They change no result.",
            columns=(TableColumn("Life", holds="life"), TableColumn("Share failed")),
            example=[[1, 0.1]],
            only_drawn=True,
        ),
    ] = None
    field: Annotated[
        FieldReturns | None,
        About(
            "Field returns",
            "Failures and survivors of this very part. They are held against the headline curve, "
            "and correct all lives by one factor.",
            example={"rows": [[1, 0, 1]]},
        ),
    ] = None

    @model_validator(mode="after")
    def _check_curve(self) -> Self:
        if taken := self.updated_curves().keys() & self.curve_labels().keys():
            raise FieldError(
                "field", f"adds a curve named {min(taken)}, so give the regime of that name another"
            )
        if self.main_curve not in self.curve_labels():
            raise FieldError("report.curve", f"must be one of: {', '.join(self.curve_labels())}")
        return self

    @abstractmethod
    def cases(self) -> Mapping[str, Case]:
        """The meaning of each of the model's life curves, by the curve's name."""

    @abstractmethod
    def loadings(self) -> Mapping[str, Loading]:
        """The loads of the study, each by the name of the regime or the part that it acts on."""

    def curve_labels(self) -> Mapping[str, str]:
        """What to call each of the model's life curves in a legend."""
        return {name: case.label for name, case in self.cases().items()}

    def usual_curve(self) -> str:
        """The name of the life curve that the headlines use unless the user chooses another."""
        return next(name for name, case in self.cases().items() if case.leads)

    def rival_curves(self) -> Sequence[str]:
        """The life curves that may equally be the true one, so that the verdict must cover them."""
        return [name for name, case in self.cases().items() if case.rival]

    @property
    def main_curve(self) -> str:
        """The name of the headline curve, before any field returns correct it."""
        chosen = None if self.field and self.report.curve == UPDATED else self.report.curve
        return chosen or self.usual_curve()

    @property
    def answer_curve(self) -> str:
        """The headline curve, as any field returns correct it."""
        return UPDATED if self.field else self.main_curve

    @property
    def judged_curves(self) -> list[str]:
        """The life curves that the verdict covers. Choosing a headline curve removes none."""
        return list(
            dict.fromkeys([self.answer_curve, *self._judged_predictions, *self.updated_curves()])
        )

    @property
    def _judged_predictions(self) -> list[str]:
        return list(dict.fromkeys([self.main_curve, self.usual_curve(), *self.rival_curves()]))

    def updated_curves(self) -> dict[str, str]:
        """For each life curve that field returns add, the name of the curve that it corrects.

        The returns correct every curve of the verdict.
        """
        others = (
            [name for name in self._judged_predictions if name != self.main_curve]
            if self.field
            else []
        )
        return ({UPDATED: self.main_curve} if self.field else {}) | {
            f"{UPDATED}:{name}": name for name in others
        }

    def predicted_curve(self, name: str) -> str:
        """The curve of the model that this one is, or is made from."""
        return self.updated_curves().get(name, name)

    def all_labels(self) -> dict[str, str]:
        """The labels of the model's life curves, and of those that field returns add."""
        labels, updated = dict(self.curve_labels()), self.updated_curves()
        if len(labels) == 1:
            return labels | dict.fromkeys(updated, UPDATED_LABEL)
        return labels | {
            name: f"{UPDATED_LABEL} ({labels[source]})" for name, source in updated.items()
        }

    @property
    def has_tests(self) -> bool:
        return any(entry.path[-1] == "tests" for entry in walk(self))

    def block_amplitudes(self, path: KeyPath) -> Mapping[str, float]:
        """The mean maximum amplitudes in MPa that the block at `path` is scaled to, by name."""
        return {}

    @abstractmethod
    def model(self) -> LifeModel:
        """The lives of parts as a function of standard normal deviates."""

    @abstractmethod
    def best_curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        """The model's own curves, with every fit taken as exact."""

    def independent_parts(self, name: str) -> bool:
        """Whether a life on this curve depends on its own deviates alone, as weights and indices
        assume.
        """
        return True

    def independent_model(self) -> LifeModel:
        """A similar model in which the parts of every life curve are independent."""
        return self.model()

    def parts_a_set(self) -> int:
        """How many parts each parameter set of a fit is run on."""
        return max(512 // len(self.curve_labels()), 160)

    def unread_by(self, name: str) -> dict[str, Any]:
        """The inputs that cannot change this life curve, in the form of pydantic's `exclude`.

        The curve is not computed again when one of them changes.
        """
        return {}

    def curve_key(self, name: str) -> tuple[object, ...]:
        """The memo's key for a life curve, which holds everything that determines the curve."""
        inputs = self.model_dump_json(
            exclude=dict.fromkeys(_NO_MODEL_READS, True) | self.unread_by(name)
        )
        report = self.report
        return name, inputs, report.precision and (report.precision, report.lives, report.gamma)

    def under_life_factor(self, name: str, factor: float) -> Self | None:
        """The study whose lives, multiplied by the life factor, give this curve under that factor.

        It is None where the factor simply multiplies this study's own lives.
        """
        return None

    def life_factor_scale(self) -> float:
        """A life L such that `under_life_factor` depends on it and the factor only by L/factor."""
        return 1.0
