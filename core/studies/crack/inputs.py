"""The inputs of a crack study, and what follows from them without a simulation."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from ...fatigue.service import Breakdown
from ...fracture.growth import Growth
from ...fracture.initiation import Initiation, InitiationModel
from ...fracture.inspection import Inspection
from ...fracture.median_crack import growth_shares
from ...loads.conditions import Conditions
from ...loads.loading import Loading
from ...loads.mean_stress import check_strength
from ...loads.mixture import Mixture
from ...schema.inputs import About, Positive
from ...schema.wording import rounded
from ...stats.arrays import Array
from ...stats.random_input import Random
from ..results.cases import Case, Ending
from ..study import LifeStudy, Unit
from .assessment import Assessment


class CrackInputs(LifeStudy):
    """The part of a crack study that its model and its decisions read."""

    study: Literal["crack"]
    unit: Unit = "km"
    conditions: Annotated[
        Conditions,
        About(
            "Operating condition",
            example={"weight": 1, "cycles": 100, "steps": [[30, 0.7], [60, 0.3]]},
        ),
    ]
    load_factor: Annotated[
        Positive,
        About(
            "Load factor",
            "Multiplies every amplitude of every condition, and no mean.",
            span=(0.5, 1.5),
        ),
    ] = 1.0
    initiation: Annotated[
        Initiation | None,
        About(
            "Initiation",
            "Without it, the crack is there from the start.",
            example={
                "method": "simulated",
                "part": {"endurance_limit": {"mean": 115, "sd": 20.5}, "slope": 6.1, "knee": 1e7},
            },
        ),
    ] = None
    growth: Annotated[Growth, About("Growth")]
    inspection: Annotated[
        Inspection | None,
        About(
            "Inspections",
            "Adds the curve of inspected service.",
            example={"interval": 1, "a50": 4, "a90": 7},
        ),
    ] = None
    assessment: Annotated[
        Assessment | None,
        About(
            "Assessment",
            "The questions about a crack in service.",
            example={"found_length": 5, "next_inspection": 1, "risk": 0.01},
        ),
    ] = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.initiation and self.initiation.mean_correction:
            check_strength(
                self._stresses(), self.initiation.mean_correction, "initiation.mean_correction"
            )
        if self.assessment:
            self.assessment.check(self.growth)
        return self

    @property
    def is_found(self) -> bool:
        """Whether the study is of the found crack alone, with no new parts beside it."""
        return self.assessment is not None and not (self.assessment.found_length or self.initiation)

    @property
    def renews(self) -> bool:
        """Whether a part that is found cracked is replaced by a new one."""
        return self.inspection is not None and self.inspection.on_detection == "replace"

    def loadings(self) -> Mapping[str, Loading]:
        return {"service": self.loading}

    @property
    def loading(self) -> Loading:
        return Loading(self.conditions, Random.model_construct(mean=self.load_factor))

    def mixture(self) -> Mixture:
        return self.loading.mixture()

    def _stresses(self) -> Mixture:
        """The mixture with the study's own mean stress added, as initiation uses it."""
        return self.mixture().shifted(self.growth.mean_stress)

    def growth_shares(self) -> Array:
        """Each step's share of the median crack's growth, in the mixture's order."""
        return growth_shares(self.growth, self.mixture())

    def initiating_part(self) -> Breakdown | None:
        """The mean part's initiation damage by step, or None in a study without initiation."""
        return (
            InitiationModel(self.initiation, self._stresses()).mean_part()
            if self.initiation
            else None
        )

    def cases(self) -> Mapping[str, Case]:
        cases = {"initiation": Ending("Initiation", leads=False)} if self.initiation else {}
        cases["fracture"] = Ending("Fracture", leads=not self.inspection)
        if self.inspection:
            cases["inspected"] = Ending("Inspected service")
        return cases

    def unread_by(self, name: str) -> dict[str, Any]:
        return {"assessment": True} | ({} if name == "inspected" else {"inspection": True})

    def independent_parts(self, name: str) -> bool:
        return not (name == "inspected" and self.renews)

    def under_life_factor(self, name: str, factor: float) -> Self | None:
        """The study to run for inspected service under a life factor k; None for other curves.

        The factor multiplies the crack's times by k, but leaves the inspections at their ages. The
        lives are then k times those of the uncorrected part, inspected at 1/k of those ages.
        """
        if name != "inspected" or not self.inspection:
            return None
        ages = {"interval": self.inspection.interval, "first": self.inspection.start}
        ages = {name: rounded(age / factor, 10) for name, age in ages.items()}
        lives = {"required_life": None, "at": tuple(life / factor for life in self.report.lives)}
        changes = {
            "inspection": self.inspection.model_copy(update=ages),
            "report": self.report.model_copy(update=lives),
        }
        return self.model_copy(update=changes)

    def life_factor_scale(self) -> float:
        return self.inspection.interval if self.inspection else 1.0
