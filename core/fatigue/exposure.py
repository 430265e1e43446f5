"""The stresses and cycles of a study, against which an S-N curve's limits are checked."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from ..loads.mean_stress import MeanCorrection, corrected
from ..loads.mixture import Mixture
from ..materials.material import Material, ultimate_strengths
from ..stats.arrays import Array, Mask
from ..stats.random_input import Random

_SLIGHT = 0.01
"""A step is ignored if its chance of occurring at all is under this share of the allowed risk."""


@dataclass(frozen=True)
class Exposure:
    """The loading of one part over its service. Stresses are nominal, in MPa.

    Every limit goes by a count of cycles or by a sum of damage, and never by a share. A share could
    be thinned out by adding cycles, and more load must never clear a part.
    """

    mixture: Mixture
    """The steps at the mean load."""
    load: Random
    """The input that the amplitudes are proportional to, with its scatter from part to part."""
    service: float
    """The required life; or, where there is none, the life of the mean part."""
    risk: float
    """The share of parts that may fail."""
    load_path: str
    correction: MeanCorrection | None = None
    material: Material | None = None
    material_path: str = "material"
    recorded_peak: float = 0.0
    """The highest stress of a record, where the steps may have lost their means."""

    @cached_property
    def design(self) -> Mixture:
        """The steps under a high load, which just the share `risk` of the parts exceeds.

        That load is never taken below the mean load.
        """
        factor = (
            max(float(self.load.at(self._deviate)[0]) / self.load.mean, 1) if self.load.mean else 1
        )
        return self.mixture._replace(amplitudes=factor * self.mixture.amplitudes)

    @cached_property
    def amplitudes(self) -> Array:
        """The equivalent amplitudes of the `design` steps.

        Compressive means count as zero, since they do not spare a part from yielding.
        """
        return corrected(self.design._replace(means=self.design.means.clip(0)), self.correction)

    @cached_property
    def cycles(self) -> Array:
        """The number of cycles of each step within the service."""
        return self.mixture.shares * self.mixture.cycles * min(self.service, 1e30)

    def highest(self, stresses: Array) -> float:
        """The highest of `stresses`, which has one value for each step.

        The top steps are left out while their chance of occurring is slight beside the risk.
        """
        order = np.argsort(-stresses)
        likely = np.flatnonzero(self.cycles[order].cumsum() > _SLIGHT * self.risk)
        return float(stresses[order[likely[0] if likely.size else -1]])

    @property
    def peak(self) -> float:
        """The highest stress, in tension or in compression."""
        return max(
            self.highest(np.abs(self.design.means) + self.design.amplitudes), self.recorded_peak
        )

    def damage(self, steps: Mask, lives: Array) -> float:
        """Miner's sum Σ n/N over the chosen `steps`. `lives` holds N for every step."""
        return float(np.sum(self.cycles[steps] / np.maximum(lives[steps], 1)))

    def share_above(self, strength: float) -> float:
        """The share of parts whose highest stress passes a strength."""
        room = (strength - np.abs(self.mixture.means)) / np.maximum(self.mixture.amplitudes, 1e-100)
        return 1 - float(self.load.cdf(-self.highest(-room) * self.load.mean))

    @property
    def yield_strength(self) -> float | None:
        return self._weak(self.material.proof) if self.material and self.material.proof else None

    @property
    def corrected_by(self) -> Material | None:
        """The material that the mean-stress correction rests on."""
        return self.correction.material if self.correction else None

    def ultimate_strength(self, of_curve: Material | None = None) -> float | None:
        """The lowest ultimate strength stated for the curve, Goodman's rule or the material."""
        stated = ultimate_strengths(of_curve, self.corrected_by, self.material)
        return min(map(self._weak, stated), default=None)

    @property
    def _deviate(self) -> float:
        return max(-float(special.ndtri(self.risk)), 0)

    def _weak(self, strength: Random) -> float:
        """A low strength, which only the share `risk` of parts falls below; at most the median."""
        return float(strength.at(-self._deviate)[0])
