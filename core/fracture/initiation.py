"""The service before a crack appears."""

from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np

from ..fatigue.damage import DamageInputs
from ..fatigue.part import Part
from ..fatigue.service import Breakdown, ServiceLoad
from ..fatigue.sn_curve import KneeLaw
from ..fatigue.tested import FromTests
from ..loads.mean_stress import Correction
from ..loads.mixture import Mixture
from ..schema.findings import Finding, finding
from ..schema.findings.validity import CrossCheck, Outcome, Validity, limit
from ..schema.inputs import About
from ..stats.arrays import Array
from ..stats.sampling import Deviates

_PATH = "initiation.part"


class Initiation(DamageInputs):
    method: Annotated[
        Literal["lognormal", "simulated"],
        About(
            "Initiation method",
            "Berezin and Poroshin's lognormal law about the life at the mean inputs, or a curve "
            "drawn for each part. A curve from tests is always drawn.",
        ),
    ] = "lognormal"
    part: Annotated[Part, About("S-N curve")]
    mean_correction: Correction = None

    @property
    def draws_curves(self) -> bool:
        """Whether each part draws its own S-N curve.

        A curve from tests is always drawn. Its lives have a lognormal law of their own, which the
        "lognormal" method would only approximate.
        """
        return self.method == "simulated" or isinstance(self.part.source, FromTests)

    def own_findings(self) -> Iterator[Finding]:
        """Findings for any scatter or distribution that the lognormal method ignores."""
        if self.draws_curves:
            return
        law, probe = self.part.law(), Deviates(1)
        law.draw(probe, _PATH)
        streams = (stream.removeprefix(f"{_PATH}.").removeprefix("lg_") for stream in probe.drawn)
        ignored = [stream for stream in streams if stream != "endurance_limit"]
        if isinstance(law, KneeLaw) and law.tied and probe.drawn:
            ignored = ["knee", "slope"]
        if ignored:
            yield finding("crack.scatter_ignored", inputs=ignored).at("method")
        strength, _ = law.laws()
        if strength.scatters and (
            strength.distribution in ("weibull", "uniform") or strength.min or strength.max
        ):
            yield finding("crack.distribution_ignored").at("method")


@limit(
    "It scatters the life of the mean part, and so misses the parts whose own limit lies below a "
    "busy step. The study must also meet by the simulated method."
)
def _weak_parts_are_counted(initiation: Initiation, _: None) -> Iterator[Outcome]:
    if not initiation.draws_curves:
        yield CrossCheck(
            "crosscheck.initiation", {"method": "simulated"}, "method", "crack.initiation_sooner"
        )


LOGNORMAL_METHOD = Validity("The lognormal method of initiation", (_weak_parts_are_counted,))


class InitiationModel:
    """The lives of parts until a crack of the initial depth appears.

    The means of `mixture` must already include the study's own mean stress.
    """

    def __init__(self, inputs: Initiation, mixture: Mixture) -> None:
        self.load = ServiceLoad(mixture, inputs.mean_correction)
        self._inputs, self._damage = inputs, inputs.damage(self.load.spectrum)
        self._law = inputs.part.law()
        self._load = np.array([self.load.top]), np.array([mixture.cycles])
        self.median = float(self._damage.lives(self._law.mean_curve(), *self._load)[0])

    def mean_part(self) -> Breakdown:
        return self.load.breakdown(self._damage, self._law.mean_curve())

    @property
    def blind_to_weak_parts(self) -> bool:
        """Whether the lognormal method starts no crack at all, since the mean part starts none."""
        return not self._inputs.draws_curves and self.median == np.inf

    def lives(self, deviates: Deviates) -> Array:
        """Each part's initiation life L, in the study's unit of life.

        By the lognormal method, the median of L is the life of the mean part, and
        sd(ln L) = m·cov(σe). Source: docs/methods.md.
        """
        if self._inputs.draws_curves:
            return self._damage.lives(self._law.draw(deviates, _PATH), *self._load)
        strength, slope = self._law.laws()
        if not strength.scatters:
            return np.array([self.median])
        spread = slope.mean * strength.spread / strength.mean
        return np.asarray(
            self.median * np.exp(np.clip(spread * deviates[f"{_PATH}.endurance_limit"], -200, 200))
        )
