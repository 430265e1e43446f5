"""What every study has, and what every study of a life adds to it."""

import copy
import math
from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..fitting.life_factor import Updated
from ..loads.block import Pairs
from ..schema.errors import KeyPath
from ..schema.evidence import Evidence, Standing, by_path, overlap, standing
from ..schema.fields import shapes_along
from ..schema.inputs import LIFE, About, Entry, FieldError, Inputs, Name, Positive, Share, Text, Whole, walk
from ..schema.wording import given, life_amount, typed
from ..stats import memo
from ..stats.curve import LifeCurve
from ..stats.empirical import Certain
from ..stats.rare import Targets, estimate_tail
from ..stats.sampling import LifeModel, certain_life
from ..stats.simulate import Runner, simulate
from . import coverage
from .checks import PROVISIONAL, Check
from .field import UPDATED, UPDATED_LABEL, FieldReturns
from .fit_doubt import with_doubt
from .headlines import Headline, of_figure, of_life, of_promise, of_share
from .life_grid import life_grid
from .load_tables import table_cautions
from .margin import Margin, with_margin
from .result import Figure, Result
from .sample_warnings import sample_warnings
from .tables import life_words

FORMAT = 1
_MATERIAL_SHARE = 0.005
_NO_MODEL_READS = ("title", "source", "notes", "provenance", "evidence", "observed", "field", "report")
Origin = Literal["published", "corrected", "assumed", "calibrated", "placeholder"]
Gamma = Annotated[float, Field(strict=True, ge=1e-6, le=99.9999999)]
Unit = Annotated[Name, About("Unit of life", "Such as year, hour, km or cycle. The page offers to convert the inputs.")]


class Study(Inputs):
    """A complete, frozen set of inputs, and all that others may ask of any study."""

    reports_details: ClassVar[bool] = False
    """Its details are what its report is signed for."""

    format: Literal[1]
    study: str
    title: Annotated[Text, Field(max_length=200), About("Title", "Heads the page and the report.")] = ""
    source: Annotated[Text, About("Source", "Where the inputs come from.")] = ""
    notes: Annotated[Text, About("Notes", "Shown with the method and in the report.")] = ""
    provenance: dict[Origin, Annotated[tuple[Text, ...], Field(max_length=500)]] = Field(default_factory=dict)
    evidence: Annotated[tuple[Evidence, ...], Field(max_length=200)] | None = None

    @property
    def placeholders(self) -> list[Entry]:
        """The inputs that the user has neither typed nor accepted."""
        marks = self.provenance.get("placeholder", ())
        entries = by_path(self) if marks else {}
        return [entry for path, entry in entries.items() if any(overlap(path, mark) for mark in marks)]

    @property
    def standing_evidence(self) -> list[Standing]:
        return standing(self, self.evidence or ())

    @abstractmethod
    def compute(self, runner: Runner) -> Result:
        """The answer, with its checks and its warnings."""

    @abstractmethod
    def headlines(self, result: Result) -> list[Headline]:
        """Three or four figures for the top of a page."""

    @abstractmethod
    def summary(self, result: Result) -> str:
        """The answer in a sentence, for where there is no check."""

    @abstractmethod
    def curve_points(self, result: Result) -> Iterator[tuple[object, ...]]:
        """Rows to export: the curve, where, in what unit, the quantity, its value and its bounds."""

    def question(self) -> str:
        """What these inputs ask, where that says more than the question of their kind."""
        return ""

    def focused(self, result: Result) -> Self:
        """The same study, turned to what decides the verdict. A report's figures and charts are of this."""
        return self

    def signed_headlines(self, result: Result) -> list[Headline]:
        """Those of a report's first page."""
        return self.headlines(result)

    def headline_scope(self) -> str:
        """What the headlines are of, where they leave something out."""
        return ""

    def result_labels(self) -> Mapping[str, str]:
        """What to call the curves of a result, those of the details too."""
        return {}

    def details(self, result: Result, runner: Runner) -> Result:
        """What the costlier views add to the result."""
        return Result()

    def doubts(self) -> list[str]:
        """Sentences on why no check may be cleared, whatever the numbers say."""
        return []

    def doubted(self, checks: Sequence[Check]) -> tuple[Check, ...]:
        provisional = bool(self.placeholders)
        doubts = self.doubts() + [PROVISIONAL] * provisional
        return tuple(
            replace(check, doubt=" ".join(filter(None, [check.doubt, *doubts])), provisional=provisional)
            for check in checks
        )

    def sourced(self, result: Result) -> Result:
        """The result, with the placeholders and the evidence that it rests on."""
        waiting = tuple(".".join(entry.path) for entry in self.placeholders)
        return replace(result, placeholders=waiting, evidence=tuple(self.standing_evidence))

    def placeholder_warnings(self) -> list[str]:
        labels = "; ".join(entry.label for entry in self.placeholders)
        return [f"Provisional: these inputs are placeholders until you type or accept them. {labels}."] * bool(labels)

    def slow_inputs(self) -> tuple[str, ...]:
        """Inputs of which each new value costs seconds, and which are therefore not swept."""
        return ()

    def input_warnings(self) -> list[str]:
        groups = [(entry.label, entry.value) for entry in walk(self) if isinstance(entry.value, Inputs)]
        cautions = self.cautions() + [f"{label}: {text}" for label, inputs in groups for text in inputs.cautions()]
        measured = dict.fromkeys(text for source in self.standing_evidence for text in source.warnings)
        return [*self.placeholder_warnings(), *measured, *cautions]


