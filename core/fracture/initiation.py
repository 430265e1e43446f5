"""The service before a crack appears."""

from typing import Annotated, Literal

import numpy as np

from ..fatigue.damage import DamageInputs
from ..fatigue.part import Part
from ..fatigue.service import Breakdown, ServiceLoad
from ..loads.mean_stress import Correction
from ..loads.mixture import Mixture
from ..schema.inputs import About
from ..stats.arrays import Array
from ..stats.sampling import Deviates

_PATH = "initiation.part"


class Initiation(DamageInputs):
    method: Annotated[
        Literal["lognormal", "simulated"],
        About(
            "Initiation method",
            "The paper's lognormal law about the life at the mean inputs, or a curve drawn for each part. "
            "A curve from tests is always drawn.",
        ),
    ] = "lognormal"
    part: Annotated[Part, About("S-N curve")]
    mean_correction: Correction = None

    @property
    def draws_curves(self) -> bool:
        """Tests have a lognormal law of their own, which the paper's would only approximate."""
        return self.method == "simulated" or self.part.tests is not None

    def cautions(self) -> list[str]:
        if self.draws_curves:
            return []
        law, probe = self.part.law(), Deviates(1)
        law.draw(probe, _PATH)
        streams = (stream.removeprefix(f"{_PATH}.").removeprefix("lg_") for stream in probe.drawn)
        ignored = [f"the scatter of the {stream}" for stream in streams if stream != "endurance_limit"]
        if self.part.scatter == "tied" and probe.drawn:
            ignored.append("the tied scatter of the knee and slope")
        limit, _ = law.laws()
        if limit.scatters and (limit.distribution in ("weibull", "uniform") or limit.min or limit.max):
            ignored.append("the distribution and bounds of the endurance limit")
        if not ignored:
            return []
        return [
            f"the lognormal method reads only the endurance limit's mean and sd, and ignores {' and '.join(ignored)}. "
            "The simulated method counts all scatter."
        ]


class InitiationModel:
    def __init__(self, inputs: Initiation, mixture: Mixture) -> None:
        """The mixture's means are the whole of each step's, the study's own mean stress included."""
        self.load = ServiceLoad(mixture, inputs.mean_correction)
        self._inputs, self._damage = inputs, inputs.damage(self.load.spectrum)
        self._load = np.array([self.load.top]), np.array([mixture.cycles])
        self.median = float(self._damage.lives(inputs.part.mean_curve(), *self._load)[0])

    def mean_part(self) -> Breakdown:
        return self.load.breakdown(self._damage, self._inputs.part.mean_curve())

    @property
    def blind_to_weak_parts(self) -> bool:
        return not self._inputs.draws_curves and self.median == np.inf

    def lives(self, deviates: Deviates) -> Array:
        part = self._inputs.part
        if self._inputs.draws_curves:
            return self._damage.lives(part.draw(deviates, _PATH), *self._load)
        limit, slope = part.laws()
        if not limit.scatters:
            return np.array([self.median])
        spread = slope.mean * limit.spread / limit.mean
        return np.asarray(self.median * np.exp(np.clip(spread * deviates[f"{_PATH}.endurance_limit"], -200, 200)))
