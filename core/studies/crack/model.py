"""The lives of a crack study's parts."""

from collections.abc import Sequence
from functools import cached_property, partial

import numpy as np

from ...fracture.fates import fates
from ...fracture.initiation import InitiationModel
from ...fracture.inspection import found_at
from ...fracture.laws.tested import FromGrowthTests
from ...fracture.paths import Paths, Propagation, RepeatedPaths, exponential
from ...fracture.propagation import propagation
from ...fracture.renewal import Service, renewed
from ...schema.findings import Finding, finding
from ...stats.arrays import Array
from ...stats.memo import once
from ...stats.sampling import Deviates
from .inputs import CrackInputs

DETECTION = "inspection.detection"


class CrackModel:
    """Simulates each part's initiation, crack growth and inspections."""

    def __init__(self, study: CrackInputs) -> None:
        self.study, self.mixture = study, study.mixture()
        self._growth = study.model_dump_json(include={"growth", "conditions", "load_factor"})
        self._birth = study.initiation.model_dump_json() if study.initiation else ""

    @cached_property
    def initiation(self) -> InitiationModel | None:
        inputs, stresses = (
            self.study.initiation,
            self.mixture.shifted(self.study.growth.mean_stress),
        )
        return InitiationModel(inputs, stresses) if inputs else None

    @cached_property
    def propagation(self) -> Propagation:
        work = partial(propagation, self.study.growth, self.mixture)
        return once(("propagation", self._growth), work, lambda engine: engine.nbytes)

    def paths(self, deviates: Deviates) -> Paths:
        """The cracks' paths. The memo keeps them when only initiation or inspections change.

        Only inspections read more of a path than its ends, so no other study traces it.
        """
        distinct, traced = deviates.distinct, self.study.inspection is not None
        if distinct and not isinstance(self.study.growth.source, FromGrowthTests):
            # The parameter sets are those of initiation, so each part's crack is grown only once.
            return RepeatedPaths.of(self.paths(distinct), distinct.size, deviates.size)
        return deviates.stage(
            ("paths", self._growth, traced),
            lambda: self.propagation.paths(deviates, traced=traced),
            lambda kept: kept.nbytes,
        )

    def born(self, deviates: Deviates) -> Array:
        """The age at which each part's crack starts, which is 0 without initiation."""
        return self.initiation.lives(deviates) if self.initiation else np.zeros(1)

    def lives(self, deviates: Deviates, names: Sequence[str]) -> dict[str, Array]:
        """Each part's life for the life curves in `names`, in the study's unit of life."""
        lives = {"initiation": self.born(deviates)}
        if set(names) == {"initiation"}:
            return lives
        paths = self.paths(deviates)
        lives["fracture"] = lives["initiation"] + paths.cycles / self.mixture.cycles
        if "inspected" in names:
            first, successors = self.services(deviates, lives["initiation"], paths)
            lives["inspected"] = (
                renewed(first, successors)[0] if self.study.renews else first.retired
            )
        return lives

    def services(self, deviates: Deviates, born: Array, paths: Paths) -> tuple[Service, Service]:
        """Each part's service as the first part in its position, and as a replacement.

        A replacement enters at an inspection, so it is first inspected after one interval.
        """
        inspection, rate = self.study.inspection, self.mixture.cycles
        assert inspection
        broken = deviates.spread(born + paths.cycles / rate)
        draw = deviates.stage("detection", lambda: exponential(deviates[DETECTION]))

        def detected(first: float) -> Array:
            key = (
                "detected",
                self._growth,
                self._birth,
                first,
                inspection.interval,
                inspection.a50,
                inspection.a90,
            )
            return deviates.stage(key, lambda: found_at(inspection, first, paths, born, rate, draw))

        times = [detected(inspection.start)]
        if self.study.renews and inspection.interval != inspection.start:
            times.append(detected(inspection.interval))
        return Service(times[0], broken), Service(times[-1], broken)

    def findings(self) -> list[Finding]:
        """Findings on how the study's cracks start and end."""
        seed = self.study.simulation.seed
        found = [
            *once(
                ("fates", self._growth, seed),
                lambda: fates(self.propagation, self.mixture, seed),
                len,
            )
        ]
        if self.initiation and self.initiation.blind_to_weak_parts:
            found.append(finding("crack.no_crack_starts").at("initiation.method"))
        return found