class Report(Inputs):
    required_life: Annotated[
        Positive | None, About("Required life", "The service that the part must survive.", unit=LIFE, example=10)
    ] = None
    gamma: Annotated[
        tuple[Gamma, ...],
        Field(max_length=20),
        About("Survival levels", "The γ of each γ-percent life. The first is the headline.", "γ", "%"),
    ] = (90.0, 50.0)
    at: Annotated[
        tuple[Positive, ...],
        Field(max_length=200),
        About("Lives to tabulate", "The failure probability is listed at each.", unit=LIFE),
    ] = ()
    precision: Annotated[
        Annotated[float, Field(strict=True, ge=0.001, le=0.5)] | None,
        About("Rare-failure precision", "Relative 95% half-width of small probabilities: 0.05 is ±5%.", example=0.05),
    ] = None
    curve: Annotated[Name | None, About("Headline curve", "The curve that the headline figures are read from.")] = None

    @property
    def lives(self) -> tuple[float, ...]:
        required = self.required_life
        return self.at if required is None or required in self.at else tuple(sorted((*self.at, required)))

    @property
    def lowest_share(self) -> float:
        """How far into the tail curves are drawn."""
        return min([1e-7 if self.precision else 1e-3, *((1 - gamma / 100) / 3 for gamma in self.gamma)])

    @property
    def headline_gamma(self) -> float:
        return self.gamma[0] if self.gamma else 90.0


