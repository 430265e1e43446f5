"""The result that every study and every fit returns."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...fatigue.sn_curve import Derived
from ...schema.evidence import Standing
from ...schema.findings import Finding, distinct, findings_json, warnings_of
from ...schema.wording import rounded, uncapital
from ...stats.curve import Doubt, Estimate, LifeCurve
from .checks import PROVISIONAL, Check, Decision, verdict, worst_first


@dataclass(frozen=True)
class Figure:
    """One named number, with its 95% interval where it has one."""

    label: str
    value: float
    unit: str = ""
    bounds: tuple[float, float] | None = None
    logarithmic: bool = False
    """Whether the value is a logarithm, which gets one more digit to make up for its decade."""
    covers: tuple[Doubt, ...] = ()
    """The doubts that its bounds cover, where those are not the result's usual ones."""
    words: str = ""
    """Shown in place of the value and its bounds, where their digits would mislead."""

    @property
    def estimate(self) -> Estimate:
        return Estimate(self.value, *self.bounds) if self.bounds else Estimate.exact(self.value)

    @classmethod
    def of(
        cls, label: str, estimate: Estimate, unit: str = "", covers: tuple[Doubt, ...] = ()
    ) -> "Figure":
        return cls(label, estimate.value, unit, (estimate.low, estimate.high), covers=covers)

    @classmethod
    def derived(cls, value: Derived, suffix: str = "") -> "Figure":
        return cls(value.label + suffix, value.value, value.unit, value.bounds, covers=value.covers)


@dataclass(frozen=True)
class PartResult:
    """One named part of a study, on the study's headline curve."""

    label: str
    curve: LifeCurve
    """The life that the part would have alone."""
    first_to_fail: Estimate
    """The share of the simulated wholes in which this part has the shortest life."""


@dataclass(frozen=True)
class Result:
    """The answer of a study, a fit or a count.

    These attributes are public:

    - `curves` holds each `LifeCurve` by its name.
    - `figures` holds single numbers by name, each with a `label`, a `value`, a `unit` and its 95%
      `bounds`, which are None where it has none.
    - `checks` holds the requirements, worst first, each with a `key`, a `state` and a `sentence`.
      The state is "meets", "cannot tell" or "fails".
    - `findings` holds what is doubtful, each with a `code`, a `severity` and the dotted path of the
      `input` that it concerns.
    - `warnings` holds the sentences of all findings but the notes. Read them before using the
      numbers.
    - `unit` is the unit of life. For S-N and staircase tests it is the unit of stress.

    `to_dict()` gives the content of `--json`, with the curves tabulated at the lives `at` and the
    survival levels `gamma`. docs/library.md lists the names of the curves and of the figures.
    """

    curves: Mapping[str, LifeCurve] = field(default_factory=dict)
    figures: Mapping[str, Figure] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()
    unit: str = ""
    at: tuple[float, ...] = ()
    gamma: tuple[float, ...] = ()
    checks: tuple[Check, ...] = ()
    """The checks, with the worst first."""
    decisions: Mapping[str, Decision] = field(default_factory=dict)
    placeholders: tuple[str, ...] = ()
    """The dotted paths of the inputs that make this result provisional."""
    evidence: tuple[Standing, ...] = ()
    covers: tuple[Doubt, ...] = ("data",)
    """The doubts that the bounds of a figure cover, unless it says otherwise."""
    parts: Mapping[str, PartResult] = field(default_factory=dict)
    """The named parts of a study that has several."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "checks", worst_first(self.checks))
        object.__setattr__(self, "findings", distinct(self.findings))
        if self.placeholders:
            object.__setattr__(
                self, "decisions", {name: _provisional(one) for name, one in self.decisions.items()}
            )

    @property
    def warnings(self) -> tuple[str, ...]:
        """The findings as sentences, to read before using the numbers."""
        return warnings_of(self.findings)

    def check(self, key: str) -> Check | None:
        return next((check for check in self.checks if check.key == key), None)

    def extended(self, more: "Result") -> "Result":
        """This result with the curves, figures, findings, checks and decisions of another added."""
        return replace(
            self,
            curves={**self.curves, **more.curves},
            figures={**self.figures, **more.figures},
            parts={**self.parts, **more.parts},
            findings=self.findings + more.findings,
            checks=self.checks + more.checks,
            decisions={**self.decisions, **more.decisions},
        )

    def to_dict(self) -> dict[str, Any]:
        """The content of `--json`: strict JSON, with None for an unlimited life."""
        return {
            "verdict": verdict(self.checks),
            "provisional": bool(self.placeholders),
            "placeholders": list(self.placeholders),
            "evidence": [source.to_dict() for source in self.evidence],
            "checks": [check_json(check) for check in self.checks],
            "decisions": {name: decision_json(one) for name, one in self.decisions.items()},
            "unit": self.unit,
            "curves": {name: self._tabulate(curve) for name, curve in self.curves.items()},
            "figures": {name: finite(figure.value) for name, figure in self.figures.items()},
            "figure_bounds": {
                name: [finite(side) for side in figure.bounds]
                for name, figure in self.figures.items()
                if figure.bounds
            },
            "figure_bounds_cover": {
                name: list(figure.covers or self.covers)
                for name, figure in self.figures.items()
                if figure.bounds
            },
            **findings_json(self.findings),
        }

    def _tabulate(self, curve: LifeCurve) -> dict[str, Any]:
        unlimited = curve.unlimited_share
        return {
            "failure_probability": [
                {"at": at, **as_json(curve.failure_probability(at))} for at in self.at
            ],
            "gamma_life": [
                {"gamma": gamma, **as_json(curve.gamma_life(gamma))} for gamma in self.gamma
            ],
            "unlimited_share": unlimited.value,
            "unlimited_share_bounds": [unlimited.low, unlimited.high],
            "trials": curve.trials,
            "bounds_cover": list(curve.covers),
        }


def _provisional(decision: Decision) -> Decision:
    """The decision as it stands on placeholders: "meets" becomes "cannot tell"."""
    if decision.state != "meets":
        return decision
    detail = f"{decision.detail} {PROVISIONAL}".lstrip()
    return Decision("cannot tell", f"Provisional: {uncapital(decision.answer)}", detail)


def decision_json(decision: Decision) -> dict[str, str]:
    return {"state": decision.state, "answer": decision.answer, "sentence": decision.sentence}


def finite(value: float) -> float | None:
    """The value for JSON, with None for infinity. A NaN stays, so that writing it raises."""
    return None if math.isinf(value) else float(value)


def as_json(estimate: Estimate) -> dict[str, float | None]:
    return {key: finite(value) for key, value in estimate._asdict().items()}


def check_json(check: Check) -> dict[str, Any]:
    limit = {"at_least" if check.at_least else "at_most": rounded(check.limit, 15)}
    said = {
        "key": check.key,
        "state": check.state,
        "asked": check.asked,
        "sentence": check.sentence,
    }
    return said | limit | as_json(check.estimate) | {"bounds_cover": list(check.covers)}
