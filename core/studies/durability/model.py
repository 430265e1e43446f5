"""The lives of simulated parts on one S-N curve."""

from collections.abc import Mapping, Sequence

from ...fatigue.damage import DamageInputs
from ...fatigue.scattered_load import ScatteredLoad
from ...fatigue.sn_curve import SnLaw
from ...loads.loading import Loading
from ...stats.arrays import Array
from ...stats.sampling import Deviates

SERVICE = "service"
"""The name of the one life curve under operating conditions."""


class DurabilityModel:
    """The lives of the same parts under each of several loadings, which share their cycles."""

    def __init__(self, law: SnLaw, loadings: Mapping[str, Loading], rule: DamageInputs) -> None:
        self.law = law
        self.loads = {name: ScatteredLoad(loading, rule) for name, loading in loadings.items()}

    def lives(self, deviates: Deviates, names: Sequence[str]) -> dict[str, Array]:
        loading = self.loads[names[0]].loading
        if not loading.is_block:
            loading.factor.reserve(deviates, loading.stream)
        curves, rates = self.law.draw(deviates, "part"), loading.rates(deviates)
        return {name: self.loads[name].draw(deviates, rates).lives(curves) for name in names}