class Simulation(Inputs):
    trials: Annotated[Whole, Field(ge=20), About("Trials", "Simulated parts. More give narrower bounds.")] = 100_000
    seed: Annotated[Whole, Field(ge=0, lt=2**53), About("Seed", "The same study and seed give the same numbers.")] = 1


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
        return {"field.held": sorted(float(f"{side:.4g}") for side in updated.factor)}

    @property
    def main_curve(self) -> str:
        chosen = None if self.field and self.report.curve == UPDATED else self.report.curve
        return chosen or self.usual_curve()

    @property
    def judged_curves(self) -> list[str]:
        """Those that the verdict covers. The choice of a headline takes none away."""
        return list(dict.fromkeys([self.answer_curve, self.main_curve, self.usual_curve(), *self.rival_curves()]))

    @property
    def observed_points(self) -> Pairs:
        return self.observed or ()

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
        keys = {name: self.curve_key(name) for name in names}
        curves = {name: curve for name in names if (curve := memo.recall(keys[name]))}
        if missing := [name for name in names if name not in curves]:
            for name, curve in self._simulated(missing, runner).items():
                memo.keep(keys[name], curve, curve.nbytes)
                curves[name] = curve
        # Copies share their lives, and thinning one leaves the memo's whole.
        return {name: copy.copy(curves[name]) for name in names}

    def _simulated(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        model, report, run = self.model(), self.report, self.simulation
        curves: dict[str, LifeCurve] = {
            name: Certain(life) for name in names if (life := certain_life(model, name)) is not None
        }
        if report.precision:
            targets = Targets(report.lives, report.gamma, report.precision)
            rare = [name for name in names if name not in curves and self.independent_parts(name)]
            for done, name in enumerate(rare, 1):
                curves[name] = estimate_tail(model, name, targets, run.trials, run.seed)
                runner.tell(done / len(rare))
        if plain := [name for name in names if name not in curves]:
            curves |= simulate(model, plain, run.trials, run.seed, runner)
        return curves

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
        life, labels = self.report.required_life, self.all_labels()
        if not life:
            return []
        quantity, limit = f"reliability at {given(life, self.unit)}", self.report.headline_gamma / 100
        return [
            Check(
                f"life:{name}",
                labels[name] * (len(labels) > 1),
                quantity,
                curve.reliability(life),
                limit,
                True,
                doubt=self.field.doubts(curve) if self.field and isinstance(curve, Updated) else "",
                covers=curve.covers,
            )
            for name, curve in curves.items()
        ]

    def headlines(self, result: Result) -> list[Headline]:
        curve, life, lines = result.curves[self.answer_curve], self.report.required_life, []
        for gamma in dict.fromkeys([self.report.headline_gamma, 50.0]):
            label = "Median life" if gamma == 50 else f"{typed(gamma)}% life"
            lines.append(of_life(f"life:{gamma}", label, curve.gamma_life(gamma), self.unit))
        if life:
            label = f"Reliability at {given(life, self.unit)}"
            lines.append(of_share(f"reliability:{life}", label, curve.reliability(life)))
        lines = [line._replace(covers=curve.covers) for line in lines]
        if coverage.beyond_sampling(curve.covers):
            lines.insert(1, of_promise(self.report.headline_gamma, curve, self.unit))
        leading = {"life_factor": None, **self.leading_figures}.items()
        lines += [of_figure(result.figures[key], key, better) for key, better in leading if key in result.figures]
        if curve.unlimited_share.value >= _MATERIAL_SHARE:
            lines.append(of_share("unlimited", "Unlimited lives", curve.unlimited_share)._replace(covers=curve.covers))
        if coverage.beyond_sampling(curve.covers) and len(lines) > 4:
            lines = [line for line in lines if line.key != "life:50.0" or line is lines[0]]
        if curve.gamma_life(self.report.headline_gamma).value == math.inf:
            return with_margin(lines, self.margins([self.main_curve]))[:4]
        return lines[:4]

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
        gamma, labels = self.report.headline_gamma, self.all_labels()
        life, name = min((result.curves[name].gamma_life(gamma), name) for name in self.judged_curves)
        opening = f"{labels[name]}: the" if len(labels) > 1 else "The"
        doubted = coverage.beyond_sampling(result.curves[name].covers)
        promise = f", of which {life_amount(life.low, self.unit)} can be promised" * (doubted and life.low < life.value)
        words = life_words(life, self.unit) + promise
        return f"{opening} {typed(gamma)}% life is {words}. Give a required life for a verdict."

    def curve_points(self, result: Result) -> Iterator[tuple[object, ...]]:
        lives = np.union1d(life_grid(result.curves.values(), result.at, self.report.lowest_share), result.at)
        for name, curve in result.curves.items():
            for life, *band in np.vstack([lives, *curve.failure_band(lives)]).T.tolist():
                yield name, life, result.unit, "failure probability", *band

    def warnings(self, curves: Mapping[str, LifeCurve]) -> list[str]:
        labels, report = self.curve_labels(), self.report
        targets = Targets(report.lives, report.gamma, report.precision or 0.0)
        labelled = {labels[name]: curve.sampled for name, curve in curves.items()}
        # Beside the doubt in a fit, more trials would not sharpen a small risk.
        required = None if coverage.beyond_sampling(curves[self.main_curve].covers) else report.required_life
        return sample_warnings(labelled, targets, labels[self.main_curve], required, self.unit)
