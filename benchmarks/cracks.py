"""Surface cracks of random size and constants: their speed, their stepping error, and a slider
move.
"""

import importlib
import random
import statistics
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from core import load, revise, run, to_link
from core.stats.arrays import Array
from core.stats.sampling import Deviates, sample
from core.studies.catalogue import presentation
from pages.widgets.text import plain

from .serving import serve
from .table import Row, agree, faster, milliseconds, timed
from .user import position, visiting

by_ode: Any = importlib.import_module("tests.fracture.by_ode")
"""The tests' reference, which has no type annotations."""

_PARTS, _SOLVED = 20_000, 300
_THICKNESS, _WIDTH, _ASPECT, _RANGE = 20.0, 400.0, 0.4, 200.0
_STUDY: Any = revise(
    load("found-surface-crack"),
    {
        "conditions": {"steady": {"cycles": 10_000, "steps": [[_RANGE / 2, 1]]}},
        "growth": {
            "initial_length": {"mean": 2, "cov": 0.3, "distribution": "lognormal"},
            "geometry": {
                "kind": "surface",
                "thickness": _THICKNESS,
                "width": _WIDTH,
                "aspect": _ASPECT,
            },
            "paris_c": {"mean": 1.6e-11, "cov": 0.3, "distribution": "lognormal"},
            "paris_n": 3,
            "toughness": {"mean": 45, "cov": 0.15},
            "mean_stress": _RANGE / 2,
        },
        "simulation.trials": _PARTS,
    },
)
_RANDOM: Any = revise(
    _STUDY,
    {"growth.geometry.aspect.cov": 0.2, "growth.paris_n.sd": 0.15, "growth.correlation": -0.9},
)


def _lives(study: Any, size: int = _PARTS) -> Array:
    """In cycles."""
    return 10_000 * sample(study.model(), ["fracture"], size, 1)["fracture"]


def _solved(
    depth: float, half: float, coefficient: float, exponent: float, toughness: float
) -> float:
    def intensities(a: float, c: float) -> Any:
        return by_ode.surface_k(min(a, 0.95 * _THICKNESS), c, _THICKNESS, _WIDTH)

    def safe(a: float, c: float) -> Any:
        return min(
            toughness - _RANGE * max(intensities(a, c)), 0.8 * _THICKNESS - a, _WIDTH / 4 - c
        )

    return float(
        by_ode.grow(
            depth, half, intensities, lambda k: 1e3 * coefficient * (_RANGE * k) ** exponent, safe
        ).t[-1]
    )


def _drawn(study: Any, size: int) -> list[Array]:
    growth, deviates = study.growth, Deviates(size, 1)
    toughness = growth.toughness.draw(deviates, "growth.toughness")
    return [*growth.first_sizes(deviates), *growth.constants.draw(deviates), toughness]


def stepping() -> Iterator[Row]:
    exact = [_solved(*part) for part in zip(*_drawn(_RANDOM, _SOLVED), strict=True)]
    worst = float(np.abs(_lives(_RANDOM, _SOLVED) / exact - 1).max())
    work = f"Stepping error, the worst of {_SOLVED} surface cracks"
    yield Row(work, f"{worst:.2%}", "SciPy's ODE solver", "", "< 0.5%", worst < 0.005)


def speed() -> Iterator[Row]:
    import damocles
    from damocles.newman_raju import NewmanRajuSurfaceCrack

    depths, _, coefficients, _, toughness = _drawn(_STUDY, _PARTS)
    crack = NewmanRajuSurfaceCrack(_THICKNESS / 1000, _WIDTH / 2000, _ASPECT)
    sizes = np.linspace(1, 16, 16)
    for ours, theirs in zip(_STUDY.growth.body.factors(sizes), crack.y(sizes / 1000), strict=True):
        agree("Y at the deepest point", ours, theirs, 1e-6)

    def peer(chunk: int) -> object:
        return damocles.grow(
            depths / 1000,
            _RANGE,
            crack,
            damocles.ParisLaw(coefficients, 3.0),
            toughness,
            chunk_size=chunk,
        )

    ours, *peers = timed(
        partial(_lives, _STUDY), *(partial(peer, chunk) for chunk in (64, 256, 1024)), rounds=3
    )
    yield faster(
        "20,000 surface cracks whose shape changes", ours, "damocles, fixed shape", min(peers), 10
    )


def slider() -> Iterator[Row]:
    chance = random.Random(1)
    with (
        serve() as server,
        visiting(server.url, "crack", to_link(_RANDOM).partition("?")[2]) as user,
    ):
        user.rerun()
        values = [position("crack", chance.random()) for _ in range(25)]
        median = statistics.median([user.rerun(value) for value in values])
    moved = revise(_RANDOM, {"load_factor": values[-1]})
    right = not user.errors and user.figures == [
        plain(line.text) for line in presentation(moved).headlines(run(moved))
    ]
    work = "Server time of a slider move: 20,000 surface cracks"
    yield Row(work, milliseconds(median), "", "", "< 250 ms", right and median < 0.25)


def rows() -> Iterator[Row]:
    for group in (stepping, speed, slider):
        yield from group()
