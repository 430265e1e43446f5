"""The lives of simulated parts under a loading, each with its own S-N curve and load factor."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..loads.loading import Loading
from ..loads.mean_stress import corrected
from ..loads.mixture import Mixture
from ..stats.arrays import Array, Indices
from ..stats.sampling import Deviates
from .damage import Damage, DamageInputs
from .service import ServiceLoad
from .sn_curve import SnCurves

_CLASS_WIDTH = 0.25
"""The width of a class of load factors, in standard deviations of the factor's deviate."""


class PartLoads(NamedTuple):
    """The loads of a sample of parts. An array has one value for each part, or one for all."""

    tops: Array
    """The highest equivalent amplitude, in MPa."""
    rates: Array
    """The cycles in a unit of life."""
    damage: Damage | Sequence[tuple[Indices, Damage]]
    """The damage rule on the shape of the steps: one for all parts, or one for each class."""

    def lives(self, curves: SnCurves) -> Array:
        """The life of each part on its own curve, in the study's unit of life."""
        if isinstance(self.damage, Damage):
            return self.damage.lives(curves, self.tops, self.rates)
        lives, rates = np.empty(self.tops.size), np.broadcast_to(self.rates, self.tops.shape)
        for parts, damage in self.damage:
            lives[parts] = damage.lives(curves.take(parts), self.tops[parts], rates[parts])
        return lives


class ScatteredLoad:
    """A loading with a damage rule, which turns deviates into the loads of parts."""

    def __init__(self, loading: Loading, rule: DamageInputs) -> None:
        self.loading, self.rule, correction = loading, rule, loading.correction
        # Only σa + ψ·σm changes the shape of the steps with the factor. Goodman's rule is linear in
        # σa.
        self._linear = not (correction and correction.psi and loading.unscaled.means.any())
        self._classes: dict[int, tuple[Damage, Mixture]] = {}

    def draw(self, deviates: Deviates, rates: Array, deviate: Array | None = None) -> PartLoads:
        """The load of each part, whose cycles in a unit of life are `rates`.

        The load factor draws on the loading's own stream, unless it is handed a `deviate`.
        """
        loading, factor = self.loading, self.loading.factor
        factors = factor.draw(deviates, loading.stream) if deviate is None else factor.at(deviate)
        if self._linear or not factor.scatters:
            top_per_factor, damage = self._one_shape
            return PartLoads(factors * top_per_factor, rates, damage)
        # Parts are sorted into narrow classes of load factor. Each part keeps its own highest step,
        # and takes the shape of the steps from its class.
        deviate = deviates[loading.stream] if deviate is None else deviate
        places = np.rint(deviate.clip(-8, 8) / _CLASS_WIDTH).astype(int)
        tops, classes = np.empty(deviates.size), []
        for place in np.unique(places).tolist():
            parts, (damage, leading) = np.flatnonzero(places == place), self._class(place)
            scaled = leading._replace(amplitudes=np.outer(factors[parts], leading.amplitudes))
            tops[parts] = corrected(scaled, loading.correction).max(axis=1)
            classes.append((parts, damage))
        return PartLoads(tops, rates, classes)

    @cached_property
    def _one_shape(self) -> tuple[float, Damage]:
        """The highest equivalent amplitude for a factor of 1, and the rule on the steps' shape."""
        loading, factor = self.loading, self.loading.factor.mean
        if self._linear:
            # The unscaled shape keeps its cached tables while a slider moves the load.
            load = ServiceLoad(loading.unscaled, loading.correction)
            return load.top * loading.scale, self.rule.damage(load.spectrum)
        load = ServiceLoad(loading.mixture(), loading.correction)
        return load.top / factor, self.rule.damage(load.spectrum)

    def _class(self, place: int) -> tuple[Damage, Mixture]:
        """The damage rule on the steps of one class of load factors, and its leading steps.

        A leading step is the highest one at the middle of the class or at either end of it. The
        leading steps are returned for a factor of 1.
        """
        if place not in self._classes:
            loading, correction = self.loading, self.loading.correction
            factors = loading.factor.at(_CLASS_WIDTH * (place + np.array([-0.5, 0, 0.5])))
            mixtures, unit = [loading.mixture(factor) for factor in factors], loading.mixture(1)
            steps = [corrected(mixture, correction).argmax() for mixture in mixtures]
            leading = unit._replace(amplitudes=unit.amplitudes[steps], means=unit.means[steps])
            # Where compression cancels every step at the middle, the class takes the shape of its
            # upper end.
            typical = mixtures[1 if corrected(mixtures[1], correction).any() else 2]
            load = ServiceLoad(typical, correction)
            self._classes[place] = self.rule.damage(load.spectrum), leading
        return self._classes[place]
