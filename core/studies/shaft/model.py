"""A shaft's life, part by part, from its two components."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Literal

import numpy as np

from ...fatigue.damage import DamageInputs
from ...fatigue.interaction import interaction_life
from ...fatigue.scattered_load import PartLoads, ScatteredLoad
from ...fatigue.sn_curve import SnCurves
from ...stats.arrays import Array
from ...stats.parts import PartLives
from ...stats.sampling import Deviates
from ..results.cases import Assumption
from .component import Stressing

Combination = Literal["interaction", "weakest-link", "ellipse"]


@dataclass(frozen=True)
class Tie(Assumption):
    """A life curve on which bending and torsion have these correlations."""

    endurance: float = 0.0
    """The correlation of the two endurance limits."""
    load: float = 0.0
    """The correlation of the two load factors."""


class ShaftModel:
    """The lives of simulated shafts, from their partial lives Lσ in bending and Lτ in torsion.

    The life L solves (L/Lσ)^(2/mσ) + (L/Lτ)^(2/mτ) = 1, or is the shorter partial life for the
    weakest link (docs/methods.md).

    `ties` holds the correlations of each life curve. `inputs` holds, for each component, the text
    of all inputs that its partial life depends on, as a key for the memo. `levels` holds, for each
    component, the share of its maximum amplitude at which it is placed on the ellipse.
    """

    def __init__(
        self,
        components: tuple[Stressing, Stressing],
        rules: DamageInputs,
        combination: Combination,
        ties: Mapping[str, Tie],
        inputs: tuple[str, str],
        levels: tuple[float, float] = (1.0, 1.0),
    ) -> None:
        self.levels = levels
        self.inputs = inputs
        self.combination, self.ties = combination, ties
        self.laws = [component.law for component in components]
        self.loads = [ScatteredLoad(component.loading, rules) for component in components]

    def lives(self, deviates: Deviates, names: Sequence[str]) -> dict[str, Array]:
        lives = self._each(deviates, names)
        return {name: one.whole for name, one in zip(names, lives, strict=True)}

    def part_lives(self, deviates: Deviates, name: str) -> PartLives:
        return next(self._each(deviates, [name]))

    def _each(self, deviates: Deviates, names: Sequence[str]) -> Iterator[PartLives]:
        """The lives on each of these curves, which share the work on bending."""
        (bending_law, torsion_law), (bending, torsion) = self.laws, self.loads
        normal_curves = bending_law.draw(deviates, "bending.part")
        bending.loading.factor.reserve(deviates, bending.loading.stream)
        normal = bending.draw(deviates, bending.loading.rates(deviates))
        torsion_rates = torsion.loading.rates(deviates)

        @cache
        def bending_alone() -> Array:
            return deviates.stage(("bending", self.inputs[0]), partial(normal.lives, normal_curves))

        @cache
        def torsion_loads(correlation: float) -> PartLoads:
            streams, deviate = (torsion.loading.stream, bending.loading.stream), None
            if torsion.loading.factor.scatters:
                deviate = deviates.correlated(*streams, correlation)
            return torsion.draw(deviates, torsion_rates, deviate)

        @cache
        def torsion_curves(correlation: float) -> SnCurves:
            return torsion_law.draw(deviates, "torsion.part", "bending.part", correlation)

        for tie in (self.ties[name] for name in names):
            shear, shear_curves = torsion_loads(tie.load), torsion_curves(tie.endurance)
            if self.combination == "ellipse":
                normal_usage = normal.tops / normal_curves.endurance_limit
                shear_usage = shear.tops / shear_curves.endurance_limit
                first = _on_ellipse(
                    normal, normal_curves, normal_usage, shear_usage / self.levels[0]
                )
                second = _on_ellipse(
                    shear, shear_curves, shear_usage, normal_usage / self.levels[1]
                )
            else:
                key = ("torsion", self.inputs[1], tie.endurance, tie.load)
                first = bending_alone()
                second = deviates.stage(key, partial(shear.lives, shear_curves))
            if self.combination == "weakest-link":
                whole = np.minimum(first, second)
            else:
                whole = interaction_life(first, normal_curves.slope, second, shear_curves.slope)
            yield PartLives(whole, {"bending": first, "torsion": second})


def _on_ellipse(loads: PartLoads, curves: SnCurves, own: Array, other: Array) -> Array:
    """The partial life on the ellipse of Gough and Pollard: L = (U/u)^m·L′.

    u = σmax/σe is this component's `own` usage, and U = √(uσ² + uτ²) includes the `other`'s. L′ is
    the life under the block scaled by U/u. Stresses are in MPa. Source: docs/methods.md.
    """
    amplitude, equivalent = loads.tops, np.sqrt(own * own + other * other) * curves.endurance_limit
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        lives = loads._replace(tops=equivalent).lives(curves)
        stretched = np.minimum(lives * (equivalent / amplitude) ** curves.slope, 1e200)
    return np.where((amplitude > 0) & (lives < np.inf), stretched, np.inf)
