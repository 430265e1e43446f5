"""What every study has, and what every study of a life adds to it."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from ..loads.block import Pairs
from ..schema.fields import shapes_along
from ..schema.inputs import LIFE, About, FieldError, Inputs, Name, Positive, Share, Text, Whole, walk
from ..stats.curve import LifeCurve
from ..stats.empirical import Certain
from ..stats.rare import Targets, estimate_tail
from ..stats.sampling import Deviates, LifeModel, streams_of
from ..stats.simulate import Runner, simulate
from .result import Figure, Result
from .sample_warnings import sample_warnings

FORMAT = 1
Origin = Literal["published", "corrected", "assumed", "calibrated"]
Gamma = Annotated[float, Field(strict=True, ge=1e-6, le=99.9999999)]
Unit = Annotated[Name, About("Unit of life", "Names the unit, such as year, hour, km or cycle. Converts nothing.")]


class Study(Inputs):
    """A complete, frozen set of inputs."""

    format: Literal[1]
    study: str
    title: Annotated[Text, Field(max_length=200), About("Title", "Heads the page and the report.")] = ""
    source: Annotated[Text, About("Source", "Where the inputs come from.")] = ""
    notes: Annotated[Text, About("Notes", "Shown with the method and in the report.")] = ""
    provenance: dict[Origin, Annotated[tuple[Text, ...], Field(max_length=500)]] = Field(default_factory=dict)

    @abstractmethod
    def compute(self, runner: Runner) -> Result:
        """The answer, with its warnings."""

    def slow_inputs(self) -> tuple[str, ...]:
        """Inputs of which each new value costs seconds, and which are therefore not swept."""
        return ()

    def input_warnings(self) -> list[str]:
        found = [(entry.label, entry.value) for entry in walk(self) if isinstance(entry.value, Inputs)]
        return self.cautions() + [f"{label}: {text}" for label, inputs in found for text in inputs.cautions()]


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

    @abstractmethod
    def curve_labels(self) -> Mapping[str, str]:
        """The names of the curves, and what to call them in a legend."""

    @abstractmethod
    def model(self) -> LifeModel:
        """The lives of parts as a function of standard normal deviates."""

    def usual_curve(self) -> str:
        return list(self.curve_labels())[-1]

    def rival_curves(self) -> Sequence[str]:
        """Curves that may as well be the true one, so that a verdict must not pass over them."""
        return ()

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        return {}

    def correlated_streams(self, name: str) -> Mapping[str, Sequence[str]]:
        """Labelled sets of streams whose effects on a curve cannot be told apart."""
        return {}

    def independent_parts(self, name: str) -> bool:
        """Whether a life on this curve depends on its own deviates alone, as weights and indices assume."""
        return True

    @property
    def main_curve(self) -> str:
        return self.report.curve or self.usual_curve()

    @property
    def observed_points(self) -> Pairs:
        return self.observed or ()

    @model_validator(mode="after")
    def _check_curve(self) -> Self:
        if self.report.curve and self.report.curve not in self.curve_labels():
            raise FieldError("report.curve", f"must be one of: {', '.join(self.curve_labels())}")
        return self

    def stream_label(self, stream: str) -> str:
        """A stream is named by the path of the input that draws on it."""
        *groups, last = (shape.about for _, _, shape in shapes_along(type(self), tuple(stream.split("."))))
        return last.label + "".join(f" ({about.label.lower()})" for about in groups if about.qualifies)

    def curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        model, report, run = self.model(), self.report, self.simulation
        found: dict[str, LifeCurve] = {
            name: Certain(float(model.lives(Deviates(1), [name])[name][0]))
            for name in names
            if not streams_of(model, name)
        }
        if report.precision:
            targets = Targets(report.lives, report.gamma, report.precision)
            rare = [name for name in names if name not in found and self.independent_parts(name)]
            for done, name in enumerate(rare, 1):
                found[name] = estimate_tail(model, name, targets, run.trials, run.seed)
                runner.tell(done / len(rare))
        if plain := [name for name in names if name not in found]:
            found |= simulate(model, plain, run.trials, run.seed, runner)
        return {name: found[name] for name in names}

    def compute(self, runner: Runner) -> Result:
        curves, report = self.curves(list(self.curve_labels()), runner), self.report
        warnings = self.input_warnings() + self.warnings(curves)
        return Result(curves, self.figures(curves), tuple(warnings), self.unit, report.lives, report.gamma)

    def warnings(self, curves: Mapping[str, LifeCurve]) -> list[str]:
        labels, report = self.curve_labels(), self.report
        targets = Targets(report.lives, report.gamma, report.precision or 0.0)
        labelled = {labels[name]: curve for name, curve in curves.items()}
        return sample_warnings(labelled, targets, labels[self.main_curve], report.required_life, self.unit)
