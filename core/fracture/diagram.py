"""The failure assessment diagram of BS 7910, option 1."""

from typing import Annotated, NamedTuple, Self

import numpy as np

from ..materials.material import STEEL_MODULUS, ULTIMATE, Material
from ..stats.arrays import Array
from ..stats.random_input import PositiveRandom, Random
from ..stats.sampling import Deviates

_STREAM = "growth.strength"


class Strength(Material):
    """A material of which both strengths are known, as the diagram needs."""

    ultimate: Annotated[PositiveRandom, ULTIMATE]

    @property
    def proof(self) -> Random:
        law: Random = getattr(self, "yield")
        return law

    def draw(self, deviates: Deviates) -> "Diagram":
        """Each part's diagram. One deviate gives both strengths, so they rise and fall together."""
        proof = self.proof.draw(deviates, _STREAM)
        return Diagram.of(proof, np.maximum(self.ultimate.draw(deviates, _STREAM), proof))


class Diagram(NamedTuple):
    """The constants of the diagram. Each holds one value for each part, or one for all parts."""

    proof: Array
    """The yield strength σY, in MPa."""
    softness: Array
    """μ = min(0.001·E/σY, 0.6)."""
    decay: Array
    """(N − 1)/2N, with the hardening exponent N = 0.3·(1 − σY/σU)."""
    cut_off: Array
    """The load ratio Lr at collapse, (σY + σU)/2σY."""

    @classmethod
    def of(cls, proof: Array, ultimate: Array) -> Self:
        """The diagram for a yield strength σY and an ultimate strength σU, in MPa."""
        hardening = np.maximum(0.3 * (1 - proof / ultimate), 1e-9)
        softness = np.minimum(0.001 * STEEL_MODULUS / proof, 0.6)
        return cls(
            proof, softness, (hardening - 1) / (2 * hardening), (proof + ultimate) / (2 * proof)
        )

    def line(self, load_ratio: Array) -> Array:
        """The K/Kc at which the part fails, against Lr = σref/σY, without the cut-off.

        Up to Lr = 1:  f = (0.3 + 0.7·exp(−μ·Lr⁶))/√(1 + Lr²/2)
        Beyond it:     f = f(1)·Lr^((N − 1)/2N)

        Source: BS 7910, option 1, as given in docs/methods.md.
        """
        squared = np.square(np.minimum(load_ratio, 1))
        drop = 0.3 + 0.7 * np.exp(-self.softness * squared * squared * squared)
        elastic = drop / np.sqrt(1 + squared / 2)
        if (load_ratio <= 1).all():
            return np.asarray(elastic)
        return np.asarray(
            elastic * np.exp(np.maximum(self.decay * np.log(np.maximum(load_ratio, 1)), -200))
        )


def interaction(secondary: Array) -> Array:
    """The term ρ by which a residual stress interacts with yielding, up to Lr = 0.8.

    ρ = 0.1·χ^0.714 − 0.007·χ² + 3·10⁻⁵·χ⁵, where `secondary` is χ = Ks·Lr/K and Ks is the K of the
    residual stress. The fit ends at χ = 4, and ρ keeps that value beyond.
    """
    chi = np.minimum(secondary, 4)
    return np.asarray(0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * chi**5)


def fading(load_ratio: Array) -> Array:
    """The share of ρ that yielding has not relieved: 1 up to Lr = 0.8, and 0 from Lr = 1.05."""
    return np.asarray(np.clip((1.05 - load_ratio) / 0.25, 0, 1))
