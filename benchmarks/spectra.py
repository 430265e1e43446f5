"""Lives under a spectral density, beside FLife. Running this needs the `peers` extra."""

from collections import deque
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from core import load, revise
from core.fatigue.sn_curve import SnCurves
from core.stats.arrays import Array
from core.stats.sampling import BLOCK, Deviates, sample

from .table import Row, agree, faster, timed, within

_PARTS = 1_000_000
_PSD = [[5, 0], [10, 200], [15, 200], [20, 0], [80, 0], [100, 10], [120, 0]]


def _lives(study: Any) -> Array:
    return sample(study.model(), [study.main_curve], _PARTS, 1)[study.main_curve]


def rows() -> Iterator[Row]:
    import FLife

    steps = [[302 * level, share] for level, share in load("three-regimes").block.steps]  # type: ignore[attr-defined]
    stepped = revise(
        load("three-regimes"), {"conditions": {"road": {"steps": steps, "cycles": 57_000}}}
    )
    spectral = revise(stepped, {"conditions": {"road": {"psd": _PSD, "seconds": 1}}})
    scattered = {"load_factor": {"mean": 1, "cov": 0.1}}
    ours, ten = timed(*(partial(_lives, revise(study, scattered)) for study in (spectral, stepped)))
    yield within("10⁶ lives under a spectral density", ours, "ten steps", ten, 2)

    # FLife's curve is one straight line. Its spectrum is made once, and both sides get their curves
    # ready drawn.
    straight: Any = revise(spectral, {"damage_rule": "miner-elementary"})
    curves, frequencies = (
        straight.part.law().draw(Deviates(BLOCK, 1), "part"),
        np.linspace(0, 125, 2501),
    )
    density, service = np.interp(frequencies, *np.array(_PSD).T), straight.service_load("service")
    dirlik = FLife.Dirlik(FLife.SpectralData(input={"PSD": density, "f": frequencies}))
    strengths = np.exp(curves.log_knee) * curves.endurance_limit**curves.slope
    lines, damage = (
        np.column_stack([strengths, curves.slope]).tolist(),
        straight.damage(service.spectrum),
    )

    blocks = [
        straight.part.law().draw(Deviates(BLOCK, 1, block), "part")
        for block in range(_PARTS // BLOCK)
    ]

    def tabulated(drawn: SnCurves = curves) -> Array:
        return np.asarray(
            damage.lives(drawn, np.array([service.top]), np.array([service.mixture.cycles]))
        )

    def looped() -> Array:
        return np.array([dirlik.get_life(C=strength, k=slope) for strength, slope in lines])

    agree("Median ratio to FLife's lives", float(np.median(tabulated() / looped())), 1, 0.02)
    ours, peer = timed(lambda: deque(map(tabulated, blocks), maxlen=0), looped, rounds=15)
    ours, peer = ours / len(blocks) * _PARTS / BLOCK, peer * _PARTS / BLOCK
    yield faster("The same by Dirlik on given straight curves", ours, "FLife", peer, 50)
