"""What every study has."""

from abc import abstractmethod
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from ...schema.evidence import Evidence, Standing, by_path, overlap, standing
from ...schema.findings import Finding, finding
from ...schema.inputs import About, Entry, Inputs, Text, walk
from ...stats.simulate import Runner
from ..results.checks import PLACEHOLDERS
from ..results.result import Result

FORMAT = 1
Origin = Literal["published", "corrected", "assumed", "calibrated", "placeholder", "accepted"]


class Study(Inputs):
    """A complete, frozen set of inputs, which computes a `Result`.

    Its wording and its headlines belong to a `Presentation`, which the study does not know.
    """

    format: Literal[1]
    study: str
    title: Annotated[
        Text, Field(max_length=200), About("Title", "Heads the page and the report.")
    ] = ""
    source: Annotated[Text, About("Source", "Where the inputs come from.")] = ""
    notes: Annotated[Text, About("Notes", "Shown with the method and in the report.")] = ""
    provenance: dict[Origin, Annotated[tuple[Text, ...], Field(max_length=500)]] = Field(
        default_factory=dict
    )
    evidence: Annotated[tuple[Evidence, ...], Field(max_length=200)] | None = None

    @property
    def placeholders(self) -> list[Entry]:
        """The inputs that the user has neither typed nor accepted."""
        marks = self.provenance.get("placeholder", ())
        entries = by_path(self) if marks else {}
        return [
            entry for path, entry in entries.items() if any(overlap(path, mark) for mark in marks)
        ]

    @property
    def standing_evidence(self) -> list[Standing]:
        return standing(self, self.evidence or ())

    @abstractmethod
    def compute(self, runner: Runner) -> Result:
        """The answer, with its checks and its warnings."""

    def details(self, result: Result, runner: Runner) -> Result:
        """What the costlier views add to the result."""
        return Result()

    def sourced(self, result: Result) -> Result:
        """The result, with the placeholders and the evidence that it rests on."""
        waiting = tuple(".".join(entry.path) for entry in self.placeholders)
        return replace(result, placeholders=waiting, evidence=tuple(self.standing_evidence))

    def slow_inputs(self) -> tuple[str, ...]:
        """Inputs of which each new value costs seconds, and which are therefore not swept."""
        return ()

    def input_findings(self) -> list[Finding]:
        """The findings of the placeholders, of the evidence and of each group of inputs.

        None of them needs a run.
        """
        labels = [entry.label for entry in self.placeholders]
        found = [finding(PLACEHOLDERS, inputs=labels)] if labels else []
        found += [one for source in self.standing_evidence for one in source.findings]
        found += self.own_findings()
        for entry in walk(self):
            if isinstance(entry.value, Inputs):
                found += [
                    one.at(".".join(entry.path)).about(entry.label)
                    for one in entry.value.own_findings()
                ]
        return found


def unit_of(study: Study) -> str:
    """The study's unit of life. It is empty for a study that has none, such as the mill."""
    return getattr(study, "unit", "")
