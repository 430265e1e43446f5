"""Whether a peak stress breaks a cracked part.

The part fails by fracture or, where its strength is known, by plastic collapse. The failure
assessment diagram judges both. A crack is a point on it, with the coordinates

    Lr = σref/σY            the load ratio
    Kr = (K + Ks)/Kc + ρ    the fracture ratio

σref is the reference stress of the ligament and σY the yield strength, in MPa. K is the stress
intensity of the peak, Ks that of the residual stress and Kc the toughness, in MPa·√m. ρ allows for
the interaction of the residual stress with yielding. The part breaks where Kr reaches the diagram's
line f(Lr), or where Lr reaches its cut-off. Source: BS 7910, option 1, as given under "Crack" in
docs/methods.md.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..stats.arrays import Array
from ..stats.sampling import Deviates
from .diagram import Diagram, fading, interaction
from .growth import Growth


class DiagramPoint(NamedTuple):
    """A crack's place on the failure assessment diagram, as a function of the peak stress.

    The rows of `fracture`, `residual` and `plasticity` are the points of the crack's front, and the
    columns are the parts.
    """

    fracture: Array
    """K/Kc for a peak of 1 MPa."""
    residual: Array | float
    """Ks/Kc, where Ks is the K of the residual stress."""
    collapse: Array
    """The load ratio Lr for a peak of 1 MPa."""
    plasticity: Array | None
    """The term ρ at a low Lr, which `fading` reduces near yield; None where there is no ρ."""
    diagram: Diagram | None
    """None if the strengths are not known, so that the toughness alone decides."""

    def point(self, peak: Array | float) -> tuple[Array, Array]:
        """Lr, and Kr = (K + Ks)/Kc + ρ at the worse point of the front, for a peak in MPa."""
        load_ratio, ratios = peak * self.collapse, peak * self.fracture + self.residual
        if self.plasticity is not None:
            ratios = ratios + self.plasticity * fading(load_ratio)
        return load_ratio, ratios[0] if len(ratios) == 1 else ratios.max(axis=0)

    def excess(self, peak: Array | float) -> Array:
        """How far the crack lies outside the diagram: 0 or more where the peak breaks the part.

        The excess is max(Kr − f(Lr), Lr − cut-off), or Kr − 1 without a diagram (see
        docs/methods.md). It is continuous in the peak and in the crack's size.
        """
        load_ratio, fracture_ratio = self.point(peak)
        if self.diagram is None:
            return fracture_ratio - 1
        return np.maximum(
            fracture_ratio - self.diagram.line(load_ratio), load_ratio - self.diagram.cut_off
        )

    def severity(self) -> Array:
        """−ln of the least peak, in MPa, that breaks the part. It rises as the crack gets worse.

        Without a diagram that peak follows from K + Ks = Kc. With one it is searched for, between
        zero and the lower of that peak and the peak at the cut-off of Lr.
        """
        peak = np.maximum(((1 - self.residual) / self.fracture).min(axis=0), 1e-40)
        if self.diagram is not None:
            highest = np.minimum(peak, self.diagram.cut_off / self.collapse)
            peak = highest * crossing(lambda share: self.excess(share * highest), highest.size, 7)
        return np.asarray(-np.log(np.maximum(peak, 1e-40)))


class Failure:
    """Draws each part's toughness and strength, and places its crack on the diagram."""

    def __init__(self, growth: Growth) -> None:
        self._growth, self._body = growth, growth.body
        self._strength = growth.strength

    def draw(self, deviates: Deviates) -> Array:
        """The parts' materials, with one column for each part.

        The first row is the toughness Kc in MPa·√m. If the strengths are known, the fields of
        `Diagram` follow as further rows.
        """
        toughness = self._growth.toughness.draw(deviates, "growth.toughness")
        diagram = self._strength.draw(deviates) if self._strength else ()
        return np.array([deviates.spread(values) for values in (toughness, *diagram)])

    def loading(
        self, materials: Array, depths: Array, halves: Array, intensities: Array | None = None
    ) -> DiagramPoint:
        """The `DiagramPoint` of cracks of these sizes, in parts whose `materials` come from `draw`.

        `depths` are the depths a and `halves` the half-lengths c, in mm. `intensities` are the
        body's K for a stress of 1 MPa, which a caller that has them may pass to save time.
        """
        growth, body = self._growth, self._body
        toughness = (
            materials[0] * growth.toughness_factors(depths)
            if growth.toughness_by_length
            else materials[0]
        )
        if intensities is None:
            intensities = body.intensities(depths, halves)
        fracture = intensities / toughness
        residual: Array | float = 0.0
        if growth.residual_stress:
            residual = (
                growth.residual_stress / toughness * body.residual_intensities(depths, halves)
            )
        if not self._strength:
            return DiagramPoint(fracture, residual, np.zeros(1), None, None)
        diagram = Diagram(*materials[1:])
        collapse = body.reference_stress(depths, halves) / diagram.proof
        plasticity = interaction(residual * collapse / fracture) if growth.residual_stress else None
        return DiagramPoint(fracture, residual, collapse, plasticity, diagram)


def crossing(
    function: Callable[[Array], Array],
    size: int,
    rounds: int,
    ends: tuple[Array, Array] | None = None,
) -> Array:
    """The point between 0 and 1 at which each of `size` functions rises through zero.

    `function` takes one point for each of them, and returns their values there. `ends` are their
    values at 0 and 1, if known. The result is 0 for a function that starts at or above zero, and
    otherwise 1 for one that ends at or below it.

    The method is false position with Anderson and Björck's correction, for at most `rounds` rounds.
    """
    old, new = np.zeros(size), np.ones(size)
    at_old, at_new = ends or (function(old), function(new))
    at_once, never = at_old >= 0, at_new <= 0
    for done in range(rounds + 1):
        gap = at_new - at_old
        guess = new - (new - old) * (at_new / (gap + (gap == 0))).clip(0.0, 1.0)
        if done == rounds or np.abs(guess - new).max(initial=0) < 1e-6 * done:
            break
        value = function(guess)
        # The root stays between `old` and `new`. Where the guess falls on the same side as `new`,
        # `old` is kept and its value is scaled down, so that the next guess moves towards it.
        same_side, scale = (value > 0) == (at_new > 0), 1 - value / (at_new + (at_new == 0))
        old = np.where(same_side, old, new)
        at_old = np.where(same_side, at_old * np.where(scale > 0, scale, 0.5), at_new)
        new, at_new = guess, value
    return np.where(at_once, 0, np.where(never, 1, guess))
