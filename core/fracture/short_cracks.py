"""The limit of validity for cracks so short that K understates how fast they grow.

A growth law gives a very short crack a very long life, even at a stress that would soon crack the
uncracked steel. The limit therefore estimates the damage of that steel, and raises a finding if it
would not last for the service.
"""

from collections.abc import Iterator

import numpy as np

from ..fatigue.exposure import Exposure
from ..fatigue.strain_life import NEUBER_SUM, neuber_cycles
from ..materials.material import MILD_ULTIMATE
from ..schema.findings import finding
from ..schema.findings.validity import Needed, Outcome, Validity, limit
from .growth import Growth

_PLAIN_LIMIT = 0.45
"""The endurance limit of uncracked steel, as a share of its ultimate strength.

Source: the uniform material law of Bäumel and Seeger (1990), which `neuber_cycles` states.
"""


@limit(
    "A crack cannot make a part stronger than it is without one (Kitagawa and Takahashi, 1976). "
    f"So the uncracked steel must last too: the steps above {_PLAIN_LIMIT} of its ultimate "
    f"strength must not give a damage sum above {NEUBER_SUM}, by the uniform material law and the "
    "amplitude √(σa·σmax). If no strengths are given, a mild steel is assumed, and they are asked "
    "for where it would exceed that sum."
)
def _plain_steel_lasts(growth: Growth, exposure: Exposure) -> Iterator[Outcome]:
    """Raise a finding if Miner's sum of the uncracked steel exceeds `NEUBER_SUM` in the service.

    Each step counts with the equivalent amplitude √(σa·σmax) of Smith, Watson and Topper (1970),
    where σmax = σa + σm and stresses are in MPa. The finding is wrapped in `Needed`, so it is left
    out if the study fails anyway.
    """
    ultimate, steps = exposure.ultimate_strength() or MILD_ULTIMATE, exposure.mixture
    amplitudes = np.sqrt(steps.amplitudes * np.maximum(steps.amplitudes + steps.means, 0))
    damage = exposure.damage(
        amplitudes > _PLAIN_LIMIT * ultimate, neuber_cycles(amplitudes, ultimate)
    )
    if damage <= NEUBER_SUM:
        return
    amplitude = exposure.highest(amplitudes)
    if growth.strength:
        yield Needed(
            finding("crack.plain_steel_fails", amplitude=amplitude, damage=damage).at(
                exposure.load_path
            )
        )
    else:
        yield Needed(
            finding("crack.plain_steel_may_fail", amplitude=amplitude).at(exposure.material_path)
        )


SHORT_CRACKS = Validity("Every growth law, in a study without initiation", (_plain_steel_lasts,))
